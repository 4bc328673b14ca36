#include "learners/src/scores/count_score.hpp"

namespace dagboot {

class CountScore::CountSurveyor : public Surveyor {
 public:
  CountSurveyor(const CountScore& score, Node child) : score_(score), child_(child) {}

  Survey survey(NodeSpan parents, NodeSpan candidates) override {
    const CountIndex& index = score_.sample_.index();
    Crosstab crosstab(index, child_, parents, score_.pure_strata_);
    const Shape shape = score_.shape_of(child_, parents);
    Survey survey{.score = score_.formula(crosstab.counts(), shape)};
    survey.additions.reserve(candidates.size());
    for (const Node candidate : candidates) {
      const Shape larger{shape.levels,
                         shape.configurations * static_cast<double>(index.levels(candidate)),
                         shape.parents + 1};
      const double score = score_.formula(crosstab.with(candidate, candidates.size()), larger);
      survey.additions.push_back(score - survey.score);
    }
    survey.removals.reserve(parents.size());
    for (const Node parent : parents) {
      const std::vector<Node> others = without_node(parents, parent);
      const double score = score_.formula(crosstab.within(others), score_.shape_of(child_, others));
      survey.removals.push_back(score - survey.score);
    }
    return survey;
  }

 private:
  const CountScore& score_;
  Node child_;
};

double CountScore::of(Node child, NodeSpan parents) const {
  const Crosstab crosstab(sample_.index(), child, parents, pure_strata_);
  return formula(crosstab.counts(), shape_of(child, parents));
}

std::unique_ptr<Surveyor> CountScore::surveyor(Node child) const {
  return std::make_unique<CountSurveyor>(*this, child);
}

CountScore::Shape CountScore::shape_of(Node child, NodeSpan parents) const {
  return {static_cast<double>(sample_.index().levels(child)), sample_.configurations(parents),
          parents.size()};
}

}  // namespace dagboot
