// Skip-gram with negative sampling (Mikolov, Sutskever, Chen, Corrado and Dean 2013).
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <numbers>
#include <span>
#include <vector>

#include "geodismantle/embed/coordinates.hpp"
#include "geodismantle/embed/float_pack.hpp"
#include "geodismantle/support/huge_pages.hpp"
#include "geodismantle/support/platform/compiler.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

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
  skip_gram(std::size_t nodes, std::size_t dimension, random_engine& random,
            std::size_t width = widest_vectors())
      : nodes_(nodes),
        dimension_(dimension),
        width_(width),
        row_length_((dimension + width - 1) / width * width) {
    const std::size_t floats = 2 * nodes * row_length_;
    reserve_huge(storage_, floats + floats_per_line);
    storage_.resize(floats + floats_per_line);
    void* first = storage_.data();
    std::size_t room = storage_.size() * sizeof(float);
    rows_ = static_cast<float*>(
        std::align(floats_per_line * sizeof(float), floats * sizeof(float), first, room));
    for (node_id v = 0; v < nodes; ++v) {
      for (std::size_t i = 0; i < dimension; ++i) {
        word(v)[i] = static_cast<float>(random.uniform(-1, 1) / static_cast<double>(dimension));
      }
    }
  }

  skip_gram(const skip_gram&) = delete;
  skip_gram& operator=(const skip_gram&) = delete;

  /// Gradient ascent on `pairs` in batches, each against the next `per_batch` of `negatives`.
  /// It writes the word rows of the words, and the context rows of the contexts and negatives.
  void train(std::span<const word_pair> pairs, std::span<const node_id> negatives,
             std::size_t per_batch, float rate) {
    // For each pair of a batch: its values against each negative, then that against its context.
    std::vector<float> gains((per_batch + 2) / 2 * 2 * batch_size);  // It fills whole packs.
    at_width(width_, [&](auto width) GEODISMANTLE_INLINE {
      while (!pairs.empty()) {
        const auto batch = pairs.first(std::min(batch_size, pairs.size()));
        const auto noise = negatives.first(per_batch);
        pairs = pairs.subspan(batch.size());
        negatives = negatives.subspan(per_batch);
        if (pairs.size() >= 2 * batch_size) {
          prefetch(pairs.subspan(batch_size, batch_size), negatives.subspan(per_batch, per_batch));
        }
        const batch_rows rows = rows_of(batch);
        score<width()>(rows, noise, gains.data());
        to_gains<width()>(batch.size(), per_batch, rate, gains);
        update<width()>(rows, noise, gains.data());
      }
    });
  }

  /// The word vectors.
  [[nodiscard]] euclidean_coordinates coordinates() const {
    euclidean_coordinates points(nodes_, dimension_);
    for (node_id v = 0; v < nodes_; ++v) std::copy_n(word(v), dimension_, points[v].begin());
    return points;
  }

 private:
  static constexpr std::size_t floats_per_line = 16;  // Of the cache.

  template <std::size_t Width>
  using batch_packs = std::array<float_pack<Width>, batch_size>;

  struct batch_rows {
    std::array<float*, batch_size> words;
    std::array<float*, batch_size> contexts;
  };

  // Unrolled at every optimisation level, so that a `batch_packs` stays in registers.
  template <class Work>
  GEODISMANTLE_INLINE static void for_each_pair(Work work) {
    GEODISMANTLE_UNROLL
    for (std::size_t i = 0; i < batch_size; ++i) work(i);
  }

  [[nodiscard]] float* word(node_id v) const { return rows_ + v * row_length_; }
  [[nodiscard]] float* context(node_id v) const { return rows_ + (nodes_ + v) * row_length_; }

  // A short batch repeats its last pair, with no gain.
  [[nodiscard]] batch_rows rows_of(std::span<const word_pair> batch) const {
    batch_rows rows{};
    for (std::size_t i = 0; i < batch_size; ++i) {
      const word_pair pair = batch[std::min(i, batch.size() - 1)];
      rows.words[i] = word(pair.word);
      rows.contexts[i] = context(pair.context);
    }
    return rows;
  }

  // Only the start of a long row: the processor fetches the rest by itself.
  GEODISMANTLE_INLINE void prefetch(std::span<const word_pair> batch,
                                    std::span<const node_id> noise) const {
    for (std::size_t c = 0; c < std::min(row_length_, 4 * floats_per_line); c += floats_per_line) {
      for (const word_pair pair : batch) {
        load_soon(word(pair.word) + c);
        load_soon(context(pair.context) + c);
      }
      for (const node_id v : noise) load_soon(context(v) + c);
    }
  }

  template <std::size_t Width>
  GEODISMANTLE_INLINE void score(const batch_rows& rows, std::span<const node_id> noise,
                                 float* dots) const {
    using floats = float_pack<Width>;
    const auto dot_products = [&](auto other_row, float* found) GEODISMANTLE_INLINE {
      batch_packs<Width> sums;
      for_each_pair([&](std::size_t i) GEODISMANTLE_INLINE { sums[i] = 0; });
      for (std::size_t c = 0; c < row_length_; c += Width) {
        for_each_pair([&](std::size_t i) GEODISMANTLE_INLINE {
          sums[i] += floats::load(rows.words[i] + c) * floats::load(other_row(i) + c);
        });
      }
      for_each_pair([&](std::size_t i) GEODISMANTLE_INLINE { found[i] = sums[i].sum(); });
    };
    for (std::size_t k = 0; k < noise.size(); ++k) {
      dot_products([row = context(noise[k])](std::size_t) { return row; }, dots + k * batch_size);
    }
    dot_products([&](std::size_t i) { return rows.contexts[i]; }, dots + noise.size() * batch_size);
  }

  // Turns each dot product into rate * (label - sigmoid).
  template <std::size_t Width>
  GEODISMANTLE_INLINE static void to_gains(std::size_t pairs, std::size_t negatives, float rate,
                                           std::span<float> values) {
    for (std::size_t at = 0; at < values.size(); at += Width) {
      const auto dots = float_pack<Width>::load(&values[at]);
      (-rate * logistic2(dots * std::numbers::log2e_v<float>)).store(&values[at]);
    }
    for (float& gain : values.subspan(negatives * batch_size, batch_size)) gain += rate;
    for (std::size_t k = 0; k <= negatives; ++k) {
      for (std::size_t i = pairs; i < batch_size; ++i) values[k * batch_size + i] = 0;
    }
  }

  template <std::size_t Width>
  GEODISMANTLE_INLINE void update(const batch_rows& rows, std::span<const node_id> noise,
                                  const float* gains) {
    using floats = float_pack<Width>;
    const float* const attraction = gains + noise.size() * batch_size;
    for (std::size_t c = 0; c < row_length_; c += Width) {
      batch_packs<Width> words;
      batch_packs<Width> changes;
      for_each_pair([&](std::size_t i) GEODISMANTLE_INLINE {
        words[i] = floats::load(rows.words[i] + c);
        changes[i] = attraction[i] * floats::load(rows.contexts[i] + c);
      });
      for (std::size_t k = 0; k < noise.size(); ++k) {
        float* const stored = context(noise[k]) + c;
        const floats before = floats::load(stored);
        floats after = before;
        for_each_pair([&](std::size_t i) GEODISMANTLE_INLINE {
          changes[i] += gains[k * batch_size + i] * before;
          after += gains[k * batch_size + i] * words[i];
        });
        after.store(stored);
      }
      for_each_pair([&](std::size_t i) GEODISMANTLE_INLINE {
        (floats::load(rows.contexts[i] + c) + attraction[i] * words[i]).store(rows.contexts[i] + c);
        (floats::load(rows.words[i] + c) + changes[i]).store(rows.words[i] + c);
      });
    }
  }

  std::size_t nodes_;
  std::size_t dimension_;
  std::size_t width_;
  std::size_t row_length_;  // Whole packs. The lanes beyond the dimension stay zero.
  std::vector<float> storage_;
  float* rows_;  // The words and then the contexts, from the first cache line of `storage_`.
};

}  // namespace geodismantle::detail
