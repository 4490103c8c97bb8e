// The extension module `geodismantle._core`. It speaks of ids; the package adds the user's nodes.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "array.hpp"
#include "method_options.hpp"
#include "question.hpp"

namespace binding {

namespace gd = geodismantle;
namespace py = pybind11;

/// Lets other Python threads run during a call.
inline const py::call_guard<py::gil_scoped_release> without_gil;

/// The numbers row by row, the length of a row, and whether the rows are (angle, radius).
using coordinates = std::tuple<array<double>, std::size_t, bool>;

gd::any_coordinates from_python(const coordinates& given);
coordinates to_python(const gd::any_coordinates& points);

/// What a method of the user's own gives: whether it is of edges, an order, or else coordinates.
using proposal = std::tuple<bool, array<gd::element_id>, std::optional<coordinates>>;

inline gd::element element_of(bool is_edge) {
  return is_edge ? gd::element::edge : gd::element::node;
}

inline app::proposal from_python(proposal&& given) {
  auto& [removes_edges, order, points] = given;
  return {element_of(removes_edges), std::move(order.values),
          points ? std::optional(from_python(*points)) : std::nullopt};
}

/// The line between work on one thread and the Python thread that watches it. The work does not
/// call into Python to report, so it does not wait for the GIL.
class run {
 public:
  run(std::uint64_t seed, unsigned threads, std::optional<double> time_limit)
      : settings_{.seed = seed, .threads = threads, .stop = stop_.get_token()} {
    if (time_limit) settings_.time_limit = std::chrono::duration<double>(*time_limit);
    settings_.on_progress = [this](const gd::progress& state) {
      const std::lock_guard lock(mutex_);
      progress_ = {std::string(state.stage), state.fraction};
    };
    settings_.on_note = [this](std::string_view text) {
      const std::lock_guard lock(mutex_);
      notes_.emplace_back(text);
    };
  }

  [[nodiscard]] const gd::options& settings() const { return settings_; }
  void stop() { stop_.request_stop(); }

  std::pair<std::string, double> progress() {
    const std::lock_guard lock(mutex_);
    return progress_;
  }

  std::vector<std::string> take_notes() {
    const std::lock_guard lock(mutex_);
    return std::exchange(notes_, {});
  }

 private:
  gd::stop_source stop_;
  gd::options settings_;
  std::mutex mutex_;
  std::pair<std::string, double> progress_;
  std::vector<std::string> notes_;
};

void bind_networks(py::module_& module);
void bind_questions(py::module_& module);
void bind_decisions(py::module_& module);
void bind_comparisons(py::module_& module);

/// A number, and whether it is a percentage.
using amount = std::pair<double, bool>;

inline gd::amount to_amount(const amount& given) {
  return given.second ? gd::percent(given.first) : gd::amount(given.first);
}

/// `settings` with a target and a budget.
inline gd::options with_goal(gd::options settings, const std::optional<amount>& target,
                             const std::optional<amount>& budget) {
  if (target) settings.target = to_amount(*target);
  if (budget) settings.budget = to_amount(*budget);
  return settings;
}

}  // namespace binding
