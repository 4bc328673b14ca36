#include "exports/tables.hpp"

#include <algorithm>
#include <ostream>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "csv/csv_writer.hpp"
#include "effects/fit_json.hpp"
#include "summary/causes.hpp"
#include "summary/verdicts.hpp"

namespace dagboot {
namespace {

std::vector<std::string> variable_fields(const BootstrapResult& result) {
  std::vector<std::string> fields;
  fields.reserve(result.settings.variables.size());
  for (const Variable& variable : result.settings.variables)
    fields.push_back(csv_field(variable.name));
  return fields;
}

// For each variable, the others that it has a value with.
using SparseRows = std::vector<std::vector<std::pair<Node, double>>>;

void add_both_ways(SparseRows& rows, Arc pair, double value) {
  rows[pair.from].emplace_back(pair.to, value);
  rows[pair.to].emplace_back(pair.from, value);
}

}  // namespace

void write_edge_table(std::ostream& out, const BootstrapResult& result) {
  const std::vector<std::string> names = variable_fields(result);
  out << "learner,from,to,strength,direction,lower,upper\n";
  for (const LearnerResult& learner : result.learners) {
    const std::string spec = csv_field(learner.name);
    for (const EdgeStrength& edge : learner.edges) {
      out << fmt::format("{},{},{},{},{},{},{}\n", spec, names[edge.from], names[edge.to],
                         edge.strength, edge.direction, edge.lower, edge.upper);
    }
  }
}

void write_network_table(std::ostream& out, const BootstrapResult& result) {
  const std::vector<std::string> names = variable_fields(result);
  out << "learner,from,to,directed,strength,chance,verdict,doubts,sign,size,lower,upper,"
         "shape,depends_on,cause,rival\n";
  for (const LearnerResult& learner : result.learners) {
    if (!learner.network) continue;
    for (const GradedEdge& edge : *learner.network) {
      out << fmt::format(
          "{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{}\n", csv_field(learner.name),
          names[edge.from], names[edge.to], edge.directed, edge.strength,
          edge.chance ? fmt::to_string(*edge.chance) : "", name_of(edge.verdict),
          csv_field(fmt::to_string(fmt::join(edge.doubts, " "))), sign_name(edge.effect.sign),
          edge.effect.size, edge.effect.lower, edge.effect.upper, shape_name(edge.effect.shape),
          csv_field(fmt::to_string(fmt::join(edge.effect.depends_on, ", "))), name_of(edge.cause),
          csv_field(edge.rival));
    }
  }
}

void write_blanket_table(std::ostream& out, const BootstrapResult& result) {
  const std::vector<std::string> names = variable_fields(result);
  out << "learner,variable,member,confidence\n";
  for (const LearnerResult& learner : result.learners) {
    const std::string spec = csv_field(learner.name);
    SparseRows rows(names.size());
    for (const BlanketConfidence& entry : markov_blankets(learner)) {
      add_both_ways(rows, entry.pair, entry.confidence);
    }
    for (Node node = 0; node < rows.size(); ++node) {
      std::ranges::stable_sort(rows[node], {}, [](const auto& member) { return -member.second; });
      for (const auto& [member, confidence] : rows[node]) {
        out << fmt::format("{},{},{},{}\n", spec, names[node], names[member], confidence);
      }
    }
  }
}

void write_strength_matrix(std::ostream& out, const BootstrapResult& result,
                           const LearnerResult& learner) {
  const std::vector<std::string> names = variable_fields(result);
  SparseRows rows(names.size());
  for (const EdgeStrength& edge : learner.edges) {
    add_both_ways(rows, {edge.from, edge.to}, edge.strength);
  }
  out << fmt::format(",{}\n", fmt::join(names, ","));
  for (Node node = 0; node < rows.size(); ++node) {
    std::vector<double> strengths(names.size());
    for (const auto& [other, strength] : rows[node]) strengths[other] = strength;
    std::string line = names[node];
    for (const double strength : strengths)
      line += strength == 0 ? ",0" : fmt::format(",{}", strength);
    out << line << '\n';
  }
}

void write_indicators(std::ostream& out, const IndicatorMatrix& indicators,
                      const std::function<std::string(std::size_t)>& edge_name) {
  std::string zeros;
  for (std::size_t edge = 0; edge < indicators.edges(); ++edge) {
    const char end = edge + 1 < indicators.edges() ? ',' : '\n';
    out << csv_field(edge_name(edge)) << end;
    zeros += {'0', end};
  }
  for (std::size_t replicate = 0; replicate < indicators.replicates(); ++replicate) {
    std::string line = zeros;
    for (const std::size_t edge : indicators.found_edges()) {
      if (indicators.has(replicate, edge)) line[2 * edge] = '1';
    }
    out << line;
  }
}

void write_covariance(std::ostream& out, const IndicatorMatrix& indicators) {
  std::vector<double> row(indicators.edges());
  for (std::size_t first = 0; first < row.size(); ++first) {
    for (std::size_t second = 0; second < row.size(); ++second) {
      row[second] = indicators.covariance(first, second);
    }
    out << fmt::format("{}\n", fmt::join(row, ","));
  }
}

}  // namespace dagboot
