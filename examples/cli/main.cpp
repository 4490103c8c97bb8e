// The geodismantle program: its commands, and how each kind of failure reaches the user.
#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <csignal>
#include <exception>
#include <new>
#include <string>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "arguments.hpp"
#include "usage_error.hpp"

namespace {

constexpr int failure_status = 1;
constexpr int usage_status = 2;

/// Large arrays come and go all the time. Reusing their memory saves a page fault for each 4 kB,
/// which on millions of edges is a tenth of the time or more, for a tenth more memory.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 1 << 30);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
}

/// The next file to be opened would take the number of a closed standard stream, and get its text.
/// Writing to the stand-in still fails.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", O_RDONLY);
  }
}

/// The command that the user named, or else the program itself.
const CLI::App& command_in_use(const CLI::App& app) {
  const auto named = app.get_subcommands();
  return named.empty() ? app : *named.front();
}

/// Names the first word that fits nowhere, and what could have stood there.
std::string explain_stray(const CLI::App& command, const std::string& word) {
  std::vector<std::string> choices;
  if (command.get_parent() == nullptr) {
    for (const CLI::App* each : command.get_subcommands({})) choices.push_back(each->get_name());
    return fmt::format("there is no command '{}'; the choices are {}", word,
                       fmt::join(choices, ", "));
  }
  if (!word.starts_with('-')) return fmt::format("'{}' is one argument too many", word);
  for (const CLI::Option* option : command.get_options()) {
    if (option->nonpositional()) choices.push_back(option->get_name());
  }
  return fmt::format("{} has no option {}; the choices are {}", command.get_name(), word,
                     fmt::join(choices, ", "));
}

int refuse(const CLI::App& app, std::string_view cause) {
  const CLI::App& command = command_in_use(app);
  cli::say(fmt::format("geodismantle: {}\nSee 'geodismantle {}--help'.\n", cause,
                       &command == &app ? "" : command.get_name() + ' '));
  return usage_status;
}

int run(int argc, char** argv) {
  CLI::App app("Finds the nodes or edges whose removal breaks a network into small pieces.\n",
               "geodismantle");
  app.set_version_flag("--version", "geodismantle " GEODISMANTLE_VERSION,
                       "Print the version and exit");
  app.get_formatter()->column_width(30);
  app.require_subcommand(1);
  app.footer(R"(Examples:
  geodismantle dismantle grid.edges --order removals.txt --report report.html
  geodismantle evaluate grid.edges removals.txt --cost degree
  geodismantle dismantle --help)");
  cli::add_dismantle_command(app);
  cli::add_evaluate_command(app);
  cli::add_verify_command(app);
  cli::add_frontier_command(app);
  cli::add_defend_command(app);
  cli::add_embed_command(app);
  cli::add_compare_command(app);
  cli::add_generate_command(app);
  cli::add_info_command(app);
  if (argc < 2) {
    cli::say(app.help());
    return usage_status;
  }
  try {
    app.parse(argc, argv);
    return 0;
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& fault) {
    const CLI::App& culprit = app.remaining().empty() ? command_in_use(app) : app;
    const auto strays = culprit.remaining();
    return refuse(app, strays.empty() ? fault.what() : explain_stray(culprit, strays.front()));
  } catch (const app::usage_error& fault) {
    return refuse(app, fault.what());
  }
}

}  // namespace

int main(int argc, char** argv) {
  // Past a file size limit, a write should fail with a message rather than end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  occupy_closed_streams();
  keep_freed_memory();
  try {
    return run(argc, argv);
  } catch (const std::bad_alloc&) {
    cli::say(
        "geodismantle: out of memory; --threads 1, --effort fast or --method corehd need less\n");
  } catch (const std::exception& fault) {
    cli::say(fmt::format("geodismantle: {}\n", fault.what()));
  }
  return failure_status;
}
