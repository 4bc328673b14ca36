#include "bytes/text_file.hpp"
#include "dagboot/engine/network.hpp"
#include "network/formats/network_text.hpp"
#include "network/random_network.hpp"

namespace dagboot {

Network load_network(const std::string& source, std::uint64_t seed) {
  if (describes_random_network(source)) return generate_network(source, seed);
  return parse_network(read_text_file(source), source == "-" ? "standard input" : source);
}

}  // namespace dagboot
