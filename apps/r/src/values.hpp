#pragma once

#include <string>
#include <vector>

// cpp11 must come before R's own headers.
// clang-format off
#include <cpp11.hpp>
#include <R_ext/Rdynload.h>
// clang-format on

#include "tasks.hpp"

// R's values as the library takes them. R/arguments.R brings them into these shapes.

namespace dagboot::r {

Task task_named(SEXP name);

/// `options` is a named list of (kind, content). The content is a character vector for the kind
/// "texts", and a list of those for "arcs" and "tiers".
Request request_from(Task task, SEXP options);

/// `data` is a path, or a list of (name, kind, texts, cells). The cells are doubles for the kind
/// "numbers", and otherwise integers as in `hosting::coded_column`.
Dataset dataset_from(SEXP data, const ReadOptions& options);

std::vector<std::string> texts_from(SEXP texts);
/// With options spelled as in R.
SEXP spelled(const std::vector<std::string>& messages);

/// Takes interrupts, and calls `progress(done, total)` unless that is NULL.
hosting::Host r_host(SEXP progress = R_NilValue);

}  // namespace dagboot::r
