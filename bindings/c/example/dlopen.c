// Loads lrdisp at run time, calls it and closes it. The header supplies only types and constants.

#include <dlfcn.h>
#include <lrdisp.h>
#include <stdio.h>
#include <string.h>

typedef lrdisp_status solve_f64(const double *, size_t, size_t, size_t, const lrdisp_options *,
                                size_t *, double *, lrdisp_error *);

int main(int argc, char **argv) {
  void *library = dlopen(argc > 1 ? argv[1] : "liblrdisp.so.1", RTLD_NOW | RTLD_LOCAL);
  void *symbol = library ? dlsym(library, "lrdisp_solve_f64") : NULL;
  if (!symbol) {
    fprintf(stderr, "%s\n", dlerror());
    return 1;
  }
  solve_f64 *solve;
  memcpy(&solve, &symbol, sizeof solve);  // ISO C has no cast from void * to a function.

  const double points[] = {0, 1, 4, 6, 9};
  size_t picks[3];
  double cost;
  lrdisp_error error;
  lrdisp_status status = solve(points, 5, 3, 1, NULL, picks, &cost, &error);
  if (status == LRDISP_OK) {
    printf("%zu %zu %zu cost %g\n", picks[0], picks[1], picks[2], cost);
  } else {
    fprintf(stderr, "%s\n", error.message);
  }
  return dlclose(library) != 0 || status != LRDISP_OK;
}
