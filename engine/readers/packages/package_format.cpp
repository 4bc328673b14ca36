#include "packages/package_format.hpp"

namespace dagboot {

std::optional<PackageFormat> package_format(std::string_view head) {
  using namespace std::string_view_literals;
  if (head.starts_with("$FL2") || head.starts_with("$FL3")) return PackageFormat::sav;
  if (head.substr(0, 200).find(" SPSS PORT FILE") != head.npos) return PackageFormat::por;
  if (head.starts_with("HEADER RECORD*******LIB")) return PackageFormat::xport;
  if (head.starts_with("\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60"sv))
    return PackageFormat::sas7bdat;
  // Before release 13, Stata starts with its version, its byte order and a 1.
  const bool is_old_stata = head.size() > 3 && head[0] >= 102 && head[0] <= 115 &&
                            (head[1] == 1 || head[1] == 2) && head[2] == 1;
  if (is_old_stata || head.starts_with("<stata_dta>")) return PackageFormat::dta;
  return std::nullopt;
}

}  // namespace dagboot
