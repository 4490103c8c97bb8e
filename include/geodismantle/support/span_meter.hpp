// How much of a run could be done side by side, measured on one thread.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>

#include "geodismantle/support/function_ref.hpp"

namespace geodismantle::detail {

/// Times a run from its own construction. The span is the time of the critical path: what the run
/// would take with a free core for every job of every parallel loop.
class span_meter {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  [[nodiscard]] double span() const { return seconds() - beside_; }

  /// Calls `job(0)` .. `job(count - 1)` in turn. Calls may nest.
  void run_all(std::size_t count, function_ref<void(std::size_t)> job) {
    double sum = 0;
    double longest = 0;
    for (std::size_t index = 0; index < count; ++index) {
      const double before = span();
      job(index);
      const double own = span() - before;
      sum += own;
      longest = std::max(longest, own);
    }
    beside_ += sum - longest;
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double beside_ = 0;  // The time of the jobs that are off the critical path.
};

}  // namespace geodismantle::detail
