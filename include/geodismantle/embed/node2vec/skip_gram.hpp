// Skip-gram with negative sampling (Mikolov, Sutskever, Chen, Corrado and Dean 2013).
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <numbers>
#include <span>
#include <vector>

#include "geodismantle/embed/coordinates.hpp"
#include "geodismantle/embed/float_pack.hpp"
#include "geodismantle/support/huge_pages.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {
inline namespace GEODISMANTLE_PACKS {

/// Two nodes that were near each other in a walk.
struct word_pair {
  node_id word;
  node_id context;
};

/// A word vector and a context vector for each node. Steps on other rows may run at the same time.
class skip_gram {
 public:
  /// The most pairs in one step. They share its negative samples (Ji, Satish, Li and Dubey 2016),
  /// which saves cache misses, and their gradients do not wait for each other.
  static constexpr std::size_t batch_size = 8;

  /// Word vectors start small and random, context vectors at zero.
  skip_gram(std::size_t nodes, std::size_t dimension, random_engine& random)
      : nodes_(nodes), dimension_(dimension), packs_((dimension + pack_size - 1) / pack_size) {
    for (std::vector<float_pack>* rows : {&words_, &contexts_}) {
      reserve_huge(*rows, nodes * packs_);
      rows->resize(nodes * packs_);
    }
    for (node_id v = 0; v < nodes; ++v) {
      for (std::size_t i = 0; i < dimension; ++i) {
        word(v)[i / pack_size][i % pack_size] =
            static_cast<float>(random.uniform(-1, 1) / static_cast<double>(dimension));
      }
    }
  }

  /// Gradient ascent on `pairs` in batches, each against the next `per_batch` of `negatives`.
  /// It writes the word rows of the words, and the context rows of the contexts and negatives.
  void train(std::span<const word_pair> pairs, std::span<const node_id> negatives,
             std::size_t per_batch, float rate) {
    std::vector<batch_values> gains((per_batch + 2) / 2 * 2);  // An even count fills whole packs.
    while (!pairs.empty()) {
      const auto batch = pairs.first(std::min(batch_size, pairs.size()));
      const auto noise = negatives.first(per_batch);
      pairs = pairs.subspan(batch.size());
      negatives = negatives.subspan(per_batch);
      if (pairs.size() >= 2 * batch_size) {
        prefetch(pairs.subspan(batch_size, batch_size), negatives.subspan(per_batch, per_batch));
      }
      const batch_rows rows = rows_of(batch);
      score(rows, noise, gains);
      to_gains(batch.size(), per_batch, rate, gains);
      update(rows, noise, gains);
    }
  }

  /// The word vectors.
  [[nodiscard]] euclidean_coordinates coordinates() const {
    euclidean_coordinates points(nodes_, dimension_);
    for (std::size_t v = 0; v < nodes_; ++v) {
      std::memcpy(points[v].data(), &words_[v * packs_], points[v].size_bytes());
    }
    return points;
  }

 private:
  // One number for each pair of a batch: first against each negative, last against its context.
  using batch_values = std::array<float, batch_size>;
  using batch_packs = std::array<float_pack, batch_size>;

  struct batch_rows {
    std::array<float_pack*, batch_size> words;
    std::array<float_pack*, batch_size> contexts;
  };

  // Unrolled at every optimisation level, so that a `batch_packs` stays in registers.
  template <class Work>
  [[gnu::always_inline]] static void for_each_pair(Work work) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < batch_size; ++i) work(i);
  }

  float_pack* word(node_id v) { return &words_[v * packs_]; }
  float_pack* context(node_id v) { return &contexts_[v * packs_]; }

  // A short batch repeats its last pair, with no gain.
  batch_rows rows_of(std::span<const word_pair> batch) {
    batch_rows rows{};
    for (std::size_t i = 0; i < batch_size; ++i) {
      const word_pair pair = batch[std::min(i, batch.size() - 1)];
      rows.words[i] = word(pair.word);
      rows.contexts[i] = context(pair.context);
    }
    return rows;
  }

  // Only the start of a long row: the processor fetches the rest by itself.
  [[gnu::always_inline]] void prefetch(std::span<const word_pair> batch,
                                       std::span<const node_id> noise) {
    constexpr std::size_t packs_per_line = 64 / sizeof(float_pack);
    for (std::size_t c = 0; c < std::min(packs_, 4 * packs_per_line); c += packs_per_line) {
      for (const word_pair pair : batch) {
        __builtin_prefetch(word(pair.word) + c);
        __builtin_prefetch(context(pair.context) + c);
      }
      for (const node_id v : noise) __builtin_prefetch(context(v) + c);
    }
  }

  void score(const batch_rows& rows, std::span<const node_id> noise, std::span<batch_values> dots) {
    const auto dot_products = [&](auto other_row, batch_values& found) {
      batch_packs sums{};
      for (std::size_t c = 0; c < packs_; ++c) {
        for_each_pair([&](std::size_t i) { sums[i] += rows.words[i][c] * other_row(i)[c]; });
      }
      for_each_pair([&](std::size_t i) { found[i] = sum_of_lanes(sums[i]); });
    };
    for (std::size_t k = 0; k < noise.size(); ++k) {
      dot_products([row = context(noise[k])](std::size_t) { return row; }, dots[k]);
    }
    dot_products([&](std::size_t i) { return rows.contexts[i]; }, dots[noise.size()]);
  }

  // Turns each dot product into rate * (label - sigmoid).
  static void to_gains(std::size_t pairs, std::size_t negatives, float rate,
                       std::span<batch_values> values) {
    const auto bytes = std::as_writable_bytes(values);
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(float_pack)) {
      const auto dots = load_pack<float_pack>(&bytes[at]);
      store_pack(&bytes[at], -rate * logistic2(dots * std::numbers::log2e_v<float>));
    }
    for (float& gain : values[negatives]) gain += rate;
    for (std::size_t k = 0; k <= negatives; ++k) {
      for (std::size_t i = pairs; i < batch_size; ++i) values[k][i] = 0;
    }
  }

  void update(const batch_rows& rows, std::span<const node_id> noise,
              std::span<const batch_values> gains) {
    const batch_values& attraction = gains[noise.size()];
    for (std::size_t c = 0; c < packs_; ++c) {
      batch_packs words;
      batch_packs changes;
      for_each_pair([&](std::size_t i) {
        words[i] = rows.words[i][c];
        changes[i] = attraction[i] * rows.contexts[i][c];
      });
      for (std::size_t k = 0; k < noise.size(); ++k) {
        float_pack& stored = context(noise[k])[c];
        const float_pack before = stored;
        float_pack after = before;
        for_each_pair([&](std::size_t i) {
          changes[i] += gains[k][i] * before;
          after += gains[k][i] * words[i];
        });
        stored = after;
      }
      for_each_pair([&](std::size_t i) {
        rows.contexts[i][c] += attraction[i] * words[i];
        rows.words[i][c] += changes[i];
      });
    }
  }

  std::size_t nodes_;
  std::size_t dimension_;
  std::size_t packs_;  // In a row. The lanes beyond the dimension stay zero.
  std::vector<float_pack> words_;
  std::vector<float_pack> contexts_;
};

}  // namespace GEODISMANTLE_PACKS
}  // namespace geodismantle::detail
