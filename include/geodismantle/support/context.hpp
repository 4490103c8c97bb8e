// What a running method needs besides its input: a seed, threads, and a line to the user.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>
#include <utility>

#include "geodismantle/support/error.hpp"
#include "geodismantle/support/function_ref.hpp"
#include "geodismantle/support/options.hpp"
#include "geodismantle/support/platform/compiler.hpp"
#include "geodismantle/support/random.hpp"
#include "geodismantle/support/span_meter.hpp"
#include "geodismantle/support/thread_pool.hpp"

namespace geodismantle {

class context;

namespace detail {
inline thread_pool& pool_of(const context& run);

/// From now on `run`, which has one thread, does its parallel loops through `meter`.
inline void attach(const context& run, span_meter& meter);
}  // namespace detail

/// Cheap to copy, and safe to use from several threads. The time limit counts from construction.
class context {
 public:
  context() : context(options{}) {}

  /// Throws `input_error` for a negative or NaN time limit.
  explicit context(const options& settings)
      : shared_(std::make_shared<shared_state>(settings)), seed_(settings.seed) {
    if (settings.time_limit) deadline_ = settings.time_limit->count();
    if (settings.time_limit && !(settings.time_limit->count() >= 0)) {
      throw input_error("the time limit must be a number of seconds, 0 or more");
    }
  }

  // Searches make hundreds of copies, and compiling each in place would take seconds.
  GEODISMANTLE_NO_INLINE context(const context&) = default;
  GEODISMANTLE_NO_INLINE context& operator=(const context&) = default;
  GEODISMANTLE_NO_INLINE context(context&&) noexcept = default;
  GEODISMANTLE_NO_INLINE context& operator=(context&&) noexcept = default;
  GEODISMANTLE_NO_INLINE ~context() = default;

  [[nodiscard]] std::uint64_t seed() const { return seed_; }
  [[nodiscard]] unsigned threads() const { return shared_->pool.threads(); }

  /// The same run with an independent seed. Name jobs by `salt`, never by the thread they are on.
  [[nodiscard]] context fork(std::uint64_t salt) const {
    context child = *this;
    child.seed_ = detail::derive_seed(seed_, salt);
    return child;
  }

  /// The same run without progress reports, for a part whose caller reports instead.
  [[nodiscard]] context quiet() const {
    context child = *this;
    child.quiet_ = true;
    return child;
  }

  /// For work that has an answer: true once it should return that answer.
  [[nodiscard]] bool should_finish() const {
    return shared_->settings.stop.stop_requested() || is_out_of_time();
  }

  /// For work that must then finish cheaply. The user gets one note when it is first true.
  [[nodiscard]] bool is_out_of_time() const {
    if (seconds_left() > 0) return false;
    if (!shared_->hurried.exchange(true)) note("the time limit cut the work short");
    return true;
  }

  /// Whether any part of the run has been out of time.
  [[nodiscard]] bool was_hurried() const { return shared_->hurried; }

  /// Whether a time limit or a stop request could ever end the run.
  [[nodiscard]] bool can_finish() const {
    return !std::isinf(deadline_) || shared_->settings.stop.stop_possible();
  }

  /// The same run, in which no stage saves time for later ones. Work that fits in the limit then
  /// gives the same result as without one.
  [[nodiscard]] context unpaced() const {
    context child = *this;
    child.paced_ = false;
    return child;
  }

  [[nodiscard]] bool is_paced() const { return paced_; }

  /// The same run, whose progress reports all have `title` for their stage.
  [[nodiscard]] context titled(std::string title) const {
    context child = *this;
    child.title_ = std::make_shared<const std::string>(std::move(title));
    return child;
  }

  /// Infinite without a time limit.
  [[nodiscard]] double seconds_left() const {
    if (std::isinf(deadline_)) return deadline_;
    return deadline_ - std::chrono::duration<double>(clock::now() - shared_->start).count();
  }

