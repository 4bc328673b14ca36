#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bytes/byte_stream.hpp"

namespace dagboot {

/// By the first bytes, whatever the file's name.
bool is_zip(ByteStreamPtr& bytes);

/// A zip file, held packed in memory since its directory is at its end. Throws InputError.
class ZipArchive {
 public:
  explicit ZipArchive(ByteStream& bytes);

  const std::string& source() const;
  bool has(const std::string& name) const;
  /// Without folders, and without the hidden files that macOS adds.
  std::vector<std::string> file_names() const;
  /// The stream may outlive this object.
  ByteStreamPtr open(const std::string& name) const;

 private:
  struct Contents;
  class EntryStream;

  std::shared_ptr<Contents> contents_;
};

}  // namespace dagboot
