#include "geodismantle/decide/hitting_set.hpp"

#include <catch2/catch.hpp>

#include "support/graphs.hpp"

namespace hitting_set_test {

namespace detail = gd::detail;

TEST_CASE("the tree finds a hitting set exactly if there is one, and the walk mostly does") {
  constexpr std::uint32_t items = 10;
  std::size_t possible = 0;
  std::size_t walked = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    detail::random_engine random(seed);
    std::vector<double> prices(items);
    for (double& price : prices) price = seed % 2 == 0 ? 1 : 0.5 * random.below(6);
    std::vector<std::vector<std::uint32_t>> lists(14);
    detail::hitting_problem task{prices, 4};
    for (std::vector<std::uint32_t>& list : lists) {
      for (std::uint32_t item = 0; item < items; ++item) {
        if (random.below(3) == 0) list.push_back(item);
      }
      task.lists.emplace_back(list);
    }
    const auto is_valid = [&](const std::vector<std::uint32_t>& set) {
      double paid = 0;
      for (const std::uint32_t item : set) paid += prices[item];
      return paid <= task.budget && std::all_of(lists.begin(), lists.end(), [&](const auto& list) {
               return std::find_first_of(list.begin(), list.end(), set.begin(), set.end()) !=
                      list.end();
             });
    };
    bool exists = false;
    for (std::uint32_t mask = 0; mask < (1U << items) && !exists; ++mask) {
      std::vector<std::uint32_t> set;
      for (std::uint32_t item = 0; item < items; ++item) {
        if (((mask >> item) & 1U) != 0) set.push_back(item);
      }
      exists = is_valid(set);
    }
    const auto by_tree = detail::hitting_tree(task).search(1e9);
    const auto by_walk = detail::hitting_walk(task, {}).search(2e4, random);
    CHECK(by_tree.has_value() == exists);
    CHECK((!by_tree || is_valid(*by_tree)));
    CHECK((!by_walk || is_valid(*by_walk)));
    possible += exists ? 1 : 0;
    walked += by_walk ? 1 : 0;
  }
  CHECK(possible > 50);
  CHECK(possible < 170);
  CHECK(walked > possible * 9 / 10);
}

}  // namespace hitting_set_test
