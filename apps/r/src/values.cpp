#include "values.hpp"

#include <map>

#include "columns.hpp"
#include "dagboot/learners/requests.hpp"

namespace dagboot::r {
namespace {

OptionValue option_from(const cpp11::list& option) {
  const std::string kind = texts_from(option[0]).at(0);
  if (kind == "texts") return {texts_from(option[1])};
  std::vector<std::vector<std::string>> lists;
  for (SEXP item : cpp11::list(option[1])) lists.push_back(texts_from(item));
  if (kind == "tiers") return {lists};
  std::vector<NamedArc> arcs;
  arcs.reserve(lists.size());
  for (const std::vector<std::string>& ends : lists) arcs.push_back({ends.at(0), ends.at(1)});
  return {arcs};
}

hosting::GivenColumn column_from(const cpp11::list& column) {
  const std::string name = texts_from(column[0]).at(0);
  const std::string kind = texts_from(column[1]).at(0);
  if (kind == "numbers")
    return Column::continuous(name, cpp11::as_cpp<std::vector<double>>(column[3]));
  return hosting::coded_column(name, kind, texts_from(column[2]),
                               cpp11::as_cpp<std::vector<std::int32_t>>(column[3]));
}

}  // namespace

Task task_named(SEXP name) {
  const std::map<std::string, Task> tasks{{"analyze", Task::analyze},
                                          {"run", Task::run},
                                          {"learn", Task::learn},
                                          {"summarize", Task::summarize},
                                          {"variability", Task::variability},
                                          {"benchmark", Task::benchmark},
                                          {"query", Task::query},
                                          {"effect", Task::effect},
                                          {"groups", Task::groups}};
  return tasks.at(texts_from(name).at(0));
}

Request request_from(Task task, SEXP options) {
  const cpp11::list given(options);
  OptionValues values;
  for (R_xlen_t place = 0; place < given.size(); ++place)
    values[given.names()[place]] = option_from(given[place]);
  return make_request(task, values);
}

Dataset dataset_from(SEXP data, const ReadOptions& options) {
  if (TYPEOF(data) == STRSXP) return read_dataset(texts_from(data).at(0), options);
  std::vector<hosting::GivenColumn> columns;
  for (SEXP column : cpp11::list(data)) columns.push_back(column_from(column));
  return prepare_dataset(columns, options);
}

std::vector<std::string> texts_from(SEXP texts) {
  const cpp11::strings strings(texts);
  std::vector<std::string> converted;
  converted.reserve(strings.size());
  for (const cpp11::r_string& text : strings) converted.push_back(text);
  return converted;
}

SEXP spelled(const std::vector<std::string>& messages) {
  std::vector<std::string> texts;
  texts.reserve(messages.size());
  for (const std::string& message : messages) texts.push_back(spell_options(message, Spelling::r));
  return cpp11::as_sexp(texts);
}

hosting::Host r_host(SEXP progress) {
  hosting::Host host{[](const std::function<void()>& wait) { wait(); },
                     cpp11::check_user_interrupt};
  if (progress == R_NilValue) return host;
  host.show_progress = [show = cpp11::function(progress)](std::size_t done, std::size_t total) {
    show(static_cast<double>(done), static_cast<double>(total));
  };
  return host;
}

}  // namespace dagboot::r
