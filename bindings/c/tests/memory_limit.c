// Under a real address-space limit a call reports it, and the same call works once it is lifted.

#define _DEFAULT_SOURCE
#include <string.h>
#include <sys/resource.h>

#include "workload.h"

int main(void) {
  enum { N = 2000000, K = 5000 };
  workload work = workload_new(N, 1);
  static size_t picks[K];
  struct rlimit before, limit;
  CHECK(getrlimit(RLIMIT_AS, &before) == 0);
  limit = before;

  int refusals = 0;
  double cost = -1;
  // The points alone exceed the first limits, whatever arrays a compiler drops as unused.
  for (limit.rlim_cur = 4 << 20;; limit.rlim_cur += 4 << 20) {
    lrdisp_error error;
    CHECK(limit.rlim_cur < 1 << 30 && setrlimit(RLIMIT_AS, &limit) == 0);
    lrdisp_status status = lrdisp_solve_f64(work.doubles, N, K, 1, NULL, picks, &cost, &error);
    if (status == LRDISP_OK) break;
    CHECK(status == LRDISP_ERR_MEMORY && strstr(error.message, "out of memory"));
    CHECK(cost == -1 && picks[K - 1] == 0);
    refusals++;
  }
  CHECK(refusals > 0 && setrlimit(RLIMIT_AS, &before) == 0);
  double unlimited;
  CHECK(lrdisp_solve_f64(work.doubles, N, K, 1, NULL, NULL, &unlimited, NULL) == LRDISP_OK);
  CHECK(cost == unlimited);
  workload_free(&work);
  return 0;
}
