#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "dagboot/engine/constraints.hpp"
#include "dagboot/engine/dataset.hpp"
#include "dagboot/engine/learner.hpp"
#include "dagboot/engine/network.hpp"
#include "dagboot/engine/result.hpp"
#include "dagboot/engine/run_settings.hpp"
#include "dagboot/stats/error.hpp"

namespace dagboot {

/// Resamples the data, gives each resample to every learner, and summarises their graphs.
///
/// Throws InputError for bad options before any work, and Interrupted once `should_stop` says so.
/// A learner's exception is nested in one that names the learner and the first failed replicate.
BootstrapResult run(const Dataset& data, const Learners& learners,
                    const BootstrapOptions& options = {});
BootstrapResult run(const Table& data, const Learners& learners,
                    const BootstrapOptions& options = {});

struct LearnOptions {
  Knowledge knowledge = {};
  std::uint64_t seed = 1;
  /// Learns the network that fills the gaps. If empty, the learner's `imputer()`, or itself.
  std::shared_ptr<const Learner> imputer = {};
  std::optional<std::size_t> threads = {};
  StopCheck should_stop = {};
};

/// One network from the data as it is, with the variables in the order of its columns.
LearnResult learn(const Dataset& data, const Learner& learner, const LearnOptions& options = {});
LearnResult learn(const Table& data, const Learner& learner, const LearnOptions& options = {});

/// What can make these learners draw a false edge on this data, or miss a true one. Without
/// learners, what can do so to any that assumes bell-shaped measurements.
std::vector<Check> check_data(const Dataset& data, const Learners& learners = {},
                              const Knowledge& knowledge = {});

}  // namespace dagboot
