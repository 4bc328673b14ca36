#include "independence/tests.hpp"

#include <utility>

#include "sample/method_table.hpp"

namespace dagboot {
namespace {

struct TestEntry {
  std::string name;
  /// The kinds of data that it fits.
  std::vector<DataKind> kinds;
  std::unique_ptr<IndependenceTest> (*make)(const Sample&, double alpha);
  Reads reads = Reads::values;
};

const std::vector<TestEntry>& test_table() {
  using enum DataKind;
  static const std::vector<TestEntry> table{
      {"mi", {categorical}, mutual_information_test},
      {"x2", {categorical}, pearson_test},
      {"mi-adf", {categorical}, adjusted_mutual_information_test},
      {"cor", {continuous}, correlation_test},
      {"zf", {continuous}, fisher_z_test},
      {"mi-cg", {mixed}, conditional_gaussian_test},
      {"rank", {categorical, continuous, mixed}, rank_test, Reads::ranks}};
  return table;
}

}  // namespace

TestChoice::TestChoice(Spec spec)
    : spec_(std::move(spec)), alpha_(spec_.number("alpha").value_or(0.05)) {
  if (const auto name = spec_.choice("test", method_names(test_table())))
    reads_ = method_named(test_table(), *name).reads;
  if (alpha_ < 1e-100 || alpha_ >= 1) {
    spec_.refuse("alpha is out of range; give at least 1e-100 and less than 1, such as 0.05");
  }
}

void TestChoice::check(DataKind kind) const { pick_method(test_table(), spec_, "test", kind); }

std::unique_ptr<IndependenceTest> TestChoice::make(const Sample& sample) const {
  if (sample.has_ranks()) return rank_test(sample, alpha_);
  return pick_method(test_table(), spec_, "test", sample.kind()).make(sample, alpha_);
}

}  // namespace dagboot
