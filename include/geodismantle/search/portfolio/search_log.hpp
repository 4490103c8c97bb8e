// What each operator spent and gained.
#pragma once

#include <algorithm>
#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

struct operator_record {
  std::string_view name;
  std::size_t attempts = 0;
  double steps = 0;
  double gain = 0;  ///< By how much it lowered the best figure: the cost, or what a budget leaves.
};

/// The records of all the searches of a run. Safe to use from several threads.
class search_log {
 public:
  void add(const operator_record& done) {
    const std::lock_guard lock(mutex_);
    auto same = std::find_if(records_.begin(), records_.end(),
                             [&](const operator_record& r) { return r.name == done.name; });
    if (same == records_.end()) same = records_.insert(same, {done.name});
    same->attempts += done.attempts;
    same->steps += done.steps;
    same->gain += done.gain;
  }

  /// A row for each operator that has run, below a header.
  [[nodiscard]] std::string table() const {
    if (records_.empty()) return "no operator ran: the answer is exact, or there was no time";
    std::string text = "operator        attempts  million steps        gain";
    for (const operator_record& r : records_) {
      text += format_text("\n{:17}{:7}{:15.1f}{:12.6g}", r.name, r.attempts, r.steps / 1e6, r.gain);
    }
    return text;
  }

 private:
  std::mutex mutex_;
  std::vector<operator_record> records_;
};

}  // namespace geodismantle::detail
