// What the buses of a MATPOWER case take and give: their loads, and the limits of their generators.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "geodismantle/io/network_builder.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Empty for a cell that is not known.
inline std::string matpower_text(double cell) {
  return std::isnan(cell) ? "" : format_text("{}", cell);
}

/// Its real power: Pg, Pmax and Pmin.
struct matpower_generator {
  double output;
  double most;
  double least;
};

class matpower_buses {
 public:
  explicit matpower_buses(bool flow) : flow_(flow) {}

  [[nodiscard]] std::size_t size() const { return buses_.size(); }
  [[nodiscard]] bool is_isolated(node_id v) const { return buses_[v].type == isolated_type; }

  /// Whether a bus with a generator could not serve all the load.
  [[nodiscard]] bool has_limits() const {
    double load = 0;
    for (const bus& here : buses_) load += here.load();
    return std::any_of(buses_.begin(), buses_.end(),
                       [&](const bus& here) { return here.has_generator && here.supply() < load; });
  }

  void add_bus(double type, double demand) { buses_.push_back({.type = type, .demand = demand}); }

  /// For one in service. MATPOWER lists a load that can be shed as a generator that can only take
  /// power. A condenser gives no real power, but the slack bus gives what is needed.
  void add_generator(node_id v, matpower_generator unit) {
    bus& here = buses_[v];
    if (unit.least < 0 && unit.most == 0) {
      here.dispatchable -= unit.least;
      return;
    }
    here.has_generator = here.has_generator || unit.most > 0 || std::isnan(unit.most) ||
                         unit.output > 0 || here.type == slack_type;
    if (!is_isolated(v)) add_limit(here, unit);
  }

  /// Gives the nodes the attributes `load` and `source`, and under `flow` also `supply`.
  void describe(network_builder& out) const {
    out.set_default_attribute("source", "no");
    if (flow_) out.set_default_attribute("supply", "0");
    for (node_id v = 0; v < buses_.size(); ++v) {
      const bus& here = buses_[v];
      out.set_attribute(v, "load", is_isolated(v) ? "0" : matpower_text(here.load()));
      if (is_isolated(v) || !is_source(here)) continue;
      out.set_attribute(v, "source", "yes");
      if (flow_) out.set_attribute(v, "supply", matpower_text(here.supply()));
    }
    remark_on_loads(out);
    if (flow_) remark_on_supplies(out);
  }

 private:
  static constexpr double slack_type = 3;
  static constexpr double isolated_type = 4;

  struct bus {
    double type;
    double demand;
    double dispatchable = 0;
    bool has_generator = false;
    double limit = 0;    // The sum of each Pmax above 0.
    double unrated = 0;  // The sum of Pg where Pmax is 0.
    bool has_zero_limit = false;
    bool has_unknown_limit = false;

    [[nodiscard]] double load() const { return (demand < 0 ? 0 : demand) + dispatchable; }

    // A condenser beside a generator with a limit does not lift that limit.
    [[nodiscard]] bool is_unlimited() const {
      return has_unknown_limit || (type == slack_type && has_zero_limit && limit == 0);
    }

    [[nodiscard]] double supply() const {
      if (is_unlimited()) return std::numeric_limits<double>::infinity();
      return limit + unrated + (demand < 0 ? -demand : 0);
    }
  };

  [[nodiscard]] bool is_source(const bus& here) const {
    return flow_ ? here.supply() > 0 : here.has_generator;
  }

  void add_limit(bus& here, matpower_generator unit) {
    if (std::isnan(unit.most)) {
      here.has_unknown_limit = true;
    } else if (unit.most > 0) {
      here.limit += unit.most;
    } else if (unit.most < 0) {
      ++consumers_;
    } else {
      here.has_zero_limit = true;
      if (unit.output > 0) here.unrated += unit.output;
    }
  }

  void remark_on_loads(network_builder& out) const {
    std::size_t feeding = 0;
    std::size_t dispatchable = 0;
    std::size_t unserved = 0;
    for (const bus& here : buses_) {
      if (here.type == isolated_type) {
        unserved += here.load() > 0 || here.has_generator || is_source(here) ? 1 : 0;
      } else {
        feeding += here.demand < 0 ? 1 : 0;
        dispatchable += here.dispatchable > 0 ? 1 : 0;
      }
    }
    out.remark_on(feeding, "took ", "negative load", flow_ ? " for a supply" : " for 0");
    out.remark_on(dispatchable, "added the dispatchable load of ", "node", "");
    out.remark_on(unserved, "left out the load and generators of ", "isolated node", "");
  }

  void remark_on_supplies(network_builder& out) const {
    std::size_t unlimited = 0;
    std::size_t unrated = 0;
    for (const bus& here : buses_) {
      unlimited += here.is_unlimited() ? 1 : 0;
      unrated += !here.is_unlimited() && here.unrated > 0 ? 1 : 0;
    }
    out.remark_on(unlimited, "set no limit on the supply of ", "node",
                  " where Pmax is missing, or is 0 at the slack bus");
    out.remark_on(unrated, "took Pg for the limit at ", "node", " where Pmax is 0");
    out.remark_on(consumers_, "left out ", "generator", " whose Pmax is negative");
  }

  bool flow_;
  std::vector<bus> buses_;
  std::size_t consumers_ = 0;
};

}  // namespace geodismantle::detail
