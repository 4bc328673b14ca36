// Prints how many times as long hill climbing takes on a categorical file if every table is counted
// row by row. The search and the formula are the same on both sides.

#include <algorithm>
#include <cmath>
#include <exception>
#include <stdexcept>

#include <fmt/format.h>
#include <oneapi/tbb/global_control.h>

#include "counting/log_likelihood.hpp"
#include "dagboot/engine/dataset.hpp"
#include "dagboot/learners/learners.hpp"
#include "search/local_search.hpp"
#include "system/stopwatch.hpp"

namespace dagboot {
namespace {

class RowByRowBic : public Score {
 public:
  explicit RowByRowBic(const Table& table) : table_(table), log_likelihood_(table.row_count()) {}

  double of(Node child, NodeSpan parents) const override {
    std::vector<std::uint32_t> keys(table_.row_count());
    std::size_t size = 1;
    const auto append = [&](Node node) {
      const auto levels = static_cast<std::uint32_t>(table_[node].level_count());
      const std::span<const Level> codes = table_[node].codes();
      for (std::size_t row = 0; row < keys.size(); ++row)
        keys[row] = keys[row] * levels + codes[row];
      size *= levels;
    };
    std::ranges::for_each(parents, append);
    std::vector<Count> strata(size);
    append(child);
    std::vector<Count> cells(size);
    for (const std::uint32_t key : keys) ++cells[key];
    for (std::size_t cell = 0; cell < size; ++cell) {
      strata[cell / table_[child].level_count()] += cells[cell];
    }
    const auto parameters = static_cast<double>(cells.size() - strata.size());
    return log_likelihood_({{cells}, {strata}}) -
           parameters * std::log(static_cast<double>(keys.size())) / 2;
  }

 private:
  const Table& table_;
  LogLikelihood log_likelihood_;
};

double row_by_row_ratio(const Table& table) {
  const tbb::global_control one_thread(tbb::global_control::max_allowed_parallelism, 1);
  const Stopwatch tuned_watch;
  const Dag tuned = make_learner("hc")->learn({table}).dag;
  const double tuned_seconds = tuned_watch.seconds();

  const Stopwatch plain_watch;
  const RowByRowBic score(table);
  const Problem problem{.rules = ArcRules(table, {}), .score = &score};
  LocalSearch search(problem);
  search.climb();
  if (search.graph().dag() != tuned) throw std::logic_error("the two graphs differ");
  return plain_watch.seconds() / tuned_seconds;
}

}  // namespace
}  // namespace dagboot

int main(int count, char** arguments) {
  try {
    if (count != 2) throw std::invalid_argument("usage: row_by_row DATA");
    fmt::print("{}\n", dagboot::row_by_row_ratio(dagboot::read_dataset(arguments[1]).table));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
