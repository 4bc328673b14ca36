#include "workbook/zip_archive.hpp"

#include <map>
#include <new>

#include <fmt/format.h>
#include <zip.h>

#include "dagboot/stats/error.hpp"
#include "text/cell_text.hpp"

namespace dagboot {

struct ZipArchive::Contents {
  std::string source;
  std::string packed;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive{nullptr, zip_discard};
  /// Of all entries together, as the sizes in the directory may lie. An entry that is read again
  /// counts once.
  std::size_t unpacked_size = 0;
  std::map<std::string, std::size_t> counted_sizes;

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(
        fmt::format("{}: the workbook or zip file is damaged ({}); save it again", source, cause));
  }
};

class ZipArchive::EntryStream : public ByteStream {
 public:
  EntryStream(std::shared_ptr<Contents> contents, const std::string& name)
      : ByteStream(contents->source),
        contents_(std::move(contents)),
        counted_size_(contents_->counted_sizes[name]),
        entry_(zip_fopen(contents_->archive.get(), name.c_str(), ZIP_FL_NOCASE), zip_fclose) {
    if (!entry_) contents_->refuse(excerpt(name) + ": " + zip_strerror(contents_->archive.get()));
  }

  std::string_view next() override {
    const zip_int64_t size = zip_fread(entry_.get(), piece_.data(), piece_.size());
    if (size < 0) contents_->refuse(zip_file_strerror(entry_.get()));
    read_size_ += size;
    if (read_size_ > counted_size_) {
      contents_->unpacked_size += read_size_ - counted_size_;
      counted_size_ = read_size_;
    }
    check_unpacked_size(source(), contents_->packed.size(), contents_->unpacked_size);
    return {piece_.data(), static_cast<std::size_t>(size)};
  }

 private:
  std::shared_ptr<Contents> contents_;
  std::size_t& counted_size_;
  std::size_t read_size_ = 0;
  std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry_;
  std::string piece_ = std::string(piece_size, '\0');
};

bool is_zip(ByteStreamPtr& bytes) { return peek_bytes(bytes, 4).starts_with("PK\x03\x04"); }

ZipArchive::ZipArchive(ByteStream& bytes) : contents_(std::make_shared<Contents>()) {
  contents_->source = bytes.source();
  contents_->packed = read_whole(bytes);
  zip_source_t* buffer =
      zip_source_buffer_create(contents_->packed.data(), contents_->packed.size(), 0, nullptr);
  if (buffer == nullptr) throw std::bad_alloc();
  zip_error_t error;
  zip_error_init(&error);
  contents_->archive.reset(zip_open_from_source(buffer, ZIP_RDONLY, &error));
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (contents_->archive) return;
  zip_source_free(buffer);
  contents_->refuse(cause);
}

const std::string& ZipArchive::source() const { return contents_->source; }

bool ZipArchive::has(const std::string& name) const {
  return zip_name_locate(contents_->archive.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::vector<std::string> ZipArchive::file_names() const {
  std::vector<std::string> names;
  for (zip_int64_t i = 0; i < zip_get_num_entries(contents_->archive.get(), 0); ++i) {
    const char* const stored = zip_get_name(contents_->archive.get(), i, 0);
    const std::string_view name = stored == nullptr ? "/" : stored;
    if (!name.ends_with('/') && !name.starts_with("__MACOSX/")) names.emplace_back(name);
  }
  return names;
}

ByteStreamPtr ZipArchive::open(const std::string& name) const {
  return std::make_unique<EntryStream>(contents_, name);
}

}  // namespace dagboot
