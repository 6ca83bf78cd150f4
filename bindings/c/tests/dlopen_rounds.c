// 1,000 rounds of dlopen and dlclose. Each thread outlives the library that it called, which would
// crash on a thread-local destructor.

#define _DEFAULT_SOURCE
#include <dlfcn.h>
#include <lrdisp.h>
#include <pthread.h>
#include <string.h>

#include "check.h"

#ifndef ROUNDS
#define ROUNDS 1000
#endif

static void *one_round(void *path) {
  void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  CHECK(library);
  void *symbol = dlsym(library, "lrdisp_thin_i64");
  CHECK(symbol);
  __typeof__(&lrdisp_thin_i64) thin;
  memcpy(&thin, &symbol, sizeof thin);

  const int64_t points[] = {7, 0, 3, 4};
  size_t count;
  lrdisp_error error;
  CHECK(thin(points, 4, 1, 3, NULL, NULL, 0, &count, &error) == LRDISP_OK && count == 3);
  CHECK(thin(points, 4, 0, 3, NULL, NULL, 0, &count, &error) == LRDISP_ERR_ARGUMENT);
  CHECK(dlclose(library) == 0);
  return NULL;
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  for (int round = 0; round < ROUNDS; round++) {
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, one_round, argv[1]) == 0);
    CHECK(pthread_join(thread, NULL) == 0);
  }
#ifdef __GLIBC__
  CHECK(!dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD));  // It really was unloaded.
#endif
  return 0;
}
