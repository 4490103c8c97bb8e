// Collects the nodes and edges that a parser finds.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/io/labels.hpp"
#include "geodismantle/io/link_columns.hpp"
#include "geodismantle/io/look_alikes.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/rows.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/huge_pages.hpp"
#include "geodismantle/support/platform/compiler.hpp"

namespace geodismantle::detail {

/// What people and programs put on the diagonal of a matrix, where there is nothing to measure.
inline bool marks_gap(std::string_view cell) {
  return marks_missing_value(cell) || (!cell.empty() && cell.size() <= 4 && !is_digit(cell[0]) &&
                                       is_one_of(lowered(cell), "nan -nan - --"));
}

/// Nodes are numbered as they first appear. A `place` points into the text, for messages.
class network_builder {
 public:
  network_builder(const input_text& file, const read_options& settings)
      : file_(&file),
        weight_name_(lowered(settings.weight_column)),
        counts_parallel_(settings.count_parallel && weight_name_.empty()),
        sums_weights_(settings.sum_weights || counts_parallel_),
        expects_one_way_(!settings.flow),
        limits_(settings.limits),
        links_(file, settings) {}

  read_report& report() { return report_; }
  link_columns& links() { return links_; }
  [[nodiscard]] const link_columns& links() const { return links_; }
  void remark(std::string text) { report_.remarks.push_back(std::move(text)); }
  /// Such as "left out 2 lines out of service", unless the count is 0.
  void remark_on(std::size_t count, const char* before, const char* noun, const char* after) {
    if (count > 0) remark(before + counted(count, noun) + after);
  }
  void warn(std::string text) { report_.warnings.push_back(std::move(text)); }

  void check_label(const char* place, std::string_view label) const {
    if (label.empty()) file_->fail(place, "a node has an empty label");
    if (label.size() > max_label_bytes) {
      file_->fail(place, format_text("a label has {} bytes; the limit is {}", label.size(),
                                     max_label_bytes));
    }
  }

  node_id add_node(const char* place, std::string_view label) {
    check_label(place, label);
    flush();
    return look_up({label, label_key::of(label), small_number(label)});
  }

  [[nodiscard]] bool has_node(std::string_view label) {
    flush();
    const std::uint32_t number = label.empty() ? none : small_number(label);
    return number == none ? index_.find(label).has_value() : node_of_number_[number] != none;
  }

  /// Checks a size line before anything is allocated for it.
  void check_declared_nodes(const char* place, std::uint64_t count) const {
    const std::uint64_t limit = std::min<std::uint64_t>(
        std::min<std::uint64_t>(limits_.max_unlisted_nodes, none) + file_->bytes.size(), none - 1);
    if (count > limit) {
      file_->fail(place, format_text("the file declares {} nodes; the limit for its size is {}",
                                     count, limit));
    }
  }

  /// Adds nodes that the file calls by number. They cannot be looked up by label.
  void add_numbered_nodes(const char* place, std::uint64_t count, std::uint64_t first,
                          std::string_view prefix = "") {
    check_declared_nodes(place, count);
    check_declared_nodes(place, count + index_.labels().size());
    for (std::uint64_t i = 0; i < count; ++i) {
      index_.labels_.push_back(std::string(prefix) + std::to_string(first + i));
    }
  }

  /// Adds those of `count` nodes, numbered from `first`, that no edge has named. Does nothing if
  /// the file numbers its nodes otherwise, since the missing ones are then not known.
  void add_unlisted_nodes(const char* place, std::uint64_t count, std::uint64_t first,
                          std::string_view prefix = "") {
    check_declared_nodes(place, count);
    const node_labels& listed = labels();
    for (node_id v = 0; v < listed.size(); ++v) {
      if (!listed[v].starts_with(prefix)) continue;
      const auto number = parse_count(listed[v].substr(prefix.size()));
      if (!number || *number < first || *number - first >= count) return;
    }
    for (std::uint64_t i = 0; i < count; ++i) {
      add_node(place, std::string(prefix) + std::to_string(first + i));
    }
  }

  void set_attribute(node_id v, std::string_view name, std::string_view text) {
    if (trimmed(text).empty()) return;
    auto& values = attribute(name).values;
    if (!values.empty() && values.back().first == v) values.pop_back();
    values.emplace_back(v, trimmed(text));
  }

  void set_default_attribute(std::string_view name, std::string_view text) {
    attribute(name).otherwise = trimmed(text);
  }

  /// The node that `word` gives by its number from 1 to `count`.
  [[nodiscard]] node_id numbered_node(const char* place, std::string_view word,
                                      std::uint64_t count) const {
    const std::uint64_t number = file_->count(place, word, "a node number");
    if (number == 0 || number > count) {
      file_->fail(place, format_text("node {} is outside 1 to {}", number, count));
    }
    return static_cast<node_id>(number - 1);
  }