  /// The same run, for a stage that may use `share` of the time that is left.
  [[nodiscard]] context with_time_share(double share) const {
    context child = *this;
    if (paced_ && !std::isinf(deadline_)) {
      child.deadline_ -= (1 - share) * std::max(0.0, seconds_left());
    }
    return child;
  }

  /// The same run, for step `index` of `count` equal ones: it gets its share of the time that is
  /// left, and its progress counts as that part of the whole.
  [[nodiscard]] context stage(std::size_t index, std::size_t count) const {
    context child = with_time_share(1 / static_cast<double>(std::max(count, index + 1) - index));
    child.progress_span_ = progress_span_ / static_cast<double>(std::max(count, index + 1));
    child.progress_start_ += child.progress_span_ * static_cast<double>(index);
    return child;
  }

  /// The same run, whose progress from 0 to 1 counts as this part of the whole.
  [[nodiscard]] context reporting_between(double from, double to) const {
    context child = *this;
    child.progress_start_ += progress_span_ * from;
    child.progress_span_ *= to - from;
    return child;
  }

  /// For work that has no answer yet: throws `stopped` after a stop request.
  void throw_if_stopped() const {
    if (shared_->settings.stop.stop_requested()) throw stopped();
  }

  void report(std::string_view name, double fraction) const {
    if (quiet_ || !shared_->settings.on_progress) return;
    const std::lock_guard lock(shared_->callbacks);
    shared_->settings.on_progress(
        {title_ ? std::string_view(*title_) : name,
         progress_start_ + progress_span_ * std::clamp(fraction, 0.0, 1.0)});
  }

  void note(std::string_view text) const {
    if (!shared_->settings.on_note) return;
    const std::lock_guard lock(shared_->callbacks);
    shared_->settings.on_note(text);
  }

  void log(std::string_view text) const {
    if (!shared_->settings.on_log || text.empty()) return;
    const std::lock_guard lock(shared_->callbacks);
    shared_->settings.on_log(text);
  }

  /// Calls `job(0)` .. `job(count - 1)` on the run's threads, and rethrows what they throw.
  /// Calls may nest. Each index should be worth some tens of microseconds.
  template <class Job>
  void parallel_for(std::size_t count, Job&& job) const {
    run_all(count, [&](std::size_t index) { job(index); });
  }

 private:
  friend detail::thread_pool& detail::pool_of(const context& run);
  friend void detail::attach(const context& run, detail::span_meter& meter);
  using clock = std::chrono::steady_clock;

  struct shared_state {
    explicit shared_state(const options& chosen)
        : settings(chosen),
          pool(chosen.threads > 0 ? chosen.threads
                                  : std::max(1U, std::thread::hardware_concurrency())) {}

    options settings;
    detail::thread_pool pool;
    detail::span_meter* meter = nullptr;
    std::mutex callbacks;
    std::atomic<bool> hurried = false;
    clock::time_point start = clock::now();
  };

  void run_all(std::size_t count, detail::function_ref<void(std::size_t)> job) const {
    if (shared_->meter != nullptr) return shared_->meter->run_all(count, job);
    std::atomic<std::size_t> next = 0;
    const auto drain = [&] {
      for (std::size_t index = next++; index < count; index = next++) job(index);
    };
    const std::size_t helpers = std::min<std::size_t>(count, threads());
    if (helpers <= 1) return drain();
    detail::job_group group(shared_->pool);
    for (std::size_t i = 0; i < helpers; ++i) group.run(drain);
    group.wait();
  }

  std::shared_ptr<shared_state> shared_;
  std::uint64_t seed_;
  double deadline_ = std::numeric_limits<double>::infinity();  // Seconds from the start.
  double progress_start_ = 0;
  double progress_span_ = 1;
  std::shared_ptr<const std::string> title_;
  bool quiet_ = false;
  bool paced_ = true;
};

inline detail::thread_pool& detail::pool_of(const context& run) { return run.shared_->pool; }

inline void detail::attach(const context& run, span_meter& meter) { run.shared_->meter = &meter; }

}  // namespace geodismantle
