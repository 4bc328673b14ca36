#include "preparation/redundancy.hpp"

#include <map>

#include "random_stream.hpp"
#include "support/reading.hpp"

namespace dagboot::testing {
namespace {

using NoiseColumns = std::vector<std::vector<double>>;
using SourcesByColumn = std::map<Node, std::vector<Node>>;

NoiseColumns noise_columns(std::size_t columns, std::size_t rows) {
  RandomStream random(1, columns, Purpose::sample);
  NoiseColumns noise(columns, std::vector<double>(rows));
  for (std::vector<double>& column : noise) {
    for (double& value : column) value = random.normal();
  }
  return noise;
}

Table table_of_noise(const NoiseColumns& noise) {
  std::vector<Column> columns;
  for (const auto& values : noise) {
    columns.push_back(Column::continuous("x" + std::to_string(columns.size()), values));
  }
  return Table(columns);
}

SourcesByColumn redundancies_in(const Table& table) {
  SourcesByColumn sources;
  for (const Redundancy& found : find_redundancies(table)) sources[found.column] = found.sources;
  return sources;
}

TEST(Redundancy, NamesTotalsAndCopiesAtAnyScale) {
  NoiseColumns x = noise_columns(8, 500);
  for (std::size_t i = 0; i < 500; ++i) {
    x[4][i] = 1e8 + x[0][i] + x[1][i] + x[3][i];
    x[5][i] = -1e-12 * x[2][i];
    x[7][i] = x[6][i] + 0.01 * x[7][i];
  }
  x[1][17] = std::numeric_limits<double>::quiet_NaN();
  const Table table = table_of_noise(x);
  EXPECT_EQ(redundancies_in(table), (SourcesByColumn{{4, {0, 1, 3}}, {5, {2}}}));
  EXPECT_THAT(
      notices_of(prepare_dataset(table)),
      Mentions("'x4' is collinear with 'x0', 'x1' and 'x3'", "'x5' is a duplicate of 'x2'"));
}

TEST(Redundancy, MoreColumnsThanRowsAreNotAllCalledCollinear) {
  NoiseColumns x = noise_columns(400, 30);
  x[399] = x[3];
  for (std::size_t i = 0; i < 30; ++i) x[205][i] = x[200][i] + x[201][i];
  const Table table = table_of_noise(x);
  EXPECT_EQ(redundancies_in(table), (SourcesByColumn{{205, {200, 201}}, {399, {3}}}));
  EXPECT_THAT(notices_of(prepare_dataset(table)), Mentions("more variables", "ebic"));
}

TEST(Redundancy, HundredsOfContinuousVariablesGetAWarning) {
  const auto notices_for = [](std::size_t columns) {
    return notices_of(prepare_dataset(table_of_noise(noise_columns(columns, 250))));
  };
  EXPECT_THAT(notices_for(200), Mentions("slow", "ebic"));
  EXPECT_THAT(notices_for(199), ::testing::Not(Mentions("slow", "ebic")));
}

TEST(Redundancy, ACategoricalCopyMayHaveOtherLabels) {
  EXPECT_EQ(redundancies_in(dataset_of("a,b,c\nx,u,1\ny,u,0\nx,v,1\ny,v,0\n").table),
            (SourcesByColumn{{2, {0}}}));
}

}  // namespace
}  // namespace dagboot::testing
