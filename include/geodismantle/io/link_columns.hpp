// What a file says of each link: its name, its direction, its chance and its capacity.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/look_alikes.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/number_spelling.hpp"
#include "geodismantle/io/text/rows.hpp"

namespace geodismantle::detail {

/// The links of a file, in its order and with its self-loops.
struct listed_links {
  std::vector<edge> ends{};
  std::vector<bool> one_way{};
  node_labels names{};  ///< Empty without a column of names, as the next two are without theirs.
  std::vector<double> chances{};
  std::vector<double> capacities{};
  node_labels omitted{};  ///< The names of further links that the file has, and the network lacks.
};

/// From 0 to 1, or a percentage. A chance is never a thousand, so a comma in it marks decimals.
inline double read_chance(const input_text& file, const char* place, std::string_view text) {
  const bool is_percentage = text.ends_with('%');
  const double value =
      parse_number(trimmed(text.substr(0, text.size() - (is_percentage ? 1 : 0)))).value_or(-1) /
      (is_percentage ? 100 : 1);
  if (value >= 0 && value <= 1) return value;
  file.fail(place, format_text("the chance {} is no number from 0 to 1", shown(text)));
}

/// Whether a link is one-way. OpenStreetMap has -1 for one that leads against its drawing, which
/// swaps the `ends`.
inline bool read_direction(const input_text& file, const char* place, std::string_view text,
                           std::string_view column, edge& ends) {
  if (is_one_of(lowered(text), "-1 -1.0 reverse")) {
    std::swap(ends.u, ends.v);
    return true;
  }
  if (is_one_of(lowered(text), "directed undirected")) return lowered(text) == "directed";
  if (const auto flag = parse_flag(text)) return *flag;
  file.fail(place,
            format_text("{} in the column {} is neither yes nor no, nor -1 for the other way",
                        shown(text), shown(column)));
}

/// A parser offers whatever it finds, for a link that it gives by its number from 0. This keeps
/// what the user has asked for.
class link_columns {
 public:
  link_columns(const input_text& file, const read_options& settings)
      : file_(&file),
        is_wanted_(keeps_links(settings)),
        directed_(settings.directed),
        columns_{{{settings.id_column},
                  {settings.one_way_column},
                  {settings.chance_column},
                  {settings.capacity_column}}} {}

  /// Whether the network is to have links at all.
  [[nodiscard]] bool is_wanted() const { return is_wanted_; }
  [[nodiscard]] bool follows_directions() const {
    return directed_ || columns_[one_way].is_wanted();
  }

  /// In any letter case.
  [[nodiscard]] bool wants(std::string_view name) const {
    return is_wanted_ && std::any_of(columns_.begin(), columns_.end(),
                                     [&](const column& each) { return each.is_called(name); });
  }

  /// Whether the chances or the capacities are what the file has as its weights.
  [[nodiscard]] bool uses_weights() const {
    const auto is_weight = [&](role wanted) {
      const std::string name = lowered(columns_[wanted].name);
      return is_one_of(name, "weight value") || parse_count(name);
    };
    return is_weight(chance) || is_weight(capacity);
  }

  /// That of a table, which may settle what the comma in a number means.
  void state_delimiter(char delimiter) { delimiter_ = delimiter; }

  /// A later text replaces an earlier one.
  void offer(std::size_t link, const char* place, std::string_view name, std::string_view text) {
    for (std::size_t i = 0; is_wanted_ && i < columns_.size(); ++i) {
      if (!columns_[i].is_called(name)) continue;
      if (columns_[i].cells.size() <= link) columns_[i].cells.resize(link + 1);
      columns_[i].cells[link] = {std::string(trimmed(text)), place};
    }
  }

  /// Tells the parts of one line apart.
  void extend_name(std::size_t link, std::string_view suffix) {
    if (link < columns_[id].cells.size()) columns_[id].cells[link].text += suffix;
  }

  /// A link that the network is not to have. The column `heading` would hold its `name`.
  void omit(std::string_view heading, std::string_view name) {
    if (columns_[id].is_called(heading)) omitted_.push_back(name);
  }

  /// For the links that have no text of their own.
  void offer_default(const char* place, std::string_view name, std::string_view text) {
    for (column& each : columns_) {
      if (each.is_called(name)) each.otherwise = {std::string(trimmed(text)), place};
    }
  }

  /// What the format itself says of one link, and of all that have no such word.
  void state_direction(std::size_t link, bool is_one_way) {
    if (!directed_) return;
    if (stated_.size() <= link) stated_.resize(link + 1);
    stated_[link] = is_one_way;
  }
  void state_usual_direction(bool is_one_way) { usual_ = is_one_way; }

