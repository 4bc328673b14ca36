#include <filesystem>

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/task_options.hpp"
#include "dagboot/engine/files.hpp"
#include "framework/console.hpp"

namespace dagboot {
namespace {

OptionGroup sample_options() {
  return {"Sample",
          {{.name = "NETWORK",
            .help = "A network's file, gzipped or not, or a generated network such as "
                    "random:nodes=50,degree=2,levels=3 or random:nodes=50,degree=2,gaussian, "
                    "where degree is the mean number of neighbours.",
            .required = true},
           {.name = "--rows", .value = "N", .help = "How many rows.", .required = true},
           {"--arcs", "FILE", "Also write the network's arcs as CSV from,to, for --truth."}}};
}

void print_sample(const Arguments& arguments) {
  const std::size_t rows = arguments.count("--rows").value_or(0);
  const std::uint64_t seed = request_of(Task::sample, arguments).run.seed;
  const std::string& source = arguments.all("NETWORK").front();
  const Network network = load_network(source, seed);
  if (const auto path = arguments.text("--arcs")) {
    std::error_code unknown;
    if (std::filesystem::equivalent(source, *path, unknown)) {
      throw InputError(
          fmt::format("--arcs would replace the network '{}'; name another file", source));
    }
    try {
      write_arcs(*path, network.named_arcs());
    } catch (const InputError& error) {
      throw InputError(fmt::format("--arcs: {}", error.what()));
    }
  }
  sample_as_csv(network, rows, seed, print_result);
}

}  // namespace

Command sample_command() {
  return {
      .name = "sample",
      .summary = "Draw rows from a known network",
      .usages = {"NETWORK --rows N [OPTIONS]"},
      .description = "Prints independent rows from a network's distribution as CSV.",
      .groups = options_of(Task::sample, {sample_options()}, /*with_json=*/false),
      .sections =
          {{"Examples",
            "  dagboot sample alarm.bif --rows 5000 > alarm.csv\n"
            "  dagboot sample random:nodes=30,gaussian --rows 1000 --arcs truth.csv > data.csv\n"}},
      .run = print_sample};
}

}  // namespace dagboot
