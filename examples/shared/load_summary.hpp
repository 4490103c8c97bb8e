// An outcome in failures and load, for a question that `counts_load`.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "question.hpp"

namespace app {

/// With the unit of the network's file, if it has one.
std::string load_text(const question& asked, double load);

/// The name of a link with its ends, or else only those.
std::string link_text(const gd::network& network, gd::edge_id link);

/// The failures, the load that they shed, and the areas that fall short.
std::string load_lines(const question& asked, const outcome& result);

/// Adds the unit, and those areas with their first nodes and links.
void add_load(nlohmann::json& object, const question& asked, const outcome& result);

}  // namespace app
