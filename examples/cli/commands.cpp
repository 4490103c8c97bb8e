// The options and the help of each command, except `compare`.
#include "commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <chrono>
#include <memory>
#include <utility>

#include "arguments.hpp"
#include "decisions.hpp"
#include "geodismantle/generate/h2.hpp"
#include "geodismantle/generate/lfr.hpp"
#include "load_pricing.hpp"
#include "unused_options.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

void add_network(CLI::App& command, std::string& path) {
  add_file(command, "NETWORK", path, "The network, in any format; - is standard input")->required();
}

void add_size_options(CLI::App& command, scoring_request& request) {
  add_file(command, "--sizes", request.sizes_file, "The size of each node, such as people or load");
  command
      .add_option("--size-column", request.size_column,
                  "The column of --sizes, or a node attribute")
      ->type_name("NAME");
  command
      .add_option("--default-size", request.default_size, "The size of a node that --sizes omits")
      ->check(number_from(0))
      ->type_name("X")
      ->needs("--sizes");
  add_file(command, "--sources", request.sources_file,
           "Lower what these nodes reach, in place of the largest component");
  command
      .add_option("--source-column", request.source_column,
                  "The yes-or-no column of --sources, or a node attribute")
      ->type_name("NAME");
  command.add_flag("--supply", request.supply,
                   "For MATPOWER and EPANET: the file's own loads and sources, with no limits");
}

void add_flow_options(CLI::App& command, scoring_request& request) {
  gd::read_options& reading = request.input.reading;
  CLI::Option* const flow = command.add_flag(
      "--flow", reading.flow, "For MATPOWER and EPANET: the file's own loads, limits and links");
  command.add_flag("--no-tanks", reading.without_tanks, "For EPANET: only reservoirs are sources");
  CLI::Option* const file = add_file(command, "--supplies", request.supplies_file,
                                     "Sources, each with the most that it gives, or inf");
  CLI::Option* const column = command
                                  .add_option("--supply-column", request.supply_column,
                                              "The column of --supplies, or a node attribute")
                                  ->type_name("NAME");
  for (CLI::Option* const supplies : {flow, file, column}) {
    supplies->excludes("--sources")->excludes("--source-column");
  }
  flow->excludes("--supply");
  command
      .add_option("--capacity-column", reading.capacity_column,
                  "The column or attribute with the most that each link carries")
      ->type_name("NAME");
}

void add_link_options(CLI::App& command, gd::read_options& reading) {
  command.add_flag("--directed", reading.directed,
                   "Follow the links only from their first end, or as the file states");
  command
      .add_option("--one-way-column", reading.one_way_column,
                  "The yes-or-no column or attribute that marks the one-way links")
      ->type_name("NAME");
  command
      .add_option("--id-column", reading.id_column, "The column or attribute that names the links")
      ->type_name("NAME");
  command.add_flag("--links", reading.links,
                   "Keep parallel links apart; the three above do so too");
}

void add_spread_options(CLI::App& command, scoring_request& request) {
  command
      .add_option_function<std::string>(
          "--transmission",
          [&request](const std::string& text) { request.transmission = parse_chance(text); },
          "Lower the cases, if each link infects with this chance")
      ->type_name("CHANCE");
  command
      .add_option("--transmission-column", request.input.reading.chance_column,
                  "The same, with the chances in this column or attribute")
      ->type_name("NAME")
      ->excludes("--transmission");
}

void add_problem_options(CLI::App& command, scoring_request& request) {
  command.option_defaults()->group("Problem");
  command
      .add_option(
          "--cost", request.cost,
          "Remove nodes at 1 each or by their edges, or remove edges [unit; bond with --flow]")
      ->check(CLI::IsMember({"unit", "degree", "bond"}).description(""))
      ->type_name("unit|degree|bond");
  add_cost_options(command, request);
  add_size_options(command, request);
  add_flow_options(command, request);
  add_link_options(command, request.input.reading);
  add_spread_options(command, request);
  add_goal_options(command, request.options);
}

void add_output_options(CLI::App& command, scoring_request& request) {
  command.option_defaults()->group("Output");
  add_file(command, "--curve", request.curve_output,
           "CSV of the cost and the largest component at each step");
  add_file(command, "--failures", request.failures_output,
           "CSV of each failure, its ends and the load lost, for another program to check");
  add_file(command, "--pieces", request.pieces_output,
           "CSV of the component that each node ends up in");
  add_file(command, "--report", request.report_output,
           "An HTML page with the curve and a map to play");
  add_file(command, "--graphml", request.graphml_output,
           "The network with removal steps, for Gephi or Cytoscape");
  command.add_flag("--json", request.json, "Print one JSON object instead of the summary");
}

