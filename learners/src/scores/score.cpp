#include "learners/src/scores/score.hpp"

namespace dagboot {
namespace {

class PlainSurveyor : public Surveyor {
 public:
  PlainSurveyor(const Score& score, Node child) : score_(score), child_(child) {}

  Survey survey(NodeSpan parents, NodeSpan candidates) override {
    Survey survey{.score = score_.of(child_, parents)};
    for (const Node candidate : candidates) {
      survey.additions.push_back(score_.of(child_, with_node(parents, candidate)) - survey.score);
    }
    for (const Node parent : parents) {
      survey.removals.push_back(score_.of(child_, without_node(parents, parent)) - survey.score);
    }
    return survey;
  }

 private:
  const Score& score_;
  Node child_;
};

}  // namespace

std::unique_ptr<Surveyor> Score::surveyor(Node child) const {
  return std::make_unique<PlainSurveyor>(*this, child);
}

}  // namespace dagboot
