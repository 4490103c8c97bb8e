#include "geodismantle/decide/hitting_set.hpp"

#include <catch2/catch.hpp>

#include "support/graphs.hpp"

namespace hitting_set_test {

namespace detail = gd::detail;

using item_list = std::vector<std::uint32_t>;
constexpr std::uint32_t items = 10;

item_list items_in(std::uint64_t mask) {
  item_list set;
  for (std::uint32_t item = 0; item < items; ++item) {
    if (((mask >> item) & 1U) != 0) set.push_back(item);
  }
  return set;
}

bool solves(const detail::hitting_problem& task, const item_list& set) {
  double paid = 0;
  for (const std::uint32_t item : set) paid += task.prices[item];
  const auto is_hit = [&](auto list) {
    return std::find_first_of(list.begin(), list.end(), set.begin(), set.end()) != list.end();
  };
  return paid <= task.budget && std::all_of(task.lists.begin(), task.lists.end(), is_hit);
}

TEST_CASE("the tree finds a hitting set exactly if there is one, and the walk mostly does") {
  std::size_t possible = 0;
  std::size_t walked = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    detail::random_engine random(seed);
    std::vector<double> prices(items);
    for (double& price : prices) price = seed % 2 == 0 ? 1 : 0.5 * random.below(6);
    std::vector<item_list> lists(14);
    detail::hitting_problem task{prices, 3};
    for (item_list& list : lists) {
      const std::uint64_t bits = random.bits();
      list = items_in((bits & (bits >> 16U)) | (1U << random.below(items)));
      task.lists.emplace_back(list);
    }
    bool exists = false;
    for (std::uint32_t mask = 0; mask < (1U << items); ++mask) {
      exists = exists || solves(task, items_in(mask));
    }
    const auto by_tree = detail::hitting_tree(task).search(1e9);
    const auto by_walk = detail::hitting_walk(task, {}).search(2e4, random);
    CHECK(by_tree.has_value() == exists);
    CHECK((!by_tree || solves(task, *by_tree)));
    CHECK((!by_walk || solves(task, *by_walk)));
    possible += exists ? 1 : 0;
    walked += by_walk ? 1 : 0;
  }
  CHECK(possible > 50);
  CHECK(possible < 195);
  CHECK(walked > possible * 9 / 10);
}

}  // namespace hitting_set_test
