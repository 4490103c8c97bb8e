// A study of methods from the table.
#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "geodismantle/compare/study.hpp"
#include "geodismantle/compare/sweeps.hpp"
#include "question.hpp"

namespace app {

struct named_order {
  std::string name;
  gd::element removes;
  std::map<std::string, gd::removal_order> by_network;
};

/// A method of a study.
struct entrant {
  std::string method{};   ///< Its name in the table of methods, unless it is the user's `own`.
  std::string name{};     ///< For its rows, if not that of the method.
  given_options given{};  ///< Overrule those of the study.
  std::function<proposal(const gd::study_graph&, const gd::context&)> own{};
};

struct comparison {
  gd::study study{};  ///< With the user's networks, the seeds and the shard. The rest is made here.
  std::vector<entrant> entrants{};  ///< Empty means the usual ones.
  std::vector<std::string> costs{};
  std::vector<std::string> models{};  ///< Of h2 and lfr, whose sweeps join the networks.
  gd::model_sweep sweep{};
  method_settings settings{};
  given_options given{};
  std::string table{};              ///< A file to resume and to add to, if any.
  std::optional<pricing> prices{};  ///< The user's own costs or protection, for one network.
  std::vector<named_order> orders{};
};

/// Tells `settings.on_note` of unused options, and `on_step` of a resumed table and of each run.
/// Throws `usage_error` for options that contradict each other, and as `gd::compare` does.
std::vector<gd::comparison_row> compare(comparison request, const gd::options& settings,
                                        const std::function<void(const std::string&)>& on_step);

/// Those that it runs at, whether they were named or not.
std::vector<std::string> costs_of(const comparison& request);

/// The table of means for the file `path`: LaTeX if its name ends in .tex, Markdown for .md, else
/// text.
std::string means_text(const std::vector<gd::comparison_row>& rows, const std::string& path);

/// One line on a run.
std::string outcome_text(const gd::comparison_row& row);

inline bool is_by_pairs(const gd::comparison_row& row) {
  return !std::isnan(row.budget) && row.pairs;
}

}  // namespace app
