// Graphs: building, reading, generating and embedding them.
#include <algorithm>
#include <bit>
#include <map>
#include <span>

#include "bindings.hpp"
#include "generate.hpp"
#include "geodismantle/io/attribute_values.hpp"
#include "geodismantle/io/attributes.hpp"
#include "unused_options.hpp"

#include "reading.hpp"

namespace binding {

namespace {

using gd::detail::none;

/// A flag for each link, and nothing for a simple graph.
using directions = std::optional<array<std::uint8_t>>;

gd::network make_graph(std::size_t nodes, array<gd::edge> ends, const directions& one_way = {}) {
  if (!one_way) return {.graph = gd::csr_graph(nodes, std::move(ends.values))};
  return {.graph = gd::csr_graph::of_links(nodes, std::move(ends.values),
                                           {one_way->values.begin(), one_way->values.end()})};
}

directions directions_of(const gd::network& network) {
  if (!network.graph.has_links()) return std::nullopt;
  array<std::uint8_t> flags;
  for (gd::edge_id e = 0; e < network.graph.edge_count(); ++e) {
    flags.values.push_back(network.graph.is_one_way(e) ? 1 : 0);
  }
  return flags;
}

array<gd::edge> edges_of(const gd::network& network) {
  return {{network.graph.edges().begin(), network.graph.edges().end()}};
}

/// `none` for a pair that is no edge.
array<gd::edge_id> edge_ids(const gd::network& network, const array<gd::edge>& ends) {
  array<gd::edge_id> ids;
  for (const auto [u, v] : ends.values) {
    const bool known = std::max(u, v) < network.graph.node_count();
    ids.values.push_back(known ? network.graph.find_edge(u, v).value_or(none) : none);
  }
  return ids;
}

/// Labels and the unit are needed only for text, and never change once they are there.
void label(gd::network& network, const std::vector<std::string>& labels,
           const std::vector<std::string>& link_names, std::string load_unit) {
  if (network.labels.size() > 0) return;
  network.report.load_unit = std::move(load_unit);
  for (const std::string& text : labels) network.labels.push_back(text);
  for (const std::string& text : link_names) network.link_names.push_back(text);
}

/// Numbers the keys as they first appear, which is how a file is read. Gives the number of each,
/// and the key of each number. O(count).
auto number_keys(const py::buffer& contiguous) {
  const py::buffer_info buffer = contiguous.request();  // A copy would take a fifth of the time.
  const std::span keys(
      static_cast<const std::uint64_t*>(buffer.ptr),
      static_cast<std::size_t>(buffer.size * buffer.itemsize) / sizeof(std::uint64_t));
  const std::uint64_t highest = keys.empty() ? 0 : *std::max_element(keys.begin(), keys.end());
  const std::size_t mask = std::bit_ceil(keys.size() + keys.size() / 2 + 1) - 1;
  const bool direct = highest <= mask;  // Small keys are their own slots.
  std::vector<gd::node_id> slots((direct ? highest : mask) + 1, none);
  array<gd::node_id> numbers;
  numbers.values.reserve(keys.size());
  array<std::uint64_t> distinct;
  for (const std::uint64_t key : keys) {
    std::size_t slot = direct ? key : gd::detail::scramble(key) & mask;
    while (!direct && slots[slot] != none && distinct.values[slots[slot]] != key) {
      slot = (slot + 1) & mask;
    }
    if (slots[slot] == none) {
      gd::detail::require_indexable(distinct.values.size() + 1, "nodes");
      slots[slot] = static_cast<gd::node_id>(distinct.values.size());
      distinct.values.push_back(key);
    }
    numbers.values.push_back(slots[slot]);
  }
  return std::pair(std::move(numbers), std::move(distinct));
}

struct reading {
  std::optional<std::string> format;
  std::optional<bool> header;
  std::vector<std::string> columns;
  std::optional<std::string> delimiter;
  std::optional<std::string> encoding;
  std::string weight_column;
  bool sum_weights;
  bool largest_component;
  bool count_parallel;
  std::string capacity_column;
  bool flow;
  bool without_tanks;
  bool links;
  bool directed;
  std::string one_way_column;
  std::string id_column;

