#include <fmt/format.h>

#include "commands.hpp"
#include "geodismantle/bound/certificate_file.hpp"
#include "load_summary.hpp"
#include "scoring.hpp"

namespace cli {

namespace {

std::string verdict_on_cost(const question& asked, double cost, double target, bool json) {
  if (json) return fmt::format("{{\"lower_bound\":{},\"target\":{:.15g}}}\n", cost, target);
  if (asked.counts_load) {
    return fmt::format("Valid: to leave no more than {} served costs at least {}.\n",
                       load_text(asked, target), cost);
  }
  return fmt::format("Valid: to leave no {} above {:.15g}{} costs at least {}.\n",
                     asked.has_sources() ? "reach" : "component", target,
                     asked.has_sizes() ? "" : " nodes", cost);
}

std::string verdict_on_size(const question& asked, double size, bool json) {
  if (json) {
    return fmt::format("{{\"bound_on\":\"{}\",\"lower_bound\":{}}}\n", asked.bounded(), size);
  }
  if (asked.counts_load) {
    return fmt::format("Valid: within the budget at least {} is still served.\n",
                       load_text(asked, size));
  }
  return fmt::format("Valid: within the budget the {} is at least {:.15g}.\n",
                     asked.has_sources() ? "reach" : "largest component", size);
}

}  // namespace

void run_verify(const verify_request& request) {
  scoring work(request.scoring, {.inputs = {request.certificate_file}});
  const gd::certificate proof =
      read_from(request.certificate_file, {}, [&](auto&& input, const auto& options) {
        return gd::read_certificate(input, work.network(), work.asked().removes(), options);
      });
  const double proved = app::verify(work.asked(), proof);
  const bool json = request.scoring.json;
  print(work.asked().is_budgeted()
            ? verdict_on_size(work.asked(), proved, json)
            : verdict_on_cost(work.asked(), proved, proof.target_size(), json));
}

}  // namespace cli