void add_ranking_options(CLI::App& command, dismantle_request& request) {
  command
      .add_option("--best", request.best, "Also rank so many sets, each without a needless member")
      ->transform(count_from(1))
      ->type_name("N");
  add_file(command, "--sets", request.sets_output, "CSV with the removals of each ranked set")
      ->needs("--best");
  add_file(command, "--criticality", request.criticality_output,
           "CSV of what each element of those does alone, and in how many it stands")
      ->needs("--best");
}

void add_coordinates(CLI::App& command, scoring_request& request, const std::string& help) {
  add_file(command, "--coordinates", request.coordinates_file, help);
  const auto store = [&request](const std::string& text) {
    request.coordinate_columns = CLI::detail::split(text, ',');
  };
  command
      .add_option_function<std::string>("--coordinate-columns", store,
                                        "The columns of --coordinates, or node attributes")
      ->type_name("X,Y");
}

void add_search_options(CLI::App& command, gd::options& options) {
  command
      .add_option_function<double>(
          "--time-limit",
          [&options](double limit) { options.time_limit = std::chrono::duration<double>(limit); },
          "Return the best answer so far after this time")
      ->check(number_from(0))
      ->type_name("SECONDS");
  command.add_flag_callback(
      "--verbose", [&options] { options.on_log = say; },
      "Show what each operator of the search spent and gained");
}

std::string method_help() {
  std::string text = "Methods:\n";
  for (const method& entry : methods()) {
    text += fmt::format("  {:<22}{}{}", entry.name, entry.summary,
                        entry.removes_edges ? "" : "; nodes only");
    text += entry.aliases.empty() ? "\n" : fmt::format(" ({})\n", fmt::join(entry.aliases, ", "));
  }
  return text;
}

/// Fills in what follows from the other options, and checks them against each other.
void complete(dismantle_request& request) {
  scoring_request& scoring = request.scoring;
  approach& way = request.way;
  const bool has_start = !way.settings.start_method.empty();
  // A cut by coordinates knows of no limits, and may shed nothing at all.
  const bool cuts = !scoring.coordinates_file.empty() && !has_start && !scoring.counts_load();
  if (way.chosen == nullptr && !cuts) {
    if (scoring.given.contains("paper")) {
      throw usage_error("--paper needs --method, since the default is not one of the paper's");
    }
    way.chosen = &method_named("auto");
  } else if (way.chosen == nullptr) {
    way.chosen = &method_named("coordinates");
    say_note(
        "cutting by the coordinates; --method auto usually removes less, and takes them as a "
        "start");
  }
  scoring.objective = way.settings.automatic.objective;
  check_budget(scoring.objective, scoring.options);
  way.bound = way.bound || !scoring.certificate_output.empty();
  if (way.bound) check_bound(scoring.objective);
  if (request.best > 0 && way.chosen->name != "auto") {
    throw usage_error("--best needs the method auto");
  }
  if (request.best > 0) check_decision(scoring.objective);
}

void complete(frontier_request& request) {
  scoring_request& scoring = request.scoring;
  const bool has_goal =
      scoring.options.budget || scoring.options.target || !request.range.targets.empty();
  if (scoring.counts_load() && !has_goal && !has_own_costs(scoring)) {
    scoring.options.budget = usual_failures;
  }
}

}  // namespace

void add_dismantle_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("dismantle", "Find what to remove, and in which order");
  const auto request = std::make_shared<dismantle_request>();
  scoring_request& scoring = request->scoring;
  add_network(command, scoring.network);
  add_problem_options(command, scoring);
  command.option_defaults()->group("Output");
  add_file(command, "--order", request->order_output,
           "The removals, one a line, in your own labels");
  add_output_options(command, scoring);
  command.add_flag("--bound", request->way.bound, "Also prove how good any answer can be at best");
  add_file(command, "--certificate", scoring.certificate_output,
           "The proof of --bound, which verify checks");
  command
      .add_flag("--frontier", request->frontier,
                "Also draw other targets in the report, or with limits other budgets")
      ->needs("--report");
  add_ranking_options(command, *request);
  command.option_defaults()->group("Method");
  command
      .add_option_function<std::string>(
          "--method",
          [request](const std::string& name) {
            request->way.chosen = &method_named(name);
            request->way.called = name;
          },
          "One of those below [auto]")
      ->type_name("NAME");
  command.add_flag("--reinsert", request->way.reinsert,
                   "Then put back what the target does not need");
  add_file(command, "--start", request->start_file,
           "auto: an order that joins the search; the result is never worse");
  add_coordinates(command, scoring,
                  "Positions to cut by, or for auto to start from; they also draw the map");
  add_method_options(command, request->way.settings);
  add_run_options(command, scoring.options);
  add_search_options(command, scoring.options);
  add_input_options(command, scoring.input);
  command.footer(method_help() + R"(
Examples:
  geodismantle dismantle grid.edges --order removals.txt --report report.html
  geodismantle dismantle roads.graphml --cost bond --budget 2% --objective robustness
  geodismantle dismantle moves.csv --directed --sources cases.txt --protect cases.txt --budget 9
  geodismantle dismantle case118.m --flow --budget 5 --bound
  geodismantle dismantle case118.m --flow --budget 3 --best 20 --sets worst.csv
  geodismantle dismantle contacts.csv --transmission 0.1 --budget 50
  geodismantle dismantle friends.csv --method hyperbolic --cut flow --reinsert --json)");
  command.callback([request, &command] {
    request->scoring.given = options_given(command);
    complete(*request);
    run_dismantle(*request);
  });
}

