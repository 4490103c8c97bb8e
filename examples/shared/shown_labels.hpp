// How the report names nodes and links.
#pragma once

#include <cstddef>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "geodismantle/io/element_rows.hpp"
#include "summary.hpp"

namespace app {

/// The labels that the page shows, numbered as they are first asked for.
class shown_labels {
 public:
  explicit shown_labels(const gd::node_labels& all) : all_(&all), number_(all.size()) {}

  /// A long label is cut short, unless it is ever asked for `whole`.
  std::size_t number_of(gd::node_id v, bool whole = true) {
    constexpr std::size_t most_bytes = 48;
    if (!number_[v]) {
      number_[v] = static_cast<gd::node_id>(texts_.size());
      texts_.push_back(shortened((*all_)[v], most_bytes));
    }
    if (whole) texts_[*number_[v]] = (*all_)[v];
    return *number_[v];
  }

  [[nodiscard]] const std::vector<std::string>& texts() const { return texts_; }

 private:
  const gd::node_labels* all_;
  std::vector<std::optional<gd::node_id>> number_;
  std::vector<std::string> texts_;
};

/// Adds the ends of `e` to the columns u and v. A link also has a name and, if that is the user's
/// own and so does not tell the direction, `one_way`.
inline void add_edge_row(nlohmann::json& columns, const gd::network& network, gd::edge_id e,
                         shown_labels& labels) {
  const gd::csr_graph& graph = network.graph;
  columns["u"].push_back(labels.number_of(graph.edges()[e].u));
  columns["v"].push_back(labels.number_of(graph.edges()[e].v));
  if (!graph.has_links()) return;
  columns["name"].push_back(
      gd::detail::element_text(network, gd::element::edge, e, [](auto label) { return label; }));
  if (network.link_names.size() > 0) columns["one_way"].push_back(graph.is_one_way(e) ? 1 : 0);
}

}  // namespace app
