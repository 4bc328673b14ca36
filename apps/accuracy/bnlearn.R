# Rscript bnlearn.R ALGORITHM FILE: prints the arcs that bnlearn learns with its defaults.
arguments <- commandArgs(trailingOnly = TRUE)
data <- read.csv(arguments[2], colClasses = "character", na.strings = "", check.names = FALSE)
data[] <- lapply(data, function(cells) {
  numbers <- suppressWarnings(as.numeric(cells))
  if (anyNA(numbers) || length(unique(cells)) <= 10) factor(cells) else numbers
})
# It refuses a constant column.
data <- data[sapply(data, function(cells) length(unique(cells)) > 1)]
arcs <- bnlearn::arcs(getExportedValue("bnlearn", arguments[1])(data))
cat(sprintf("edge\t%s\t%s\n", arcs[, "from"], arcs[, "to"]), sep = "")