void add_defend_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand(
      "defend", "Find what to harden or build, so that the worst case is mildest");
  const auto request = std::make_shared<defend_request>();
  scoring_request& scoring = request->scoring;
  add_network(command, scoring.network);
  add_problem_options(command, scoring);
  command.get_option("--budget")->description("The most that an attack may pay")->required();
  command.get_option("--target")->description("It plays no part here");
  add_objective(command, scoring.objective, "With pairs, the attack leaves the fewest of those");
  add_defence_options(command, *request);
  command.option_defaults()->group("Output");
  add_file(command, "--order", request->order_output, "What to harden, one a line");
  add_file(command, "--build", request->build_output, "CSV of the candidates to build")
      ->needs("--candidates");
  add_file(command, "--attack", request->attack_output,
           "The worst attack that remains; the files below are of that too");
  add_output_options(command, scoring);
  command.add_flag("--bound", request->bound, "Also prove what no attack on the defence can pass");
  add_coordinates(command, scoring, "Positions to draw the map with");
  add_run_options(command, scoring.options);
  add_search_options(command, scoring.options);
  add_input_options(command, scoring.input);
  command.footer(R"(Examples:
  geodismantle defend case118.m --flow --budget 3 --defence-budget 5 --order harden.txt
  geodismantle defend case118.m --flow --budget 2 --defence-budget 40 --candidates lines.csv
  geodismantle defend grid.edges --budget 20 --defence-budget 20 --report report.html)");
  command.callback([request, &command] {
    request->scoring.given = options_given(command);
    check_decision(request->scoring.objective);
    if (request->bound) check_bound(request->scoring.objective);
    if (std::exchange(request->scoring.options.target, std::nullopt)) {
      say_note("--target has no effect here; the attack does all that its budget allows");
    }
    run_defend(*request);
  });
}

void add_evaluate_command(CLI::App& app) {
  CLI::App& command =
      *app.add_subcommand("evaluate", "Score an order of removals, from any program");
  const auto request = std::make_shared<evaluate_request>();
  add_network(command, request->scoring.network);
  add_file(command, "ORDER", request->order_file, "One node a line, or the two ends of an edge")
      ->required();
  add_problem_options(command, request->scoring);
  add_objective(command, request->scoring.objective,
                "With pairs, the default target does not end the order [cost]");
  add_output_options(command, request->scoring);
  add_coordinates(command, request->scoring, "Positions to draw the map with");
  add_run_options(command, request->scoring.options);
  add_input_options(command, request->scoring.input);
  command.footer(R"(Examples:
  geodismantle evaluate grid.edges removals.txt --cost degree
  geodismantle evaluate grid.edges cut-lines.txt --cost bond --curve curve.csv)");
  command.callback([request, &command] {
    given_options given = request->scoring.given = options_given(command);
    if (request->scoring.objective == gd::objective::robustness) {
      say_note("--objective has no effect here; R is always given");
    }
    given.erase("objective");  // It says what to score here, and not what a method is to seek.
    note_unused_options(given, {.draws_map = !request->scoring.report_output.empty()}, say_note);
    run_evaluate(*request);
  });
}

void add_verify_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("verify", "Check the certificate of a lower bound");
  const auto request = std::make_shared<verify_request>();
  add_network(command, request->scoring.network);
  add_file(command, "CERTIFICATE", request->certificate_file,
           "As dismantle --certificate writes it")
      ->required();
  add_problem_options(command, request->scoring);
  command.get_option("--target")->description("The target that it must cover [its own]");
  command.get_option("--budget")
      ->description("Check the bound on the largest component or the reach for this");
  command.add_flag("--json", request->scoring.json, "Print one JSON object")->group("Output");
  add_input_options(command, request->scoring.input);
  command.footer(R"(Example:
  geodismantle dismantle grid.edges --cost bond --certificate proof.txt
  geodismantle verify grid.edges proof.txt --cost bond)");
  command.callback([request] { run_verify(*request); });
}

