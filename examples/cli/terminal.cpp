#include "terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string>
#include <utility>

#include "files.hpp"

namespace cli {

namespace {

using namespace std::chrono_literals;

std::atomic<bool> interrupt_seen = false;

void on_interrupt(int) {
  interrupt_seen = true;
  std::signal(SIGINT, SIG_DFL);
}

void on_termination(int) { interrupt_seen = true; }

// A signal handler may not request a stop itself, so a thread passes it on.
void forward_interrupt(std::future<void> done, geodismantle::stop_source* stop) {
  while (done.wait_for(20ms) == std::future_status::timeout) {
    if (interrupt_seen.exchange(false)) stop->request_stop();
  }
}

}  // namespace

terminal::terminal(geodismantle::stop_source stop)
    : interactive_(isatty(STDERR_FILENO) != 0),
      previous_handler_(std::signal(SIGINT, on_interrupt)),
      previous_termination_handler_(std::signal(SIGTERM, on_termination)),
      stop_(std::move(stop)),
      watcher_(forward_interrupt, done_.get_future(), &stop_) {
  // A shell starts background jobs with the signal ignored, and they must stay so.
  if (previous_handler_ == SIG_IGN) std::signal(SIGINT, SIG_IGN);
}

terminal::~terminal() {
  std::signal(SIGINT, previous_handler_);
  // After a stop, what is left is to write the answer.
  if (!interrupted()) std::signal(SIGTERM, previous_termination_handler_);
  erase_bar();
  done_.set_value();
  watcher_.join();
}

geodismantle::options terminal::connect(geodismantle::options settings) {
  settings.stop = stop_.get_token();
  settings.on_note = [this](std::string_view text) { note(fmt::format("Note: {}", text)); };
  if (settings.on_log) settings.on_log = [this](std::string_view text) { note(text); };
  if (interactive_) settings.on_progress = [this](const auto& state) { show(state); };
  return settings;
}

void terminal::note(std::string_view text) {
  erase_bar();
  say(fmt::format("{}\n", text));
}

void terminal::show(const geodismantle::progress& state) {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_shown_ < 150ms) return;
  last_shown_ = now;
  const std::string done(static_cast<std::size_t>(state.fraction * 24), '#');
  say(fmt::format("\r[{:.<24}] {:3.0f}% {:.44}\033[K", done, 100 * state.fraction, state.stage));
  bar_shown_ = true;
}

void terminal::erase_bar() {
  if (bar_shown_) say("\r\033[K");
  bar_shown_ = false;
}

}  // namespace cli
