#include "apps/cli/run_output.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "apps/cli/framework/console.hpp"
#include "apps/cli/shared_options.hpp"
#include "apps/common/folder/result_files.hpp"
#include "apps/common/json/environment_json.hpp"
#include "apps/common/json/settings_json.hpp"
#include "apps/common/text/layout.hpp"
#include "apps/common/text/run_text.hpp"

namespace dagboot {

Option overwrite_option() {
  return {"--overwrite", "", "Replace the run that DIR holds. Other files are never touched."};
}

void print_run(const Arguments& arguments, const BootstrapResult& result, const RunHeader& header,
               const Json& json) {
  if (arguments.has("--json")) return print_result(json_text(json));
  std::string text = run_text(result, header.data.at("rows"));
  if (const auto folder = arguments.text("--out")) {
    const std::string report = std::filesystem::path(*folder) / report_file_name;
    text += fmt::format("\nThe report is in {}\n", printable(report));
  }
  print_result(text);
}

void print_shard(const Arguments& arguments, const RunHeader& header) {
  const Shard shard = header.shard.value_or(Shard{});
  if (!arguments.has("--json")) {
    return print_result(
        fmt::format("Shard {}/{} is done. `dagboot merge` joins it with the others.\n", shard.index,
                    shard.count));
  }
  Json json = json_document();
  json["data"] = header.data;
  json["settings"] = settings_json(header.settings);
  json["environment"] = environment_json(environment_of(arguments, header.input));
  json["shard"] = {{"index", shard.index}, {"count", shard.count}};
  print_result(json_text(json));
}

}  // namespace dagboot
