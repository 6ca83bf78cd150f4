// Prints one digest of the answers to seeded cases with every option. Every build on every platform
// must print the same.

#include <lrdisp.h>
#include <math.h>
#include <string.h>

#include "check.h"

#ifndef CASES
#define CASES 4000
#endif

enum { MOST = 70000 };

static uint64_t state = 1, digest;
static int64_t integers[MOST], stops[MOST];
static double doubles[MOST], weights[MOST];
static uint32_t groups[MOST];
static size_t required[3], picks[MOST];

static size_t below(size_t bound) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (size_t)((state >> 33) % bound);
}

static void mix(uint64_t value) { digest = (digest ^ digest >> 29 ^ value) * 0x100000001B3u; }

static void mix_picks(lrdisp_status status, size_t count) {
  mix((uint64_t)status);
  for (size_t j = 0; status == LRDISP_OK && j < count; j++) mix(picks[j]);
}

// Ascending, descending or shuffled points with even gaps, ties or a wide spread. Gives their end.
static int64_t draw_points(size_t n, int shape) {
  size_t spread = below(4) ? 1 : 30, width = 1 + below(50), labels = 1 + below(5);
  size_t exponents = (size_t[]){1, 1, 70, 1900}[below(n < 500 ? 4 : 3)];
  int64_t end = 0;
  for (size_t i = 0; i < n; i++) {
    size_t gap = below(width), at = shape == 2 ? n - 1 - i : i;
    integers[at] = end += (int64_t)gap << below(spread);
    groups[at] = (uint32_t)(i * labels / n) * 0x9E3779B9u >> (shape ? 0 : 29);
    double size = (double)below(10);
    weights[at] = ldexp(size, (int)below(exponents) - (int)exponents / 2) / 10;
  }
  for (size_t i = 1; shape == 3 && i < n; i++) {
    size_t other = below(i + 1);
    int64_t point = integers[i];
    integers[i] = integers[other];
    integers[other] = point;
  }
  for (size_t i = 0; i < n; i++) doubles[i] = (double)integers[i] / 10;
  return end + 1;
}

// Items, a quota or dominant placement, on top of `options`.
static void run_rules(size_t n, size_t k, size_t h, uint64_t lambda, lrdisp_options options) {
  size_t widest = (size_t)1 << below(10), count = 0;
  for (size_t i = 0; i < n; i++) stops[i] = integers[i] + (int64_t)below(widest);
  options.each = below(2) ? 0 : 1 + below(20);
  if (!below(3)) {
    options.placement = LRDISP_PLACEMENT_DOMINANT;
  } else if (below(3)) {
    options.stops_i64 = stops;
    options.period_i64 = 0;
    h = 1;
  }
  lrdisp_status status = lrdisp_thin_i64(integers, n, h, lambda, &options, picks, n, &count, NULL);
  mix_picks(status, count);
  mix_picks(lrdisp_solve_i64(integers, n, k, h, &options, picks, &lambda, NULL), k);
  mix(lambda);
}

// The cheapest cover, a cover with a count and a cover of items, in the groups of `options`.
static void run_covers(size_t n, size_t k, uint64_t max_gap, lrdisp_options options) {
  options.period_i64 = 0;
  for (int kind = 0; kind < 3; kind++) {
    size_t count = 0;
    options.each = kind == 1 ? k : 0;
    options.stops_i64 = kind == 2 ? stops : NULL;
    options.weights = kind == 0 || (kind == 2 && below(2)) ? weights : NULL;
    options.placement = options.weights && below(3) ? LRDISP_PLACEMENT_CHEAPEST : 0;
    CHECK(lrdisp_cover_i64(integers, n, max_gap, &options, picks, n, &count, NULL) == LRDISP_OK);
    mix_picks(LRDISP_OK, count);
  }
}

// Gives the status of solve. Some draws are refused, and that must be the same everywhere too.
static lrdisp_status run_case(size_t n) {
  lrdisp_options options = LRDISP_OPTIONS_INIT;
  int shape = (int)below(4), is_ring = !below(4);
  int64_t end = draw_points(n, shape);
  size_t h = below(2) ? 1 : 1 + below(5), k = below(n + 1), count = 0;
  k >>= below(8);
  options.groups = !is_ring && !below(3) ? groups : NULL;
  options.order = shape == 0 && !options.groups && below(2);
  options.ends = (uint32_t)below(2);
  options.weights = h == 1 && below(2) ? weights : NULL;
  options.placement = (uint32_t)below(options.weights ? 3 : 2);
  options.algorithm = !below(12);
  options.required = required;
  options.required_count = below(3) || k < 3 ? 0 : 3;
  for (size_t j = 0; j < 3; j++) required[j] = j * (n / 3) + below(n / 3 + (n < 3));

  lrdisp_options whole = options;
  whole.period_i64 = is_ring ? (uint64_t)end : 0;
  options.period_f64 = (double)whole.period_i64 / 10;
  uint64_t least = 0, bits;
  double cost = 0, again;
  mix_picks(lrdisp_solve_i64(integers, n, k, h, &whole, picks, &least, NULL), k);
  mix_picks(lrdisp_decide_i64(integers, n, k, h, least - least / 8, &whole, picks, NULL), k);
  lrdisp_status status = lrdisp_solve_f64(doubles, n, k, h, &options, picks, &cost, NULL);
  mix_picks(status, k);
  if (status == LRDISP_OK) {
    CHECK(!lrdisp_cost_f64(doubles, n, picks, k, h, &options, &again, NULL) && again == cost);
  }
  lrdisp_status thinned = lrdisp_thin_f64(doubles, n, h, cost, &options, picks, n, &count, NULL);
  mix_picks(thinned, count);
  memcpy(&bits, &cost, sizeof bits);
  mix(bits);
  mix(least);
  lrdisp_status covered = lrdisp_cover_f64(doubles, n, cost, &options, picks, n, &count, NULL);
  mix_picks(covered, count);
  covered = lrdisp_cover_i64(integers, n, least / 2, &whole, picks, n, &count, NULL);
  mix_picks(covered, count);
  run_rules(n, k, h, least, whole);
  run_covers(n, k, least, whole);
  return status;
}

int main(void) {
  int answered = 0;
  for (int round = 0; round < CASES; round++) {
    answered += run_case(1 + below(round % 100 ? 400 : MOST)) == LRDISP_OK;
  }
  CHECK(answered > CASES * 3 / 4);
  printf("%d cases, %d answered: %08lx%08lx\n", CASES, answered, (unsigned long)(digest >> 32),
         (unsigned long)(digest & 0xFFFFFFFF));
  return 0;
}
