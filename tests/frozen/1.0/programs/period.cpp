// The period of integers is a std::uint64_t, wherever one can stand.

#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <lrdisp.hpp>

int main() {
  const std::vector<std::int64_t> hours = {1, 7, 13, 23};
  lrdisp::options<std::int64_t> o;
  std::uint64_t *period = &o.period;
  *period = 24;
  char text[32];
  std::snprintf(text, sizeof text, "%" PRIu64 " %s", o.period, "hours");
  const auto best = lrdisp::solve(hours, 2, 1, o);
  const auto length = o.period ? o.period : 1;
  return std::strcmp(text, "24 hours") != 0 || std::min(best.cost, o.period) != 12 || length != 24;
}