  /// Throws `input_error` for an unknown column, and for a cell that is missing or has no meaning.
  [[nodiscard]] listed_links settle(std::vector<edge> ends, const node_labels& labels) const {
    for (const column& each : columns_) {
      if (each.is_wanted() && each.cells.empty() && !each.otherwise.exists() && !ends.empty()) {
        file_->fail(format_text("the links have no column or attribute {}", shown(each.name)));
      }
    }
    listed_links links{.ends = std::move(ends), .omitted = omitted_};
    label_index names;
    number_spelling spelling;
    for (std::size_t i = 0; i < links.ends.size(); ++i) {
      const auto needed = [&](role wanted, std::string_view what) -> const cell& {
        const cell& found = columns_[wanted].at(i);
        if (!found.text.empty() && (wanted == id || !marks_missing_value(found.text))) return found;
        fail(found, format_text("the link from {} to {} has no {}", shown(labels[links.ends[i].u]),
                                shown(labels[links.ends[i].v]), what));
      };
      if (columns_[id].is_wanted()) add_name(needed(id, "name"), names);
      if (columns_[chance].is_wanted()) {
        const cell& given = needed(chance, "chance");
        links.chances.push_back(read_chance(*file_, given.place, given.text));
      }
      if (columns_[capacity].is_wanted()) {
        links.capacities.push_back(capacity_in(needed(capacity, "capacity"), spelling));
      }
      links.one_way.push_back(direct(i, links.ends[i]));
    }
    links.names = names.labels();
    return links;
  }

 private:
  enum role : std::uint8_t { id, one_way, chance, capacity };

  struct cell {
    std::string text{};
    const char* place = nullptr;  // Null in a binary file.

    [[nodiscard]] bool exists() const { return place != nullptr || !text.empty(); }
  };

  struct column {
    std::string name;
    std::vector<cell> cells{};
    cell otherwise{};

    [[nodiscard]] bool is_wanted() const { return !name.empty(); }
    [[nodiscard]] bool is_called(std::string_view other) const {
      return is_wanted() && other.size() == name.size() && lowered(other) == lowered(name);
    }
    [[nodiscard]] const cell& at(std::size_t link) const {
      return link < cells.size() && cells[link].exists() ? cells[link] : otherwise;
    }
  };

  [[noreturn]] void fail(const cell& at, std::string_view cause) const {
    file_->fail(at.place, cause);
  }

  void add_name(const cell& name, label_index& names) const {
    if (name.text.size() > max_label_bytes) {
      fail(name,
           format_text("a name has {} bytes; the limit is {}", name.text.size(), max_label_bytes));
    }
    const node_id next = names.labels().size();
    if (names.insert(name.text) != next) {
      fail(name, format_text("two links are called {}", shown(name.text)));
    }
  }

  double capacity_in(const cell& given, number_spelling& spelling) const {
    const double value = read_cost(*file_, given.place, given.text, "capacity", delimiter_);
    spelling.check(*file_, given.place, given.text);
    return value;
  }

  // Whether the link is one-way.
  bool direct(std::size_t link, edge& ends) const {
    if (!columns_[one_way].is_wanted()) {
      return directed_ && (link < stated_.size() ? stated_[link] : std::nullopt).value_or(usual_);
    }
    const cell& given = columns_[one_way].at(link);
    return read_direction(*file_, given.place, given.text, columns_[one_way].name, ends);
  }

  const input_text* file_;
  bool is_wanted_;
  bool directed_;
  std::array<column, 4> columns_;  // By role.
  char delimiter_ = blanks;
  std::vector<std::optional<bool>> stated_;
  bool usual_ = true;
  node_labels omitted_;
};

/// Takes those of `links` for which `wanted(number)` into `made`, with their `weights` if there are
/// any. O(N + M).
template <class Wanted>
void take_links(network& made, const listed_links& links, const std::vector<double>& weights,
                Wanted wanted) {
  std::vector<edge> ends;
  std::vector<bool> one_way;
  made.omitted_links = links.omitted;
  for (node_id i = 0; i < links.ends.size(); ++i) {
    const bool is_kept = wanted(i);
    if (links.names.size() > 0) {
      (is_kept ? made.link_names : made.omitted_links).push_back(links.names[i]);
    }
    if (!is_kept) continue;
    ends.push_back(links.ends[i]);
    one_way.push_back(links.one_way[i]);
    if (!weights.empty()) made.edge_weights.push_back(weights[i]);
    if (!links.chances.empty()) made.chances.push_back(links.chances[i]);
    if (!links.capacities.empty()) made.capacities.push_back(links.capacities[i]);
  }
  made.graph = csr_graph::of_links(made.labels.size(), std::move(ends), one_way);
}

}  // namespace geodismantle::detail
