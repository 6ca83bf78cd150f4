// Many threads at once, each on a 64 KB stack, and a call in a child forked while they run.

#define _DEFAULT_SOURCE
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "workload.h"

enum { THREADS = 16, N = 6000, K = 10 };

static workload work;
static uint64_t expected[2];

static uint64_t run(int many) {
  size_t k = many ? N / 4 : K, *picks = malloc(k * sizeof *picks);
  CHECK(picks);
  uint64_t digest = workload_run(&work, k, picks);
  free(picks);
  return digest;
}

static void *compare(void *unused) {
  for (int many = 0; many < 2; many++) CHECK(run(many) == expected[many]);
  return unused;
}

int main(void) {
  work = workload_new(N, 1);
  for (int many = 0; many < 2; many++) expected[many] = run(many);

  pthread_t threads[THREADS];
  pthread_attr_t small;
  long least = sysconf(_SC_THREAD_STACK_MIN);
  CHECK(pthread_attr_init(&small) == 0);
  CHECK(pthread_attr_setstacksize(&small, least > 65536 ? (size_t)least : 65536) == 0);
  for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], &small, compare, NULL) == 0);

  pid_t child = fork();
  if (child == 0) {
    alarm(120);
    compare(NULL);
    // The other threads' memory has no owner here, so leave without a leak check.
    execlp("true", "true", (char *)NULL);
    _exit(1);
  }
  int status;
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
  for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  workload_free(&work);
  return 0;
}
