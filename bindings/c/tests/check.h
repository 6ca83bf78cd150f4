// What the C and C++ tests share: an assertion that NDEBUG cannot turn off.

#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>

#define CHECK(...)                                                              \
  do {                                                                          \
    if (!(__VA_ARGS__)) {                                                       \
      fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #__VA_ARGS__); \
      exit(EXIT_FAILURE);                                                       \
    }                                                                           \
  } while (0)

#endif
