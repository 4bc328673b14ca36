#pragma once

#include <optional>
#include <string_view>

namespace dagboot {

/// The files of the statistics packages SPSS, Stata and SAS.
enum class PackageFormat { sav, por, dta, sas7bdat, xport };

/// By the first bytes, whatever the file's name.
std::optional<PackageFormat> package_format(std::string_view head);

}  // namespace dagboot
