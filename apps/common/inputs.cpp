#include "apps/common/inputs.hpp"

#include <algorithm>
#include <filesystem>

#include "dagboot/learners/learners.hpp"
#include "network/true_arcs.hpp"
#include "reading/bytes/text_file.hpp"
#include "table/side_files.hpp"

namespace dagboot {
namespace {

bool is_file(const std::string& source) {
  std::error_code ignored;
  return std::filesystem::exists(source, ignored);
}

bool names_a_learner(const std::string& source) {
  const std::string name = source.substr(0, source.find_first_of(":,"));
  return name == "exec" ||
         std::ranges::count(describe_learners(), name, &LearnerDescription::name) > 0;
}

}  // namespace

Learners make_learners(const std::vector<std::string>& specs) {
  if (specs.empty()) return {make_learner("hc"), make_learner("gs")};
  Learners learners;
  for (const std::string& spec : specs) learners.push_back(make_learner(spec));
  return learners;
}

std::shared_ptr<const Learner> make_imputer() { return make_learner("hc"); }

std::vector<NamedArc> read_truth(const std::string& source, std::uint64_t seed) {
  if (source.starts_with("random:") || source.ends_with(".bif") || source.ends_with(".bif.gz")) {
    return true_arcs(load_network(source, seed));
  }
  const std::string text = read_text_file(source);
  const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
  if (has("{") && has("variable") && has("probability")) {
    return true_arcs(load_network(source, seed));
  }
  return parse_arcs(text, source);
}

void set_model(BootstrapOptions& options, const std::string& source) {
  if (names_a_learner(source) && !is_file(source)) {
    options.model_learner = make_learner(source);
  } else {
    options.model = load_network(source, options.seed);
  }
}

}  // namespace dagboot
