// Counts times in whole ticks, where they are whole but for the rounding of doubles.

#include "ticks.h"

#include <math.h>
#include <stdint.h>

// The step between the doubles around `x`.
static double ulp(double x) { return nextafter(fabs(x), INFINITY) - fabs(x); }

// The value of the lowest bit of `x`. The difference of two times lies on the grid that they lay
// on, so this tells how coarse they were. A change of unit disturbs the last three bits, which are
// left out.
static double lowest_bit(double x) {
  int exponent;
  const uint64_t bits = (uint64_t)llround(ldexp(frexp(fabs(x), &exponent), 50));
  return ldexp((double)(bits & (~bits + 1)), exponent - 50);
}

SEXP whole_ticks(SEXP times, SEXP unit_nanos, SEXP tick_nanos, SEXP noise) {
  const double *all = REAL_RO(times), *limits = REAL_RO(noise);
  const double ulps = limits[0], borrowed = limits[1], least_grid = limits[2], share = limits[3];
  const double unit = Rf_asReal(unit_nanos) / 1e9, tick = Rf_asReal(tick_nanos) / 1e9;
  const double ratio = Rf_asReal(unit_nanos) / Rf_asReal(tick_nanos);
  const R_xlen_t n = XLENGTH(times);
  SEXP result = Rf_allocVector(REALSXP, n);
  double *counts = REAL(result);
  for (R_xlen_t at = 0; at < n; at++) {
    // The whole units are counted apart, so that the product of the rest loses none of its bits.
    const double time = all[at], whole = ratio >= 1 ? trunc(time) : 0;
    const double rest = (time - whole) * ratio, miss = fabs(rest - round(rest)) * tick;
    counts[at] = whole * ratio + round(rest);
    if (!isfinite(counts[at])) return R_NilValue;
    if (miss == 0) continue;
    double allowed = ulps * ulp(time) * unit;
    if (miss > allowed && borrowed > 0) {
      const double grid = fmax(lowest_bit(time) * unit, lowest_bit(time * unit));
      if (grid >= least_grid) allowed += fmin(32 * grid, borrowed);
    }
    if (counts[at] == 0 || miss > fmin(allowed, share * tick)) return R_NilValue;
  }
  return result;
}

SEXP are_whole(SEXP numbers) {
  const double *all = REAL_RO(numbers);
  const R_xlen_t n = XLENGTH(numbers);
  R_xlen_t at = 0;
  while (at < n && all[at] == trunc(all[at])) at++;
  return Rf_ScalarLogical(at == n);
}
