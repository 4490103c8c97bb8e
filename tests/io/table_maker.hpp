// Generated tables of many shapes, labels and extra columns, whose true ends are known.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/random.hpp"

namespace tables {

namespace gd = geodismantle;

struct column {
  std::string name{};
  std::vector<std::string> cells{};
};

enum class shape : std::uint8_t {
  tree,
  star,
  pairs,
  assignment,  ///< Each node of the first side once and in turn, such as patients in wards.
  bipartite,   ///< Two sides with their own numbers.
  random,
  two_mode,  ///< Two sides that are each numbered from the start, such as users and films.
  visits,    ///< The same with few pairs, which repeat.
  contacts   ///< A random network whose edges repeat.
};

class table_maker {
 public:
  table_maker(std::uint64_t seed, shape kind)
      : random_(seed), size_(one_of({10, 20, 50, 100, 300})) {
    std::vector<gd::edge> edges = edges_of(kind);
    if (below(3) == 0) std::sort(edges.begin(), edges.end());
    const gd::node_id first = one_of({0, 1, 1, 2001});
    const bool has_modes =
        kind == shape::assignment || kind == shape::two_mode || kind == shape::visits;
    const bool has_words = below(has_modes ? 2 : 5) == 0;
    const char* const left = has_words ? "n" : "";
    const char* const right = has_modes && below(8) < (has_words ? 7U : 1U) ? "m" : left;
    for (const auto [a, b] : edges) {
      u.cells.push_back(left + std::to_string(first + a));
      v.cells.push_back(right + std::to_string(first + b));
    }
    if (below(5) == 0) std::swap(u.cells, v.cells);
  }

  /// Whole or fractional, in a range that may be that of the labels.
  column weights() {
    const gd::node_id highest = one_of({1, 5, 9, 30, 100, 1000, size_});
    const char* const fraction = below(6) == 0 ? ".5" : "";
    return filled("amount", [&](auto) { return std::to_string(1 + below(highest)) + fraction; });
  }

  /// Counting up, repeating, unsorted, clock times, or layers.
  column steps() {
    const gd::node_id kind = below(5);
    const std::size_t first = below(2);
    std::size_t clock = one_of({100, 1'600'000'000});
    return filled("step", [&](std::size_t i) {
      clock += std::size_t{20} * below(3);
      const std::array<std::size_t, 5> step{first + i, first + i / 3, first + below(20), clock,
                                            1 + 3 * i / u.cells.size()};
      return std::to_string(step.at(kind));
    });
  }

  /// A constant, a row counter or dates.
  column non_end() {
    const gd::node_id kind = below(3);
    const std::size_t first = below(2);
    if (kind == 2) return dates();
    return filled(kind == 0 ? "layer" : "row",
                  [&](std::size_t i) { return std::to_string(kind == 0 ? 1 : first + i); });
  }

  /// One to four columns that describe an edge: measures, categories and times.
  std::vector<column> attributes() {
    std::vector<column> all{weights(),
                            numbers("rating", 1, 5),
                            numbers("year", 2000, 21),
                            numbers("lanes", 1, 4),
                            numbers("time", 1'600'000'000, 9'000'000),
                            words("colour", one_of({3, 6, 8})),
                            words("town", one_of({6, 8, 15})),
                            dates()};
    random_.shuffle(all);
    all.resize(one_of({1, 2, 2, 3, 4}));
    if (below(4) == 0) {
      all.resize(below(2));
      all.push_back(numbers("opens", 6, one_of({6, 10})));
      all.push_back(numbers("closes", one_of({12, 16}), 8));
    }
    return all;
  }

  column u{"buyer"};
  column v{"stall"};

 private:
  gd::node_id below(gd::node_id limit) { return static_cast<gd::node_id>(random_.below(limit)); }

  gd::node_id one_of(const std::vector<gd::node_id>& choices) {
    return choices[random_.below(choices.size())];
  }

  template <class Cell>
  column filled(const char* name, Cell cell) {
    column made{name};
    for (std::size_t i = 0; i < u.cells.size(); ++i) made.cells.push_back(cell(i));
    return made;
  }

  column numbers(const char* name, gd::node_id lowest, gd::node_id count) {
    return filled(name, [&](auto) { return std::to_string(lowest + below(count)); });
  }

  column words(const char* name, gd::node_id count) {
    return filled(name,
                  [&](auto) { return std::string(3, name[0]) + "abcdefghijklmno"[below(count)]; });
  }

  column dates() {
    return filled("day", [&](auto) { return fmt::format("2020-03-{:02}", 1 + below(28)); });
  }

  std::vector<gd::edge> edges_of(shape kind) {
    const gd::node_id count = kind < shape::bipartite ? size_ : size_ * one_of({1, 2, 3});
    const gd::node_id right = one_of({size_, 1000});
    const gd::node_id second_mode = std::max(3U, size_ / one_of({1, 2, 10}));
    std::vector<gd::edge> edges;
    for (gd::node_id i = 1; i <= count; ++i) {
      const gd::node_id any = below(size_);
      const gd::edge across{any, below(second_mode)};
      const gd::edge within{any, (any + 1 + below(size_ - 1)) % size_};
      const std::array<gd::edge, 9> edge{{{below(i), i},
                                          {0, i},
                                          {2 * i - 2, 2 * i - 1},
                                          {i - 1, across.v},
                                          {any, right + below(size_ / 2)},
                                          within,
                                          across,
                                          across,
                                          within}};
      edges.push_back(edge.at(static_cast<std::size_t>(kind)));
    }
    while (kind >= shape::visits && edges.size() < std::size_t{4} * count) {
      edges.push_back(edges[below(count)]);
    }
    if (kind >= shape::visits) random_.shuffle(edges);
    return edges;
  }

  gd::detail::random_engine random_;
  gd::node_id size_;
};

/// Between blanks, without the names.
inline std::string joined(const std::vector<column>& columns, char delimiter = ' ') {
  std::string text;
  for (std::size_t i = 0; i < columns[0].cells.size(); ++i) {
    for (const column& each : columns) text += each.cells[i] + delimiter;
    text.back() = '\n';
  }
  return text;
}

/// As CSV with a header.
inline std::string headed(const std::vector<column>& columns) {
  std::string names;
  for (const column& each : columns) names += each.name + ',';
  names.back() = '\n';
  return names + joined(columns, ',');
}

/// The edges before weights, before attributes without a header and with one, after steps, and
/// between a column that is no end and attributes, again without a header and with one.
inline std::array<std::string, 6> layouts_of(table_maker& made) {
  const std::string weighted = joined({made.u, made.v, made.weights()});
  std::vector<column> described = made.attributes();
  described.insert(described.begin(), {made.u, made.v});
  const std::string stepped = joined({made.steps(), made.u, made.v});
  std::vector<column> led = described;
  led.insert(led.begin(), made.non_end());
  return {weighted, joined(described), headed(described), stepped, joined(led), headed(led)};
}

}  // namespace tables
