// What a search aims at.
#pragma once

#include <concepts>
#include <cstdint>

namespace geodismantle {

/// What is to be lowest: q_c, R, or the connected pairs that a budget leaves.
enum class objective : std::uint8_t { cost, robustness, pairs };

namespace detail {

template <class S>
concept has_objective = requires(const S& strategy) {
  { strategy.objective } -> std::convertible_to<objective>;
};

/// The `objective` member of a strategy that has one.
template <class S>
constexpr objective objective_of(const S& strategy) {
  if constexpr (has_objective<S>) {
    return strategy.objective;
  } else {
    return objective::cost;
  }
}

}  // namespace detail

}  // namespace geodismantle
