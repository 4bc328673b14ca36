#include <sstream>
#include <system_error>

#include <fmt/format.h>

#include "bytes/text_file.hpp"
#include "csv/csv_writer.hpp"
#include "dagboot/engine/files.hpp"
#include "network/formats/network_text.hpp"
#include "network/random_network.hpp"
#include "network/sampling.hpp"
#include "side_files/arc_file.hpp"
#include "system/files.hpp"

namespace dagboot {
namespace {

std::string csv_text_of(const Table& table) {
  std::ostringstream text;
  write_csv(text, table);
  return text.str();
}

}  // namespace

std::vector<NamedArc> Network::named_arcs() const {
  std::vector<NamedArc> arcs;
  for (const Arc& arc : dag().arcs()) {
    arcs.push_back({variables()[arc.from].name, variables()[arc.to].name});
  }
  return arcs;
}

void write_arcs(const std::filesystem::path& path, const std::vector<NamedArc>& arcs) {
  std::string text = "from,to\n";
  for (const NamedArc& arc : arcs) {
    text += fmt::format("{},{}\n", csv_field(arc.from), csv_field(arc.to));
  }
  try {
    write_file_atomically(path, text);
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot write '{}' ({}); name another file for the arcs",
                                 path.string(), error.code().message()));
  }
}

std::vector<NamedArc> read_truth(const std::string& source, std::uint64_t seed) {
  if (source.starts_with("random:") || source.ends_with(".bif") || source.ends_with(".bif.gz")) {
    return load_network(source, seed).named_arcs();
  }
  const std::string text = read_text_file(source);
  if (holds_network(text)) return parse_network(text, source).named_arcs();
  return parse_arcs(text, source);
}

std::vector<NamedNetwork> load_named_networks(const std::vector<std::string>& sources,
                                              std::uint64_t seed) {
  std::vector<NamedNetwork> networks;
  for (const std::string& source : sources) {
    std::filesystem::path path = source;
    if (path.extension() == ".gz") path.replace_extension();
    networks.push_back({describes_random_network(source) ? source : path.stem().string(),
                        load_network(source, seed)});
  }
  return networks;
}

void sample_as_csv(const Network& network, std::size_t rows, std::uint64_t seed,
                   const std::function<void(std::string_view)>& take) {
  const std::string header = csv_text_of(network.sample(0));
  take(header);
  sample_in_blocks(network, rows, seed, [&](const Table& block) {
    take(std::string_view(csv_text_of(block)).substr(header.size()));
  });
}

}  // namespace dagboot
