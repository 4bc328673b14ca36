#include "graph/ancestral_graph.hpp"

#include <gtest/gtest.h>

namespace dagboot {
namespace {

bool knows_no_order(Node /*first*/, Node /*second*/) { return false; }

TEST(AncestralGraph, ShowsNoCauseInAChainUnlessItsStartIsKnown) {
  const Dag chain(3, {{0, 1}, {1, 2}});
  EXPECT_FALSE(AncestralGraph(chain, {}, knows_no_order).has_arrow(1, 2));
  const AncestralGraph started(chain, {}, [](Node first, Node /*second*/) { return first == 0; });
  EXPECT_TRUE(started.leads_to(1, 2));
  EXPECT_FALSE(started.leads_to(0, 1));
}

TEST(AncestralGraph, FollowsAColliderDownItsDescendants) {
  const AncestralGraph graph(Dag(5, {{0, 2}, {1, 2}, {2, 3}, {3, 4}}), {}, knows_no_order);
  EXPECT_TRUE(graph.has_arrow(0, 2) && !graph.leads_to(0, 2));
  EXPECT_TRUE(graph.leads_to(2, 3) && graph.leads_to(3, 4));
}

// 0 → 1 ↔ 2 ← 3, which a DAG patches with 0 → 2.
TEST(AncestralGraph, FindsAHiddenCauseBehindASeparatedSide) {
  const Dag patched(4, {{0, 1}, {0, 2}, {1, 2}, {3, 2}});
  const AncestralGraph graph(patched, {{{0, 2}, {3}}}, knows_no_order);
  EXPECT_FALSE(graph.adjacent(0, 2));
  EXPECT_TRUE(graph.has_arrow(1, 2) && graph.has_arrow(2, 1));
  EXPECT_FALSE(AncestralGraph(patched, {}, knows_no_order).has_arrow(2, 1));
}

TEST(AncestralGraph, PointsIntoTheColliderOfAKite) {
  const Dag kite(4, {{0, 1}, {0, 2}, {0, 3}, {1, 3}, {2, 3}});
  EXPECT_TRUE(AncestralGraph(kite, {}, knows_no_order).has_arrow(0, 3));
}

}  // namespace
}  // namespace dagboot
