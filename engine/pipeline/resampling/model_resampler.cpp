#include <algorithm>
#include <utility>
#include <vector>

#include "network/sampling.hpp"
#include "random_stream.hpp"
#include "resampling/resampler.hpp"
#include "text/names.hpp"

namespace dagboot {
namespace {

// The held-out fit is averaged over replicates too, so longer samples would only cost time.
constexpr std::size_t fresh_sample_rows = 1000;

class ModelResampler : public Resampler {
 public:
  ModelResampler(Network model, const RunSettings& settings)
      : model_(std::move(model)),
        size_(settings.sample_size),
        seed_(settings.seed),
        held_out_(settings.held_out) {
    const NameIndex names(model_.variables());
    for (const Variable& variable : settings.variables) {
      model_nodes_.push_back(names.at(variable.name, "the model"));
    }
  }

  Resample draw(std::size_t replicate, std::span<const Node> order) const override {
    std::vector<Node> columns(order.size());
    std::ranges::transform(order, columns.begin(), [&](Node node) { return model_nodes_[node]; });
    const auto sample = [&](std::size_t rows, Purpose purpose) {
      RandomStream random(seed_, replicate, purpose);
      return sample_network(model_, rows, random).select_columns(columns);
    };
    return {sample(size_, Purpose::resample),
            held_out_ ? sample(fresh_sample_rows, Purpose::held_out) : Table()};
  }

 private:
  Network model_;
  std::vector<Node> model_nodes_;
  std::size_t size_;
  std::uint64_t seed_;
  bool held_out_;
};

}  // namespace

std::shared_ptr<const Resampler> make_model_resampler(Network model, const RunSettings& settings) {
  return std::make_shared<ModelResampler>(std::move(model), settings);
}

}  // namespace dagboot
