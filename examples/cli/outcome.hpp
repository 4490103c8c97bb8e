// What `dismantle` and `evaluate` found, and how it is printed.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "geodismantle/bound/lower_bound.hpp"
#include "geodismantle/evaluate/objective.hpp"
#include "geodismantle/evaluate/plan.hpp"
#include "geodismantle/io/network.hpp"

namespace cli {

namespace gd = geodismantle;

struct outcome {
  std::string network_name{};
  std::string method{};   ///< Empty for an order from a file.
  std::string problem{};  ///< unit, degree, bond or given.
  gd::objective objective = gd::objective::cost;
  bool budgeted = false;
  gd::element removes = gd::element::node;
  gd::plan<gd::element_id> plan{};
  std::optional<gd::bound> bound{};
  double seconds = 0;
  bool interrupted = false;
  bool hurried = false;  ///< By the time limit.
};

/// What a lower bound is a bound on.
double bounded_figure(const gd::score& figures, bool budgeted);

/// A few lines for a person.
std::string summary_text(const gd::network& network, const outcome& result);

/// One object, on one line.
std::string summary_json(const gd::network& network, const outcome& result);

/// Cuts UTF-8 text to about `bytes`, and ends it with "..." if it was longer.
std::string shortened(std::string_view text, std::size_t bytes);

}  // namespace cli
