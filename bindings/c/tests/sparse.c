// More than 2^32 points (2^27 where size_t has 32 bits), promised sorted, of which only a few pages
// are ever touched.

#define _DEFAULT_SOURCE
#include <lrdisp.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "check.h"

int main(void) {
  enum { EDGE = 1 << 16 };
  // -EDGE..-1, then zeros, then 1..EDGE.
  const size_t n = ((size_t)1 << (sizeof(size_t) > 4 ? 32 : 27)) + 2 * EDGE;
  int64_t *points =
      mmap(NULL, 8 * n, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  CHECK(points != MAP_FAILED);
  CHECK(mprotect(points, 8 * EDGE, PROT_READ | PROT_WRITE) == 0);
  CHECK(mprotect(points + n - EDGE, 8 * EDGE, PROT_READ | PROT_WRITE) == 0);
  for (int64_t i = 0; i < EDGE; i++) {
    points[i] = i - EDGE;
    points[n - 1 - (size_t)i] = EDGE - i;
  }

  lrdisp_options options = LRDISP_OPTIONS_INIT;
  options.order = LRDISP_ORDER_SORTED;
  size_t picks[5], count;
  uint64_t cost;
  CHECK(lrdisp_solve_i64(points, n, 5, 1, &options, picks, &cost, NULL) == LRDISP_OK);
  CHECK(cost == EDGE / 2 && picks[0] == 0 && picks[1] == EDGE / 2 && points[picks[2]] == 0);
  CHECK(picks[3] == n - 1 - EDGE / 2 && picks[4] == n - 1);
  CHECK(lrdisp_cost_i64(points, n, picks, 5, 2, &options, &cost, NULL) == LRDISP_OK);
  CHECK(cost == EDGE / 2);
  CHECK(lrdisp_decide_i64(points, n, 5, 1, cost + 1, &options, picks, NULL) == LRDISP_INFEASIBLE);
  CHECK(lrdisp_thin_i64(points, n, 1, cost, &options, picks, 5, &count, NULL) == LRDISP_OK);
  CHECK(count == 5);
  CHECK(lrdisp_thin_i64(points, n, 1, 1, &options, NULL, 0, &count, NULL) == LRDISP_OK);
  CHECK(count == 2 * EDGE + 1);

  struct rusage usage;
  CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
  CHECK(usage.ru_minflt < 5000);  // of 8 million pages, or 260,000
  return 0;
}
