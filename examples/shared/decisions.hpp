// From one worst case to a decision: ranked sets, and defences.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "geodismantle/decide/best_sets.hpp"
#include "geodismantle/decide/defend.hpp"
#include "geodismantle/io/candidate_file.hpp"
#include "question.hpp"

namespace app {

/// Throws `usage_error` for an objective that is about more than a set.
void check_decision(gd::objective aim);

/// With the pairs objective, the sets are scored by their pairs.
gd::ranking<gd::element_id> rank_sets(const question& asked, const gd::ranking_search& search,
                                      const gd::context& run);

/// `dismantle`, with `count` ranked sets. The first of those is the answer, unless that is better.
outcome dismantle_and_rank(const question& asked, approach way, std::size_t count,
                           const gd::context& run);

struct defence_request {
  gd::amount budget = 0;
  std::vector<double> prices{};  ///< By element id. None means 1 for all.
  gd::candidate_list candidates{};
  gd::effort effort = gd::effort::normal;
  bool bound = false;
};

struct defence_outcome {
  gd::defence_plan<gd::element_id> plan;
  gd::candidate_list candidates;  ///< Without what the question does not count.
  question defended;
  outcome attack;  ///< The worst that remains there, with the time of the whole search.
};

/// Notes what the candidates say in vain. Throws `usage_error` without a budget for the attack, and
/// what the library throws.
defence_outcome defend(const question& asked, defence_request request, const gd::context& run);

/// `asked` without a target, once the elements are `hardened` and the links are `built`. Those
/// follow the network's own.
question defended_by(const question& asked, const gd::removal_order& hardened,
                     const gd::candidate_list& candidates, std::span<const std::size_t> built);

/// The whole attack of `found`, by its ids there.
gd::removal_order attack_on(const question& asked, const gd::defence<gd::element_id>& found);

}  // namespace app
