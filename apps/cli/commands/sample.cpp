#include <sstream>
#include <system_error>

#include <fmt/core.h>

#include "apps/cli/commands/commands.hpp"
#include "apps/cli/framework/console.hpp"
#include "apps/cli/shared_options.hpp"
#include "dagboot/stats/error.hpp"
#include "network/sampling.hpp"
#include "network/true_arcs.hpp"
#include "system/files.hpp"
#include "table/csv_writer.hpp"

namespace dagboot {
namespace {

void save_true_arcs(const Network& network, const std::string& source, const std::string& path) {
  std::error_code unknown;
  if (std::filesystem::equivalent(source, path, unknown)) {
    throw InputError(
        fmt::format("--arcs would replace the network '{}'; name another file", source));
  }
  std::string text = "from,to\n";
  for (const NamedArc& arc : true_arcs(network)) {
    text += fmt::format("{},{}\n", csv_field(arc.from), csv_field(arc.to));
  }
  try {
    write_file_atomically(path, text);
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("--arcs: cannot write '{}' ({}); name another file", path,
                                 error.code().message()));
  }
}

std::string csv_text_of(const Table& table) {
  std::ostringstream text;
  write_csv(text, table);
  return text.str();
}

void print_sample(const Arguments& arguments) {
  const std::size_t rows = arguments.count("--rows").value_or(0);
  const std::uint64_t seed = seed_of(arguments);
  const std::string& source = arguments.all("NETWORK").front();
  const Network network = load_network(source, seed);
  if (const auto path = arguments.text("--arcs")) save_true_arcs(network, source, *path);

  const std::string header = csv_text_of(network.sample(0));
  print_result(header);
  sample_in_blocks(network, rows, seed, [&](const Table& block) {
    print_result(std::string_view(csv_text_of(block)).substr(header.size()));
  });
}

}  // namespace

Command sample_command() {
  return {
      .name = "sample",
      .summary = "Draw rows from a known network",
      .usages = {"NETWORK --rows N [OPTIONS]"},
      .description = "Prints independent rows from a network's distribution as CSV.",
      .groups = {{"Sample",
                  {{.name = "NETWORK",
                    .help =
                        "A BIF file, gzipped or not, or a generated network such as "
                        "random:nodes=50,degree=2,levels=3 or random:nodes=50,degree=2,gaussian, "
                        "where degree is the mean number of neighbours.",
                    .required = true},
                   {.name = "--rows", .value = "N", .help = "How many rows.", .required = true},
                   {"--seed", "S", "Of the rows, and of a generated network. Default: 1."}}},
                 output_options({{"--arcs", "FILE",
                                  "Also write the network's arcs as CSV from,to, for --truth."}})},
      .sections =
          {{"Examples",
            "  dagboot sample alarm.bif --rows 5000 > alarm.csv\n"
            "  dagboot sample random:nodes=30,gaussian --rows 1000 --arcs truth.csv > data.csv\n"}},
      .run = print_sample};
}

}  // namespace dagboot
