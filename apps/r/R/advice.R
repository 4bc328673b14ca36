# The user's own call, mended by the advice of its result.

# From the words of a command line. A list or the lags grow by the advice, and any other choice stands.
suggested_arguments <- function(words, given) {
  arguments <- list()
  for (place in 2 * seq_len(length(words) / 2)) {
    name <- sub("^learner$", "learners", chartr("-", "_", substring(words[place - 1], 3)))
    value <- if (name == "lags") as.numeric(words[place]) else words[place]
    if (name %in% c("na", "drop", "fixed")) {
      arguments[[name]] <- c(if (is.null(arguments[[name]])) given[[name]] else arguments[[name]], value)
    } else if (is.null(given[[name]]) || name == "lags") {
      arguments[[name]] <- value
    }
  }
  arguments
}

mended_call_text <- function(own_call, task, given, arguments) {
  if (length(arguments) == 0) return("")
  # The folder holds this run, and the mended one is another.
  if (!is.null(given[["out"]])) arguments$overwrite <- TRUE
  parts <- as.list(own_call)
  parts[names(arguments)] <- arguments
  parts[[1]] <- call("::", quote(dagboot), as.name(task))
  # do.call() puts the data itself into the call, and a pipe or a wrapper a name of its own.
  if (!is.language(parts$data) && !is.character(parts$data)) parts$data <- quote(data)
  is_passed_on <- vapply(parts, function(part) is.name(part) && startsWith(as.character(part), ".."), NA)
  for (name in names(parts)[is_passed_on]) parts[[name]] <- if (name == "data") quote(data) else given[[name]]
  names(parts)[names(parts) == "data"] <- ""
  paste0("\nTo follow all of this advice, run:\n  ", deparse1(as.call(parts)), "\n")
}
