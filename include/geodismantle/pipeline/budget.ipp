// The definitions for budget.hpp.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "geodismantle/measure/largest_component/answer.hpp"
#include "geodismantle/pipeline/budget.hpp"
#include "geodismantle/replay/largest_first.hpp"

namespace geodismantle::detail {

template <element Removes>
removal_order fit_budget(const problem<Removes>& task, const removal_order& order,
                         const std::type_identity_t<improver<Removes>>& improve) {
  const auto rank = [&](const cluster_answer& found) { return rank_at(cap_of(task), found); };
  cluster_answer best = head_of(task, order);
  std::uint32_t lowest_open = cap_of(task);
  std::uint32_t attempt = cap_of(task);
  const auto resolution = static_cast<std::uint32_t>(mean_mass(task) / 16);
  do {
    const problem<Removes> relaxed = with_cap(task, attempt);
    cluster_answer found = head_of(task, improve(relaxed, largest_first(relaxed, order)));
    if (found.largest > attempt) lowest_open = attempt + in_masses(task).stride();
    if (rank(found) <= rank(best)) best = std::move(found);
    attempt =
        cap_within(task, lowest_open + (std::max(best.largest, lowest_open) - lowest_open) / 2.0);
  } while (lowest_open + resolution < best.largest);
  return std::move(best.set);
}

}  // namespace geodismantle::detail
