// Pivot MDS (Brandes and Pich 2006) gives the start, and sparse stress majorisation (Ortmann,
// Klimenta and Brandes 2016) the detail.
#include "stress_layout.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "geodismantle/graph/components.hpp"

namespace app {

namespace {

using gd::node_id;
using gd::detail::none;

/// A node whose distance to all others stands for that of the nodes nearest to it.
struct pivot {
  node_id node;
  std::vector<std::uint32_t> hops;
  std::vector<float> weight_at{};  ///< By the number of hops.
};

std::vector<std::uint32_t> hops_from(const gd::csr_graph& graph, node_id start) {
  std::vector<std::uint32_t> hops(graph.node_count(), none);
  std::vector<node_id> queue{start};
  hops[start] = 0;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const node_id u : graph.neighbours(queue[head])) {
      if (hops[u] != none) continue;
      hops[u] = hops[queue[head]] + 1;
      queue.push_back(u);
    }
  }
  return hops;
}

// Seen from h hops away, a pivot stands for those of its own nodes that are within h / 2 of it.
void weigh(pivot& centre, const std::vector<node_id>& members) {
  const std::uint32_t farthest = *std::max_element(centre.hops.begin(), centre.hops.end());
  std::vector<std::uint32_t> within(farthest + 1, 0);
  for (const node_id v : members) ++within[centre.hops[v]];
  std::partial_sum(within.begin(), within.end(), within.begin());
  centre.weight_at.assign(farthest + 1, 0);
  for (std::uint32_t hops = 2; hops <= farthest; ++hops) {
    centre.weight_at[hops] = static_cast<float>(within[hops / 2] / std::pow(hops, 2));
  }
}

