#include "network/bif/probabilities.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "text/names.hpp"

namespace dagboot {
namespace {

class ProbabilityBlockReader {
 public:
  ProbabilityBlockReader(BifScanner& scanner, const BifDeclarations& declared,
                         const BifFamily& family)
      : scanner_(scanner),
        declared_(declared),
        family_(family),
        child_(declared.variables[family.child]),
        table_{Strata::complete(declared.variables, family.parents), child_.levels.size()},
        given_(table_.strata.count()) {
    table_.probabilities.resize(given_.size() * table_.level_count);
  }

  ProbabilityTable read() && {
    scanner_.expect('{');
    while (!scanner_.accept('}')) {
      line_ = scanner_.line();
      if (scanner_.accept('(')) {
        const std::size_t stratum = read_configuration();
        set_row(stratum, renormalised(read_numbers(table_.level_count)));
      } else if (scanner_.accept_keyword("table")) {
        read_whole_table();
      } else if (scanner_.accept_keyword("default")) {
        if (!default_row_.empty()) refuse("there are two defaults; keep one");
        default_row_ = renormalised(read_numbers(table_.level_count));
      } else if (!scanner_.accept_property()) {
        scanner_.refuse_next("'(', 'table', 'default' or '}'");
      }
    }
    line_ = family_.line;
    for (std::size_t stratum = 0; stratum < given_.size(); ++stratum) {
      if (given_[stratum]) continue;
      if (default_row_.empty()) refuse(describe_row(stratum) + " is missing; add it");
      set_row(stratum, default_row_);
    }
    return std::move(table_);
  }

 private:
  [[noreturn]] void refuse(std::string_view reason) const {
    scanner_.refuse(line_, fmt::format("in the probabilities of '{}', {}", child_.name, reason));
  }

  std::string describe_row(std::size_t stratum) const {
    if (family_.parents.empty()) return "the table";
    std::string text = "the row (";
    std::size_t stride = given_.size();
    for (const Node parent : family_.parents) {
      const std::vector<std::string>& levels = declared_.variables[parent].levels;
      stride /= levels.size();
      text += levels[stratum / stride % levels.size()];
      text += parent == family_.parents.back() ? ")" : ", ";
    }
    return text;
  }

  std::size_t read_configuration() {
    const BifNames names = scanner_.names_until(')');
    const std::vector<std::string>& levels = names.reading(family_.parents.size());
    if (levels.size() != family_.parents.size()) {
      refuse(fmt::format("a row needs one level for each parent, which makes {}, not {}",
                         family_.parents.size(), levels.size()));
    }
    std::size_t stratum = 0;
    for (std::size_t index = 0; index < levels.size(); ++index) {
      const Variable& parent = declared_.variables[family_.parents[index]];
      const auto& codes = declared_.codes[family_.parents[index]];
      const auto code = codes.find(levels[index]);
      if (code == codes.end()) {
        refuse(fmt::format("'{}' is no level of '{}'; did you mean '{}'?", levels[index],
                           parent.name, nearest_name(levels[index], parent.levels)));
      }
      stratum = stratum * parent.levels.size() + code->second;
    }
    return stratum;
  }

  std::vector<double> read_numbers(std::size_t expected) {
    std::vector<double> numbers;
    std::size_t count = 0;
    for (; !scanner_.accept(';'); ++count) {
      if (count == expected && scanner_.line() != line_) {
        refuse(fmt::format("a ';' must follow the {} numbers that start here", expected));
      }
      const double number = scanner_.number("a probability or ';'");
      if (count < expected) numbers.push_back(number);
      scanner_.accept(',');
    }
    if (count != expected) refuse(fmt::format("there must be {} numbers, not {}", expected, count));
    return numbers;
  }

  // In a `table` the variable's own level changes slowest, and the last parent's fastest.
  void read_whole_table() {
    const std::vector<double> numbers = read_numbers(table_.probabilities.size());
    for (std::size_t stratum = 0; stratum < given_.size(); ++stratum) {
      std::vector<double> row(table_.level_count);
      for (std::size_t level = 0; level < row.size(); ++level) {
        row[level] = numbers[level * given_.size() + stratum];
      }
      set_row(stratum, renormalised(std::move(row)));
    }
  }

  std::vector<double> renormalised(std::vector<double> row) const {
    if (const auto fault = renormalise_row(row)) refuse(*fault);
    return row;
  }

  void set_row(std::size_t stratum, const std::vector<double>& row) {
    if (given_[stratum]) refuse(describe_row(stratum) + " is given twice; keep one");
    given_[stratum] = true;
    std::ranges::copy(row, &table_.probabilities[stratum * row.size()]);
  }

  BifScanner& scanner_;
  const BifDeclarations& declared_;
  const BifFamily& family_;
  const Variable& child_;
  ProbabilityTable table_;
  std::vector<bool> given_;
  std::vector<double> default_row_;
  // Where the statement that is being read starts.
  std::size_t line_ = 0;
};

}  // namespace

// Rounding to two decimals moves each probability by up to 0.005.
std::optional<std::string> renormalise_row(std::span<double> row) {
  const double tolerance = std::clamp(0.005 * static_cast<double>(row.size()), 0.02, 0.09) + 1e-9;
  const double sum = std::accumulate(row.begin(), row.end(), 0.0);
  if (std::abs(sum - 1) > tolerance) {
    return fmt::format("a row sums to {:g}, which is too far from 1 to be rounding", sum);
  }
  for (double& probability : row) probability /= sum;
  return std::nullopt;
}

ProbabilityTable read_bif_probabilities(BifScanner& scanner, const BifDeclarations& declared,
                                        const BifFamily& family) {
  return ProbabilityBlockReader(scanner, declared, family).read();
}

}  // namespace dagboot
