#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "runs/saved_run.hpp"

namespace dagboot {

/// A record is a line of the replicate log, as docs/formats.md describes: a checksum and JSON.
std::string header_record(const RunHeader& header);
std::string job_record(Job job, const JobGraphs& graphs);

/// The JSON of a record, with or without its line end; empty if the checksum is wrong.
std::optional<Json> open_record(std::string_view record);

/// These throw a std::exception if the JSON is no such thing.
RunHeader header_from(const Json& record);
std::pair<Job, JobGraphs> job_from(const Json& record, const RunSettings& settings);

}  // namespace dagboot
