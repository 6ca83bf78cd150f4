// A call leaves no advice about huge pages on the host's heap.

#include <string.h>

#include "workload.h"

#ifdef __GLIBC__
#include <malloc.h>

static int advised_ranges(void) {
  FILE *map = fopen("/proc/self/smaps", "r");
  CHECK(map);
  int count = 0;
  for (char line[512]; fgets(line, sizeof line, map);) {
    count += !strncmp(line, "VmFlags:", 8) && (strstr(line, " hg") || strstr(line, " nh"));
  }
  fclose(map);
  return count;
}

int main(void) {
  enum { N = 3000000 };
  // Every block now comes from the heap, which never shrinks.
  CHECK(mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, 1 << 30));
  workload work = workload_new(N, 1);
  int before = advised_ranges();
  CHECK(lrdisp_solve_f64(work.doubles, N, N / 2, 1, NULL, work.required, NULL, NULL) == LRDISP_OK);
  CHECK(advised_ranges() == before);
  workload_free(&work);
  return 0;
}
#else
int main(void) { return puts("skipped: huge_pages steers the heap through glibc") < 0; }
#endif
