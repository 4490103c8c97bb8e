// Which attempts a search runs next, and when it ends.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/search/portfolio/allotment.hpp"
#include "geodismantle/search/portfolio/search_log.hpp"
#include "geodismantle/search/portfolio/situation.hpp"
#include "geodismantle/search/portfolio/work.hpp"
#include "geodismantle/support/ablation.hpp"

namespace geodismantle::detail {

/// How much a search is to do.
struct search_size {
  effort level = effort::normal;
  double share = 1;        ///< Of that effort's work.
  double bonus_share = 1;  ///< See `work_for`.
  search_log* log = nullptr;
  double prepaid = 0;  ///< Steps that went into the first answers.
  bool adapts = true;  ///< Whether the traits of the network change the work.
};

enum class operator_kind : std::uint8_t {
  start,  ///< Needs no current answer. Several kinds run at once.
  move,   ///< Several chains run at once, and their results are mixed.
  team,   ///< A move that uses all threads by itself.
};

/// What an operator asks for in the present situation.
struct bid {
  operator_kind kind;
  double share;  ///< Of the work, before its gains are known. 0 rules it out.
  double steps;  ///< For one attempt.
};

/// An attempt that is still to be run.
struct turn {
  std::size_t index;  ///< Of its operator.
  double steps;
};

struct schedule_parameters {
  /// An epoch with less than this share of the work, or fewer passes, would be mostly setting up.
  static constexpr double last_share = 0.03;
  static constexpr double last_passes = 5;
  /// Starts cannot be cut short, so the first ones are charged at most this share of the work.
  static constexpr double most_opening_share = 0.7;
  /// A search ends when it has not gained for this share of its work, and for as long as it took
  /// to its last gain. Going on would take half as long again, for about the same answers.
  static constexpr double idle_share = 0.35;
  /// Gains count once they add up to this share of the best figure.
  static constexpr double least_gain = 5e-4;
};

/// The turns come from the preset and the network, and never from the threads, so results repeat.
class search_schedule {
 public:
  /// `now` must outlive this.
  search_schedule(std::size_t operators, effort level, bool ends_when_idle, situation& now)
      : now_(now),
        preset_(preset_of(level)),
        accounts_(operators),
        ends_when_idle_(ends_when_idle) {}

  [[nodiscard]] bool is_opening() const { return spent_ == 0; }

  /// Brings the progress up to date. False when the work or the time of `clock`, which counts to 1,
  /// is spent, or the search has long stopped gaining, or has nothing left to gain.
  bool goes_on(const pace& clock) {
    now_.progress = clock.done(spent_ / (now_.total_work + 1));
    return now_.work_left() >
               std::max(tuned::last_share * now_.total_work, tuned::last_passes * now_.pass) &&
           !is_idle() && !now_.is_solved;
  }

  /// Several starts, or the chains of one move. Empty if every operator is ruled out.
  std::vector<turn> next_epoch(std::vector<bid> bids) {
    bids_ = std::move(bids);
    ++epochs_since_gain_;
    std::vector<double> shares;
    shares.reserve(bids_.size());
    for (const bid& each : bids_) shares.push_back(each.share);
    std::vector<double> credits =
        accounts_.forecast(std::move(shares), chain_count * now_.short_attempt);
    const turn first = richest(credits);
    if (credits[first.index] == allotment::ruled_out) return {};
    const auto pairs_affordable =
        static_cast<std::size_t>(now_.work_left() / (chain_count * first.steps));
    const operator_kind kind = bids_[first.index].kind;
    if (kind == operator_kind::start) {
      return draw_starts(std::move(credits),
                         chains_for(pairs_affordable / 2, preset_.starts_at_once));
    }
    std::vector<turn> chains(
        kind == operator_kind::team ? 1 : chains_for(pairs_affordable / 4, preset_.chains_at_most),
        first);
    return chains;
  }

  /// `gain` is over the best answer before the epoch.
  void book(turn done, double steps, double gain) {
    accounts_.book(done.index, steps, gain);
    spent_ += steps;
  }

  void note_gain(double gain) {
    unnoticed_gain_ += gain;
    if (unnoticed_gain_ < tuned::least_gain) return;
    unnoticed_gain_ = 0;
    spent_at_gain_ = spent_;
    epochs_since_gain_ = 0;
  }

  /// After the first starts.
  void close_opening() {
    spent_at_gain_ = spent_ = std::min(spent_, tuned::most_opening_share * now_.total_work);
    epochs_since_gain_ = 0;
  }

 private:
  using tuned = schedule_parameters;

  // One failed epoch proves nothing, however long it was.
  [[nodiscard]] bool is_idle() const {
    return ends_when_idle_ && uses("idle end") && epochs_since_gain_ > 1 &&
           spent_ - spent_at_gain_ >= std::max(tuned::idle_share * now_.total_work, spent_at_gain_);
  }

  // An even number keeps two threads busy.
  static std::size_t chains_for(std::size_t pairs, std::size_t most) {
    return std::clamp(chain_count * pairs, chain_count, most);
  }

  [[nodiscard]] turn richest(const std::vector<double>& credits) const {
    const auto index = static_cast<std::size_t>(std::max_element(credits.begin(), credits.end()) -
                                                credits.begin());
    const double chains = bids_[index].kind == operator_kind::team ? 1 : chain_count;
    return {index, std::clamp(bids_[index].steps, 1.0, now_.work_left() / chains)};
  }

  // In the sequence of the operators, whose slowest come first. The opening tries each kind once.
  [[nodiscard]] std::vector<turn> draw_starts(std::vector<double> credits,
                                              std::size_t count) const {
    for (std::size_t i = 0; i < credits.size(); ++i) {
      if (bids_[i].kind != operator_kind::start) credits[i] = allotment::ruled_out;
    }
    std::vector<turn> turns;
    for (turn next = richest(credits);
         turns.size() < count && credits[next.index] != allotment::ruled_out;
         next = richest(credits)) {
      turns.insert(std::find_if(turns.begin(), turns.end(),
                                [&](turn other) { return other.index > next.index; }),
                   next);
      credits[next.index] -= is_opening() && uses("each start once")
                                 ? infinite_cost
                                 : chain_count * now_.short_attempt;
    }
    return turns;
  }

  situation& now_;
  preset preset_;
  allotment accounts_;
  bool ends_when_idle_;
  std::vector<bid> bids_;
  double spent_ = 0;
  double spent_at_gain_ = 0;
  double unnoticed_gain_ = 0;
  std::size_t epochs_since_gain_ = 0;
};

}  // namespace geodismantle::detail