  void add_edge(node_id u, node_id v) { edges_.push_back({u, v}); }

  /// The labels must stay valid until the next call of `labels`. They are looked up in batches, so
  /// that the cache misses of the hash table overlap.
  void add_edge(const char* place, std::string_view u, std::string_view v) {
    for (const std::string_view label : {u, v}) {
      check_label(place, label);
      waiting_label& entry = waiting_[waiting_count_++];
      entry.label = label;
      entry.number = small_number(label);
      if (entry.number != none) {
        load_soon(&node_of_number_[entry.number]);
      } else {
        entry.key = label_key::of(label);
        load_soon(&index_.slots_[index_.home(entry.key)]);
      }
    }
    if (waiting_count_ == waiting_.size()) flush();
  }

  /// The number of the edge that was added last.
  [[nodiscard]] std::size_t last_edge() const { return edges_.size() + waiting_count_ / 2 - 1; }

  /// What the file says of that edge under `name`.
  void describe_edge(const char* place, std::string_view name, std::string_view text) {
    links_.offer(last_edge(), place, name, text);
  }

  /// For a format that has one number for each edge. A column of links may call it by either name.
  void offer_value(std::size_t link, const char* place, std::string_view text) {
    for (const char* const name : {"weight", "value"}) links_.offer(link, place, name, text);
  }

  void reserve_more_edges(std::size_t count) { reserve_huge(edges_, edges_.size() + count); }

  /// Only before the first node or edge. `count` may include empty lines, but an edge takes 4
  /// bytes.
  void reserve_edges(std::size_t count) {
    count = std::min(count, file_->bytes.size() / 4 + 1);
    reserve_more_edges(count);
    reserve_huge(node_of_number_, count);
    node_of_number_.resize(count, none);
  }

  [[nodiscard]] bool wants_weights() const { return !weight_name_.empty(); }

  /// Whether the edge attribute `name` is the chosen one or, with none chosen, a usual weight.
  [[nodiscard]] bool is_weight(std::string_view name) const {
    return wants_weights() ? lowered(name) == weight_name_
                           : is_one_of(lowered(name), "weight value");
  }

  /// To be called once for each edge, with an empty text when it has no weight.
  void add_weight(const char* place, std::string_view text, char delimiter = blanks) {
    if (wants_weights()) {
      if (text.empty() && attributes_.contains(weight_name_)) {
        file_->fail(
            place,
            format_text(
                "{} is on nodes, not on edges; --cost-column takes the costs of nodes from it",
                shown(weight_name_)));
      }
      weights_.push_back(read_cost(*file_, place, text, "weight", delimiter));
    } else if (!text.empty()) {
      report_.ignored_weights = true;
    }
  }

  /// A cell of a matrix, which is an edge unless it is 0, empty, or a gap on the diagonal.
  void add_entry(const char* place, edge cell, std::string_view text, char delimiter = blanks) {
    if (text.empty() || text == "0" || (cell.u == cell.v && marks_gap(text))) return;
    const double value = read_number(*file_, place, text, "entry", ';');
    if (value == 0) return;
    add_edge(cell.u, cell.v);
    links_.state_delimiter(delimiter);
    offer_value(last_edge(), place, text);
    if (wants_weights() || value != 1) add_weight(place, text, delimiter);
  }

  /// For a format that lists an undirected edge from both ends, which is then no repeat.
  void expect_both_directions() { both_directions_ = true; }

  /// For a format whose rows are lines or pipes of their own, so that none mirrors another.
  void expect_circuits() { circuits_ = true; }

  /// For a list of edges that says that they have no directions, so that none mirrors another.
  void expect_undirected() { undirected_ = true; }

  const node_labels& labels() {
    flush();
    return index_.labels();
  }

  /// Small numbers bypass the index until it is first asked for, which a plain list never does.
  const label_index& nodes() {
    flush();
    for (const node_id v : std::exchange(node_of_number_, {})) {
      if (v != none) index_.enter(v);
    }
    return index_;
  }

  std::span<const edge> edges() {
    flush();
    return edges_;
  }

  /// Replaces the file's ids by `names`, where a node has one, unless that makes two labels equal.
  void rename(const std::vector<std::string>& names) {
    const node_labels& ids = labels();
    label_index renamed;
    for (node_id v = 0; v < ids.size(); ++v) {
      const std::string_view name = v < names.size() && !names[v].empty() ? names[v] : ids[v];
      if (renamed.insert(name) != v) {
        remark(format_text("used the node ids, since two nodes are called {}", shown(name)));
        return;
      }
    }
    if (renamed.labels() != ids) ids_ = ids;
    index_ = std::move(renamed);
  }

