/* What a user would write without lrdisp: bisection over the cost's bit pattern around a greedy
 * pass, for sorted doubles, isolated ends and k >= 2. Also the limit: one read of the input. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* The first index from `from` that is lambda past `anchor`, or n. */
typedef size_t finder(const double *points, size_t n, size_t from, double anchor, double lambda);

static inline size_t scan(const double *points, size_t n, size_t from, double anchor,
                          double lambda) {
  while (from < n && points[from] - anchor < lambda) from++;
  return from;
}

static inline size_t gallop(const double *points, size_t n, size_t from, double anchor,
                            double lambda) {
  size_t high = from;
  for (size_t step = 1; high < n && points[high] - anchor < lambda; step *= 2) {
    from = high + 1;
    high += step;
  }
  if (high > n) high = n;
  while (from < high) {
    size_t middle = from + (high - from) / 2;
    if (points[middle] - anchor < lambda) {
      from = middle + 1;
    } else {
      high = middle;
    }
  }
  return from;
}

static inline bool fits(finder *find, const double *points, size_t n, size_t k, size_t h,
                        double lambda, size_t *picks) {
  size_t last = picks[0] = 0;
  for (size_t j = 1; j + 1 < k; j++) {
    size_t anchor = h == 1 ? last : picks[j < h ? 0 : j - h];
    last = picks[j] = find(points, n - 1, last + 1, points[anchor], lambda);
    if (last == n - 1) return false;
  }
  picks[k - 1] = n - 1;
  return points[n - 1] - points[last] >= lambda;
}

static double from_bits(uint64_t bits) {
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static inline double bisect(finder *find, const double *points, size_t n, size_t k, size_t h,
                            size_t *picks) {
  double span = points[n - 1] - points[0];
  uint64_t low = 0, high;
  memcpy(&high, &span, sizeof high);
  while (low < high) {
    uint64_t middle = high - (high - low) / 2;
    if (fits(find, points, n, k, h, from_bits(middle), picks)) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  fits(find, points, n, k, h, from_bits(low), picks);
  return from_bits(low);
}

double bisect_scanning(const double *points, size_t n, size_t k, size_t h, size_t *picks) {
  return bisect(scan, points, n, k, h, picks);
}

double bisect_galloping(const double *points, size_t n, size_t k, size_t h, size_t *picks) {
  return bisect(gallop, points, n, k, h, picks);
}

uint64_t read_once(const uint64_t *words, size_t n) {
  uint64_t sum = 0;
  for (size_t i = 0; i < n; i++) sum += words[i];
  return sum;
}

/* What a user would write for groups in order: keep the first row of each, and then each that is
 * far enough on. */
size_t thin_groups(const double *points, const uint32_t *groups, size_t n, double lambda,
                   size_t *picks) {
  size_t count = 0;
  double last = 0;
  for (size_t i = 0; i < n; i++) {
    if (i == 0 || groups[i] != groups[i - 1] || points[i] - last >= lambda) {
      picks[count++] = i;
      last = points[i];
    }
  }
  return count;
}

/* The textbook table for the heaviest picks that are lambda apart, in groups that are in order. It
 * adds the weights as doubles, and spreads nothing. `best` and `next` have room for n + 1. */
size_t heaviest_groups(const double *points, const uint32_t *groups, const double *weights,
                       size_t n, double lambda, double *best, size_t *next, size_t *picks) {
  best[n] = 0;
  for (size_t i = n, far = n; i-- > 0;) {
    while (far > i + 1 && (groups[far - 1] != groups[i] || points[far - 1] - points[i] >= lambda)) {
      far--;
    }
    double taken = weights[i] + best[far];
    next[i] = far;
    best[i] = taken > best[i + 1] ? taken : best[i + 1];
  }
  size_t count = 0;
  for (size_t i = 0; i < n;) {
    int is_taken = best[i] > best[i + 1];
    if (is_taken) picks[count++] = i;
    i = is_taken ? next[i] : i + 1;
  }
  return count;
}

/* Bisection round `thin_groups`. The points ascend throughout, and `picks` has room for n. */
double bisect_groups(const double *points, const uint32_t *groups, size_t n, size_t k,
                     size_t *picks) {
  double span = points[n - 1] - points[0];
  uint64_t low = 0, high;
  memcpy(&high, &span, sizeof high);
  while (low < high) {
    uint64_t middle = high - (high - low) / 2;
    if (thin_groups(points, groups, n, from_bits(middle), picks) >= k) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  thin_groups(points, groups, n, from_bits(low), picks);
  return from_bits(low);
}
