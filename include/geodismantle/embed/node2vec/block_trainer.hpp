// Skip-gram on several threads, with no data race and the same answer on any number of them.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/embed/node2vec/alias_table.hpp"
#include "geodismantle/embed/node2vec/skip_gram.hpp"
#include "geodismantle/embed/node2vec/walker.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

struct corpus_shape {
  std::size_t walk_length;
  std::size_t window;
  std::size_t negatives;
};

/// The nodes are dealt at random into parts. A pair belongs to the block (part of its word, part
/// of its context), and takes its negatives from the context's part. Blocks on one diagonal share
/// no row, so they train at the same time (Gemulla, Nijkamp, Haas and Sismanis 2011).
class block_trainer {
 public:
  /// `nodes` are those with a neighbour. Everything passed by reference outlives the trainer.
  block_trainer(const csr_graph& graph, std::span<const node_id> nodes, const walker& walks,
                corpus_shape shape, skip_gram& model)
      : walker_(walks),
        shape_(shape),
        model_(model),
        parts_(
            std::bit_floor(std::clamp(nodes.size() / smallest_part, std::size_t{1}, most_parts))),
        shards_(parts_, std::vector<block>(parts_ * parts_)) {
    std::vector<std::vector<node_id>> members(parts_);
    for (const node_id v : nodes) members[part_of(v)].push_back(v);
    for (const std::vector<node_id>& part : members) {
      // A walk visits a node in proportion to its degree, so no counting pass is needed.
      std::vector<double> weights(part.size());
      std::transform(part.begin(), part.end(), weights.begin(),
                     [&](node_id v) { return std::pow(graph.degree(v), 0.75); });
      noise_.emplace_back(part, std::move(weights));
    }
  }

  /// Walks once from each start, and trains on those walks.
  void train(std::span<const node_id> starts, float rate, const context& run) {
    run.parallel_for(parts_, [&](std::size_t shard) {
      const std::size_t first = starts.size() * shard / parts_;
      const std::size_t last = starts.size() * (shard + 1) / parts_;
      random_engine random(derive_seed(run.seed(), shard));
      fill_shard(shards_[shard], starts.subspan(first, last - first), random);
    });
    random_engine random(derive_seed(run.seed(), parts_));
    for (const std::size_t diagonal : random.permutation(parts_)) {
      const std::uint64_t seed = random.bits();
      run.parallel_for(parts_, [&](std::size_t context_part) {
        run.throw_if_stopped();
        random_engine own(derive_seed(seed, context_part));
        train_block((context_part + diagonal) % parts_, context_part, rate, own);
      });
    }
  }

 private:
  static constexpr std::size_t smallest_part = 1024;
  static constexpr std::size_t most_parts = 8;
  using block = std::vector<word_pair>;

  [[nodiscard]] std::size_t part_of(node_id v) const { return scramble(v) & (parts_ - 1); }

  void fill_shard(std::vector<block>& blocks, std::span<const node_id> starts,
                  random_engine& random) const {
    for (block& pairs : blocks) pairs.clear();
    const std::size_t length = shape_.walk_length;
    std::vector<node_id> walks(starts.size() * length);
    walker_.walk(starts, length, walks, random);
    std::vector<std::size_t> parts(length);
    for (std::size_t first = 0; first < walks.size(); first += length) {
      const auto walk = std::span(walks).subspan(first, length);
      for (std::size_t i = 0; i < length; ++i) parts[i] = part_of(walk[i]);
      for (std::size_t i = 0; i < length; ++i) {
        // As in word2vec, a random window weighs near contexts more.
        const std::size_t span = 1 + random.below(shape_.window);
        for (std::size_t j = i - std::min(i, span); j < std::min(length, i + span + 1); ++j) {
          if (j != i) blocks[parts[i] * parts_ + parts[j]].push_back({walk[i], walk[j]});
        }
      }
    }
  }

  void train_block(std::size_t word_part, std::size_t context_part, float rate,
                   random_engine& random) {
    std::vector<node_id> negatives;
    for (const std::vector<block>& blocks : shards_) {
      const block& pairs = blocks[word_part * parts_ + context_part];
      const std::size_t batches =
          (pairs.size() + skip_gram::batch_size - 1) / skip_gram::batch_size;
      negatives.resize(batches * shape_.negatives);
      noise_[context_part].draw(negatives, random);
      model_.train(pairs, negatives, shape_.negatives, rate);
    }
  }

  const walker& walker_;
  corpus_shape shape_;
  skip_gram& model_;
  std::size_t parts_;                       // A power of two that depends on the graph alone.
  std::vector<std::vector<block>> shards_;  // The blocks that each walking job filled.
  std::vector<alias_table> noise_;          // For each part.
};

}  // namespace geodismantle::detail
