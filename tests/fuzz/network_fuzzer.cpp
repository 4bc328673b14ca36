#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "dagboot/stats/error.hpp"
#include "network/formats/network_text.hpp"

// Any text is either refused by name, or a network that can be sampled.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    if (dagboot::parse_network(text, "input").sample(5).has_gaps()) std::abort();
  } catch (const dagboot::InputError& error) {
    if (!std::string_view(error.what()).starts_with("input")) std::abort();
  }
  return 0;
}
