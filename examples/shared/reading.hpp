// The readers of every format, which one unit compiles for all.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/io/network.hpp"

namespace app {

namespace gd = geodismantle;

gd::network read_network(const std::filesystem::path& path, const gd::read_options& settings);
gd::network read_network(std::istream& in, const gd::read_options& settings);

/// The two columns, from 0, whose names mean the ends of an edge and say "node" or the like. Empty
/// without such.
std::vector<std::size_t> named_ends(const std::vector<std::string>& names);

/// The ends in CSV with a header and at least three columns, and a doubt about them or else
/// nothing. Where the program would refuse the table, they are the named ones or the first two.
std::pair<std::array<std::size_t, 2>, std::string> find_ends(const std::string& csv);

/// Whether the second of two columns with these names is called like the start of a link.
bool starts_at_second(const std::array<std::string, 2>& ends);

/// Empty unless two columns with these names give a direction.
std::string direction_note(const std::array<std::string, 2>& ends);

/// One character, or "tab" or "space". Throws `usage_error` for anything else.
char parse_delimiter(const std::string& text);

}  // namespace app
