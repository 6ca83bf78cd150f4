// Every function and option, from C. It also runs against the frozen headers.

#include <lrdisp.h>
#include <math.h>
#include <string.h>

#include "check.h"

#define ARE(picks, ...) \
  (memcmp(picks, (size_t[]){__VA_ARGS__}, sizeof((size_t[]){__VA_ARGS__})) == 0)

static const double doubles[] = {9, 0, 4, 1, 6};
static const int64_t integers[] = {9, 0, 4, 1, 6};

static void each_verb(void) {
  size_t picks[5], count;
  double cost;
  uint64_t whole;
  CHECK(lrdisp_solve_f64(doubles, 5, 3, 1, NULL, picks, &cost, NULL) == LRDISP_OK);
  CHECK(cost == 4 && ARE(picks, 1, 2, 0));
  CHECK(lrdisp_solve_i64(integers, 5, 4, 1, NULL, picks, &whole, NULL) == LRDISP_OK);
  CHECK(whole == 2 && ARE(picks, 1, 2, 4, 0));
  CHECK(lrdisp_decide_f64(doubles, 5, 2, 1, 9, NULL, picks, NULL) == LRDISP_OK && ARE(picks, 1, 0));
  CHECK(lrdisp_decide_i64(integers, 5, 2, 1, 10, NULL, NULL, NULL) == LRDISP_INFEASIBLE);
  CHECK(lrdisp_thin_f64(doubles, 5, 1, 4, NULL, picks, 5, &count, NULL) == LRDISP_OK);
  CHECK(count == 3 && ARE(picks, 1, 2, 0));
  CHECK(lrdisp_thin_i64(integers, 5, 1, 2, NULL, NULL, 0, &count, NULL) == LRDISP_OK && count == 4);
  CHECK(lrdisp_cost_f64(doubles, 5, picks, 1, 1, NULL, &cost, NULL) == LRDISP_OK && isinf(cost));
  CHECK(lrdisp_cost_i64(integers, 5, picks, 3, 1, NULL, &whole, NULL) == LRDISP_OK && whole == 4);
}

static void each_option(void) {
  const lrdisp_options defaults = LRDISP_OPTIONS_INIT;
  size_t picks[5], count;
  double cost;
  uint64_t whole;

  lrdisp_options options = defaults;
  options.ends = LRDISP_ENDS_FREE;
  options.placement = LRDISP_PLACEMENT_GREEDY;
  options.algorithm = LRDISP_ALGORITHM_PAPER;
  CHECK(lrdisp_solve_f64(doubles, 5, 3, 2, &options, picks, &cost, NULL) == LRDISP_OK);
  CHECK(cost == 9 && ARE(picks, 1, 3, 0));

  options = defaults;
  options.groups = (uint32_t[]){5, 5, 2, 5, 2};
  CHECK(lrdisp_solve_f64(doubles, 5, 3, 1, &options, picks, &cost, NULL) == LRDISP_OK && cost == 9);

  options = defaults;
  options.required = (size_t[]){1, 3};
  options.required_count = 2;
  CHECK(lrdisp_solve_f64(doubles, 5, 3, 1, &options, picks, &cost, NULL) == LRDISP_OK && cost == 8);

  options = defaults;
  options.weights = (double[]){1, 1, 1, 1, 9};
  CHECK(lrdisp_thin_f64(doubles, 5, 1, 7, &options, picks, 5, &count, NULL) == LRDISP_OK);
  CHECK(count == 1 && picks[0] == 4);

  options = defaults;
  options.period_f64 = 10;
  CHECK(lrdisp_solve_f64(doubles, 5, 2, 1, &options, NULL, &cost, NULL) == LRDISP_OK && cost == 5);

  options = defaults;
  options.order = LRDISP_ORDER_SORTED;
  options.period_i64 = 10;
  CHECK(lrdisp_solve_i64(integers + 3, 2, 2, 1, &options, NULL, &whole, NULL) == LRDISP_OK);
  CHECK(whole == 5);
}

static void errors_and_names(void) {
  lrdisp_error error;
  CHECK(lrdisp_solve_f64((double[]){0, NAN}, 2, 1, 1, NULL, NULL, NULL, &error) ==
        LRDISP_ERR_POINT);
  CHECK(error.index == 1 && strstr(error.message, "points[1] is NaN"));
  CHECK(strcmp(lrdisp_status_name(LRDISP_ERR_CAPACITY), "LRDISP_ERR_CAPACITY") == 0);
  CHECK(strstr(lrdisp_status_name(INT32_MIN), "unknown"));
  int major, minor, patch;
  CHECK(sscanf(lrdisp_version(), "%d.%d.%d", &major, &minor, &patch) == 3);
  CHECK(major == LRDISP_VERSION_MAJOR && minor >= LRDISP_VERSION_MINOR);
}

int main(void) {
  each_verb();
  each_option();
  errors_and_names();
  return 0;
}
