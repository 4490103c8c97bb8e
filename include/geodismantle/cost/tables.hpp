// The tables that users hold their costs and sizes in: containers and callables.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>

#include "geodismantle/support/error.hpp"

namespace geodismantle {

struct own_weights_t {};

/// A table of costs: the weights that the graph itself holds.
inline constexpr own_weights_t own_weights{};

namespace detail {

template <class Table>
const Table& unwrapped(const Table& table) {
  return table;
}

template <class Table>
Table& unwrapped(const std::reference_wrapper<Table>& table) {
  return table.get();
}

template <class Table, class Key>
concept maps_key =
    requires(const Table& table, const Key& key) { unwrapped(table).find(key)->second; };

template <class Table, class Key = std::size_t>
concept indexed_by = std::integral<Key> && !maps_key<Table, Key> && requires(const Table& table) {
  unwrapped(table)[std::size(unwrapped(table))];
};

// The result is checked too, since an Eigen vector can be called on anything.
template <class Table, class Key>
concept called_on =
    requires(const Table& table, const Key& key) { static_cast<double>(table(key)); };

template <class Table, class Key>
concept subscripted_by =
    requires(const Table& table, const Key& key) { static_cast<double>(unwrapped(table)[key]); };

/// A property map of Boost's, whose `get` is found by its argument.
template <class Table, class Key>
concept property_of = requires(const Table& table, const Key& key) {
  requires std::convertible_to<Key, typename Table::key_type>;
  static_cast<double>(get(table, key));
};

template <class Table, class Key>
concept gives_cost = indexed_by<Table, Key> || maps_key<Table, Key> || called_on<Table, Key> ||
                     subscripted_by<Table, Key> || property_of<Table, Key>;

/// The table does not know what the key stands for, so whoever does adds its name.
class missing_cost : public input_error {
 public:
  using input_error::input_error;
};

/// The cost that a table holds for `key`. Throws `missing_cost`.
template <class Table, class Key>
double look_up_cost(const Table& given, const Key& key) {
  const auto& table = unwrapped(given);
  if constexpr (indexed_by<Table, Key>) {
    if (static_cast<std::size_t>(key) < static_cast<std::size_t>(std::size(table))) {
      return static_cast<double>(table[static_cast<decltype(std::size(table))>(key)]);
    }
    throw missing_cost("there are fewer costs than elements");
  } else if constexpr (maps_key<Table, Key>) {
    const auto found = table.find(key);
    if (found == table.end()) throw missing_cost("the map of costs lacks an element of the graph");
    return static_cast<double>(found->second);
  } else if constexpr (called_on<Table, Key>) {
    return static_cast<double>(given(key));
  } else if constexpr (subscripted_by<Table, Key>) {
    return static_cast<double>(table[key]);
  } else {
    return static_cast<double>(get(table, key));
  }
}

}  // namespace detail

}  // namespace geodismantle
