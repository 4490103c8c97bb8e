// What the summaries of all questions are made of.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "geodismantle/io/text/strings.hpp"
#include "summary.hpp"

namespace app {

using gd::detail::counted;

inline std::string line(std::string_view name, const std::string& value) {
  return fmt::format("{:<19}{}\n", name, value);
}

inline double percentage(double part, double whole) { return whole > 0 ? 100 * part / whole : 0; }

/// A control character in a label must not reach the terminal.
inline std::string printable(std::string_view label) {
  std::string text = shortened(label, 24);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return text;
}

template <class Values>
auto head_of(const Values& values, std::size_t most) {
  return std::span(values).first(std::min(values.size(), most));
}

/// `name(id)` for the first few of `ids`.
template <class Name>
std::string first_of(std::span<const std::uint32_t> ids, Name name, std::size_t most = 6) {
  std::string text;
  for (std::size_t i = 0; i < std::min(ids.size(), most); ++i) {
    text += (i > 0 ? ", " : "") + name(ids[i]);
  }
  return ids.size() > most ? text + ", ..." : text;
}

/// An estimate has about three digits that count.
inline std::string cases_text(double cases) {
  return cases < 100 ? fmt::format("{:.3g}", cases) : fmt::format("{:.0f}", cases);
}

/// What the figure leaves out. It is empty for components.
inline std::string model_line(const question& asked) {
  if (asked.counts_load) {
    return line("Model", "a maximum flow within the limits: no power flow or hydraulics");
  }
  if (asked.spread) {
    return line("Model",
                "the final size of an outbreak: no course in time, and links are independent");
  }
  if (!asked.has_sources()) return "";
  return line("Model", "connectivity only: no power flow, hydraulics or chance of spread");
}

/// To follow the figure that is left.
inline std::string beside_target(const gd::score& plan) {
  return fmt::format(" ({} {:.10g})", plan.reached_target() ? "target" : "short of the target,",
                     plan.target_size());
}

inline double cut_off_by(const gd::score& figures) {
  return figures.remaining(0) - figures.remaining();
}

}  // namespace app
