#include <fmt/format.h>

#include "commands.hpp"
#include "geodismantle/bound/certificate_file.hpp"
#include "scoring.hpp"

namespace cli {

void run_verify(const verify_request& request) {
  scoring work(request.scoring, request.certificate_file, "");
  const gd::certificate proof =
      read_from(request.certificate_file, {}, [&](auto&& source, const auto& options) {
        return gd::read_certificate(source, work.network(), work.asked().removes(), options);
      });
  const double cost = app::verify(work.asked(), proof);
  print(request.scoring.json
            ? fmt::format("{{\"lower_bound\":{},\"target\":{}}}\n", cost, proof.target)
            : fmt::format("Valid: to leave no component above {} nodes costs at least {}.\n",
                          proof.target, cost));
}

}  // namespace cli
