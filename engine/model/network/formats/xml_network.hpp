#pragma once

#include <string_view>

#include "dagboot/engine/network.hpp"

namespace dagboot {

/// A categorical network in GeNIe's XDSL or in XMLBIF, from text in UTF-8. Throws an InputError
/// that names `source`.
Network parse_xml_network(std::string_view text, std::string_view source);

}  // namespace dagboot
