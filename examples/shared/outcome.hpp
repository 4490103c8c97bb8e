// What `dismantle` and `evaluate` found.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "geodismantle/bound/lower_bound.hpp"
#include "geodismantle/embed/coordinates.hpp"
#include "geodismantle/evaluate/ranking.hpp"

namespace app {

namespace gd = geodismantle;

struct outcome {
  std::string method{};  ///< Empty for an order that the user gave.
  gd::plan<gd::element_id> plan{};
  std::optional<gd::bound> bound{};
  std::optional<gd::ranking<gd::element_id>> ranking{};
  std::shared_ptr<const gd::any_coordinates> coordinates{};  ///< Those that the method cut.
  double seconds = 0;
  bool interrupted = false;
  bool hurried = false;  ///< By the time limit.
};

/// What a lower bound is a bound on.
inline double bounded_figure(const gd::score& figures, bool budgeted) {
  return budgeted ? figures.remaining() : figures.cost();
}

}  // namespace app
