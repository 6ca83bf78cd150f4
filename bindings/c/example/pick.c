// Picks K of the points in FILE, and prints the picks, the cost and a picture of the axis.

#include <errno.h>
#include <inttypes.h>
#include <lrdisp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

static bool read_count(const char *name, const char *text, size_t *count) {
  errno = 0;
  uintmax_t value = strtoumax(text, NULL, 10);
  *count = (size_t)value;
  if (*text && !text[strspn(text, "0123456789")] && !errno && *count == value) return true;
  fprintf(stderr, "%s is \"%s\"; give a count in plain digits, such as 5\n", name, text);
  return false;
}

// Long doubles keep large integers apart, and halving keeps the span finite.
static long double half(const table *points, size_t i) {
  return (points->integers ? (long double)points->integers[i] : points->doubles[i]) / 2;
}

static void draw(const table *points, const size_t *picks, size_t k) {
  enum { WIDTH = 72 };
  long double least = half(points, 0), greatest = least;
  for (size_t i = 1; i < points->n; i++) {
    if (half(points, i) < least) least = half(points, i);
    if (half(points, i) > greatest) greatest = half(points, i);
  }
  char axis[WIDTH + 1] = {0};
  memset(axis, '-', WIDTH);
  for (size_t i = 0; i < points->n + k; i++) {
    long double offset = half(points, i < points->n ? i : picks[i - points->n]) - least;
    size_t column = offset > 0 ? (size_t)(offset / (greatest - least) * (WIDTH - 1) + 0.5) : 0;
    axis[column] = i < points->n ? '.' : 'O';
  }
  puts(axis);
}

static bool pick(const table *points, size_t k, size_t h) {
  size_t n = points->n, *picks = calloc(n, sizeof *picks);
  double cost = 0;
  uint64_t whole_cost = 0;
  lrdisp_error error = {0, "out of memory"};
  lrdisp_status status = LRDISP_ERR_MEMORY;
  if (picks && points->integers) {
    status = lrdisp_solve_i64(points->integers, n, k, h, NULL, picks, &whole_cost, &error);
  } else if (picks) {
    status = lrdisp_solve_f64(points->doubles, n, k, h, NULL, picks, &cost, &error);
  }

  if (status == LRDISP_OK) {
    for (size_t j = 0; j < k; j++) {
      row picked = points->rows[picks[j]];
      printf("%s%s%s\n", picked.number, *picked.label ? "\t" : "", picked.label);
    }
    printf("%zu of %zu points, h = %zu: cost ", k, n, h);
    if (k < 2) {
      puts("unbounded");
    } else if (points->integers) {
      printf("%" PRIu64 "\n", whole_cost);
    } else {
      printf("%.15g\n", cost);
    }
    draw(points, picks, k);
  } else {
    fprintf(stderr, "%s\n", error.message);
  }
  free(picks);
  return status == LRDISP_OK;
}

int main(int argc, char **argv) {
  size_t k, h;
  if (argc != 4) {
    fputs("usage: pick FILE K H\n", stderr);
    return EXIT_FAILURE;
  }
  if (!read_count("K", argv[2], &k) || !read_count("H", argv[3], &h)) return EXIT_FAILURE;
  table points;
  bool done = table_read(&points, argv[1]) && pick(&points, k, h);
  table_free(&points);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    perror("standard output");
    return EXIT_FAILURE;
  }
  return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
