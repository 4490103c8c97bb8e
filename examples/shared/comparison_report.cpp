#include <set>

#include "comparison.hpp"
#include "report.hpp"
#include "report_page.hpp"

namespace app {

std::string comparison_report(std::span<const gd::comparison_row> rows) {
  using nlohmann::json;
  json runs = json::array();
  std::set<std::array<std::string_view, 3>> drawn;
  for (const gd::comparison_row& row : rows) {
    if (!row.failure.empty()) continue;
    const bool draws =
        !row.curve.empty() && drawn.insert({row.network, row.method, row.cost}).second;
    const bool by_pairs = is_by_pairs(row);  // Its q_c is only the budget.
    runs.push_back({{"network", row.network},
                    {"method", row.method},
                    {"cost", row.cost},
                    {"seed", std::to_string(row.seed)},
                    {"pairs", by_pairs ? json(*row.pairs) : json()},
                    {"qc", by_pairs ? json() : json(row.qc)},
                    {"robustness", row.robustness},
                    {"reinserted_qc", row.reinserted_qc},
                    {"reinserted_robustness", row.reinserted_robustness},
                    {"seconds", row.embedding_seconds + row.seconds + row.reinsertion_seconds},
                    {"curve", draws ? json(row.curve) : json::array()},
                    {"series", row.point.series},
                    {"parameter", row.point.parameter},
                    {"value", row.point.value}});
  }
  return page_with(
      {{"runs", std::move(runs)},
       {"options", rows.empty() ? "" : gd::detail::shared_part(rows.front().settings)}});
}

}  // namespace app
