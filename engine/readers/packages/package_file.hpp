#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "bytes/byte_stream.hpp"
#include "dagboot/engine/dataset.hpp"

// The files of the statistics packages SPSS, Stata and SAS, read with ReadStat.

namespace dagboot {

enum class PackageFormat { sav, por, dta, sas7bdat, xport };

/// By the first bytes, whatever the file's name.
std::optional<PackageFormat> package_format(ByteStreamPtr& bytes);

using PackageValue = std::variant<double, std::string>;

struct PackageColumn {
  std::string name;
  bool is_text = false;
  bool is_date = false;
  bool is_ordinal = false;
  /// Stored in four bytes, so that 1.1 is not the double 1.1.
  bool is_single = false;
  /// By row, a number or else a position in `texts`; NaN for a gap.
  std::vector<double> cells = {};
  std::vector<std::string> texts = {};
  std::map<PackageValue, std::string> labels = {};
  /// The gaps that hold a value which the file declares missing.
  std::size_t declared_gaps = 0;
};

/// At least one column, all of one length. A SAS file's labels come from a catalogue beside it.
/// Throws InputError.
std::vector<PackageColumn> read_package_file(ByteStream& bytes, PackageFormat format,
                                             const std::optional<std::string>& encoding);

}  // namespace dagboot
