#pragma once

#include <cstddef>
#include <string>

#include "dagboot/engine/bootstrap.hpp"

namespace dagboot {

/// The summary of a run on data with that many rows. It fits one screen.
std::string run_text(const BootstrapResult& result, std::size_t rows);

/// The summary of one learned network, with all of its arcs.
std::string learn_text(const LearnResult& result, const std::string& spec, const Table& data);

}  // namespace dagboot
