#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "dagboot/engine/dataset.hpp"
#include "dagboot/learners/learners.hpp"
#include "independence/tests.hpp"
#include "scores/score_choice.hpp"
#include "support/shared_files.hpp"

namespace dagboot::testing {
namespace {

using NamePairs = std::set<std::pair<std::string, std::string>>;

class Reference : public SharedFilesTest {
 protected:
  const Table& data(const std::string& name) {
    if (!tables_.contains(name))
      tables_[name] = read_dataset(shared_file("data/" + name + ".csv")).table;
    return tables_[name];
  }

  static std::vector<Node> nodes_named(const Table& table, const std::string& names) {
    std::vector<Node> nodes;
    for (const std::string& name : split(names, '|')) nodes.push_back(table.find(name).value());
    return nodes;
  }

  NamePairs learned(const std::string& name, const std::string& learner, bool directed) {
    NamePairs pairs;
    const Table& table = data(name);
    for (const Arc arc : make_learner(learner)->learn({table}).dag.arcs()) {
      pairs.insert(pair_of(table[arc.from].name(), table[arc.to].name(), directed));
    }
    return pairs;
  }

  static NamePairs expected(const std::string& name, const std::string& learner, bool directed) {
    NamePairs pairs;
    const std::string file = "structures/" + name + "." + learner + ".csv";
    for (const auto& row : reference_rows(file)) {
      pairs.insert(pair_of(row[0], row[1], directed));
    }
    return pairs;
  }

  void expect_structures(const std::string& learner, bool directed, std::size_t files) {
    std::size_t checked = 0;
    for (const auto& file :
         std::filesystem::directory_iterator(shared_file("reference/structures"))) {
      const std::vector<std::string> parts = split(file.path().filename(), '.');
      if (parts[1] != learner || parts[0] == "mixed-test") continue;
      EXPECT_EQ(learned(parts[0], learner, directed), expected(parts[0], learner, directed))
          << parts[0];
      ++checked;
    }
    EXPECT_GE(checked, files);
  }

 private:
  static NamePairs::value_type pair_of(const std::string& from, const std::string& to,
                                       bool directed) {
    return directed || from < to ? std::pair(from, to) : std::pair(to, from);
  }

  std::map<std::string, Table> tables_;
};

TEST_F(Reference, Scores) {
  const auto rows = reference_rows("scores.csv");
  ASSERT_GT(rows.size(), 50U);
  for (const auto& row : rows) {
    const Sample sample(data(row[0]));
    const auto score = ScoreChoice(Spec("learner", "hc:score=" + row[3])).make(sample);
    const Node child = sample.table().find(row[1]).value();
    const std::vector<Node> parents = nodes_named(sample.table(), row[2]);
    EXPECT_NEAR(score->of(child, parents), std::stod(row[4]), 1e-7)
        << ::testing::PrintToString(row);
    EXPECT_NEAR(score->family_scorer(child)->gains(parents, {}).score, std::stod(row[4]), 1e-7);
  }
}

TEST_F(Reference, IndependenceTests) {
  const auto rows = reference_rows("tests.csv");
  ASSERT_GT(rows.size(), 50U);
  for (const auto& row : rows) {
    SCOPED_TRACE(::testing::PrintToString(row));
    const Sample sample(data(row[0]));
    const auto test_at = [&](double alpha) {
      const Spec spec("learner", fmt::format("gs:test={},alpha={}", row[4], alpha));
      return (*TestChoice(spec).make(sample))(sample.table().find(row[1]).value(),
                                              sample.table().find(row[2]).value(),
                                              nodes_named(sample.table(), row[3]));
    };
    const Evidence evidence = test_at(0.05);
    const double statistic =
        row[4] == "zf" ? std::atanh(evidence.statistic) * std::sqrt(evidence.degrees_of_freedom)
                       : evidence.statistic;
    EXPECT_NEAR(statistic, std::stod(row[5]), 1e-7);
    EXPECT_EQ(evidence.degrees_of_freedom, std::stod(row[6]));
    // The verdict turns where alpha passes the p-value.
    const double p = std::strtod(row[7].c_str(), nullptr);
    EXPECT_TRUE(p > 0.999 || test_at(std::max(1e-100, p * 1.000001)).dependent);
    EXPECT_TRUE(p < 1e-99 || !test_at(p * 0.999999).dependent);
  }
}

TEST_F(Reference, HillClimbingArcs) { expect_structures("hc", true, 12); }
TEST_F(Reference, GrowShrinkSkeletons) { expect_structures("gs", false, 12); }
TEST_F(Reference, PcStableSkeletons) { expect_structures("pc-stable", false, 11); }

TEST_F(Reference, SkeletonOfMixedData) {
  EXPECT_EQ(learned("mixed-test", "hc", false), expected("mixed-test", "hc", false));
}

}  // namespace
}  // namespace dagboot::testing
