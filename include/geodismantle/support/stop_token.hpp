// The standard stop token, or a stand-in where the standard library lacks it, as libc++ 16 does.
#pragma once

#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>
#else
#include <atomic>
#include <memory>
#include <utility>
#endif

namespace geodismantle {

#ifdef __cpp_lib_jthread

using stop_source = std::stop_source;
using stop_token = std::stop_token;

#else

class stop_token {
 public:
  stop_token() = default;

  [[nodiscard]] bool stop_requested() const noexcept { return flag_ && *flag_; }
  [[nodiscard]] bool stop_possible() const noexcept { return flag_ != nullptr; }

 private:
  friend class stop_source;
  explicit stop_token(std::shared_ptr<const std::atomic<bool>> flag) : flag_(std::move(flag)) {}

  std::shared_ptr<const std::atomic<bool>> flag_;
};

class stop_source {
 public:
  /// True for the first request.
  bool request_stop() noexcept { return !flag_->exchange(true); }

  [[nodiscard]] bool stop_requested() const noexcept { return *flag_; }
  [[nodiscard]] stop_token get_token() const noexcept { return stop_token(flag_); }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

#endif

}  // namespace geodismantle
