#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "dagboot/engine/run_settings.hpp"

namespace dagboot {

/// Whether the lags, the fixed columns or the tiers put one variable before another.
class KnownOrder {
 public:
  explicit KnownOrder(const RunSettings& settings)
      : variables_(settings.variables), tiers_(variables_.size()), is_fixed_(variables_.size()) {
    std::map<std::string_view, std::size_t> by_name;
    for (std::size_t tier = 0; tier < settings.knowledge.tiers.size(); ++tier) {
      for (const std::string& name : settings.knowledge.tiers[tier]) by_name[name] = tier;
    }
    for (Node node = 0; node < tiers_.size(); ++node) {
      is_fixed_[node] = std::ranges::count(settings.knowledge.fixed, variables_[node].name) > 0;
      if (const auto found = by_name.find(variables_[node].name); found != by_name.end())
        tiers_[node] = found->second;
    }
  }

  bool operator()(Node first, Node second) const {
    if (variables_[first].lag != variables_[second].lag)
      return variables_[first].lag > variables_[second].lag;
    if (is_fixed_[first] || is_fixed_[second]) return !is_fixed_[second];
    return tiers_[first] && tiers_[second] && *tiers_[first] < *tiers_[second];
  }

 private:
  const std::vector<Variable>& variables_;
  std::vector<std::optional<std::size_t>> tiers_;
  std::vector<bool> is_fixed_;
};

}  // namespace dagboot
