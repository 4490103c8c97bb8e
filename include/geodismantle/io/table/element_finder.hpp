// Finds the node or the edge of a known network that a row names.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/io/escape.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/io/text/header.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// By the labels, or by the ids that the network's file has beside them, but never by a mixture.
/// Links that have names can be found by those, and a table then treats them as it does nodes.
class element_finder {
 public:
  explicit element_finder(const network& net)
      : network_(&net), nodes_(net.labels), omitted_(net.omitted) {}

  enum class naming : std::uint8_t { labels, ids, link_names };

  void use(naming wanted) {
    if (std::exchange(naming_, wanted) == wanted) return;
    nodes_ = label_index(wanted == naming::ids ? network_->ids : names());
    omitted_ = label_index(uses_link_names() ? network_->omitted_links : network_->omitted);
  }

  [[nodiscard]] std::size_t node_count() const { return names().size(); }
  [[nodiscard]] bool uses_ids() const { return naming_ == naming::ids; }
  [[nodiscard]] bool uses_link_names() const { return naming_ == naming::link_names; }

  /// In CSV, the formula guard of `csv_field` is undone; elsewhere, that of an order.
  void set_delimiter(char delimiter) { is_csv_ = delimiter == ','; }

  /// For a cell that may as well be a value, so it must be spelt as the label is.
  [[nodiscard]] bool is_label(std::string_view cell) const {
    return find_exactly(nodes_, cell) || find_exactly(omitted_, cell);
  }

  [[nodiscard]] std::optional<node_id> node(std::string_view label) const {
    return find_in(nodes_, label);
  }

  [[nodiscard]] bool is_omitted(std::string_view label) const {
    return find_in(omitted_, label).has_value();
  }

  /// A node stands in both `columns`. Of parallel links, it gives the first.
  [[nodiscard]] std::optional<element_id> find(const row& r, column_pair columns) const {
    const auto u = node(r[columns[0]]);
    if (!u || columns[0] == columns[1]) return u;
    const auto v = node(r[columns[1]]);
    return v ? network_->graph.find_edge(*u, *v) : std::nullopt;
  }

  [[nodiscard]] bool is_omitted(const row& r, column_pair columns) const {
    const bool is_loop = network_->graph.has_links() && columns[0] != columns[1] &&
                         r[columns[0]] == r[columns[1]] && node(r[columns[0]]);
    return is_loop || (is_omitted(r[columns[0]]) && is_omitted(r[columns[1]]));
  }

 private:
  [[nodiscard]] const node_labels& names() const {
    return uses_link_names() ? network_->link_names : network_->labels;
  }

  [[nodiscard]] std::optional<node_id> find_exactly(const label_index& index,
                                                    std::string_view label) const {
    if (!label.starts_with('\'')) return index.find(label);
    const bool guarded = looks_like_formula(label);
    if (is_csv_ && guarded) {
      if (const auto v = index.find(label.substr(1))) return v;
    }
    if (const auto v = index.find(label)) return v;
    if (guarded) {
      if (const auto v = index.find(label.substr(label.find_first_not_of('\'')))) return v;
    }
    // Single quotes that the table did not need.
    return label.ends_with('\'') ? index.find(label.substr(1, label.size() - 2)) : std::nullopt;
  }

  // NumPy writes the node 8 as 8.000000000000000000e+00.
  [[nodiscard]] std::optional<node_id> find_in(const label_index& index,
                                               std::string_view label) const {
    if (const auto v = find_exactly(index, label)) return v;
    const auto number =
        label.find_first_of(".eE") == nowhere ? std::nullopt : parse_exactly<double>(label);
    if (!number || !(std::abs(*number) < 1e15) || *number != std::floor(*number)) {
      return std::nullopt;
    }
    return index.find(format_text("{}", *number));
  }

  const network* network_;
  label_index nodes_;
  label_index omitted_;
  naming naming_ = naming::labels;
  bool is_csv_ = false;
};

}  // namespace geodismantle::detail
