run_task <- function(task, data, options, progress, call) {
  data <- native_data(data)
  native <- native_options(task, options)
  answer <- checked(with_progress(progress, function(show) .Call(C_run_study, task, data, native, show)))
  if (is.null(answer$json)) return(invisible(NULL))
  found <- run_result(answer, options)
  attr(found, "text") <- paste0(answer$text, mended_call_text(call, task, options, found$suggested_options))
  found
}

analyze <- function(data, learners = NULL, replicates = NULL, ..., progress = interactive()) {
  run_task("analyze", data, list(learners = learners, replicates = replicates, ...), progress, match.call())
}

run <- function(data, learners = NULL, replicates = NULL, ..., progress = interactive()) {
  run_task("run", data, list(learners = learners, replicates = replicates, ...), progress, match.call())
}

load_run <- function(folder, ...) {
  options <- native_options("summarize", list(...))
  run_result(checked(.Call(C_load_study, as_paths(folder, "folder"), options)))
}

handle_of <- function(x) {
  if (!inherits(x, "dagboot_run")) refuse("x must be a result of analyze(), run() or load_run()")
  attr(x, "handle")
}

save_run <- function(x, folder, overwrite = FALSE) {
  options <- native_options("summarize", list(out = folder, overwrite = overwrite))
  checked(.Call(C_save_study, handle_of(x), options))
  invisible(x)
}

learn <- function(data, learner = NULL, ...) {
  if (length(learner) > 1) refuse("learn() takes one learner; run() compares several")
  options <- native_options("learn", list(learner = learner, ...))
  answer <- checked(.Call(C_learn_network, native_data(data), options))
  result("dagboot_network", answer, function(json) {
    list(
      nodes = variable_names(json),
      arcs = records(json$arcs, from = "", to = ""),
      cpdag = records(json$cpdag, from = "", to = "", directed = NA),
      checks = check_table(json, answer)
    )
  })
}

query <- function(x, from, to, threads = NULL) {
  run <- if (is.character(x)) as_paths(x, "x") else handle_of(x)
  options <- native_options("query", list(from = from, to = to, threads = threads))
  result("dagboot_query", checked(.Call(C_query_run, run, options)), function(json) {
    shares <- records(json$results, spec = "", adjacent = 0, connected = 0, directed_path = 0, reverse_path = 0)
    names(shares)[1] <- "learner"
    list(shares = shares, paths = by_learner(json$results, "paths", through = list(), share = 0))
  })
}

numeric_rows <- function(cells, name) {
  cells <- as.matrix(cells)
  if (!is.numeric(cells) && !is.logical(cells) || length(cells) == 0 || anyNA(cells)) {
    refuse(name, " must be a matrix of numbers without NA")
  }
  lapply(seq_len(nrow(cells)), function(row) as.double(cells[row, ]))
}

variability <- function(indicators = NULL, covariance = NULL, replicates = NULL, ...) {
  if (inherits(indicators, "dagboot_run")) refuse("a run has its measures in $variability")
  options <- native_options("variability", list(...))
  if (!is.null(indicators) && is.null(covariance) && is.null(replicates)) {
    rows <- numeric_rows(indicators, "indicators")
    if (!all(unlist(rows) %in% 0:1)) refuse("indicators must all be 0 or 1")
    names <- if (is.null(colnames(indicators))) seq_along(rows[[1]]) else colnames(indicators)
    edges <- lapply(rows, function(row) which(row == 1) - 1L)
    answer <- .Call(C_measure_indicators, as_texts(names), edges, options)
  } else if (is.null(indicators) && !is.null(covariance) && isTRUE(replicates >= 1 && replicates <= .Machine$integer.max)) {
    answer <- .Call(C_measure_covariance, numeric_rows(covariance, "covariance"), replicates, options)
  } else {
    refuse("give either indicators, or a covariance and its number of replicates")
  }
  found <- jsonlite::parse_json(checked(answer)$json)$results[[1]]
  c(found$variability, list(joint_probability = found$joint_probability))
}

benchmark <- function(networks, learners = NULL, ..., progress = interactive()) {
  networks <- as_paths(networks, "networks")
  options <- native_options("benchmark", list(learners = learners, ...))
  answer <- checked(with_progress(progress, function(show) .Call(C_benchmark_learners, networks, options, show)))
  result("dagboot_benchmark", answer, function(json) {
    list(results = jsonlite::parse_json(answer$json, simplifyVector = TRUE)$results)
  })
}
