#include "runs/log_records.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <stdexcept>

#include <boost/crc.hpp>
#include <fmt/format.h>

#include "effects/fit_json.hpp"
#include "options/settings.hpp"

namespace dagboot {
namespace {

std::string checksum_of(std::string_view text) {
  boost::crc_32_type crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:08x} ", crc.checksum());
}

std::string sealed(const Json& json) {
  const std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
  return checksum_of(text) + text + '\n';
}

void expect_in_record(bool condition) {
  if (!condition) throw std::invalid_argument("the record contradicts itself or its run");
}

std::size_t number_from(const Json& json, std::size_t least,
                        std::size_t most = std::numeric_limits<std::size_t>::max()) {
  expect_in_record(json.is_number_unsigned());
  const auto number = json.get<std::size_t>();
  expect_in_record(number >= least && number <= most);
  return number;
}

Json ends_record(const std::vector<Arc>& arcs) {
  Json::array_t ends;
  ends.reserve(2 * arcs.size());
  for (const Arc& arc : arcs) {
    ends.emplace_back(arc.from);
    ends.emplace_back(arc.to);
  }
  return ends;
}

Json graph_record(const ReplicateGraph& graph) {
  Json json = json_object(8);
  json["arcs"] = ends_record(graph.arcs);
  if (!graph.curved_arcs.empty()) json["curved_arcs"] = ends_record(graph.curved_arcs);
  json["held_out"] = or_null(graph.held_out);
  json["evaluations"] = graph.evaluations;
  json["seconds"] = graph.seconds;
  if (graph.searches_given_up > 0) json["searches_given_up"] = graph.searches_given_up;
  if (graph.shuffled_edges) json["shuffled_edges"] = *graph.shuffled_edges;
  if (graph.fit) json["fit"] = fit_json(*graph.fit);
  return json;
}

std::vector<Arc> arcs_from(const Json& ends, std::size_t variables) {
  const auto node = [&](std::size_t end) {
    return static_cast<Node>(number_from(ends.at(end), 0, variables - 1));
  };
  std::vector<Arc> arcs;
  for (std::size_t end = 0; end < ends.size(); end += 2) arcs.push_back({node(end), node(end + 1)});
  return Dag(variables, arcs).arcs();
}

ReplicateGraph graph_from(const Json& json, std::size_t variables) {
  return {.arcs = arcs_from(json.at("arcs"), variables),
          .held_out = optional_from<double>(json.at("held_out")),
          .evaluations = number_from(json.at("evaluations"), 0),
          .seconds = json.at("seconds"),
          .shuffled_edges = optional_from<std::size_t>(json.value("shuffled_edges", Json())),
          .searches_given_up = json.value("searches_given_up", std::uint64_t{0}),
          .curved_arcs = json.contains("curved_arcs") ? arcs_from(json["curved_arcs"], variables)
                                                      : std::vector<Arc>()};
}

// The key under which a record has its job's number, by kind.
constexpr std::array job_keys{"network", "replicate", "shuffled_copy"};
constexpr std::array<std::string_view, 4> sees_names{"unknown", "counts", "lines", "ranks"};

// Only what a summary needs of them.
Json traits_record(const LearnerTraits& traits) {
  return {{"sees", sees_names.at(static_cast<std::size_t>(traits.sees))},
          {"any_arc", traits.arc_types == ArcTypes::any}};
}

LearnerTraits traits_from(const Json& json) {
  const auto* const sees = std::ranges::find(sees_names, json.at("sees").get<std::string>());
  expect_in_record(sees != sees_names.end());
  return {static_cast<LearnerTraits::Sees>(sees - sees_names.begin()),
          json.at("any_arc").get<bool>() ? ArcTypes::any : ArcTypes::conditional_gaussian};
}

Json check_record(const Check& check) {
  const auto advice = [](const Advice& own) {
    return Json{{"option", own.option}, {"value", own.value}};
  };
  return {{"kind", check.kind},
          {"columns", check.columns},
          {"message", check.message},
          {"advice", json_array(check.advice, advice)},
          {"groups", check.groups}};
}

Check check_from(const Json& json) {
  Check check{json.at("kind"), json.at("columns"), json.at("message")};
  for (const Json& advice : json.value("advice", Json::array()))
    check.advice.push_back({advice.at("option"), advice.at("value")});
  check.groups = json.value("groups", check.groups);
  return check;
}

}  // namespace

