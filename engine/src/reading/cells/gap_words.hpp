#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

/// The cells that stand for a missing value. An empty cell always does.
class GapWords {
 public:
  /// Without a list, the usual words.
  explicit GapWords(const std::optional<std::vector<std::string>>& words);

  bool contains(std::string_view content) const;
  /// A listed number, such as -999, is a gap however it is spelled.
  bool contains(double value) const;

 private:
  std::vector<std::string> words_;
  std::vector<double> values_;
};

}  // namespace dagboot
