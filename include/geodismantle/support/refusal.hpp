// Refusing a call so that `requires` sees it fail, and the first error still says why.
// A `static_assert` does only the second, and a constraint only the first.
#pragma once

#include <cstddef>
#include <string_view>

#include "geodismantle/support/platform/compiler.hpp"

namespace geodismantle::detail {

/// A sentence that can be a template argument. Empty when nothing is wrong.
struct reason {
  static constexpr std::size_t line_length = longest_quoted_string;

  constexpr reason() = default;

  constexpr reason(const char* words) {
    std::string_view rest(words);
    for (auto& line : lines) {
      const std::size_t length =
          rest.size() > line_length ? rest.rfind(' ', line_length) + 1 : rest.size();
      for (std::size_t i = 0; i < length && i < line_length; ++i) line[i] = rest[i];
      rest.remove_prefix(length);
    }
  }

  [[nodiscard]] constexpr bool empty() const { return lines[0][0] == '\0'; }

  // NOLINTNEXTLINE(modernize-avoid-c-arrays): compilers print only these as text.
  char lines[(350 - 1) / line_length][line_length + 1]{};
};

/// Never defined, so a call that returns it is an error, which quotes the reason.
template <reason Why>
struct refused;

}  // namespace geodismantle::detail
