// A table of links that could be built.
#pragma once

#include <cstddef>
#include <filesystem>
#include <istream>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "geodismantle/evaluate/defence.hpp"
#include "geodismantle/io/network.hpp"

namespace geodismantle {

struct candidate_list {
  std::vector<candidate_link<node_id>> links{};
  std::vector<std::string> names{};  ///< One for each link, or none. A link without one has "".
};

/// Each row has two nodes, and then perhaps a price and a capacity. A header may give those in any
/// sequence, and `name`, `one_way`, `can_fail`, `failure_cost` and `chance` too; the columns of
/// links in `settings` are further names for them. Throws `input_error` that names the line.
candidate_list read_candidates(const std::filesystem::path& path, const network& net,
                               const read_options& settings = {});
candidate_list read_candidates(std::istream& in, const network& net,
                               const read_options& settings = {});

/// Those at the `places`, as CSV that reads back. Throws `input_error` for a place or an end that
/// does not exist.
void write_candidates(std::ostream& out, const network& net, const candidate_list& all,
                      std::span<const std::size_t> places);

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/io/candidate_file.ipp"
#endif