  [[nodiscard]] gd::network read(const std::string& path) const {
    gd::read_options settings{.header = header,
                              .columns = columns,
                              .weight_column = weight_column,
                              .sum_weights = sum_weights,
                              .count_parallel = count_parallel,
                              .links = links,
                              .directed = directed,
                              .one_way_column = one_way_column,
                              .id_column = id_column,
                              .capacity_column = capacity_column,
                              .flow = flow,
                              .without_tanks = without_tanks};
    if (format) settings.format = gd::parse_format(*format);
    if (delimiter) settings.delimiter = app::parse_delimiter(*delimiter);
    if (encoding) settings.encoding = gd::parse_encoding(*encoding);
    gd::network whole = app::read_network(path, settings);
    if (largest_component) return gd::largest_component(whole);
    return whole;
  }
};

std::vector<std::string_view> texts_of(const gd::node_labels& labels) {
  std::vector<std::string_view> texts(labels.size());
  for (gd::node_id v = 0; v < texts.size(); ++v) texts[v] = labels[v];
  return texts;
}

auto attributes_of(const gd::network& network) {
  std::map<std::string_view, std::vector<std::string_view>> attributes;
  for (const gd::node_attribute& attribute : network.node_attributes) {
    attributes[attribute.name] = gd::detail::values_of(network, attribute);
  }
  return attributes;
}

auto generate(std::string model, std::uint32_t nodes, std::optional<double> mean_degree,
              std::optional<double> gamma, std::optional<double> temperature,
              std::optional<double> mixing, const run& line) {
  app::generated made =
      app::generate({std::move(model), nodes, mean_degree, gamma, temperature, mixing},
                    gd::context(line.settings()));
  return std::tuple(gd::network{.graph = std::move(made.graph)}, to_python(made.disk),
                    std::move(made.community));
}

/// Beta, mu and each kappa.
using map_parameters = std::tuple<double, double, array<double>>;

std::pair<coordinates, std::optional<map_parameters>> embed(const gd::network& network,
                                                            const std::string& name,
                                                            const app::given_options& given,
                                                            const run& line) {
  const gd::method& chosen = app::embedding_named(name);
  const gd::method_settings settings = app::settings_from(given);
  app::note_unused_options(given, {std::array{&chosen}, &settings}, line.settings().on_note);
  const auto [points, map] =
      app::embed(chosen, network.graph, settings, gd::context(line.settings()));
  if (!map) return {to_python(points), std::nullopt};
  return {to_python(points), map_parameters{map->beta, map->mu, {map->kappa}}};
}

}  // namespace

gd::any_coordinates from_python(const coordinates& given) {
  const auto& [numbers, dimension, polar] = given;
  const std::vector<double>& values = numbers.values;
  if (polar) {
    gd::polar_coordinates disk(values.size() / 2);
    for (std::size_t v = 0; v < disk.size(); ++v) disk[v] = {values[2 * v], values[2 * v + 1]};
    return disk;
  }
  gd::euclidean_coordinates points(values.size() / std::max<std::size_t>(dimension, 1), dimension);
  std::transform(values.begin(), values.begin() + std::ssize(points.values()),
                 points.values().begin(), [](double x) { return static_cast<float>(x); });
  return points;
}

coordinates to_python(const gd::any_coordinates& points) {
  if (const auto* flat = std::get_if<gd::euclidean_coordinates>(&points)) {
    return {{{flat->values().begin(), flat->values().end()}}, flat->dimension(), false};
  }
  array<double> numbers;
  for (const auto [angle, radius] : std::get<gd::polar_coordinates>(points)) {
    numbers.values.insert(numbers.values.end(), {angle, radius});
  }
  return {std::move(numbers), 2, true};
}

void bind_networks(py::module_& module) {
  using network = const gd::network&;
  py::class_<gd::network>(module, "Graph")
      .def(py::init([](std::size_t nodes, array<gd::edge> ends, const directions& one_way) {
             const py::gil_scoped_release others_may_run;
             return make_graph(nodes, std::move(ends), one_way);
           }),
           py::arg(), py::arg(), py::arg() = py::none())
      .def("node_count", [](network n) { return n.graph.node_count(); })
      .def("edge_count", [](network n) { return n.graph.edge_count(); })
      .def("edges", edges_of)
      .def("edge_ids", edge_ids, without_gil)
      .def("dropped",
           [](network n) {
             return std::pair(n.graph.dropped().self_loops, n.graph.dropped().repeats);
           })
      .def("is_labelled", [](network n) { return n.labels.size() > 0; })
      .def("label", label)
      .def("labels", [](network n) { return texts_of(n.labels); })
      .def("link_names", [](network n) { return texts_of(n.link_names); })
      .def("one_way", directions_of)
      .def("attributes", attributes_of)
      .def("weights", [](network n) { return array<double>{n.edge_weights}; })
      .def("capacities", [](network n) { return array<double>{n.capacities}; })
      .def("load_unit", [](network n) { return n.report.load_unit; })
      .def("summary", &gd::network::summary)
      .def("warnings", [](network n) { return n.report.warnings; })
      .def(py::pickle([](network n) { return std::pair(n.graph.node_count(), edges_of(n)); },
                      [](std::pair<gd::node_id, array<gd::edge>> state) {
                        return make_graph(state.first, std::move(state.second));
                      }));
  py::class_<reading>(module, "Reading")
      .def(py::init<std::optional<std::string>, std::optional<bool>, std::vector<std::string>,
                    std::optional<std::string>, std::optional<std::string>, std::string, bool, bool,
                    bool, std::string, bool, bool, bool, bool, std::string, std::string>())
      .def("read", &reading::read, without_gil);
  module.def("named_ends", app::named_ends);
  module.def("find_ends", app::find_ends);
  module.def("starts_at_second", app::starts_at_second);
  module.def("direction_note", app::direction_note);
  module.def("number_keys", number_keys);
  module.def("generate", generate, without_gil);
  module.def("embed", embed, without_gil);
}

}  // namespace binding
