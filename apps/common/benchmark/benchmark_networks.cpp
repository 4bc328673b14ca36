#include "apps/common/benchmark/benchmark_networks.hpp"

#include <filesystem>

#include "network/random_network.hpp"

namespace dagboot {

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

}  // namespace dagboot
