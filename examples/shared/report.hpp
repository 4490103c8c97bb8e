// The self-contained HTML reports. The code here gathers the data; report/ draws it.
#pragma once

#include <span>
#include <string>

#include "geodismantle/compare/row.hpp"
#include "question.hpp"

namespace app {

/// What a report tells besides the question and its outcome.
struct report_details {
  std::string network_name{};
  given_options given{};
  const gd::any_coordinates* coordinates = nullptr;  ///< The user's, for the map.
};

/// The curve, the removals and the map. Long lists are cut or sampled to keep the page small.
/// `settings` rule the work on the map.
std::string dismantling_report(const question& asked, const outcome& result,
                               const report_details& details, const gd::options& settings);

/// The means, the sweeps, the overlaid curves and the distributions over the networks.
std::string comparison_report(std::span<const gd::comparison_row> rows);

}  // namespace app
