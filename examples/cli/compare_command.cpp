// The compare command: studies on files or on the paper's models, and the merging of their tables.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <set>
#include <span>
#include <utility>

#include "arguments.hpp"
#include "comparison.hpp"
#include "geodismantle/compare/summary.hpp"
#include "geodismantle/compare/table_file.hpp"
#include "load_order.hpp"
#include "load_pricing.hpp"
#include "report.hpp"
#include "terminal.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

struct compare_request : comparison {
  std::vector<std::string> inputs;
  std::vector<std::string> method_names;
  std::vector<std::string> variants;
  bool merge = false;
  std::string means_output;
  std::string table_output;
  std::string report_output;
  std::vector<std::string> order_files;
  scoring_request own;  ///< Only what it says of reading, costs and protection.
  gd::options options;
};

/// The inputs, with each folder replaced by its files in the order of their names.
std::vector<std::string> input_files(const std::vector<std::string>& inputs) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  for (const std::string& input : inputs) {
    if (input == "-" || !fs::is_directory(input)) {
      files.push_back(input);
      continue;
    }
    std::set<std::string> inside;
    for (const fs::directory_entry& entry : fs::directory_iterator(input)) {
      const bool hidden = entry.path().filename().string().starts_with('.');
      if (!hidden && !entry.is_directory()) inside.insert(entry.path().string());
    }
    if (inside.empty()) throw gd::input_error(fmt::format("{}: the folder has no files", input));
    files.insert(files.end(), inside.begin(), inside.end());
  }
  return files;
}

std::vector<gd::study_network> networks_of(const compare_request& request,
                                           const std::vector<std::string>& files) {
  std::multiset<std::string> short_names;
  for (const std::string& path : files) short_names.insert(display_name(path));
  std::vector<gd::study_network> networks;
  for (const std::string& path : files) {
    const bool ambiguous = short_names.count(display_name(path)) > 1;
    networks.push_back({ambiguous ? path : display_name(path), [path, &request] {
                          return gd::study_graph{
                              load_nonempty_network(path, request.own.input).graph};
                        }});
  }
  return networks;
}

/// The costs, the protection and the orders are read against the one network.
void load_own_data(compare_request& request, const std::vector<std::string>& files) {
  scoring_request& own = request.own;
  const bool has_prices = !(own.costs_file + own.cost_column + own.protect_file +
                            own.protect_column + own.input.reading.weight_column)
                               .empty() ||
                          own.input.reading.count_parallel;
  if (!has_prices && request.order_files.empty()) return;
  if (files.size() != 1 || !request.models.empty()) {
    throw usage_error("your own costs, protection and orders are for a study of one network");
  }
  const bool has_bonds = std::count(request.costs.begin(), request.costs.end(), "bond") > 0;
  if (request.costs.size() > 1 && (has_prices || has_bonds)) {
    throw usage_error("with your own costs, protection or orders, give --cost one value");
  }
  own.cost = request.costs.empty() ? "" : request.costs[0];
  check_costs(own);
  gd::network network = load_nonempty_network(files[0], own.input);
  pricing prices = load_pricing(own, network);
  for (const std::string& path : request.order_files) {
    request.orders.push_back({display_name(path),
                              prices.removes,
                              {{request.study.networks[0].name,
                                load_order(path, network, prices.removes, own.node_column)}}});
  }
  if (has_prices) request.prices = std::move(prices);
  request.study.networks[0].load = [graph = std::move(network.graph)] {
    return gd::study_graph{graph};
  };
}

/// From NAME=METHOD,OPTION=VALUE,FLAG.
entrant parse_variant(const std::string& text) {
  const auto halves = [](const std::string& word) {
    const std::size_t sign = word.find('=');
    return std::pair(word.substr(0, sign), sign == std::string::npos ? "" : word.substr(sign + 1));
  };
  const auto [name, rest] = halves(text);
  if (name.empty() || rest.empty()) {
    throw usage_error(
        fmt::format("--variant is '{}'; it must be NAME=METHOD,OPTION=VALUE,...", text));
  }
  const std::vector<std::string> words = CLI::detail::split(rest, ',');
  entrant variant{words[0], name};
  for (const std::string& word : std::span(words).subspan(1)) {
    const bool is_off = word.starts_with("no-");
    const auto [key, value] = halves(word.substr(is_off ? 3 : 0));
    const auto is_it = [wanted = key](const method_option& option) {
      return option.name == wanted;
    };
    const auto option = std::find_if(method_options().begin(), method_options().end(), is_it);
    const bool is_known = option != method_options().end();
    const bool is_flag = is_known ? option->takes == method_option::kind::flag : key == "paper";
    if (is_flag ? !value.empty() : !is_known || is_off) {
      throw usage_error(fmt::format(
          "--variant {}: '{}' is no OPTION=VALUE, FLAG or no-FLAG of a method", name, word));
    }
    variant.given[key] = is_off ? "false" : value;
  }
  return variant;
}

