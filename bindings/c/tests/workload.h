// Runs every verb under every kind of option, for the tests of where and how the library is called.

#ifndef WORKLOAD_H
#define WORKLOAD_H

#include <lrdisp.h>

#include "check.h"

// Arrays of n items each.
typedef struct workload {
  size_t n;
  double *doubles, *weights;
  int64_t *integers;
  uint32_t *groups;
  size_t *required;
} workload;

// Distinct positions below 8n. Unless `shuffled` they ascend.
static inline void workload_fill(workload *work, int shuffled) {
  for (size_t i = 0; i < work->n; i++) {
    size_t rank = shuffled ? i * 1000003 % work->n : i;
    work->integers[i] = (int64_t)(8 * rank + rank * rank % 7);
    work->doubles[i] = (double)work->integers[i];
    work->weights[i] = (double)(rank % 5);
    work->groups[i] = (uint32_t)(3 * rank / work->n);
    work->required[i] = work->n - 1 - i;
  }
}

static inline workload workload_new(size_t n, int shuffled) {
  workload work = {n, malloc(8 * n), malloc(8 * n), malloc(8 * n), malloc(4 * n), malloc(8 * n)};
  CHECK(work.doubles && work.weights && work.integers && work.groups && work.required);
  workload_fill(&work, shuffled);
  return work;
}

static inline void workload_free(workload *work) {
  free(work->doubles);
  free(work->weights);
  free(work->integers);
  free(work->groups);
  free(work->required);
}

// Items, quotas and dominant placement. Each item stops where it starts, so the stops are guarded
// too.
static inline uint64_t workload_run_rules(const workload *work, size_t k, size_t *picks) {
  uint64_t digest = 0, cost;
  for (uint32_t variant = 0; variant < 16; variant++) {
    lrdisp_options options = LRDISP_OPTIONS_INIT;
    options.placement = variant % 4;
    int is_dominant = options.placement == LRDISP_PLACEMENT_DOMINANT;
    int is_strongest = options.placement == LRDISP_PLACEMENT_STRONGEST;
    options.weights = is_strongest || variant & 4 ? work->weights : NULL;
    options.stops_i64 = !is_dominant && variant & 8 ? work->integers : NULL;
    options.each = options.stops_i64 ? 0 : 1 + k / 4;
    options.groups = work->groups;
    size_t h = is_dominant && variant & 8 ? 3 : 1, count;
    lrdisp_status status =
        lrdisp_thin_i64(work->integers, work->n, h, 20, &options, picks, k, &count, NULL);
    CHECK(status == (count <= k ? LRDISP_OK : LRDISP_ERR_CAPACITY));
    digest = 31 * digest + count;
    if (options.stops_i64 && !options.weights) {
      CHECK(!lrdisp_solve_i64(work->integers, work->n, k, 1, &options, picks, NULL, NULL));
      CHECK(!lrdisp_cost_i64(work->integers, work->n, picks, k, 1, &options, &cost, NULL));
      digest = 31 * digest + cost;
    }
  }
  return digest;
}

