// Picks K stations of the Tokaido Shinkansen, and prints them, the cost and a picture of the line.

#include <errno.h>
#include <lrdisp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 17, WIDTH = 72 };

static const double km[N] = {0,     6.8,   25.5,  76.7,  95.4,  111.3, 135.0, 167.4, 211.3,
                             238.9, 274.2, 312.8, 342.0, 367.1, 408.2, 476.3, 515.4};
static const char *const names[N] = {
    "Tokyo",     "Shinagawa",    "Shin-Yokohama", "Odawara",   "Atami",     "Mishima",
    "Shin-Fuji", "Shizuoka",     "Kakegawa",      "Hamamatsu", "Toyohashi", "Mikawa-Anjo",
    "Nagoya",    "Gifu-Hashima", "Maibara",       "Kyoto",     "Shin-Osaka"};

static size_t count(const char *name, const char *text) {
  errno = 0;
  size_t value = strtoul(text, NULL, 10);
  if (*text && !text[strspn(text, "0123456789")] && !errno) return value;
  fprintf(stderr, "%s is \"%s\"; give a count in plain digits, such as 5\n", name, text);
  exit(EXIT_FAILURE);
}

static size_t column(size_t station) {
  return (size_t)(km[station] / km[N - 1] * (WIDTH - 1) + 0.5);
}

int main(int argc, char **argv) {
  size_t k = argc > 1 ? count("K", argv[1]) : 5, h = argc > 2 ? count("H", argv[2]) : 1, picks[N];
  double cost;
  lrdisp_error error;
  if (lrdisp_solve_f64(km, N, k, h, NULL, picks, &cost, &error) != LRDISP_OK) {
    fprintf(stderr, "%s\n", error.message);
    return EXIT_FAILURE;
  }

  char line[WIDTH + 1] = {0};
  memset(line, '-', WIDTH);
  for (size_t i = 0; i < N; i++) line[column(i)] = '.';
  for (size_t j = 0; j < k; j++) {
    printf("%.1f\t%s\n", km[picks[j]], names[picks[j]]);
    line[column(picks[j])] = 'O';
  }
  printf("%zu of %d points, h = %zu: cost %.15g\n%s\n", k, N, h, cost, line);
  return EXIT_SUCCESS;
}