std::vector<gd::comparison_row> run_study(compare_request& request,
                                          const std::vector<std::string>& files) {
  for (const std::string& name : request.method_names) request.entrants.push_back({name});
  for (const std::string& text : request.variants) request.entrants.push_back(parse_variant(text));
  request.study.networks = networks_of(request, files);
  load_own_data(request, files);
  if (request.table_output != "-") request.table = request.table_output;
  terminal screen;
  try {
    return app::compare(request, screen.connect(request.options),
                        [&](const std::string& line) { screen.note(line); });
  } catch (const gd::stopped&) {
    throw gd::error(request.table.empty() ? "interrupted; with --table, a study can be resumed"
                                          : "interrupted; the same command goes on from here");
  }
}

std::vector<gd::comparison_row> merge_tables(const std::vector<std::string>& files) {
  if (files.empty()) throw usage_error("--merge needs the tables to merge");
  std::vector<gd::comparison_row> rows;
  for (const std::string& path : files) {
    const auto part = gd::read_comparison(path == "-" ? "/dev/stdin" : path);
    rows.insert(rows.end(), part.begin(), part.end());
  }
  return gd::merge_rows(rows);
}

void run_compare(compare_request& request) {
  const std::vector<std::string> files = input_files(request.inputs);
  check_target(request.own, request.options.target);
  std::vector<std::string> inputs = request.own.inputs();
  inputs.insert(inputs.end(), files.begin(), files.end());
  inputs.insert(inputs.end(), request.order_files.begin(), request.order_files.end());
  check_distinct(inputs, {request.table_output, request.report_output, request.means_output});
  output means(request.means_output);
  output report(request.report_output);
  output whole_table(request.merge || request.table_output == "-" ? request.table_output : "");
  const auto rows = request.merge ? merge_tables(files) : run_study(request, files);
  whole_table.write([&](std::ostream& out) { gd::write_comparison(out, rows); });
  report.write([&](std::ostream& out) { out << comparison_report(rows); });
  means.write([&](std::ostream& out) { out << means_text(rows, request.means_output); });
  if (request.table_output != "-" && request.report_output != "-" && request.means_output != "-") {
    print(gd::comparison_summary(rows));
  }
  const auto failed = [](const gd::comparison_row& row) { return !row.failure.empty(); };
  if (const auto first = std::find_if(rows.begin(), rows.end(), failed); first != rows.end()) {
    throw gd::error(fmt::format("{} of {} runs failed and are not in the means. The first: {}",
                                std::count_if(first, rows.end(), failed), rows.size(),
                                outcome_text(*first)));
  }
}

void parse_shard(const std::string& text, gd::study& study) {
  const std::size_t slash = text.find('/');
  const std::string index = text.substr(0, slash);
  const std::string count = slash == std::string::npos ? "" : text.substr(slash + 1);
  const CLI::Validator is_count = count_from(1);
  if (!is_count(index).empty() || !is_count(count).empty() ||
      std::stoul(index) > std::stoul(count)) {
    throw usage_error(fmt::format("--shard is '{}'; it must be I/K, with I from 1 to K", text));
  }
  study.shard = static_cast<std::uint32_t>(std::stoul(index));
  study.shards = static_cast<std::uint32_t>(std::stoul(count));
}

/// An option that takes values with commas between them, and leaves the next word alone.
template <class Value>
CLI::Option* add_list(CLI::App& command, const std::string& flag, std::vector<Value>& values,
                      const std::string& help) {
  return command.add_option(flag, values, help)->delimiter(',')->allow_extra_args(false);
}

