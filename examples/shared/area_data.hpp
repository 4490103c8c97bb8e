// What the report needs beyond the summary to show where the supply falls short.
#pragma once

#include <nlohmann/json.hpp>
#include <span>

#include "question.hpp"
#include "shown_labels.hpp"

namespace app {

/// The first full links of `areas`, each with its capacity and the place of its area.
nlohmann::json full_links_data(const question& asked, std::span<const gd::short_area_on_ids> areas,
                               shown_labels& labels);

/// For each of some steps, the full links and the nodes that have joined or left the short areas
/// since the step before. Each takes a flow, so a long order or a large network has fewer steps,
/// and so has a `run` that should finish. The first and the last are always there.
nlohmann::json shortages_data(const question& asked, const gd::removal_order& order,
                              const gd::context& run);

}  // namespace app
