#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace dagboot {

/// A name with options, such as "hc:score=bde,iss=10" or "random:nodes=50,gaussian".
/// Every member throws an InputError that quotes the spec.
class Spec {
 public:
  /// `subject` says in messages what the spec is of, such as "learner".
  Spec(std::string_view subject, std::string_view text);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }

  /// Refuses any other option.
  void expect_only(const std::vector<std::string>& known) const;

  bool has(std::string_view key) const { return find(key) != nullptr; }
  /// Any text but an empty one.
  std::optional<std::string> word(std::string_view key) const;
  std::optional<std::string> choice(std::string_view key,
                                    const std::vector<std::string>& choices) const;
  std::optional<std::size_t> whole_number(std::string_view key, std::size_t least = 0) const;
  /// Finite and not negative.
  std::optional<double> number(std::string_view key) const;

  [[noreturn]] void refuse(std::string_view reason) const;

 private:
  const std::string* find(std::string_view key) const;

  std::string subject_;
  std::string text_;
  std::string name_;
  std::vector<std::pair<std::string, std::string>> options_;
};

}  // namespace dagboot
