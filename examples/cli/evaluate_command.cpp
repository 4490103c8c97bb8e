#include "commands.hpp"
#include "load_order.hpp"
#include "scoring.hpp"

namespace cli {

void run_evaluate(const evaluate_request& request) {
  scoring work(request.scoring, {.inputs = {request.order_file}});
  const question& asked = work.asked();
  work.publish(app::evaluate(asked, load_order(request.order_file, work.network(), asked.removes(),
                                               request.scoring.node_column)));
}

}  // namespace cli
