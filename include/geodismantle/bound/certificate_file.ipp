// The definitions for certificate_file.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <istream>
#include <ostream>
#include <string_view>

#include "geodismantle/bound/certificate_file.hpp"
#include "geodismantle/io/element_rows.hpp"
#include "geodismantle/io/element_table.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

class certificate_parser {
 public:
  certificate_parser(const input_text& file, const network& net, element removes)
      : file_(file), graph_(net.graph), labels_(net.labels), removes_(removes) {}

  certificate parse() {
    row_reader rows(file_, '\t', file_.bytes.data());
    if (!rows.next_data(line_) || line_[0] != "certificate") file_.fail("this is no certificate");
    if (!is_one_of(line_[1], "1 2")) {
      fail(format_text("its version is {}; only 1 and 2 are known", shown(line_[1])));
    }
    certificate proof{.cases = {}};
    if (!rows.next_data(line_) || line_[0] != "claim") fail("expected the claim");
    next_ = 1;
    proof.target = number<std::uint32_t>();
    proof.cost = number<double>();
    require_end();
    while (rows.next_data(line_)) {
      next_ = 1;
      read_line(proof);
      require_end();
    }
    return proof;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { file_.fail(line_.place, cause); }

  void require_end() const {
    if (next_ < line_.size()) fail("the line has too many fields");
  }

  template <class Number>
  Number number() {
    const std::string_view word = line_[next_++];
    if (const auto value = parse_exactly<Number>(word)) return *value;
    fail(format_text("expected a number, found {}", word.empty() ? "nothing" : shown(word)));
  }

  node_id node() {
    const std::string_view label = line_[next_++];
    if (const auto found = labels_.find(label)) return *found;
    fail(label.empty() ? "expected another node"
                       : format_text("the network has no node {}", shown(label)));
  }

  edge pair() { return {node(), node()}; }

  element_id chosen() {
    if (removes_ == element::node) return node();
    const edge ends = pair();
    if (const auto found = graph_.find_edge(ends.u, ends.v)) return *found;
    fail("the network has no such edge");
  }

  certificate::tree tree() {
    certificate::tree read{number<std::int64_t>()};
    for (auto roots = number<std::uint32_t>(); roots > 0; --roots) read.roots.push_back(node());
    while (next_ < line_.size()) read.links.push_back(pair());
    return read;
  }

  bool is_entry() {
    const std::string_view port = line_[next_++];
    if (!is_one_of(port, "in out")) fail(format_text("expected in or out, found {}", shown(port)));
    return port == "in";
  }

  void read_line(certificate& proof) {
    const std::string_view kind = line_[0];
    if (kind == "forest") return proof.forest.push_back(node());
    if (kind == "case") return proof.cases.push_back({.scale = number<int>()});
    if (kind == "unit") {
      proof.size_unit = number<double>();
      return;
    }
    if (!is_one_of(kind, "keep remove tree tie price reach cut-off flow")) {
      fail(format_text("no line starts with {}", shown(kind)));
    }
    if (proof.cases.empty()) fail("expected a case before this");
    certificate::one_case& current = proof.cases.back();
    if (kind == "tree") {
      current.trees.push_back(tree());
    } else if (kind == "tie") {
      current.ties.push_back(
          {pair(), number<std::int64_t>(), number<std::int64_t>(), number<std::int64_t>()});
    } else if (kind == "price") {
      current.price = number<std::int64_t>();
    } else if (kind == "flow") {
      current.flows.push_back({pair(), is_entry(), is_entry(), number<std::int64_t>()});
    } else if (is_one_of(kind, "reach cut-off")) {
      current.choices.push_back({node(), kind == "cut-off"});
    } else {
      current.choices.push_back({chosen(), kind == "remove"});
    }
  }

  const input_text& file_;
  const csr_graph& graph_;
  label_index labels_;
  element removes_;
  row line_;
  std::size_t next_ = 0;
};

class certificate_writer {
 public:
  certificate_writer(std::ostream& out, const network& net, element removes)
      : out_(out), net_(net), removes_(removes) {}

  /// In version 1 where that can say it all.
  void write(const certificate& proof) {
    const bool has_flows =
        std::any_of(proof.cases.begin(), proof.cases.end(),
                    [](const auto& each) { return each.price != 0 || !each.flows.empty(); });
    out_ << format_text("certificate\t{}\nclaim\t{}\t{}\n",
                        has_flows || proof.size_unit != 1 ? 2 : 1, proof.target, proof.cost);
    if (proof.size_unit != 1) out_ << format_text("unit\t{}\n", proof.size_unit);
    for (const node_id root : proof.forest) out_ << "forest" << node(root) << '\n';
    for (const certificate::one_case& each : proof.cases) {
      out_ << format_text("case\t{}\n", each.scale);
      if (has_flows) {
        write_flows(each);
      } else {
        write_trees(each);
      }
    }
  }

 private:
  [[nodiscard]] std::string node(node_id v) const {
    require_elements(net_, element::node, {&v, 1});
    return '\t' + tab_field(net_.labels[v]);
  }

  [[nodiscard]] std::string pair(edge ends) const { return node(ends.u) + node(ends.v); }

  void write_trees(const certificate::one_case& proof) {
    for (const certificate::choice& choice : proof.choices) {
      require_elements(net_, removes_, {&choice.id, 1});
      out_ << (choice.removed ? "remove" : "keep")
           << (removes_ == element::node ? node(choice.id) : pair(net_.graph.edges()[choice.id]))
           << '\n';
    }
    for (const certificate::tree& tree : proof.trees) {
      out_ << format_text("tree\t{}\t{}", tree.multiplier, tree.roots.size());
      for (const node_id root : tree.roots) out_ << node(root);
      for (const edge link : tree.links) out_ << pair(link);
      out_ << '\n';
    }
    for (const certificate::tie& tie : proof.ties) {
      out_ << format_text("tie{}\t{}\t{}\t{}\n", pair(tie.ends), tie.with_u, tie.with_v,
                          tie.only_so);
    }
  }

  void write_flows(const certificate::one_case& proof) {
    for (const auto [v, cut_off] : proof.choices) {
      out_ << (cut_off ? "cut-off" : "reach") << node(v) << '\n';
    }
    out_ << format_text("price\t{}\n", proof.price);
    for (const certificate::flow& flow : proof.flows) {
      out_ << format_text("flow{}\t{}\t{}\t{}\n", pair(flow.ends), flow.from_entry ? "in" : "out",
                          flow.to_entry ? "in" : "out", flow.amount);
    }
  }

  std::ostream& out_;
  const network& net_;
  element removes_;
};

}  // namespace detail

GEODISMANTLE_LINKAGE certificate read_certificate(const std::filesystem::path& path,
                                                  const network& net, element removes,
                                                  const read_options& settings) {
  const detail::input_text file = detail::load_text(path, settings);
  return detail::certificate_parser(file, net, removes).parse();
}

GEODISMANTLE_LINKAGE certificate read_certificate(std::istream& in, const network& net,
                                                  element removes, const read_options& settings) {
  const detail::input_text file = detail::load_text(in, settings);
  return detail::certificate_parser(file, net, removes).parse();
}

GEODISMANTLE_LINKAGE void write_certificate(std::ostream& out, const network& net, element removes,
                                            const certificate& proof) {
  detail::certificate_writer(out, net, removes).write(proof);
}

}  // namespace geodismantle
