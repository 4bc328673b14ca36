#include <span>

#include "dagboot/engine/files.hpp"
#include "network/formats/network_json.hpp"
#include "network/model/model.hpp"

namespace dagboot {
namespace {

class DistributionWriter {
 public:
  explicit DistributionWriter(const Network::Model& model)
      : variables_(model.variables), features_(model.features) {}

  Json names_of(const std::vector<Node>& nodes) const {
    return json_array(nodes, [&](Node node) { return variables_[node].name; });
  }

  Json operator()(const ProbabilityTable& table) const {
    return with_rows({{"kind", "table"}}, table.strata, [&](Stratum stratum, Json& row) {
      row["probabilities"] = numbers(table.probabilities, stratum, table.level_count);
    });
  }

  Json operator()(const RegressionTable& table) const {
    const Json head{{"kind", "regression"}, {"lowest", table.lowest}, {"highest", table.highest}};
    return with_rows(head, table.strata, [&](Stratum stratum, Json& row) {
      const LinearGaussian& regression = table.regressions[stratum];
      row["mean"] = regression.mean_at_centre;
      row["deviation"] = regression.deviation;
      row["terms"] = json_array(regression.terms, [&](const LinearGaussian::Term& term) {
        Json json = subject_of(term.parent);
        json["centre"] = term.centre;
        json["slope"] = term.slope;
        return json;
      });
    });
  }

  Json operator()(const LogisticTable& table) const {
    Json json{{"kind", "logistic"}};
    json["terms"] = json_array(table.terms, [&](const LogisticTable::Term& term) {
      Json entry = subject_of(term.parent);
      entry["level"] =
          term.level == gap_level ? Json() : Json(variables_[term.parent].levels[term.level]);
      entry["centre"] = term.centre;
      entry["scale"] = term.scale;
      return entry;
    });
    for (std::size_t level = 0; level < table.level_count; ++level) {
      json["weights"].push_back(numbers(table.weights, level, table.terms.size() + 1));
    }
    return json;
  }

 private:
  // The start of a term: its parent, or the factors of its feature.
  Json subject_of(Node node) const {
    if (node < variables_.size()) return {{"parent", variables_[node].name}};
    return {{"product",
             json_array(
                 features_[node - variables_.size()].factors, [&](const Feature::Factor& factor) {
                   const Variable& parent = variables_[factor.parent];
                   if (factor.level != gap_level)
                     return Json{{"parent", parent.name}, {"level", parent.levels[factor.level]}};
                   return Json{{"parent", parent.name},
                               {factor.is_hinge ? "above" : "centre", factor.centre}};
                 })}};
  }

  static Json numbers(std::span<const double> matrix, std::size_t row, std::size_t width) {
    return json_array(matrix.subspan(row * width, width), [](double number) { return number; });
  }

  template <class Fill>
  Json with_rows(Json json, const Strata& strata, const Fill& fill) const {
    const std::vector<Node> given = strata.parents();
    Json rows = Json::array();
    Json otherwise;
    for (Stratum stratum = 0; stratum < strata.count(); ++stratum) {
      const std::optional<std::vector<Level>> levels = strata.levels_of(stratum);
      if (!levels) {
        fill(stratum, otherwise);
        continue;
      }
      Json& row = rows.emplace_back(Json{{"given", Json::object()}});
      for (std::size_t place = 0; place < given.size(); ++place) {
        const Variable& parent = variables_[given[place]];
        row["given"][parent.name] = parent.levels[(*levels)[place]];
      }
      fill(stratum, row);
    }
    if (!otherwise.is_null()) json["otherwise"] = std::move(otherwise);
    json["rows"] = std::move(rows);
    return json;
  }

  const std::vector<Variable>& variables_;
  const std::vector<Feature>& features_;
};

}  // namespace

Json network_parameters_json(const Network& network) {
  const DistributionWriter writer(network.model());
  Json variables = Json::array();
  for (Node node = 0; node < network.variables().size(); ++node) {
    const Variable& variable = network.variables()[node];
    Json& entry = variables.emplace_back(json_object(6));
    entry["name"] = variable.name;
    entry["type"] = variable.is_categorical() ? "categorical" : "continuous";
    if (variable.is_categorical()) entry["levels"] = variable.levels;
    if (!variable.order.empty())
      entry["order"] =
          json_array(variable.order, [&](Level level) { return variable.levels[level]; });
    entry["parents"] = writer.names_of(network.dag().parents(node));
    entry["distribution"] = std::visit(writer, network.model().distributions[node]);
  }
  Json json = json_object(2);
  // A network without curves stays readable by release 1.1.
  json["network_format"] = network.model().features.empty() ? 1 : 2;
  json["variables"] = std::move(variables);
  return json;
}

std::string network_as_json(const Network& network) {
  return json_text(network_parameters_json(network));
}

}  // namespace dagboot
