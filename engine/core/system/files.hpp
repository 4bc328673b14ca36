#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string_view>

namespace dagboot {

using FileWriter = std::function<void(std::ostream&)>;

/// The file appears whole or not at all, also after a crash. What is no plain file, such as a pipe,
/// is written to directly. Throws std::system_error.
void write_file_atomically(const std::filesystem::path& path, const FileWriter& write);
void write_file_atomically(const std::filesystem::path& path, std::string_view content);

/// Creates the folder if need be, and throws InputError unless files can be created in it.
void prepare_output_folder(const std::filesystem::path& folder);

/// A file in the system's temporary folder that only the user can read, removed on destruction.
class TemporaryFile {
 public:
  /// The suffix is such as ".csv". Throws std::system_error.
  TemporaryFile(std::string_view suffix, const FileWriter& write);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace dagboot
