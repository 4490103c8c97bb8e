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

/// What a method of the user's own gives: an order, or else coordinates to cut by.
struct proposal {
  gd::element removes = gd::element::node;
  gd::removal_order order{};
  std::optional<gd::any_coordinates> points{};

  /// Tells which options it takes. An order takes none.
  [[nodiscard]] const method& entry() const;

  /// The strategy of an order skips what is protected. Without a budget, it throws `input_error` if
  /// the order stops short of the target.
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
