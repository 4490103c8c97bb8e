// Looking into the ranges, pairs and tuples that users hold their graphs in.
#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

namespace geodismantle::detail {

template <class R>
concept iterable = requires(R& range) {
  std::begin(range);
  std::end(range);
};

template <class R>
using item_t = std::remove_cvref_t<decltype(*std::begin(std::declval<R&>()))>;

template <iterable R>
std::size_t length_of(R&& range) {
  return static_cast<std::size_t>(std::distance(std::begin(range), std::end(range)));
}

template <class T>
concept text = std::convertible_to<const T&, std::string_view>;

/// A pair, tuple or `std::array` of two or more.
template <class T>
concept tuple_like = requires(const T& t) {
  requires std::tuple_size<T>::value >= 2;
  std::get<1>(t);
};

/// Member `I` of a tuple, of a row that is long enough, or of a struct of two.
template <std::size_t I, class T>
const auto& member(const T& whole) {
  if constexpr (tuple_like<T>) {
    return std::get<I>(whole);
  } else if constexpr (iterable<const T>) {
    return *std::next(std::begin(whole), I);
  } else {
    const auto& [first, second] = whole;
    return std::get<I>(std::tie(first, second));
  }
}

template <std::size_t I, class T>
using member_t = std::decay_t<decltype(member<I>(std::declval<const T&>()))>;

/// Such as Eigen's, known by its members.
template <class M>
concept dense_matrix = requires(const M& matrix) {
  matrix.rows();
  matrix.cols();
  static_cast<float>(matrix(0, 0));
};

}  // namespace geodismantle::detail
