// Ranked sets and defences in a few lines, as JSON, and for the report.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "decisions.hpp"

namespace app {

std::string ranking_lines(const question& asked, const gd::ranking<gd::element_id>& list);
void add_ranking(nlohmann::json& object, const question& asked,
                 const gd::ranking<gd::element_id>& list);

std::string defence_text(const question& asked, const defence_outcome& result);

/// That of the attack that remains, with the defence. One object, on one line.
std::string defence_json(const question& asked, const defence_outcome& result);

/// For the `decision` of a report. Long lists are cut, and each element has its nodes.
std::string ranking_page(const question& asked, const gd::ranking<gd::element_id>& list);
std::string defence_page(const question& asked, const defence_outcome& result);

}  // namespace app
