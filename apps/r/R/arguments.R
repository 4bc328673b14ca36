# Data and options in the shapes that src/values.hpp takes, and the way back for errors.

refuse <- function(..., class = "dagboot_input_error") {
  stop(errorCondition(paste0(...), class = c(class, "dagboot_error")))
}

checked <- function(answer) {
  if (!is.null(answer[["error"]])) {
    refuse(answer[["error"]], class = if (answer[["is_input"]]) "dagboot_input_error")
  }
  for (notice in c(answer[["notices"]], answer[["doubts"]])) message("note: ", notice)
  answer
}

# as.character(100000) would be "1e+05".
as_texts <- function(values) {
  if (is.logical(values)) values <- ifelse(values, "yes", "no")
  if (is.numeric(values)) values <- vapply(values, format, "", scientific = FALSE, digits = 15, decimal.mark = ".")
  enc2utf8(as.character(values))
}

as_paths <- function(paths, what) {
  if (!is.character(paths) || length(paths) == 0 || anyNA(paths)) refuse(what, " must be a path")
  path.expand(paths)
}

native_column <- function(name, cells) {
  if (!is.atomic(cells) && !inherits(cells, "POSIXlt") || NCOL(cells) > 1) {
    refuse("column '", name, "' holds a list or a matrix; give each variable a column of its own")
  }
  if (is.numeric(cells) && is.double(cells) && !inherits(cells, "integer64") && !any(is.infinite(cells))) {
    return(list(name, "numbers", character(), as.double(cells)))
  }
  kind <- if (is.ordered(cells)) "ordered" else if (is.factor(cells)) "levels" else "texts"
  # Without its zone, an hour repeats when the clocks go back.
  texts <- if (inherits(cells, "POSIXt")) format(cells, "%Y-%m-%d %H:%M:%OS3%z") else as.character(cells)
  levels <- if (is.factor(cells)) levels(cells) else unique(texts)
  levels <- levels[!is.na(levels)]
  list(name, kind, enc2utf8(levels), match(texts, levels, nomatch = 0L) - 1L)
}

native_data <- function(data) {
  if (is.character(data) && is.null(dim(data)) && length(data) == 1) {
    data <- read_in_r(as_paths(data, "data"))
    if (is.character(data)) return(data)
  }
  if (is.matrix(data)) data <- as.data.frame(data)
  if (!is.data.frame(data)) refuse("data is a ", class(data)[1], "; give a data frame or a path")
  if (is.null(names(data))) names(data) <- paste0("V", seq_along(data))
  unname(Map(native_column, enc2utf8(names(data)), data))
}

native_arcs <- function(name, arcs) {
  if (inherits(arcs, "bn")) arcs <- arcs$arcs
  if (is.list(arcs) && !is.data.frame(arcs)) arcs <- do.call(if (is.null(names(arcs))) rbind else cbind, arcs)
  if (is.null(dim(arcs)) && length(arcs) == 2) arcs <- rbind(arcs)
  if (all(c("from", "to") %in% colnames(arcs))) arcs <- arcs[, c("from", "to"), drop = FALSE]
  if (NCOL(arcs) != 2) refuse(name, " must be a path, or a table with the columns from and to")
  arcs <- as.data.frame(arcs)
  unname(Map(c, as_texts(arcs[[1]]), as_texts(arcs[[2]])))
}

native_option <- function(name, kind, value) {
  is_one_text <- is.character(value) && length(value) == 1
  if (is_one_text && kind != "texts" || name %in% c("out", "model")) {
    return(list("texts", as_paths(value, name)))
  }
  if (kind == "arcs") return(list(kind, native_arcs(name, value)))
  if (kind == "tiers" && is.numeric(value) && !is.null(names(value))) value <- split(names(value), value)
  if (kind == "tiers") return(list(kind, unname(lapply(value, as_texts))))
  if (name %in% c("na", "levels") && !is.null(names(value))) {
    as_cells <- function(x) paste(if (is.logical(x)) x else as_texts(x), collapse = ",")
    value <- paste0(names(value), ifelse(nzchar(names(value)), "=", ""), vapply(value, as_cells, ""))
  }
  value <- unlist(value)
  if (!is.atomic(value) || anyNA(value)) refuse(name, " must be text, a number, TRUE or FALSE")
  list(kind, as_texts(value))
}

# An option that is NULL has its default. The library refuses one that it does not know.
native_options <- function(task, options) {
  options <- Filter(Negate(is.null), options)
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("every option needs its name, as in seed = 2")
  }
  kinds <- .Call(C_option_types, task)
  kind_of <- function(name) if (is.null(kinds[[name]])) "texts" else kinds[[name]]
  Map(function(name, value) native_option(name, kind_of(name), value), names(options), options)
}

# Calls `work` with a function of (done, total), or with NULL.
with_progress <- function(progress, work) {
  if (is.function(progress)) return(work(progress))
  if (!isTRUE(progress)) return(work(NULL))
  bar <- utils::txtProgressBar(style = 3, file = stderr())
  on.exit(close(bar))
  work(function(done, total) utils::setTxtProgressBar(bar, done / total))
}
