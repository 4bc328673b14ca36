#include "scores/score.hpp"

namespace dagboot {
namespace {

class PlainFamilyScorer : public FamilyScorer {
 public:
  PlainFamilyScorer(const Score& score, Node child) : score_(score), child_(child) {}

  FamilyGains gains(NodeSpan parents, NodeSpan candidates) override {
    FamilyGains family{.score = score_.of(child_, parents)};
    for (const Node candidate : candidates) {
      family.additions.push_back(score_.of(child_, with_node(parents, candidate)) - family.score);
    }
    for (const Node parent : parents) {
      family.removals.push_back(score_.of(child_, without_node(parents, parent)) - family.score);
    }
    return family;
  }

 private:
  const Score& score_;
  Node child_;
};

}  // namespace

std::unique_ptr<FamilyScorer> Score::family_scorer(Node child) const {
  return std::make_unique<PlainFamilyScorer>(*this, child);
}

}  // namespace dagboot
