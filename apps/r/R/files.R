# Parquet and Feather, which the package arrow reads.

starts_with_bytes <- function(head, start) identical(head[seq_along(start)], as.raw(start))

read_with_arrow <- function(path, reader) {
  if (!requireNamespace("arrow", quietly = TRUE)) {
    refuse(path, ": Parquet and Feather are read with the package arrow; install.packages('arrow')")
  }
  table <- tryCatch(getExportedValue("arrow", reader)(path), error = function(error) {
    refuse(path, ": cannot read the file (", conditionMessage(error), "); save it again")
  })
  flat_frame(table[!startsWith(names(table), "__index_level_")])
}

# As the program reads it: a nested frame gives a column for each member, and a list none.
flat_frame <- function(frame) {
  frame <- jsonlite::flatten(as.data.frame(frame))
  nested <- vapply(frame, is.list, NA)
  for (name in names(frame)[nested]) {
    message("note: Left out '", name, "', as it holds lists or other values with parts.")
  }
  frame[!nested]
}

# The table in a Parquet or Feather file, and for any other file its path.
read_in_r <- function(path) {
  # A pipe has no size, and to look into it would use up its start.
  if (!utils::file_test("-f", path) || file.size(path) == 0 || file.access(path, 4) != 0) return(path)
  head <- readBin(path, "raw", 8)
  if (starts_with_bytes(head, c(charToRaw("PAR1"), as.raw(0x15)))) return(read_with_arrow(path, "read_parquet"))
  if (identical(head, c(charToRaw("ARROW1"), raw(2)))) return(read_with_arrow(path, "read_feather"))
  if (starts_with_bytes(head, rep(0xff, 4))) return(read_with_arrow(path, "read_ipc_stream"))
  path
}
