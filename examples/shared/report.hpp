// The self-contained HTML reports. The code here gathers the data; report/ draws it.
#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/compare/row.hpp"
#include "question.hpp"

namespace app {

/// What a report tells besides the question and its outcome.
struct report_details {
  std::string network_name{};
  std::string options{};                              ///< As the user gave them.
  const gd::any_coordinates* coordinates = nullptr;   ///< The user's, for the map.
  std::vector<std::pair<double, double>> frontier{};  ///< Each cost, with the size that it leaves.
  bool frontier_by_budget = false;                    ///< Its costs are then budgets.
  std::string decision{};  ///< What `ranking_page` or `defence_page` gave, if anything.
};

/// The curve with its yardsticks, the removals, the pieces or short areas, and the map. Long lists
/// are cut or sampled to keep the page small. `settings` have the seed of the run, and rule the
/// work on the page.
std::string dismantling_report(const question& asked, const outcome& result,
                               const report_details& details, gd::options settings);

/// The means, a table for each network, the sweeps, the overlaid curves and the distributions over
/// the networks.
std::string comparison_report(std::span<const gd::comparison_row> rows);

}  // namespace app
