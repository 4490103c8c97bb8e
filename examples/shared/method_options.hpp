// The settings of the methods by name, as text: the program's flags, and the module's keywords.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "methods.hpp"

namespace app {

/// The options that the user gave, by their names without dashes, each with its value as text.
using given_options = std::map<std::string, std::string>;

/// Says what is wrong with a text, or nothing. It may rewrite the text in its usual form.
using text_check = std::function<std::string(std::string&)>;

/// Accepts a number from `low` to `high`, and no NaN.
text_check number_check(double low, double high = std::numeric_limits<double>::max());

/// Accepts decimal digits only, which make a number from `low` to `high`.
text_check count_check(std::uint64_t low,
                       std::uint64_t high = std::numeric_limits<std::int32_t>::max());

struct method_option {
  enum class kind : std::uint8_t { flag, count, number, choice };

  std::string name;  ///< As in `method::settings`.
  kind takes;
  std::string help;
  /// For a text that `check` accepts; a flag takes "true" or "false". Throws `usage_error` for an
  /// unknown choice.
  std::function<void(method_settings&, const std::string&)> set;
  text_check check{};     ///< Of a count or a number.
  std::string choices{};  ///< Such as "exact|greedy".
  bool embeds = false;    ///< Whether it changes an embedding.
};

/// In the sequence in which they must take effect.
std::span<const method_option> method_options();

/// The settings that the method options among `given` make. Throws `usage_error` for a bad value.
method_settings settings_from(const given_options& given);

/// The place of `text` among `choices`. Throws `usage_error`, which names `option` and the choices.
std::size_t choice_index(std::string_view option, std::string_view choices, std::string_view text);

/// Each is in the order of its enumeration.
inline constexpr std::string_view objective_choices = "cost|robustness|pairs";
inline constexpr std::string_view effort_choices = "fast|normal|thorough|endless";

}  // namespace app
