#include "columnar/arrow_table.hpp"

#ifdef DAGBOOT_WITH_ARROW

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>

#include <arrow/api.h>
#include <arrow/io/memory.h>
#include <arrow/ipc/reader.h>
#include <fmt/format.h>
#include <parquet/arrow/reader.h>
#include <parquet/file_reader.h>

#include "cells/moment_text.hpp"
#include "dagboot/stats/error.hpp"
#include "held/held_table.hpp"
#include "system/memory.hpp"
#include "text/cell_text.hpp"

namespace dagboot {
namespace {

constexpr Unreadable arrow_bytes{"unreadable: it holds bytes that are no text",
                                 "store it as text or numbers"};
constexpr Unreadable arrow_row_names{"row names: pandas stored its index in it",
                                     "give the index a name to keep it"};

double seconds_in(arrow::TimeUnit::type unit, std::int64_t count) {
  static const std::map<arrow::TimeUnit::type, double> per_second = {{arrow::TimeUnit::SECOND, 1},
                                                                     {arrow::TimeUnit::MILLI, 1e3},
                                                                     {arrow::TimeUnit::MICRO, 1e6},
                                                                     {arrow::TimeUnit::NANO, 1e9}};
  return static_cast<double>(count) / per_second.at(unit);
}

class ArrowTableMaker {
 public:
  explicit ArrowTableMaker(const std::string& source) : table_({source, "row"}) {}

  RawTable make(std::string content) && {
    const bool is_parquet = starts_like_parquet(content);
    const bool is_stream = !is_parquet && !content.starts_with("ARROW1");
    const auto file =
        std::make_shared<arrow::io::BufferReader>(arrow::Buffer::FromString(std::move(content)));
    if (is_parquet) {
      read_parquet(file);
    } else if (is_stream) {
      read_batches(*checked(arrow::ipc::RecordBatchStreamReader::Open(file)));
    } else {
      const auto reader = checked(arrow::ipc::RecordBatchFileReader::Open(file));
      for (int batch = 0; batch < reader->num_record_batches(); ++batch)
        add_batch(*checked(reader->ReadRecordBatch(batch)));
    }
    if (table_.columns().empty()) refuse("it has no rows or no columns");
    return std::move(table_).spell_rows();
  }

 private:
  void read_parquet(const std::shared_ptr<arrow::io::BufferReader>& file) {
    const auto reader = checked(parquet::arrow::OpenFile(file, arrow::default_memory_pool()));
    const auto facts = reader->parquet_reader()->metadata();
    make_room(facts->num_rows(), facts->num_columns());
    read_batches(*checked(reader->GetRecordBatchReader()));
  }

  void read_batches(arrow::RecordBatchReader& reader) {
    while (const auto batch = checked(reader.Next())) add_batch(*batch);
  }

  /// A few bytes can stand for any number of equal cells.
  void make_room(std::int64_t rows, int columns) const {
    require_memory(2.0 * sizeof(double) * static_cast<double>(rows) * columns,
                   "reading " + table_.origin().source, "give fewer rows or columns");
  }

  void add_batch(const arrow::RecordBatch& batch) {
    make_room(batch.num_rows(), batch.num_columns());
    if (const arrow::Status status = batch.ValidateFull(); !status.ok()) refuse(status.message());
    next_column_ = 0;
    for (int j = 0; j < batch.num_columns(); ++j) add_field(batch.column_name(j), *batch.column(j));
  }

  /// The members of a struct become columns such as "address.town".
  void add_field(const std::string& name, const arrow::Array& cells) {
    if (cells.type_id() == arrow::Type::EXTENSION)
      return add_field(name, *static_cast<const arrow::ExtensionArray&>(cells).storage());
    if (cells.type_id() == arrow::Type::STRUCT) {
      const auto members = checked(static_cast<const arrow::StructArray&>(cells).Flatten());
      for (int j = 0; j < cells.num_fields(); ++j)
        add_field(name + '.' + cells.type()->field(j)->name(), *members[j]);
      return;
    }
    if (!is_valid_utf8(name)) refuse("a name is not valid UTF-8");
    if (next_column_ == table_.columns().size()) table_.add_column(name);
    HeldColumn& column = table_.columns()[next_column_++];
    if (name.starts_with("__index_level_")) column.unreadable = arrow_row_names;
    if (arrow::is_nested(cells.type_id())) column.unreadable = nested_cells;
    if (cells.type_id() == arrow::Type::DICTIONARY)
      return add_levels(column, static_cast<const arrow::DictionaryArray&>(cells));
    for (std::int64_t row = 0; row < cells.length() && !column.unreadable; ++row) {
      if (cells.IsNull(row)) {
        table_.add_gap(column);
      } else {
        add_cell(column, cells, row);
      }
    }
  }

