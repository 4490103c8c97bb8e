// Sampling the savings on all threads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <variant>
#include <vector>

#include "geodismantle/measure/spread/cluster_savings.hpp"
#include "geodismantle/search/portfolio/work.hpp"

namespace geodismantle::detail {

template <element Removes>
class saving_sampler {
 public:
  static constexpr bool counts_cases = true;

  /// For calls of about `usual_work` each. `task` and `contacts` must outlive this.
  saving_sampler(const problem<Removes>& task, const contact_network& contacts, double usual_work,
                 const context& run)
      : run_(run), elements_(task.element_count()) {
    // A share that is smaller would mostly clear and add up its table, or wake its thread.
    const double least_share = std::max(10 * pass_work(task), 5e5);
    const auto pairs = static_cast<std::size_t>(std::min(usual_work / least_share / 2, 8.0));
    for (std::size_t i = 0; i < 2 * std::max<std::size_t>(pairs, 1); ++i) {
      const std::uint64_t seed = derive_seed(run.seed(), i);
      if (contacts.kind() == outbreak_kind::in_clusters) {
        shares_.emplace_back(cluster_savings(task, contacts, seed));
      } else {
        shares_.emplace_back(outbreak_savings(task, contacts, seed));
      }
    }
  }

  /// The means of fresh samples, for about `work` steps.
  saving_sums sample(soft_set set, double work) {
    std::vector<saving_sums> sums(shares_.size());
    run_.parallel_for(shares_.size(), [&](std::size_t i) {
      saving_sums own{std::vector<float>(elements_, 0)};
      const auto add = [&](auto& sampler) {
        sampler.add_samples(set, work / static_cast<double>(shares_.size()), own);
      };
      std::visit(add, shares_[i].sampler);
      sums[i] = std::move(own);
    });
    saving_sums all = std::move(sums[0]);
    for (const saving_sums& own : std::span(sums).subspan(1)) {
      for (element_id id = 0; id < elements_; ++id) all.of[id] += own.of[id];
      all.cases += own.cases;
      all.samples += own.samples;
      all.work += own.work + elements_;
    }
    for (float& saving : all.of) saving /= static_cast<float>(all.samples);
    all.cases /= all.samples;
    return all;
  }

 private:
  // Threads that wrote to the same cache line would slow each other.
  struct alignas(128) share {
    std::variant<cluster_savings<Removes>, outbreak_savings<Removes>> sampler;

    template <class Sampler>
    explicit share(Sampler own) : sampler(std::move(own)) {}
  };

  context run_;
  element_id elements_;
  std::vector<share> shares_;
};

}  // namespace geodismantle::detail
