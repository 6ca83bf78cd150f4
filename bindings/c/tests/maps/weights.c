// Known answers with weights, on the markers that scripts/maps.py prints to standard input. A
// marker weighs its position modulo 1000.

#include <inttypes.h>
#include <lrdisp.h>

#include "../check.h"

enum { MARKERS = 3393489, MOST = 50000 };

static int64_t points[MARKERS];
static double doubles[MARKERS], weights[MARKERS];
static uint32_t chromosomes[MARKERS];
static size_t picks[MOST];

static double total(const lrdisp_options *options, size_t count) {
  double sum = 0;
  for (size_t j = 0; j < count; j++) sum += options->weights[picks[j]];
  return sum;
}

static void small_cases(void) {
  lrdisp_options options = LRDISP_OPTIONS_INIT;
  size_t count;
  options.weights = (double[]){0, 0.4, 0.05, 0.5, 0.45, 0};
  CHECK(!lrdisp_decide_f64((double[]){0, 2, 10, 12, 20, 22}, 6, 3, 1, 8, &options, picks, NULL));
  CHECK(picks[0] == 1 && picks[1] == 3 && picks[2] == 4);

  options.placement = LRDISP_PLACEMENT_STRONGEST;
  options.weights = (double[]){12, 20, 9};
  CHECK(!lrdisp_thin_i64((int64_t[]){100, 400, 700}, 3, 1, 500, &options, picks, 3, &count, NULL));
  CHECK(count == 1 && picks[0] == 1);
  options.weights = (double[]){6, 9, 6};
  CHECK(!lrdisp_decide_i64((int64_t[]){0, 2, 4}, 3, 1, 1, 3, &options, picks, NULL));
  CHECK(picks[0] == 1);
  CHECK(!lrdisp_decide_i64((int64_t[]){0, 2, 4}, 3, 2, 1, 3, &options, picks, NULL));
  CHECK(picks[0] == 0 && picks[1] == 2);

  double hues[360], cost;
  for (int hue = 0; hue < 360; hue++) hues[hue] = hue;
  lrdisp_options ring = LRDISP_OPTIONS_INIT;
  ring.period_f64 = 360;
  ring.required = (size_t[]){20, 100, 200};
  ring.required_count = 3;
  CHECK(!lrdisp_solve_f64(hues, 360, 4, 1, &ring, picks, &cost, NULL));
  CHECK(cost == 90 && picks[3] == 290);
}

static void chromosome_20(void) {
  size_t start = 0, n = 0, count;
  while (chromosomes[start] != 20) start++;
  while (chromosomes[start + n] == 20) n++;
  lrdisp_options options = LRDISP_OPTIONS_INIT;
  options.weights = weights + start;
  uint64_t cost;
  CHECK(!lrdisp_solve_i64(points + start, n, 1000, 1, &options, picks, &cost, NULL));
  CHECK(cost == 58429 && total(&options, 1000) == 754296);
  CHECK(!lrdisp_decide_f64(doubles + start, n, 1000, 1, 55000, &options, picks, NULL));
  CHECK(total(&options, 1000) == 947466);
  options.placement = LRDISP_PLACEMENT_STRONGEST;
  CHECK(!lrdisp_thin_i64(points + start, n, 1, 50000, &options, picks, MOST, &count, NULL));
  CHECK(count == 894 && total(&options, count) == 863387);
}

static void genome(void) {
  lrdisp_options options = LRDISP_OPTIONS_INIT;
  options.weights = weights;
  options.groups = chromosomes;
  uint64_t cost;
  CHECK(!lrdisp_decide_i64(points, MARKERS, MOST, 1, 50000, &options, picks, NULL));
  CHECK(total(&options, MOST) == 47461720);
  CHECK(!lrdisp_cost_i64(points, MARKERS, picks, MOST, 1, &options, &cost, NULL) && cost >= 50000);
  CHECK(!lrdisp_decide_f64(doubles, MARKERS, MOST, 1, 50000, &options, picks, NULL));
  CHECK(total(&options, MOST) == 47461720);
}

int main(void) {
  for (size_t i = 0; i < MARKERS; i++) {
    CHECK(scanf("%" SCNu32 " %" SCNd64, &chromosomes[i], &points[i]) == 2);
    doubles[i] = (double)points[i];
    weights[i] = (double)(points[i] % 1000);
  }
  small_cases();
  chromosome_20();
  genome();
  return 0;
}
