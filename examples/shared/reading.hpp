// The readers of every format, which one unit compiles for all.
#pragma once

#include <filesystem>
#include <istream>
#include <string>

#include "geodismantle/io/network.hpp"

namespace app {

namespace gd = geodismantle;

gd::network read_network(const std::filesystem::path& path, const gd::read_options& settings);
gd::network read_network(std::istream& in, const gd::read_options& settings);

/// One character, or "tab" or "space". Throws `usage_error` for anything else.
char parse_delimiter(const std::string& text);

}  // namespace app
