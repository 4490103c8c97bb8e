// The worst cases in their ranks, and the elements that they are made of.
#pragma once

#include <cstddef>
#include <vector>

#include "geodismantle/evaluate/plan.hpp"

namespace geodismantle {

/// An element of some ranked set. Of parallel edges that count as one, it is the first.
template <class Element>
struct critical_element {
  Element element{};
  double alone = 0;           ///< The figure that it leaves by itself.
  std::size_t set_count = 0;  ///< The sets that it stands in,
  std::size_t first_set = 0;  ///< and the place of the first of them, from 0.
};

template <class Element>
struct ranking {
  /// The best first. Each does less without any one of its elements.
  std::vector<plan<Element>> sets{};
  /// Whether it is proved that no other such set is better than the last or, if there are fewer
  /// than were asked for, that there is no other.
  bool is_complete = false;
  /// By their first set, and then by falling `set_count`.
  std::vector<critical_element<Element>> elements{};
  score intact{};  ///< Of no removal.
};

}  // namespace geodismantle
