#include "rdata/r_table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "cells/table_choice.hpp"
#include "rdata/r_frames.hpp"
#include "text/cell_text.hpp"

namespace dagboot {

bool starts_like_r_file(std::string_view head) {
  return head.starts_with("RDX2\n") || head.starts_with("RDX3\n") ||
         head.starts_with(std::string_view("X\n\0\0\0", 5));
}

RawTable open_r_table(ByteStream& bytes, const ReadOptions& options, Dialect& dialect) {
  auto [frames, has_unread_rest] = read_r_frames(bytes, options);
  std::vector<std::string> names(frames.size());
  std::ranges::transform(frames, names.begin(), &RFrame::name);
  RFrame& frame =
      frames[options.sheet ? find_named_table(names, *options.sheet, bytes.source()) : 0];
  dialect.sheet = frame.name;
  RawTable table = std::move(frame.table).spell_rows();
  if (frames.size() > 1 && !options.sheet) {
    table.notices.push_back(fmt::format(
        "Read the first of the data frames {} (`sheet` picks another).", excerpt_list(names)));
  }
  if (has_unread_rest) {
    table.notices.push_back(fmt::format(
        "Could not read what the file holds after the data frame {} (if a later one is meant, save "
        "it alone, with version = 2).",
        excerpt(names.back())));
  }
  return table;
}

}  // namespace dagboot
