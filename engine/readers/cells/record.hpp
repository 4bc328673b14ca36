#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace dagboot {

/// A row of a file, split into fields.
struct Record {
  /// Valid until the next record is read.
  std::vector<std::string_view> fields;
  /// Where it starts, from 1.
  std::size_t line = 0;
  /// It starts with an unquoted '#'. What that means depends on where it stands.
  bool commented = false;
  /// By field, as far as it reaches: the file holds a number there, and not text that someone
  /// typed.
  std::vector<bool> stored_numbers = {};

  bool is_stored_number(std::size_t field) const {
    return field < stored_numbers.size() && stored_numbers[field];
  }
};

/// A record that owns its fields, reduced to their contents.
struct StoredRecord {
  explicit StoredRecord(const Record& record);

  /// The number of fields that are not empty.
  std::size_t filled() const;
  /// The number of fields up to the last that is not empty.
  std::size_t extent() const;
  /// The fields with commas between them, for messages.
  std::string text() const;
  /// Makes `record` a view of this one.
  void lend_to(Record& record) const;

  std::vector<std::string> fields;
  std::size_t line;
  bool commented;
  std::vector<bool> stored_numbers;
};

/// What messages call a file and its rows.
struct Origin {
  std::string source;
  std::string_view row_word = "line";

  /// Such as "data.csv, line 7".
  std::string place(std::size_t line) const;
};

/// The rows of delimited text or of a sheet, without those that are empty.
class RecordStream {
 public:
  explicit RecordStream(Origin origin) : origin_(std::move(origin)) {}
  virtual ~RecordStream() = default;
  RecordStream(const RecordStream&) = delete;
  RecordStream& operator=(const RecordStream&) = delete;

  /// False at the end. Throws InputError.
  bool next(Record& record);

  const Origin& origin() const { return origin_; }

 private:
  /// Fills a record whose fields have been cleared.
  virtual bool read(Record& record) = 0;

  Origin origin_;
};

using RecordStreamPtr = std::unique_ptr<RecordStream>;

}  // namespace dagboot
