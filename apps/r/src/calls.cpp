// What the package's R code calls. Each returns a named list, or (error, is_input) for a failure.

#include <algorithm>
#include <array>
#include <new>

#include "values.hpp"

namespace dagboot::r {
namespace {

using cpp11::literals::operator""_nm;
using hosting::Control;
using List = cpp11::writable::list;
using FindingsPointer = cpp11::external_pointer<Findings>;

List failure(const std::string& message, bool is_input) {
  return List({"error"_nm = spelled({message}), "is_input"_nm = is_input});
}

// R's own errors and interrupts pass through as an exception, and go on once the stack is unwound.
template <class Body>
SEXP guarded(const Body& body) {
  SEXP unwinding = R_NilValue;
  try {
    try {
      return body();
    } catch (const cpp11::unwind_exception&) {
      throw;
    } catch (const InputError& error) {
      return failure(error.what(), true);
    } catch (const std::bad_alloc&) {
      return failure("out of memory", false);
    } catch (const std::exception& error) {
      return failure(error.what(), false);
    }
  } catch (const cpp11::unwind_exception& error) {
    unwinding = error.token;
  }
  R_ContinueUnwind(unwinding);
}

// A handle keeps the run's log, which R saves with it, though not what it points to.
const Findings& findings_behind(SEXP handle) {
  if (R_ExternalPtrAddr(handle) == nullptr) {
    SEXP stored = R_ExternalPtrProtected(handle);
    if (TYPEOF(stored) != RAWSXP) {
      throw InputError(
          "this result was saved by a release that kept no replicates in it; do the run again");
    }
    const std::string log(RAW(stored), RAW(stored) + XLENGTH(stored));
    const FindingsPointer restored(new Findings(wait_for(r_host(), [&](const Control& control) {
      return hosting::restored_findings(log, control);
    })));
    // The new pointer owns the findings, and lives as long as the handle.
    R_SetExternalPtrTag(handle, restored);
    R_SetExternalPtrAddr(handle, restored.get());
  }
  return *static_cast<const Findings*>(R_ExternalPtrAddr(handle));
}

cpp11::sexp handle_for(const Findings& findings) {
  const FindingsPointer handle(new Findings(findings));
  const std::string log = findings.log();
  const cpp11::sexp bytes = cpp11::safe[Rf_allocVector](RAWSXP, static_cast<R_xlen_t>(log.size()));
  std::ranges::copy(log, RAW(bytes));
  R_SetExternalPtrProtected(handle, bytes);
  return static_cast<SEXP>(handle);
}

std::vector<std::string> messages_of(const std::vector<Check>& checks) {
  std::vector<std::string> messages(checks.size());
  std::ranges::transform(checks, messages.begin(), &Check::message);
  return messages;
}

List study_list(const hosting::StudyOutcome& outcome, std::vector<std::string> notices = {}) {
  notices.insert(notices.end(), outcome.notices.begin(), outcome.notices.end());
  if (!outcome.findings) return List({"notices"_nm = spelled(notices)});
  const Findings& findings = *outcome.findings;
  const cpp11::sexp handle = handle_for(findings);
  List list;
  list.push_back("notices"_nm = spelled(notices));
  list.push_back("doubts"_nm = spelled(findings.doubts()));
  list.push_back("checks"_nm = spelled(messages_of(findings.result().settings.checks)));
  list.push_back("json"_nm = findings.json());
  list.push_back("text"_nm = findings.text(Spelling::r));
  list.push_back("handle"_nm = static_cast<SEXP>(handle));
  return list;
}

SEXP option_types(SEXP task) {
  return guarded([&] {
    List types;
    for (const OptionDescription& option : describe_options(task_named(task))) {
      const char* const other = option.type == OptionType::tiers ? "tiers" : "texts";
      types.push_back(cpp11::named_arg(option.name.c_str()) =
                          option.type == OptionType::arcs ? "arcs" : other);
    }
    return types;
  });
}

SEXP run_study(SEXP task, SEXP source, SEXP options, SEXP progress) {
  return guarded([&] {
    const Request request = request_from(task_named(task), options);
    const Dataset data = dataset_from(source, request.reading);
    return study_list(wait_for(r_host(progress),
                               [&](const Control& control) {
                                 return hosting::run_study(data, request, control);
                               }),
                      data.notices);
  });
}

SEXP load_study(SEXP folders, SEXP options) {
  return guarded([&] {
    const Request request = request_from(Task::summarize, options);
    const std::vector<std::string> paths = texts_from(folders);
    return study_list(wait_for(r_host(), [&](const Control& control) {
      return outcome_of(hosting::saved_study(paths), request, control);
    }));
  });
}

SEXP save_study(SEXP handle, SEXP options) {
  return guarded([&] {
    const Findings& findings = findings_behind(handle);
    const Request request = request_from(Task::summarize, options);
    wait_for(r_host(), [&](const Control& control) {
      findings.save(request.folder.value_or(""), request.study.overwrite, control.should_stop);
    });
    return List();
  });
}

SEXP lay_out(SEXP handle, SEXP learner) {
  return guarded([&] {
    List boxes;
    for (const PlacedVariable& box : findings_behind(handle).layout(cpp11::as_cpp<int>(learner))) {
      boxes.push_back(List({"name"_nm = box.name, "label"_nm = box.label, "x"_nm = box.x,
                            "y"_nm = box.y, "width"_nm = box.width}));
    }
    return boxes;
  });
}

SEXP learn_network(SEXP source, SEXP options) {
  return guarded([&] {
    const Request request = request_from(Task::learn, options);
    const Dataset data = dataset_from(source, request.reading);
    const auto [result, environment] = wait_for(r_host(), [&](const Control& control) {
      return hosting::learn_network(data, request, control);
    });
    std::vector<std::string> notices = data.notices;
    notices.insert(notices.end(), result.notices.begin(), result.notices.end());
    for (const Check& check : result.checks) notices.push_back(check.message);
    return List({"notices"_nm = spelled(notices), "checks"_nm = spelled(messages_of(result.checks)),
                 "json"_nm = to_json(result, data, environment),
                 "text"_nm = to_text(result, data, Spelling::r)});
  });
}

SEXP groups_of(SEXP source, SEXP options, SEXP progress) {
  return guarded([&] {
    const Request request = request_from(Task::groups, options);
    const Dataset data = dataset_from(source, request.reading);
    const auto [result, environment] = wait_for(r_host(progress), [&](const Control& control) {
      return hosting::groups_outcome(data, request, control);
    });
    std::vector<std::string> notices = data.notices;
    notices.insert(notices.end(), result.notices.begin(), result.notices.end());
    return List({"notices"_nm = spelled(notices), "json"_nm = to_json(result, data, environment),
                 "text"_nm = to_text(result, Spelling::r)});
  });
}

// `run` is a handle, or folders.
SEXP query_run(SEXP run, SEXP options) {
  return guarded([&] {
    QueryOptions asked = request_from(Task::query, options).query;
    const Findings* findings = TYPEOF(run) == STRSXP ? nullptr : &findings_behind(run);
    const std::vector<std::string> folders =
        findings != nullptr ? std::vector<std::string>() : texts_from(run);
    const QueryResult result = wait_for(r_host(), [&](const Control& control) {
      asked.should_stop = control.should_stop;
      return findings != nullptr ? query(findings->result(), asked)
                                 : hosting::saved_study(folders).query(asked);
    });
    return List({"json"_nm = to_json(result), "text"_nm = to_text(result)});
  });
}

template <class... Source>
List measured(SEXP options, const Source&... source) {
  const EdgeSetOptions asked = request_from(Task::variability, options).edge_set;
  return List({"json"_nm = wait_for(r_host(), [&](const Control& control) {
                 return hosting::measured_json(asked, control, source...);
               })});
}

// Each of `rows` has the positions of a replicate's edges, from 0.
SEXP measure_indicators(SEXP names, SEXP rows, SEXP options) {
  return guarded([&] {
    std::vector<std::vector<std::size_t>> edges;
    for (SEXP row : cpp11::list(rows)) {
      const auto positions = cpp11::as_cpp<std::vector<int>>(row);
      edges.emplace_back(positions.begin(), positions.end());
    }
    const std::vector<std::string> labels = texts_from(names);
    return measured(options, NamedIndicators{labels, {labels.size(), edges}});
  });
}

SEXP measure_covariance(SEXP rows, SEXP replicates, SEXP options) {
  return guarded([&] {
    std::vector<std::vector<double>> matrix;
    for (SEXP row : cpp11::list(rows)) matrix.push_back(cpp11::as_cpp<std::vector<double>>(row));
    return measured(options, matrix, static_cast<std::size_t>(cpp11::as_cpp<int>(replicates)));
  });
}

SEXP benchmark_learners(SEXP networks, SEXP options, SEXP progress) {
  return guarded([&] {
    const Request request = request_from(Task::benchmark, options);
    const std::vector<std::string> sources = texts_from(networks);
    const auto [result, environment] = wait_for(r_host(progress), [&](const Control& control) {
      return hosting::benchmark_learners(sources, request, control);
    });
    return List({"json"_nm = to_json(result, environment), "text"_nm = to_text(result)});
  });
}

template <class... Arguments>
R_CallMethodDef routine(const char* name, SEXP (*function)(Arguments...)) {
  // By way of the one type that a function pointer may be cast to without a warning.
  return {name, reinterpret_cast<DL_FUNC>(reinterpret_cast<void (*)()>(function)),
          sizeof...(Arguments)};
}

}  // namespace

extern "C" void R_init_dagboot(DllInfo* library) {
  static const std::array routines{routine("option_types", option_types),
                                   routine("run_study", run_study),
                                   routine("load_study", load_study),
                                   routine("save_study", save_study),
                                   routine("lay_out", lay_out),
                                   routine("learn_network", learn_network),
                                   routine("groups_of", groups_of),
                                   routine("query_run", query_run),
                                   routine("measure_indicators", measure_indicators),
                                   routine("measure_covariance", measure_covariance),
                                   routine("benchmark_learners", benchmark_learners),
                                   R_CallMethodDef{}};
  R_registerRoutines(library, nullptr, routines.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}

}  // namespace dagboot::r
