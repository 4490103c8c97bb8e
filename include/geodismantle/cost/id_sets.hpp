// Short lists of ids, as sets.
#pragma once

#include <algorithm>
#include <vector>

#include "geodismantle/cost/element.hpp"

namespace geodismantle::detail {

inline bool holds(const removal_order& set, element_id id) {
  return std::find(set.begin(), set.end(), id) != set.end();
}

inline removal_order sorted(removal_order set) {
  std::sort(set.begin(), set.end());
  return set;
}

/// `set` without `others`, in its sequence.
inline removal_order without(removal_order set, const removal_order& others) {
  const removal_order lookup = sorted(others);
  std::erase_if(
      set, [&](element_id id) { return std::binary_search(lookup.begin(), lookup.end(), id); });
  return set;
}

inline removal_order joined(removal_order first, const removal_order& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace geodismantle::detail
