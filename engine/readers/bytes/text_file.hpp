#pragma once

#include <filesystem>
#include <string>

namespace dagboot {

/// A whole text file, compressed or not, as UTF-8 with "\n" for every line end; "-" is standard
/// input. Throws InputError.
std::string read_text_file(const std::filesystem::path& path);

}  // namespace dagboot