  /// Does all that needs the text. Throws `input_error` for a bad column of links.
  void leave_text() {
    flush();
    if (links_.is_wanted()) listed_ = links_.settle(edges_, index_.labels());
  }

  /// After `leave_text`.
  network finish() && {
    network made{
        .labels = std::move(index_.labels_), .report = std::move(report_), .ids = std::move(ids_)};
    for (auto& entry : attributes_) made.node_attributes.push_back(std::move(entry.second));
    remark_on_look_alikes(made.labels, made.report.remarks);
    index_ = {};
    node_of_number_ = std::vector<node_id>();
    if (counts_parallel_) weights_.assign(edges_.size(), 1);
    if (links_.is_wanted()) {
      finish_links(made);
      return made;
    }
    const bool is_weighted = wants_weights() || counts_parallel_;
    const std::vector<edge> weighted = is_weighted ? edges_ : std::vector<edge>{};
    made.graph = csr_graph(unseen_list{}, made.labels.size(), std::move(edges_));
    made.report.dropped = made.graph.dropped();
    if (both_directions_) {
      std::size_t& repeats = made.report.dropped.repeats;
      made.report.ignored_directions = repeats < made.graph.edge_count();
      if (!made.report.ignored_directions) repeats -= made.graph.edge_count();
    }
    if (is_weighted) assign_weights(made, weighted);
    return made;
  }

 private:
  struct waiting_label {
    std::string_view label;
    label_key key;
    std::uint32_t number = none;
  };

  node_attribute& attribute(std::string_view name) {
    node_attribute& found = attributes_[lowered(name)];
    if (found.name.empty()) found.name = name;
    return found;
  }

  // The value of a label such as "42", but not "042", that has a place in `node_of_number_`.
  [[nodiscard]] std::uint32_t small_number(std::string_view label) const {
    if (label.size() > 8 || (label.front() == '0' && label.size() > 1)) return none;
    std::uint32_t value = 0;
    for (const char c : label) {
      if (!is_digit(c)) return none;
      value = value * 10 + static_cast<std::uint32_t>(c - '0');
    }
    return value < node_of_number_.size() ? value : none;
  }

  node_id look_up(const waiting_label& entry) {
    if (entry.number == none) return index_.insert(entry.label, entry.key);
    node_id& known = node_of_number_[entry.number];
    if (known == none) {
      known = index_.labels_.size();
      index_.labels_.push_back(entry.label);
    }
    return known;
  }

  void flush() {
    for (const waiting_label& entry : std::span(waiting_).first(waiting_count_)) {
      if (entry.number != none || entry.key.tail != label_key::hashed) continue;
      const node_id v = index_.likely_node(entry.key);
      if (v != none) load_soon(index_.labels()[v].data());
    }
    for (std::size_t i = 0; i < waiting_count_; i += 2) {
      const node_id u = look_up(waiting_[i]);
      add_edge(u, look_up(waiting_[i + 1]));
    }
    waiting_count_ = 0;
  }

  // Whether each of the links is the second listing of a two-way one, in a format that has those.
  // In any other, a row is a link.
  [[nodiscard]] std::vector<bool> find_mirrors(read_report& report) const {
    std::vector<std::pair<edge, std::size_t>> sorted;
    for (std::size_t i = 0; !circuits_ && i < listed_.ends.size(); ++i) {
      if (!listed_.one_way[i]) sorted.emplace_back(listed_.ends[i], i);
    }
    std::sort(sorted.begin(), sorted.end());
    std::vector<bool> is_mirror(listed_.ends.size(), false);
    std::size_t mirrored = 0;
    for (const auto& [ends, i] : sorted) {
      const std::pair back(edge{ends.v, ends.u}, std::size_t{0});
      const auto other = std::lower_bound(sorted.begin(), sorted.end(), back);
      if (other == sorted.end() || other->first != back.first) continue;
      ++mirrored;
      is_mirror[i] = both_directions_ && ends.u > ends.v;
      if (is_mirror[i]) require_alike(i, other->second);
    }
    if (both_directions_) {
      report.ignored_directions = report.ignored_directions || mirrored < sorted.size();
    } else if (mirrored > 0 && mirrored == sorted.size()) {
      report.warnings.emplace_back(
          "every two-way link is listed from both ends, and so counts twice; if each row is one "
          "direction, use --directed alone");
    }
    return is_mirror;
  }

  void require_alike(std::size_t link, std::size_t mirror) const {
    const auto differ = [&](const std::vector<double>& values) {
      return !values.empty() && values[link] != values[mirror];
    };
    if (!differ(listed_.chances) && !differ(listed_.capacities) && !differ(weights_)) return;
    file_->fail("the values of a link differ between its two directions; --directed keeps both");
  }

