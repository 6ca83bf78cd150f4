// Reads a file of points: one number a line, then optionally a tab and a label.

#ifndef TABLE_H
#define TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct row {
  const char *number;  // as written
  const char *label;   // empty if there is none
} row;

typedef struct table {
  size_t n;
  row *rows;
  double *doubles;
  int64_t *integers;  // NULL unless every number is written as an integer
  char *text;
} table;

// On failure, says why on stderr. Free the table either way.
bool table_read(table *points, const char *path);
void table_free(table *points);

#endif
