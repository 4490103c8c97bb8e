#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "geodismantle/bound/certificate_file.hpp"
#include "geodismantle/bound/check_certificate.hpp"
#include "scoring.hpp"

namespace cli {

void run_verify(const verify_request& request) {
  scoring work(request.scoring, request.certificate_file, "");
  const gd::certificate proof =
      read_from(request.certificate_file, {}, [&](auto&& source, const auto& options) {
        return gd::read_certificate(source, work.network(), work.removes(), options);
      });
  const double cost = work.on_problem([&](const auto& task) {
    if (!task.has_default_target() && task.target() > proof.target) {
      throw gd::input_error(fmt::format("the certificate is for targets up to {}, not {}",
                                        proof.target, task.target()));
    }
    return gd::check_certificate(task, proof);
  });
  print(request.scoring.json
            ? nlohmann::json{{"target", proof.target}, {"lower_bound", cost}}.dump() + '\n'
            : fmt::format("Valid: to leave no component above {} nodes costs at least {}.\n",
                          proof.target, cost));
}

}  // namespace cli
