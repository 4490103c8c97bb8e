// The library's table of methods, which one unit compiles for all. What it refuses is wrong usage.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "geodismantle/methods/method.hpp"

namespace app {

namespace gd = geodismantle;

using gd::method;
using gd::method_settings;

std::span<const method> methods();

const method& method_named(std::string_view name);
const method& embedding_named(std::string_view name);
void check_removes_edges(const method& chosen);

[[noreturn]] void refuse_short_order(const gd::score& figures);

/// The strategy of an order that is given, for any measure. It skips what is protected. Without a
/// budget, it throws `input_error` if the order stops short of the target.
struct listed_order {
  static constexpr bool takes_sources = true;

  gd::removal_order listed;

  template <class Measure>
  friend gd::removal_order order_for(const listed_order& given, const Measure& measure,
                                     const gd::context& /*run*/) {
    gd::removal_order allowed = given.listed;
    std::erase_if(allowed, [&](gd::element_id id) { return measure.task.is_protected(id); });
    if (measure.task.budget() != gd::infinite_cost) return allowed;
    const gd::score figures = gd::detail::score_by(measure, allowed);
    if (!figures.reached_target()) refuse_short_order(figures);
    return allowed;
  }

  template <gd::element Removes>
  [[nodiscard]] gd::removal_order order(const gd::problem<Removes>& task,
                                        const gd::context& run) const {
    return gd::detail::with_implied_measure(
        task, [&](const auto& measure) { return order_for(*this, measure, run); });
  }
};

/// What a method of the user's own gives: an order, or else coordinates to cut by.
struct proposal {
  gd::element removes = gd::element::node;
  gd::removal_order order{};
  std::optional<gd::any_coordinates> points{};

  /// Tells which options it takes. An order takes none.
  [[nodiscard]] const method& entry() const;

  /// An order becomes a `listed_order`.
  [[nodiscard]] gd::prepared_method prepare(const gd::csr_graph& graph, method_settings settings,
                                            const gd::context& run) const;
};

struct embedding {
  gd::any_coordinates points;
  std::optional<gd::hyperbolic_map> map{};  ///< Mercator's, with its hidden degrees, beta and mu.
};

embedding embed(const method& chosen, const gd::csr_graph& graph, const method_settings& settings,
                const gd::context& run);

}  // namespace app
