// The definitions for write_ranking.hpp.
#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>

#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/write_ranking.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

/// The columns of one figure. A reach also has what is cut off.
class figure_columns {
 public:
  explicit figure_columns(const score& intact)
      : name_(figure_name(intact)), whole_(intact.remaining(0)) {}

  [[nodiscard]] std::string heads(std::string_view suffix = "") const {
    return name_ == "reach" ? format_text("reach{0},cut_off{0}", suffix)
                            : format_text("{}{}", name_, suffix);
  }

  [[nodiscard]] std::string fields(double figure) const {
    return name_ == "reach" ? format_text("{:.15g},{:.12g}", figure, whole_ - figure)
                            : format_text("{:.15g}", figure);
  }

 private:
  std::string_view name_;
  double whole_;
};

}  // namespace detail

GEODISMANTLE_LINKAGE void write_ranked_sets(std::ostream& out, const network& net, element removes,
                                            const ranking<element_id>& list) {
  for (const plan<element_id>& set : list.sets) detail::require_elements(net, removes, set.order());
  const detail::figure_columns figure(list.intact);
  out << detail::format_text("rank,{},{},cost\n", detail::element_heads(net, removes),
                             figure.heads());
  for (std::size_t place = 0; place < list.sets.size(); ++place) {
    const plan<element_id>& set = list.sets[place];
    for (const element_id id : set.order()) {
      out << detail::format_text("{},{},{},{:.15g}\n", place + 1,
                                 detail::element_fields(net, removes, id),
                                 figure.fields(set.remaining()), set.cost());
    }
  }
}

GEODISMANTLE_LINKAGE void write_criticality(std::ostream& out, const network& net, element removes,
                                            const ranking<element_id>& list) {
  for (const critical_element<element_id>& row : list.elements) {
    detail::require_elements(net, removes, {&row.element, 1});
    if (row.first_set >= list.sets.size()) throw input_error("an element names an unknown set");
  }
  const detail::figure_columns figure(list.intact);
  out << detail::format_text("{},{},sets,rank,{}\n", detail::element_heads(net, removes),
                             figure.heads("_alone"), figure.heads());
  for (const auto& [id, alone, set_count, first_set] : list.elements) {
    out << detail::format_text("{},{},{},{},{}\n", detail::element_fields(net, removes, id),
                               figure.fields(alone), set_count, first_set + 1,
                               figure.fields(list.sets[first_set].remaining()));
  }
}

}  // namespace geodismantle
