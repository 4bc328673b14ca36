#include "options/setters.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "dagboot/engine/files.hpp"
#include "records/separator.hpp"
#include "side_files/tier_list.hpp"

namespace dagboot {
namespace {

std::vector<NamedArc> given_arcs(const Given& given) {
  const auto* arcs = given.as<std::vector<NamedArc>>();
  return arcs != nullptr ? *arcs : read_arcs(given.text());
}

std::vector<std::vector<std::string>> given_tiers(const std::string& text) {
  std::error_code unknown;
  const bool is_list =
      text.find(';') != std::string::npos && !std::filesystem::exists(text, unknown);
  return is_list ? parse_tier_list(text) : read_tiers(text);
}

}  // namespace

void set_separator(const Given& given, Request& request) {
  request.reading.separator = parse_separator(given.text());
}

void set_decimal_mark(const Given& given, Request& request) {
  const std::string& name = given.text();
  const bool is_comma = name == "," || (name != "." && given.choice({"point", "comma"}) == 1);
  request.reading.decimal = is_comma ? ',' : '.';
}

void set_learners(const Given& given, Request& request) {
  const auto* listed = given.as<std::vector<LearnerSource>>();
  const std::vector<LearnerSource> sources =
      listed != nullptr ? *listed
                        : std::vector<LearnerSource>(given.texts().begin(), given.texts().end());
  if (sources.empty()) throw InputError(fmt::format("`{}` is empty; name a learner", given.name));
  request.learners.clear();
  for (const LearnerSource& source : sources) {
    const auto* spec = std::get_if<std::string>(&source);
    request.learners.push_back(spec != nullptr ? given.catalog.make(*spec) : std::get<1>(source));
    if (!request.learners.back()) throw InputError("none of the learners may be null");
    // A default is no choice of the user's, and need not be repeated to carry a run on.
    if (!given.all.contains(given.name)) continue;
    request.study.specs.push_back(spec != nullptr ? *spec : request.learners.back()->name());
  }
}

void set_hidden_factors(const Given& given, Request& request) {
  request.run.hidden_factors.reset();
  if (given.text() != "auto") request.run.hidden_factors = given.whole_number(given.text());
}

void set_model(const Given& given, Request& request) {
  const std::string& source = given.text();
  const std::string name = source.substr(0, source.find_first_of(":,"));
  std::error_code unknown;
  if (std::ranges::count(given.catalog.names, name) > 0 &&
      !std::filesystem::exists(source, unknown)) {
    request.run.model_learner = given.catalog.make(source);
  } else {
    request.run.model = load_network(source, request.run.seed);
  }
  if (!given.all.contains("bootstrap")) request.run.bootstrap = BootstrapKind::parametric;
}

void set_required_arcs(const Given& given, Request& request) {
  request.learn.knowledge.required = request.run.knowledge.required = given_arcs(given);
}

void set_forbidden_arcs(const Given& given, Request& request) {
  request.learn.knowledge.forbidden = request.run.knowledge.forbidden = given_arcs(given);
}

void set_tiers(const Given& given, Request& request) {
  const auto* tiers = given.as<std::vector<std::vector<std::string>>>();
  request.learn.knowledge.tiers = request.run.knowledge.tiers =
      tiers != nullptr ? *tiers : given_tiers(given.text());
}

void set_fixed_columns(const Given& given, Request& request) {
  request.learn.knowledge.fixed = request.run.knowledge.fixed = given.texts();
}

void set_truth(const Given& given, Request& request) {
  const auto* arcs = given.as<std::vector<NamedArc>>();
  request.summary.truth = request.run.truth =
      arcs != nullptr ? *arcs : read_truth(given.text(), request.run.seed);
}

void set_picked_edges(const Given& given, Request& request) {
  request.edge_set.edges = given_arcs(given);
  if (given.as<std::vector<NamedArc>>() == nullptr) request.edge_set.edges_source = given.text();
}

void set_outcome(const Given& given, Request& request) {
  request.run.outcome = request.reading.asked_about.emplace_back(given.text());
}

void set_cause(const Given& given, Request& request) {
  request.study.effect = {request.reading.asked_about.emplace_back(given.text()), ""};
}

void set_affected(const Given& given, Request& request) {
  const std::string& text = request.study.effect.value().to = given.text();
  request.reading.asked_about.insert(request.reading.asked_about.end(),
                                     {text, text.substr(0, text.rfind('='))});
}

void set_grouping(const Given& given, Request& request) {
  request.groups.by = request.reading.asked_about.emplace_back(given.text());
}

void set_shard(const Given& given, Request& request) {
  const std::string& text = given.text();
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) given.refuse(text, "I/N, such as 1/4");
  const Shard shard{parse_whole_number("the I of `shard=I/N`", text.substr(0, slash), "", 1),
                    parse_whole_number("the N of `shard=I/N`", text.substr(slash + 1), "", 1)};
  if (shard.index > shard.count) given.refuse(text, "I/N with I from 1 to N");
  if (!request.folder) throw InputError("`shard` needs `out`, a folder for each shard");
  request.study.shard = shard;
}

}  // namespace dagboot
