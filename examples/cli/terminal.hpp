// The line to the user during long work: notes, a progress bar and Ctrl-C.
#pragma once

#include <chrono>
#include <future>
#include <string_view>
#include <thread>

#include "geodismantle/support/options.hpp"

namespace cli {

/// While one exists, the first Ctrl-C requests a stop, and a second ends the program. SIGTERM
/// only requests a stop, since `timeout` sends it twice.
/// Only one may exist at a time.
class terminal {
 public:
  /// A signal requests a stop from `stop`.
  explicit terminal(geodismantle::stop_source stop = {});
  ~terminal();
  terminal(const terminal&) = delete;
  terminal& operator=(const terminal&) = delete;

  /// `settings` with its callbacks and stop token tied to this terminal, which must outlive them.
  [[nodiscard]] geodismantle::options connect(geodismantle::options settings);

  /// A line on standard error.
  void note(std::string_view text);

  [[nodiscard]] bool interrupted() const { return stop_.stop_requested(); }

 private:
  void show(const geodismantle::progress& state);
  void erase_bar();

  bool interactive_;
  bool bar_shown_ = false;
  std::chrono::steady_clock::time_point last_shown_ = std::chrono::steady_clock::now();
  void (*previous_handler_)(int);
  void (*previous_termination_handler_)(int);
  geodismantle::stop_source stop_;
  std::promise<void> done_;
  std::thread watcher_;
};

}  // namespace cli