void add_frontier_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand(
      "frontier", "Find the best answer for each of a range of targets or budgets");
  const auto request = std::make_shared<frontier_request>();
  add_network(command, request->scoring.network);
  add_problem_options(command, request->scoring);
  command.get_option("--budget")
      ->description("In place of targets: each budget up to this [10 with limits]");
  command.get_option("--target")
      ->description("The smallest of the usual targets [square root of N]");
  add_range_options(command, request->range);
  command.get_option("--targets")->excludes("--budget");
  command.option_defaults()->group("Output");
  add_file(command, "--output", request->output, "CSV with a row for each of them [-]");
  add_file(command, "--sets", request->sets_output, "CSV with the removals for each");
  add_file(command, "--report", request->scoring.report_output,
           "An HTML page with the trade-off, and the map of the last answer");
  add_run_options(command, request->scoring.options);
  add_search_options(command, request->scoring.options);
  add_input_options(command, request->scoring.input);
  command.footer(R"(Examples:
  geodismantle frontier grid.edges --cost bond
  geodismantle frontier case118.m --flow --budget 5
  geodismantle frontier grid.edges --targets 50%,25%,100 --output costs.csv --sets removals.csv)");
  command.callback([request, &command] {
    request->scoring.given = options_given(command);
    complete(*request);
    run_frontier(*request);
  });
}

void add_embed_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("embed", "Write coordinates for the nodes");
  const auto request = std::make_shared<embed_request>();
  add_network(command, request->network);
  command
      .add_option_function<std::string>(
          "--method",
          [request](const std::string& name) { request->chosen = &embedding_named(name); },
          "The embedding")
      ->type_name("laplacian|hyperbolic|node2vec")
      ->required();
  add_file(command, "--output", request->output,
           "CSV, or word2vec text if it ends in .emb, .vec or .w2v")
      ->required();
  command.add_flag("--json", request->json,
                   "Print its size as JSON, with Mercator's beta, mu and each node's kappa");
  add_embedding_options(command, request->settings);
  add_run_options(command, request->options);
  add_input_options(command, request->input);
  command.footer(R"(Example:
  geodismantle embed friends.csv --method hyperbolic --output disk.csv
  geodismantle dismantle friends.csv --coordinates disk.csv --cost bond)");
  command.callback([request, &command] {
    note_unused_options(options_given(command), {std::array{request->chosen}, &request->settings},
                        say_note);
    run_embed(*request);
  });
}

void add_generate_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("generate", "Make a random network");
  const auto request = std::make_shared<generate_request>();
  command
      .add_option("MODEL", request->model.name,
                  "Hyperbolic, with planted communities, or Erdos-Renyi")
      ->check(CLI::IsMember({"h2", "lfr", "er"}).description(""))
      ->type_name("h2|lfr|er")
      ->required();
  command.add_option("--nodes", request->model.nodes, "The number of nodes")
      ->transform(count_from(2, std::numeric_limits<gd::node_id>::max() - 1))
      ->type_name("N")
      ->required();
  const auto add_parameter = [&](const std::string& flag, std::optional<double>& value,
                                 std::string_view help, double usual) {
    command.add_option(flag, value, fmt::format("{} [{}]", help, usual))
        ->check(number_from(0))
        ->type_name("X");
  };
  const gd::h2_model h2;
  add_parameter("--mean-degree", request->model.mean_degree, "The mean number of neighbours",
                h2.mean_degree);
  add_parameter("--gamma", request->model.gamma, "h2, lfr: the exponent of the degree distribution",
                h2.gamma);
  add_parameter("--temperature", request->model.temperature,
                "h2: below 1; clustering falls as it rises", h2.temperature);
  add_parameter("--mixing", request->model.mixing, "lfr: the share of edges between communities",
                gd::lfr_model{}.mixing);
  add_file(command, "--output", request->output, "The edge list")->required();
  add_file(command, "--truth", request->truth_output,
           "CSV of the true coordinates (h2) or communities (lfr)");
  add_run_options(command, request->options);
  command.footer(R"(Examples:
  geodismantle generate h2 --nodes 10000 --temperature 0.3 --output h2.edges --truth disk.csv
  geodismantle generate er --nodes 1000 --mean-degree 3.5 --output - | geodismantle dismantle -)");
  command.callback([request] { run_generate(*request); });
}

void add_info_command(CLI::App& app) {
  CLI::App& command = *app.add_subcommand("info", "Show what a network file holds");
  const auto request = std::make_shared<info_request>();
  add_network(command, request->network);
  command.add_flag("--json", request->json, "Print one JSON object");
  add_input_options(command, request->input);
  add_link_options(command, request->input.reading);
  command.footer("Example:\n  geodismantle info contacts.csv --columns sender,receiver");
  command.callback([request] { run_info(*request); });
}

}  // namespace cli
