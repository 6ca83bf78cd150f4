// Every array stands against an inaccessible page, on one side and then the other, and the inputs
// are read-only. A stray byte is a fault.

#define _DEFAULT_SOURCE
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "workload.h"

enum { PAGES = 16 };

// A read-only copy of `source` at the start or end of `arena`; without a source, writable room.
static void *fence(char *arena, int at_end, const void *source, size_t size) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE), room = PAGES * page;
  char *start = arena + page + (at_end ? room - size : 0);
  CHECK(size <= room && mprotect(arena + page, room, PROT_READ | PROT_WRITE) == 0);
  if (source) {
    memcpy(start, source, size);
    CHECK(mprotect(arena + page, room, PROT_READ) == 0);
  }
  return start;
}

int main(void) {
  char *arenas[6];
  for (int i = 0; i < 6; i++) {
    size_t size = (PAGES + 2) * (size_t)sysconf(_SC_PAGESIZE);
    arenas[i] = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(arenas[i] != MAP_FAILED);
  }
  for (size_t n = 2; n < 8000; n += n < 140 ? 1 : 2501) {
    for (int variant = 0; variant < 8; variant++) {
      int at_end = variant & 1;
      size_t k = variant & 4 ? 2 + (n - 2) / 3 : 2 + (n > 9) * 4, *picks = malloc(8 * k);
      workload plain = workload_new(n, variant & 2);
      workload fenced = {n,
                         fence(arenas[0], at_end, plain.doubles, 8 * n),
                         fence(arenas[1], at_end, plain.weights, 8 * n),
                         fence(arenas[2], at_end, plain.integers, 8 * n),
                         fence(arenas[3], at_end, plain.groups, 4 * n),
                         fence(arenas[4], at_end, plain.required, sizeof k * n)};
      CHECK(workload_run(&fenced, k, fence(arenas[5], at_end, NULL, sizeof k * k)) ==
            workload_run(&plain, k, picks));
      workload_free(&plain);
      free(picks);
    }
  }

  // A struct that says it is short is not read past its size.
  size_t size = sizeof size;
  const lrdisp_options *options = fence(arenas[0], 1, &size, size);
  CHECK(lrdisp_solve_f64(NULL, 0, 0, 1, options, NULL, NULL, NULL) == LRDISP_ERR_ARGUMENT);
  lrdisp_options earlier = LRDISP_OPTIONS_INIT;
  earlier.struct_size = offsetof(lrdisp_options, stops_f64);
  options = fence(arenas[0], 1, &earlier, earlier.struct_size);
  CHECK(lrdisp_solve_f64(NULL, 0, 0, 1, options, NULL, NULL, NULL) == LRDISP_OK);
  return 0;
}
