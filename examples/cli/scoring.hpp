// The steps that the commands on a problem share: the inputs before, and the outputs after.
#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <string>

#include "commands.hpp"
#include "geodismantle/io/order_file.hpp"

namespace cli {

/// Checks the outputs, then reads the network, its costs and its coordinates.
class scoring {
 public:
  using plans = std::span<const gd::plan<gd::element_id>>;

  /// Either path may be empty. The request must outlive this.
  scoring(const scoring_request& request, const std::string& order_input,
          const std::string& order_output);

  [[nodiscard]] const gd::network& network() const { return network_; }
  [[nodiscard]] const question& asked() const { return asked_; }

  /// For the terminal of the search, so that a signal also hurries the simulations of its answer.
  [[nodiscard]] const gd::stop_source& stop() const { return stop_; }
  [[nodiscard]] const std::optional<gd::any_coordinates>& coordinates() const {
    return coordinates_;
  }

  /// Writes each output, then the summary. The report shows `frontier`.
  void publish(const outcome& result, plans frontier = {});

  /// Writes only the report, if it is wanted.
  void write_report(const outcome& result, plans frontier);

  /// The settings of the run, with a time limit that leaves some for the report.
  [[nodiscard]] gd::options search_settings() const;

 private:
  /// With what is left of the time limit: nothing after an interruption.
  [[nodiscard]] gd::options report_settings(bool interrupted) const;

  const scoring_request* request_;
  bool summary_displaced_;
  output order_;
  gd::order_format order_format_;
  output curve_;
  output failures_;
  output pieces_;
  output graphml_;
  output report_;
  output certificate_;
  gd::network network_;
  gd::stop_source stop_;
  question asked_;
  std::optional<gd::any_coordinates> coordinates_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();  // Of the limit.
};

}  // namespace cli
