// Taking the user's vertices without changing them, and naming them in messages.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

#include "geodismantle/graph/members.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// `given` as a `T`. Empty for a number that the integer type `T` cannot hold exactly.
template <class T, class Given>
std::optional<T> exactly(const Given& given) {
  if constexpr (std::integral<T> && std::floating_point<Given>) {
    const Given beyond = std::ldexp(Given{1}, std::numeric_limits<T>::digits);
    const Given lowest = std::is_signed_v<T> ? -beyond : 0;
    if (!(given >= lowest && given < beyond) || given != std::floor(given)) return std::nullopt;
  } else if constexpr (std::integral<T> && std::integral<Given>) {
    const auto narrowed = static_cast<T>(given);
    if (static_cast<Given>(narrowed) != given || (narrowed > 0) != (given > 0)) return std::nullopt;
  }
  return static_cast<T>(given);
}

/// A vertex or an edge as its user would write it, or `otherwise` for a type that has no text.
template <class T>
std::string in_words(const T& own, std::string_view otherwise = "?") {
  if constexpr (text<T> || std::same_as<T, char>) {
    return format_text("'{}'", std::string() += own);
  } else if constexpr (std::is_arithmetic_v<T>) {
    return format_text("{}", +own);
  } else if constexpr (std::is_enum_v<T>) {
    return format_text("{}", +static_cast<std::underlying_type_t<T>>(own));
  } else if constexpr (tuple_like<T>) {
    const char* rest = std::tuple_size_v<T> > 2 ? ", ..." : "";
    return format_text("({}, {}{})", in_words(member<0>(own)), in_words(member<1>(own)), rest);
  } else if constexpr (std::is_class_v<T> && std::is_default_constructible_v<fmt::formatter<T>>) {
    return format_text("{}", own);
  } else {
    return std::string(otherwise);
  }
}

}  // namespace geodismantle::detail