  void add_levels(HeldColumn& column, const arrow::DictionaryArray& cells) {
    const arrow::Array& values = *cells.dictionary();
    std::vector<std::string> levels(values.length());
    for (std::int64_t level = 0; level < values.length(); ++level)
      levels[level] = values.IsNull(level) ? "" : checked(values.GetScalar(level))->ToString();
    if (!std::ranges::all_of(levels, is_valid_utf8)) column.unreadable = arrow_bytes;
    column.is_declared = true;
    // Batches may each have a dictionary. A level outside the longest leaves the column unordered.
    if (cells.dict_type()->ordered() && levels.size() > column.order.size()) column.order = levels;
    for (std::int64_t row = 0; row < cells.length(); ++row)
      table_.add_text(column, cells.IsNull(row) ? "" : levels[cells.GetValueIndex(row)]);
  }

  template <class Array>
  static auto value_at(const arrow::Array& cells, std::int64_t row) {
    return static_cast<const Array&>(cells).GetView(row);
  }

  template <class Array>
  static double seconds_at(const arrow::Array& cells, std::int64_t row) {
    const auto& type = static_cast<const typename Array::TypeClass&>(*cells.type());
    return seconds_in(type.unit(), value_at<Array>(cells, row));
  }

  void add_cell(HeldColumn& column, const arrow::Array& cells, std::int64_t row) {
    switch (cells.type_id()) {
      case arrow::Type::DOUBLE:
        return table_.add_number(column, value_at<arrow::DoubleArray>(cells, row));
      case arrow::Type::FLOAT:
        column.is_single = true;
        return table_.add_number(column, value_at<arrow::FloatArray>(cells, row));
      case arrow::Type::INT64:
        return table_.add_whole(column, value_at<arrow::Int64Array>(cells, row));
      case arrow::Type::INT32:
        return table_.add_whole(column, value_at<arrow::Int32Array>(cells, row));
      case arrow::Type::STRING:
      case arrow::Type::BINARY:
        return add_text(column, value_at<arrow::BinaryArray>(cells, row));
      case arrow::Type::LARGE_STRING:
      case arrow::Type::LARGE_BINARY:
        return add_text(column, value_at<arrow::LargeBinaryArray>(cells, row));
      case arrow::Type::TIMESTAMP:
        return add_text(column, moment_text(seconds_at<arrow::TimestampArray>(cells, row)));
      case arrow::Type::DURATION:
        return table_.add_number(column, seconds_at<arrow::DurationArray>(cells, row));
      default:
        return add_spelled(column, *checked(cells.GetScalar(row)));
    }
  }

  /// A decimal such as 1.234 must not pass for typed text, where the point may group thousands.
  void add_spelled(HeldColumn& column, const arrow::Scalar& cell) {
    const std::string text = cell.ToString();
    const arrow::Type::type type = cell.type->id();
    if (!arrow::is_decimal(type) && !arrow::is_floating(type)) return add_text(column, text);
    double number = std::numeric_limits<double>::quiet_NaN();
    std::from_chars(text.data(), text.data() + text.size(), number);
    table_.add_number(column, number);
  }

  void add_text(HeldColumn& column, std::string_view text) {
    if (!is_valid_utf8(text)) column.unreadable = arrow_bytes;
    table_.add_text(column, text);
  }

  template <class Value>
  Value checked(arrow::Result<Value> result) const {
    if (!result.ok()) refuse(result.status().message());
    return std::move(result).ValueUnsafe();
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw InputError(fmt::format("{}: cannot read the file ({}); save it again, or as CSV",
                                 table_.origin().source, excerpt(cause, 200)));
  }

  HeldTable table_;
  std::size_t next_column_ = 0;
};

}  // namespace

RawTable open_arrow_table(ByteStream& bytes) {
  return ArrowTableMaker(bytes.source()).make(read_whole(bytes));
}

}  // namespace dagboot

#else

#include "bytes/lacking_format.hpp"

namespace dagboot {

RawTable open_arrow_table(ByteStream& bytes) {
  const bool is_parquet = starts_like_parquet(bytes.next());
  refuse_lacking_format(
      bytes.source(), is_parquet ? "a Parquet file" : "a Feather file", "Apache Arrow",
      std::string("give it to dagboot in Python with pyarrow or in R with arrow, or convert it "
                  "with pandas.read_") +
          (is_parquet ? "parquet" : "feather") + "(FILE).to_csv('data.csv', index=False)");
}

}  // namespace dagboot

#endif
