// Errors through options::failure. It is built with -fno-exceptions, and without.

#include <lrdisp.hpp>

#include "../../c/tests/check.h"

int main() {
  const std::vector<int> points = {0, 5, 9};
  std::optional<lrdisp::error> failure;
  lrdisp::options<std::int64_t> with;
  with.failure = &failure;
  CHECK(lrdisp::solve(points, 4, 1, with).indices.empty() &&
        failure->status() == LRDISP_ERR_ARGUMENT);
  CHECK(std::string(failure->what()).find("k is 4") == 0);
  CHECK(!lrdisp::decide(points, 2, 1, 10, with) && !failure);
  CHECK(!lrdisp::decide(points, 2, 1, -1, with) && failure);
  CHECK(lrdisp::thin(points, -1, 1, with).empty() && failure);
  CHECK(lrdisp::thin_count(points, 0, 1, with) == 0 && failure);
  CHECK(lrdisp::cost(points, {0, 7}, 1, with) == 0 && failure->index() == 1u);
  CHECK(lrdisp::solve(points, 2, 1, with).cost == 9 && !failure);
#ifndef __cpp_exceptions
  CHECK(lrdisp::solve(points, 4).indices.empty());
#endif
}