static inline uint64_t workload_run_covers(const workload *work, size_t k, size_t *picks) {
  uint64_t digest = 0;
  const struct {
    uint32_t placement;
    int has_weights, has_stops, has_each;
  } kinds[9] = {
      {LRDISP_PLACEMENT_EVEN, 0, 0, 0},      {LRDISP_PLACEMENT_EVEN, 1, 0, 0},
      {LRDISP_PLACEMENT_GREEDY, 0, 0, 0},    {LRDISP_PLACEMENT_GREEDY, 1, 0, 0},
      {LRDISP_PLACEMENT_STRONGEST, 1, 0, 0}, {LRDISP_PLACEMENT_CHEAPEST, 1, 0, 0},
      {LRDISP_PLACEMENT_EVEN, 0, 0, 1},      {LRDISP_PLACEMENT_EVEN, 0, 1, 0},
      {LRDISP_PLACEMENT_CHEAPEST, 1, 1, 0},
  };
  for (uint32_t variant = 0; variant < 18; variant++) {
    lrdisp_options options = LRDISP_OPTIONS_INIT;
    options.placement = kinds[variant % 9].placement;
    options.weights = kinds[variant % 9].has_weights ? work->weights : NULL;
    options.stops_i64 = kinds[variant % 9].has_stops ? work->integers : NULL;
    options.each = kinds[variant % 9].has_each ? 1 + k / 4 : 0;
    options.groups = variant < 9 ? work->groups : NULL;
    options.required = work->required + work->n / 2;
    options.required_count = variant % 2;
    size_t n = work->n, gap = 16 * n / k, count, again;
    lrdisp_status status =
        lrdisp_cover_i64(work->integers, n, gap, &options, picks, k, &count, NULL);
    CHECK(status == (count <= k ? LRDISP_OK : LRDISP_ERR_CAPACITY));
    options.stops_f64 = options.stops_i64 ? work->doubles : NULL;
    options.stops_i64 = NULL;
    CHECK(status ==
          lrdisp_cover_f64(work->doubles, n, (double)gap, &options, picks, k, &again, NULL));
    CHECK(again == count);
    for (size_t j = 0; status == LRDISP_OK && j < count; j++) digest = 31 * digest + picks[j];
  }
  return digest;
}

// `picks` has room for k, which is from 2 to n. Returns a digest of all the answers.
static inline uint64_t workload_run(const workload *work, size_t k, size_t *picks) {
  uint64_t digest = 0;
  size_t n = work->n;
  enum { LINE, PAPER, GROUPS, FENCED, RING, HEAVIEST, STRONGEST, FENCED_RING, STRONGEST_RING, ALL };
  // Each kind runs twice: with h = 2, or where that is refused, with a required point more.
  for (size_t variant = 0; variant < 2 * ALL; variant++) {
    size_t kind = variant / 2, h = kind < HEAVIEST ? 1 + variant % 2 : 1, count;
    int is_strongest = kind == STRONGEST || kind == STRONGEST_RING;
    lrdisp_options options = LRDISP_OPTIONS_INIT;
    options.ends = kind == FENCED ? LRDISP_ENDS_FREE : LRDISP_ENDS_ISOLATED;
    options.placement = is_strongest ? LRDISP_PLACEMENT_STRONGEST : LRDISP_PLACEMENT_EVEN;
    options.algorithm = kind == PAPER ? LRDISP_ALGORITHM_PAPER : LRDISP_ALGORITHM_AUTO;
    options.groups = kind == GROUPS ? work->groups : NULL;
    options.weights = kind == HEAVIEST || is_strongest ? work->weights : NULL;
    options.required_count = (kind == FENCED || kind == FENCED_RING) + (variant % 2 && h == 1);
    options.required = work->required + n - options.required_count;
    lrdisp_options whole = options;
    whole.period_i64 = kind == RING || kind >= FENCED_RING ? 8 * n : 0;
    options.period_f64 = (double)whole.period_i64;

    double cost, again;
    uint64_t whole_cost;
    CHECK(lrdisp_solve_i64(work->integers, n, k, h, &whole, picks, &whole_cost, NULL) == LRDISP_OK);
    CHECK(lrdisp_solve_f64(work->doubles, n, k, h, &options, picks, &cost, NULL) == LRDISP_OK);
    CHECK(cost == (double)whole_cost || whole_cost == UINT64_MAX);
    CHECK(lrdisp_decide_f64(work->doubles, n, k, h, cost, &options, picks, NULL) == LRDISP_OK);
    CHECK(lrdisp_cost_f64(work->doubles, n, picks, k, h, &options, &again, NULL) == LRDISP_OK);
    CHECK(again == cost);
    for (size_t j = 0; j < k; j++) digest = 31 * digest + picks[j];

    lrdisp_status status =
        lrdisp_thin_f64(work->doubles, n, h, cost, &options, picks, k, &count, NULL);
    CHECK(status == (count <= k ? LRDISP_OK : LRDISP_ERR_CAPACITY));
    digest = 31 * digest + count;
  }
  return digest + workload_run_rules(work, k, picks) + workload_run_covers(work, k, picks);
}

#endif