void add_study_options(CLI::App& command, compare_request& request) {
  command.option_defaults()->group("Study");
  add_list(command, "--methods", request.method_names,
           "As for dismantle --method [all but betweenness, pagerank and eigenvector]")
      ->type_name("A,B");
  command
      .add_option("--variant", request.variants,
                  "A method with options of its own, under a name; may be repeated")
      ->allow_extra_args(false)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->type_name("NAME=METHOD,OPTION=VALUE");
  add_list(command, "--cost", request.costs, "Of unit, degree and bond [unit]")
      ->check(CLI::IsMember({"unit", "degree", "bond"}).description(""))
      ->type_name("A,B");
  add_list(command, "--orders", request.order_files,
           "Orders of your own, to judge beside the methods")
      ->type_name("FILE,FILE");
  command.add_option("--seeds", request.study.seeds, "Runs of each, with seeds from --seed up [1]")
      ->check(count_from(1))
      ->type_name("K");
  command
      .add_option_function<std::string>(
          "--shard", [&request](const std::string& text) { parse_shard(text, request.study); },
          "Do only part I of K, counted from 1")
      ->type_name("I/K");
  command.option_defaults()->group("Output");
  command.add_option("--table", request.table_output, "CSV with a row a run; resumes if it exists")
      ->type_name("FILE");
  command.add_option("--report", request.report_output, "An HTML page with the means and curves")
      ->type_name("FILE");
  add_file(command, "--means", request.means_output,
           "The table of means; LaTeX if it ends in .tex, Markdown in .md");
  command.add_flag("--merge", request.merge, "The inputs are tables: join them and run nothing");
}

void add_sweep_options(CLI::App& command, compare_request& request) {
  gd::model_sweep& sweep = request.sweep;
  command.option_defaults()->group("Synthetic networks");
  CLI::Option* models =
      add_list(command, "--synthetic", request.models, "Sweep over h2, lfr or both")
          ->check(CLI::IsMember({"h2", "lfr"}).description(""))
          ->type_name("A,B");
  const auto limit = [&](CLI::Option* option, const CLI::Validator& range, const char* type) {
    option->check(range)->type_name(type)->needs(models);
  };
  limit(command.add_option("--instances", sweep.instances, "Networks at each point [100]"),
        count_from(1, 10000), "K");
  limit(command.add_option("--nodes", sweep.nodes, "Of each network [16384]"), count_from(2), "N");
  limit(add_list(command, "--gammas", sweep.gammas, "Degree exponents [2.2,2.6,3.5]"),
        number_from(1), "X,Y");
  limit(add_list(command, "--temperatures", sweep.temperatures, "For h2 [0.1,0.2,...,0.9]"),
        number_from(0, 1), "X,Y");
  limit(add_list(command, "--mixings", sweep.mixings, "For lfr [0.05,0.1,...,0.5]"),
        number_from(0, 1), "X,Y");
}

}  // namespace

void add_compare_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("compare", "Run many methods on many networks");
  const auto request = std::make_shared<compare_request>();
  command.add_option("NETWORK", request->inputs, "Networks, or folders of them")->type_name("FILE");
  add_study_options(command, *request);
  add_sweep_options(command, *request);
  command.option_defaults()->group("Problem");
  add_cost_options(command, request->own);
  add_goal_options(command, request->options);
  command.get_option("--budget")->description("For --objective pairs: the most that may be paid");
  add_method_options(command, request->settings);
  add_run_options(command, request->options);
  add_input_options(command, request->own.input);
  for (const char* flag : {"--methods", "--variant", "--cost", "--seeds", "--paper", "--shard",
                           "--synthetic", "--orders", "--costs", "--protect"}) {
    command.get_option("--merge")->excludes(flag);
  }
  command.footer(R"(Examples:
  geodismantle compare grid.edges web.edges --methods auto,corehd,LE --cost unit,bond
  geodismantle compare grid.edges --costs prices.csv --orders mine.txt --methods auto,bpd
  geodismantle compare networks/ --methods auto --variant steep=auto,objective=robustness --means t.tex
  geodismantle compare networks/ --paper --table table1.csv --report table1.html
  geodismantle compare --paper --synthetic h2,lfr --instances 3 --table fig5.csv
  parallel geodismantle compare networks/ --shard {}/4 --table part{}.csv ::: 1 2 3 4
  geodismantle compare --merge part*.csv --table all.csv)");
  command.callback([request, &command] {
    request->given = options_given(command);
    run_compare(*request);
  });
}

}  // namespace cli
