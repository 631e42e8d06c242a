/* Prints AMD's fill and CHOLMOD's median seconds a numeric factorization, for a Matrix Market file. */
#include <stdio.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>
#include <time.h>

enum { ROUNDS = 9 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
  if (file == NULL) return 2;
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = cholmod_read_sparse(file, &common);

  common.nmethods = 1;
  common.method[0].ordering = CHOLMOD_AMD;
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double seconds[ROUNDS];
  for (int round = 0; round < ROUNDS; round++) {
    double began = now();
    if (!cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK) return 1;
    seconds[round] = now() - began;
  }
  qsort(seconds, ROUNDS, sizeof seconds[0], ascending);
  printf("%.0f %g\n", common.lnz, seconds[ROUNDS / 2]);
  return 0;
}
