// The steps that the commands on a problem share: the inputs before, and the outputs after.
#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "commands.hpp"
#include "decisions.hpp"
#include "geodismantle/io/order_file.hpp"

namespace cli {

/// Checks the outputs, then reads the network, its costs and its coordinates.
class scoring {
 public:
  using plans = std::span<const gd::plan<gd::element_id>>;

  /// Those of a command besides what the request names. Any path may be empty.
  struct own_files {
    std::string order_output{};
    std::vector<std::string> inputs{};
    std::vector<std::string> outputs{};  ///< The command writes these itself.
  };

  /// The request must outlive this.
  scoring(const scoring_request& request, const own_files& files);

  [[nodiscard]] const gd::network& network() const { return network_; }
  [[nodiscard]] const question& asked() const { return asked_; }

  /// For the terminal of the search, so that a signal also hurries the simulations of its answer.
  [[nodiscard]] const gd::stop_source& stop() const { return stop_; }
  [[nodiscard]] const std::optional<gd::any_coordinates>& coordinates() const {
    return coordinates_;
  }

  /// Writes each output, then the summary. The report shows `frontier`.
  void publish(const outcome& result, plans frontier = {});

  /// The same for the attack that a defence leaves, with the summary of that defence.
  void publish(const defence_outcome& result);

  /// Writes only the report, if it is wanted.
  void write_report(const question& asked, const outcome& result, plans frontier,
                    std::string decision = "");

  /// The settings of the run, with a time limit that leaves some for the report.
  [[nodiscard]] gd::options search_settings() const;

 private:
  void write_tables(const question& asked, const outcome& result);
  void tell(const std::string& summary) const;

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
