// No call uses more stack than the manual says. The stack is painted, and then its marks are read.

#define _DEFAULT_SOURCE
#include <math.h>
#include <pthread.h>
#include <string.h>

#include "workload.h"

enum { PROMISED = 32 * 1024, ROOM = 1 << 20, PAINT = 0xA5, N = 3000 };

static uintptr_t top;

static void *run(void *unused) {
  static size_t picks[N];
  top = (uintptr_t)&unused;
  workload work = workload_new(N, 1);
  // Weights of every size need the widest totals.
  for (size_t i = 0; i < N; i++) work.weights[i] = ldexp(1.0, (int)(i * 7 % 2000) - 1000);
  workload_run(&work, N / 4, picks);
  // Points that crowd at every scale take the sort deepest.
  for (size_t i = 0; i < N; i++) work.doubles[i] = work.weights[i % 1500];
  CHECK(lrdisp_solve_f64(work.doubles, N, N / 4, 1, NULL, picks, NULL, NULL) == LRDISP_OK);
  lrdisp_error error;
  CHECK(lrdisp_decide_f64(work.doubles, N, 1, 1, -1e-300, NULL, picks, &error) < 0);
  workload_free(&work);
  return NULL;
}

int main(void) {
  unsigned char *stack = aligned_alloc(1 << 16, ROOM);
  CHECK(stack);
  memset(stack, PAINT, ROOM);
  pthread_t thread;
  pthread_attr_t own;
  CHECK(pthread_attr_init(&own) == 0 && pthread_attr_setstack(&own, stack, ROOM) == 0);
  CHECK(pthread_create(&thread, &own, run, NULL) == 0 && pthread_join(thread, NULL) == 0);

  size_t untouched = 0;
  while (stack[untouched] == PAINT) untouched++;
  size_t used = (size_t)(top - (uintptr_t)(stack + untouched));
  printf("%zu bytes of stack\n", used);
  CHECK(used > 1024 && used <= PROMISED);
  free(stack);
  return 0;
}