/// Each is as far as possible from those before. The graph is connected.
std::vector<pivot> choose_pivots(const gd::csr_graph& graph, std::size_t count) {
  std::vector<pivot> pivots;
  std::vector<std::uint32_t> nearest(graph.node_count(), none);
  std::vector<std::size_t> owner(graph.node_count());
  while (pivots.size() < count) {
    const auto next =
        static_cast<node_id>(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
    pivots.push_back({next, hops_from(graph, next)});
    for (node_id v = 0; v < nearest.size(); ++v) {
      if (pivots.back().hops[v] >= nearest[v]) continue;
      nearest[v] = pivots.back().hops[v];
      owner[v] = pivots.size() - 1;
    }
  }
  std::vector<std::vector<node_id>> members(count);
  for (node_id v = 0; v < owner.size(); ++v) members[owner[v]].push_back(v);
  for (std::size_t p = 0; p < count; ++p) weigh(pivots[p], members[p]);
  return pivots;
}

using column = std::vector<double>;

double dot(const column& a, const column& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(column& to, double factor, const column& from) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * from[i];
}

/// The squared hops to the first pivots, less the means of their rows and columns.
std::vector<column> centred_squares(const std::vector<pivot>& pivots) {
  constexpr std::size_t most_columns = 24;
  const std::size_t nodes = pivots.front().hops.size();
  std::vector<column> columns(std::min(pivots.size(), most_columns), column(nodes));
  column row_means(nodes, 0);
  for (std::size_t p = 0; p < columns.size(); ++p) {
    for (node_id v = 0; v < nodes; ++v) columns[p][v] = std::pow(pivots[p].hops[v], 2);
    const double mean =
        std::accumulate(columns[p].begin(), columns[p].end(), 0.0) / static_cast<double>(nodes);
    for (double& value : columns[p]) value -= mean;
    add_multiple(row_means, 1 / static_cast<double>(columns.size()), columns[p]);
  }
  for (column& values : columns) add_multiple(values, -1, row_means);
  return columns;
}

/// The first left singular vector, by power iteration. It is then taken out of the columns.
column take_main_axis(std::vector<column>& columns, gd::detail::random_engine& random) {
  column axis(columns.front().size());
  for (double& value : axis) value = random.uniform(-1, 1);
  for (int round = 0; round < 30; ++round) {
    column next(axis.size(), 0);
    for (const column& values : columns) add_multiple(next, dot(values, axis), values);
    const double length = std::sqrt(dot(next, next));
    if (length < 1e-9) break;
    std::transform(next.begin(), next.end(), axis.begin(), [&](double x) { return x / length; });
  }
  for (column& values : columns) add_multiple(values, -dot(values, axis), axis);
  return axis;
}

double distance(point a, point b) {
  return std::sqrt(std::pow(a[0] - b[0], 2) + std::pow(a[1] - b[1], 2));
}

/// Scaled to the distances from the first pivot, and shaken so that twins can part.
std::vector<point> first_drawing(const std::vector<pivot>& pivots,
                                 gd::detail::random_engine& random) {
  std::vector<column> columns = centred_squares(pivots);
  const column x = take_main_axis(columns, random);
  const column y = take_main_axis(columns, random);
  const pivot& first = pivots.front();
  double drawn = 1e-12;
  double wanted = 0;
  for (node_id v = 0; v < x.size(); ++v) {
    drawn += distance({x[v], y[v]}, {x[first.node], y[first.node]});
    wanted += first.hops[v];
  }
  std::vector<point> points(x.size());
  for (node_id v = 0; v < x.size(); ++v) {
    points[v] = {x[v] * wanted / drawn + random.uniform(-0.2, 0.2),
                 y[v] * wanted / drawn + random.uniform(-0.2, 0.2)};
  }
  return points;
}

/// Moves each node to the weighted mean of the places where its neighbours and the pivots want it.
void relax(const gd::csr_graph& graph, const std::vector<pivot>& pivots,
           std::vector<point>& points) {
  for (node_id v = 0; v < points.size(); ++v) {
    point sum{};
    double total = 0;
    const auto pull = [&](point from, double hops, double weight) {
      const double stretch = hops / std::max(distance(points[v], from), 1e-9);
      for (const std::size_t axis : {0U, 1U}) {
        sum[axis] += weight * (from[axis] + stretch * (points[v][axis] - from[axis]));
      }
      total += weight;
    };
    for (const node_id u : graph.neighbours(v)) pull(points[u], 1, 1);
    for (const pivot& other : pivots) {
      pull(points[other.node], other.hops[v], other.weight_at[other.hops[v]]);
    }
    points[v] = {sum[0] / total, sum[1] / total};
  }
}

std::vector<point> draw_connected(const gd::csr_graph& graph, std::size_t most_pivots,
                                  const gd::context& run) {
  if (graph.node_count() == 1) return {point{}};
  gd::detail::random_engine random(run.seed());
  const auto pivots = choose_pivots(graph, std::min<std::size_t>(graph.node_count(), most_pivots));
  std::vector<point> points = first_drawing(pivots, random);
  const std::size_t rounds = 4 * most_pivots / 5 + 20;
  for (std::size_t round = 0; round < rounds && (round < 5 || !run.should_finish()); ++round) {
    relax(graph, pivots, points);
  }
  return points;
}

/// Puts drawings in rows, from the top left, as words are set in lines.
class shelves {
 public:
  /// Moves `points` to their place. The first is the largest, and `share` of all nodes.
  void place(std::vector<point>& points, double share) {
    point low = points.front();
    point high = low;
    for (const point& p : points) {
      low = {std::min(low[0], p[0]), std::min(low[1], p[1])};
      high = {std::max(high[0], p[0]), std::max(high[1], p[1])};
    }
    const point size{high[0] - low[0] + gap, high[1] - low[1] + gap};
    if (width_ == 0) width_ = std::max(size[0], std::sqrt(size[0] * size[1] / share));
    if (corner_[0] + size[0] > width_) corner_ = {0, bottom_};
    for (point& p : points) p = {corner_[0] + p[0] - low[0], corner_[1] + p[1] - high[1]};
    corner_[0] += size[0];
    bottom_ = std::min(bottom_, corner_[1] - size[1]);
  }

 private:
  static constexpr double gap = 1;

  double width_ = 0;
  double bottom_ = 0;
  point corner_{};
};

}  // namespace

std::vector<point> stress_layout(const gd::csr_graph& graph, const gd::context& run) {
  const auto components = gd::connected_components(graph);
  std::vector<std::vector<node_id>> members(components.size.size());
  std::vector<node_id> rank(graph.node_count());
  for (node_id v = 0; v < rank.size(); ++v) {
    rank[v] = static_cast<node_id>(members[components.label[v]].size());
    members[components.label[v]].push_back(v);
  }
  std::stable_sort(members.begin(), members.end(),
                   [](const auto& a, const auto& b) { return a.size() > b.size(); });
  const std::size_t most_pivots = std::clamp<std::size_t>(1'000'000 / (rank.size() + 1), 32, 200);
  std::vector<point> points(graph.node_count());
  shelves page;
  for (const std::vector<node_id>& nodes : members) {
    std::vector<gd::edge> edges;
    for (const node_id v : nodes) {
      for (const node_id u : graph.neighbours(v)) {
        if (v < u) edges.push_back({rank[v], rank[u]});
      }
    }
    std::vector<point> drawn = draw_connected({nodes.size(), std::move(edges)}, most_pivots, run);
    page.place(drawn, static_cast<double>(nodes.size()) / static_cast<double>(rank.size()));
    for (const node_id v : nodes) points[v] = drawn[rank[v]];
  }
  return points;
}

}  // namespace app