std::string header_record(const RunHeader& header) {
  const auto variable = [](const Variable& described) -> Json {
    return {{"name", described.name},
            {"levels", described.levels},
            {"order", described.order},
            {"lag", described.lag}};
  };
  const Shard shard = header.shard.value_or(Shard{});
  return sealed(
      {{"settings", settings_json(header.settings)},
       {"specs", header.specs},
       {"shard", header.shard ? Json{{"index", shard.index}, {"count", shard.count}} : Json()},
       {"data_hash", header.settings.data_hash},
       {"variables", json_array(header.settings.variables, variable)},
       {"data", header.data},
       {"command", header.command},
       {"input", header.input},
       {"overwrite", header.started_with_overwrite},
       {"version", header.program_version},
       {"traits", json_array(header.settings.traits, traits_record)},
       {"checks", json_array(header.settings.checks, check_record)},
       {"corrections", header.corrections}});
}

RunHeader header_from(const Json& record) {
  RunHeader header{.settings = settings_from(record.at("settings")),
                   .data = record.at("data"),
                   .specs = record.at("specs"),
                   .command = record.at("command"),
                   .input = record.at("input"),
                   .started_with_overwrite = record.at("overwrite"),
                   .program_version = record.at("version"),
                   .corrections = record.value("corrections", Json::array())};
  RunSettings& settings = header.settings;
  settings.data_hash = record.at("data_hash");
  for (const Json& variable : record.at("variables")) {
    settings.variables.push_back({variable.at("name"), variable.at("levels"),
                                  variable.value("order", Json::array()),
                                  variable.value("lag", std::size_t{0})});
  }
  for (const Json& traits : record.value("traits", Json::array()))
    settings.traits.push_back(traits_from(traits));
  settings.traits.resize(settings.learners.size());
  for (const Json& check : record.value("checks", Json::array())) {
    settings.checks.push_back(check_from(check));
  }
  if (const Json& shard = record.at("shard"); !shard.is_null()) {
    const std::size_t count = number_from(shard.at("count"), 1);
    header.shard = {number_from(shard.at("index"), 1, count), count};
  }
  number_from(header.data.at("rows"), 1);
  for (const Variable& variable : settings.variables) {
    for (const Level level : variable.order) expect_in_record(level < variable.levels.size());
  }
  expect_in_record(settings.variables.size() >= 2 && !settings.learners.empty() &&
                   settings.replicates > 0);
  expect_in_record(std::ranges::adjacent_find(settings.variables, std::greater_equal<>(),
                                              &Variable::name) == settings.variables.end());
  return header;
}

std::string job_record(Job job, const JobGraphs& graphs) {
  Json json = json_object(2);
  json[job_keys.at(static_cast<std::size_t>(job.kind))] = job.index + 1;
  json["graphs"] = json_array(graphs, graph_record);
  return sealed(json);
}

std::pair<Job, JobGraphs> job_from(const Json& record, const RunSettings& settings) {
  JobGraphs graphs;
  for (const Json& graph : record.at("graphs")) {
    graphs.push_back(graph_from(graph, settings.variables.size()));
  }
  const auto* const key =
      std::ranges::find_if(job_keys, [&](const char* name) { return record.contains(name); });
  expect_in_record(graphs.size() == settings.learners.size() && key != job_keys.end());
  const Job job{static_cast<Job::Kind>(key - job_keys.begin()),
                number_from(record.at(*key), 1) - 1};
  for (std::size_t learner = 0; job.kind == Job::Kind::network && learner < graphs.size();
       ++learner) {
    graphs[learner].fit = std::make_shared<const FittedGraph>(
        fit_from(record["graphs"].at(learner).at("fit"), settings.variables, graphs[learner].arcs));
  }
  return {job, std::move(graphs)};
}

std::optional<Json> open_record(std::string_view record) {
  if (record.ends_with('\n')) record.remove_suffix(1);
  const std::string_view text = record.substr(record.find(' ') + 1);
  if (!record.starts_with(checksum_of(text))) return std::nullopt;
  Json json = Json::parse(text, nullptr, false);
  if (!json.is_object()) return std::nullopt;
  return json;
}

}  // namespace dagboot
