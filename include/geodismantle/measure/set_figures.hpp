// What any measure says of a whole set, whatever its sequence, the target and the budget.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/id_sets.hpp"
#include "geodismantle/measure/basic_measure.hpp"

namespace geodismantle::detail {

/// `measure` with a target that no set can pass.
template <class Measure>
Measure without_target(const Measure& measure, double budget) {
  return aimed_at(measure, measure.target() > 0 ? std::min(measure.target(), measure.lowest()) : 0,
                  budget);
}

/// The figure that all of `set` leaves. Its elements are valid, and each is there once.
template <class Measure>
double figure_after(const Measure& measure, std::span<const element_id> set) {
  if constexpr (requires { measure.figure_after(set); }) {
    return measure.figure_after(set);
  } else {
    return curve_of(without_target(measure, infinite_cost), set).remaining();
  }
}

/// Whether that is no estimate.
template <class Measure>
bool has_exact_figure(const Measure& measure, std::span<const element_id> set) {
  if constexpr (requires { measure.is_exact(set); }) return measure.is_exact(set);
  return true;
}

template <class Figure>
std::vector<double> each_of(std::span<const element_id> set, Figure figure_for) {
  std::vector<double> figures;
  figures.reserve(set.size());
  for (const element_id id : set) figures.push_back(figure_for(id));
  return figures;
}

/// The two functions below, by a figure of its own for each element.
namespace one_by_one {

template <class Measure>
std::vector<double> without_each(const Measure& measure, std::span<const element_id> set) {
  return each_of(set, [&](element_id id) {
    return figure_after(measure, without({set.begin(), set.end()}, {id}));
  });
}

template <class Measure>
std::vector<double> with_each(const Measure& measure, std::span<const element_id> set,
                              std::span<const element_id> others) {
  return each_of(others, [&](element_id id) {
    return figure_after(measure, joined({set.begin(), set.end()}, {id}));
  });
}

}  // namespace one_by_one

/// For each of `others`, the figure that it leaves together with `set`.
template <class Measure>
std::vector<double> figures_with_each(const Measure& measure, std::span<const element_id> set,
                                      std::span<const element_id> others) {
  if constexpr (requires { measure.figures_with_each(set, others); }) {
    return measure.figures_with_each(set, others);
  } else {
    return one_by_one::with_each(measure, set, others);
  }
}

/// The steps of that, for so many `others`.
template <class Measure>
double work_with_each(const Measure& measure, std::size_t others) {
  if constexpr (requires { measure.work_with_each(others); }) {
    return measure.work_with_each(others);
  } else if constexpr (requires { measure.figures_with_each({}, {}); }) {
    return 2 * measure.figure_work();
  } else {
    return static_cast<double>(others) * measure.figure_work();
  }
}

/// For each element of `set`, the figure that all the others leave. Where that is within `limit`, a
/// measure may put the element back before it goes on to the next.
template <class Measure>
std::vector<double> figures_without_each(const Measure& measure, std::span<const element_id> set,
                                         double limit = -1) {
  if constexpr (requires { measure.figures_without_each(set, limit); }) {
    return measure.figures_without_each(set, limit);
  } else {
    return one_by_one::without_each(measure, set);
  }
}

/// Takes as many of `spare` out of `set` as leave it within `limit`: all, or else by halves.
template <class Measure>
void put_back(const Measure& measure, std::span<const element_id> spare, double limit,
              removal_order& set) {
  if (spare.empty()) return;
  removal_order fewer = without(set, {spare.begin(), spare.end()});
  if (within_budget(figure_after(measure, fewer), limit)) {
    set = std::move(fewer);
  } else if (spare.size() > 1) {
    put_back(measure, spare.first(spare.size() / 2), limit, set);
    put_back(measure, spare.subspan(spare.size() / 2), limit, set);
  }
}

/// `set`, whose figure is within `limit`, without what that does not need. Its first elements are
/// the first to go. An element that is needed stays so, since no figure falls as others return.
template <class Measure>
removal_order needed_for(const Measure& measure, removal_order set, double limit) {
  const std::vector<double> figures = figures_without_each(measure, set, limit);
  removal_order spare;
  for (std::size_t i = 0; i < set.size(); ++i) {
    if (within_budget(figures[i], limit)) spare.push_back(set[i]);
  }
  put_back(measure, spare, limit, set);
  return set;
}

}  // namespace geodismantle::detail
