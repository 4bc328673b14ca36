#pragma once

#include "dagboot/engine/printing.hpp"
#include "dagboot/engine/result.hpp"
#include "json/json.hpp"

namespace dagboot {

/// A width at which the words of an effect keep any ordinary name whole.
inline constexpr std::size_t whole_words = 200;

/// The value of a learner's key "network".
Json network_json(const BootstrapResult& result, const LearnerResult& learner);

/// What `dagboot run --json` prints. `data` is from `data_json`.
Json run_json(const BootstrapResult& result, const Json& data, const Json& settings,
              const Environment& environment);

}  // namespace dagboot