  void finish_links(network& made) const {
    read_report& report = made.report;
    const std::vector<bool> is_mirror = find_mirrors(report);
    take_links(made, listed_, weights_, [&](std::size_t i) {
      const bool is_loop = listed_.ends[i].u == listed_.ends[i].v;
      report.dropped.self_loops += is_loop ? 1 : 0;
      return !is_loop && !is_mirror[i];
    });
    report.ignored_directions = report.ignored_directions && !links_.follows_directions();
    report.ignored_weights = report.ignored_weights && !links_.uses_weights();
    if (expects_one_way_ && links_.follows_directions() && !made.graph.is_directed() &&
        made.graph.edge_count() > 0) {
      report.warnings.emplace_back("the file says that every link is two-way");
    }
  }

  // Unless they are summed, the largest weight of a repeated edge counts: it does not depend on the
  // order of the rows, and does not double when both directions are listed.
  void assign_weights(network& made, const std::vector<edge>& listed) const {
    std::vector<std::array<double, 2>> by_direction(made.graph.edge_count(), {-1, -1});
    bool parallel = false;
    for (std::size_t i = 0; i < listed.size(); ++i) {
      if (const auto e = made.graph.find_edge(listed[i].u, listed[i].v)) {
        double& weight = by_direction[*e].at(listed[i].u < listed[i].v ? 0 : 1);
        parallel = parallel || weight >= 0;
        weight =
            sums_weights_ && weight >= 0 ? weight + weights_[i] : std::max(weight, weights_[i]);
      }
    }
    const auto mirrored = static_cast<std::size_t>(
        std::count_if(by_direction.begin(), by_direction.end(),
                      [](const auto& both) { return both[0] >= 0 && both[1] >= 0; }));
    const bool symmetric = std::all_of(by_direction.begin(), by_direction.end(),
                                       [](const auto& both) { return both[0] == both[1]; });
    const bool adds_directions = counts_parallel_
                                     ? !lists_each_direction(made, mirrored)
                                     : sums_weights_ && !(both_directions_ && symmetric);
    bool differing = false;
    for (const auto [there, back] : by_direction) {
      const bool twice = there >= 0 && back >= 0;
      differing = differing || (twice && there != back);
      made.edge_weights.push_back(twice && adds_directions ? there + back : std::max(there, back));
    }
    if (sums_weights_ && made.report.dropped.repeats > 0) {
      made.report.remarks.push_back(rule_of_sums(mirrored, adds_directions));
    } else if (!sums_weights_ && (parallel || differing)) {
      made.report.remarks.push_back(format_text("kept the largest weight of a repeated edge{}",
                                                parallel ? " (--sum-weights adds them up)" : ""));
    }
  }

  // Whether a row and its mirror are one two-way link, and not two parallel ones. Most formats are
  // undirected unless they say otherwise, so only the rest are judged by their rows.
  [[nodiscard]] bool lists_each_direction(const network& made, std::size_t mirrored) const {
    if (circuits_) return false;
    if (both_directions_ || made.report.ignored_directions) return true;
    const auto format = made.report.format;
    const bool leaves_it_open = format == file_format::edge_list || format == file_format::sif ||
                                format == file_format::json;
    return leaves_it_open && !undirected_ && 2 * mirrored > made.graph.edge_count();
  }

  [[nodiscard]] std::string rule_of_sums(std::size_t mirrored, bool adds_directions) const {
    if (!counts_parallel_) return "added up the weights of repeated edges";
    std::string rule = "an edge costs 1 for each time that it is listed";
    if (circuits_ || mirrored == 0) return rule;
    if (!adds_directions) return rule + ", but a row and its mirror count once";
    return format_text("{}, so a two-way street counts twice ({} listed both ways)", rule,
                       counted(mirrored, "edge"));
  }

  const input_text* file_;
  std::string weight_name_;
  bool counts_parallel_;
  bool sums_weights_;
  bool expects_one_way_;  // Where directions are followed. A power grid has none.
  read_limits limits_;
  link_columns links_;
  listed_links listed_;
  label_index index_;
  std::vector<node_id> node_of_number_;
  std::vector<edge> edges_;
  std::vector<double> weights_;
  node_labels ids_;
  std::map<std::string, node_attribute> attributes_;  // By name in lower case.
  std::array<waiting_label, 64> waiting_{};
  std::size_t waiting_count_ = 0;
  read_report report_;
  bool both_directions_ = false;
  bool circuits_ = false;
  bool undirected_ = false;
};

}  // namespace geodismantle::detail
