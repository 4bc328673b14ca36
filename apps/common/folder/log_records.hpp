#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "apps/common/folder/saved_run.hpp"

namespace dagboot {

/// A record is a line of the replicate log, as docs/run-folder.md describes: a checksum and JSON.
std::string header_record(const RunHeader& header);
std::string replicate_record(std::size_t index, const Replicate& replicate);

/// The JSON of a record, with or without its line end; empty if the checksum is wrong.
std::optional<Json> open_record(std::string_view record);

/// These throw a std::exception if the JSON is no such thing.
RunHeader header_from(const Json& record);
std::pair<std::size_t, Replicate> replicate_from(const Json& record, const RunSettings& settings);

}  // namespace dagboot
