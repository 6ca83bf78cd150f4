#include "table.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

// The whole file and a NUL after it, or NULL with errno set.
static char *slurp(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  char *text = NULL;
  *size = 0;
  for (size_t room = 1 << 16; file; room *= 2) {
    char *grown = realloc(text, room);
    if (!grown) break;
    text = grown;
    *size += fread(text + *size, 1, room - *size - 1, file);
    text[*size] = '\0';
    // A NUL is an error, so a device that never ends need not be read further.
    if (ferror(file) || feof(file) || strlen(text) < *size) break;
  }
  int cause = errno;
  if (text && !feof(file) && strlen(text) == *size) {
    free(text);
    text = NULL;
  }
  if (file) fclose(file);
  errno = cause;
  return text;
}

static bool is_utf8(const char *text) {
  for (const unsigned char *at = (const unsigned char *)text; *at;) {
    unsigned char lead = *at++;
    if (lead >= 0x80 && (lead < 0xC2 || lead > 0xF4)) return false;
    for (int rest = (lead >= 0xC2) + (lead >= 0xE0) + (lead >= 0xF0); rest > 0; rest--) {
      if ((*at++ & 0xC0) != 0x80) return false;
    }
  }
  return true;
}

// The length of the decimal number that starts `text`. strtod alone would take hex, inf and nan.
static size_t number_length(const char *text, bool *is_integer) {
  const char *at = text + (*text == '-' || *text == '+');
  size_t digits = strspn(at, DIGITS);
  at += digits;
  const char *whole_end = at;
  if (*at == '.') {
    size_t decimals = strspn(at + 1, DIGITS);
    digits += decimals;
    at += 1 + decimals;
  }
  if (*at == 'e' || *at == 'E') {
    const char *exponent = at + 1 + (at[1] == '-' || at[1] == '+');
    if (strspn(exponent, DIGITS) > 0) at = exponent + strspn(exponent, DIGITS);
  }
  *is_integer = at == whole_end;
  return digits > 0 ? (size_t)(at - text) : 0;
}

static bool is_spreadsheet_error(const char *line) {
  static const char *const errors[] = {"#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?"};
  for (size_t i = 0; i < sizeof errors / sizeof *errors; i++) {
    if (strncmp(line, errors[i], strlen(errors[i])) == 0) return true;
  }
  return false;
}

typedef struct reader {
  table *points;
  bool has_decimal, has_huge_integer;
} reader;

// Adds the point on `line`, if it has one. Returns what is wrong with the line, or NULL.
static const char *read_line(reader *state, char *line) {
  size_t end = strlen(line);
  while (end > 0 && strchr(" \t\r", line[end - 1])) line[--end] = '\0';
  if (strchr(line, '\r')) return "a carriage return alone ends no line; save with LF or CRLF";
  if (is_spreadsheet_error(line)) return "this is a spreadsheet's error; fix or remove the cell";
  char first = line[strspn(line, " \t")];
  if (first == '\0' || first == '#') return NULL;
  if (!is_utf8(line)) return "this is not UTF-8; save the file as UTF-8";

  bool is_integer;
  char *number = line + strspn(line, " ");
  size_t length = number_length(number, &is_integer);
  char *rest = number + length + strspn(number + length, " ");
  if (*number == '"') return "the number is in quotes; save the file without them";
  if (length == 0) return "a line must start with a number; put # before a header or a note";
  if (*rest == ',')
    return "a comma follows the digits; write 6.8 or 1000, and a tab before a label";
  if (*rest != '\0' && *rest != '\t' && *rest != '#') {
    return "text follows the number; put a tab before a label, and no unit or separator in a "
           "number";
  }
  const char *label = *rest == '\t' ? rest + 1 : "";
  if (strchr(label, '\t')) return "there are more than two columns; keep the number and one label";

  table *points = state->points;
  errno = 0;
  double value = points->doubles[points->n] = strtod(number, NULL);
  if (errno && (value == 0 || isinf(value))) return "no double holds this number; rescale it";
  if (is_integer) {
    errno = 0;
    int64_t integer = points->integers[points->n] = strtoll(number, NULL, 10);
    if (errno) return "this integer needs more than 64 bits; subtract an offset or rescale it";
    state->has_huge_integer |= value >= 0x1p63 || (int64_t)value != integer;
  }
  state->has_decimal |= !is_integer;
  if (state->has_decimal && state->has_huge_integer) {
    return "decimals need doubles, which would round an integer above 2^53; use integers only";
  }
  number[length] = '\0';
  points->rows[points->n++] = (row){number, label};
  return NULL;
}

static bool complain(const char *path, size_t line_number, const char *line, const char *cause) {
  fprintf(stderr, "%s: line %zu: ", path, line_number);
  if (line && is_utf8(line) && !strchr(line, '\r')) fprintf(stderr, "\"%.60s\": ", line);
  fprintf(stderr, "%s\n", cause);
  return false;
}

bool table_read(table *points, const char *path) {
  size_t size, lines = 1;
  *points = (table){.text = slurp(path, &size)};
  char *line = points->text;
  if (line) {
    for (const char *at = line; *at; at++) lines += *at == '\n';
    points->rows = calloc(lines, sizeof *points->rows);
    points->doubles = calloc(lines, sizeof *points->doubles);
    points->integers = calloc(lines, sizeof *points->integers);
  }
  if (!points->rows || !points->doubles || !points->integers) {
    perror(path);
    return false;
  }
  if (strlen(line) < size || !strncmp(line, "\xFF\xFE", 2) || !strncmp(line, "\xFE\xFF", 2)) {
    return complain(path, lines, NULL, "this is UTF-16 or binary data; save it as UTF-8 text");
  }
  if (!strncmp(line, "\xEF\xBB\xBF", 3)) line += 3;

  reader state = {.points = points};
  for (size_t line_number = 1; line_number <= lines; line_number++) {
    size_t length = strcspn(line, "\n");
    line[length] = '\0';
    const char *cause = read_line(&state, line);
    if (cause) return complain(path, line_number, line, cause);
    line += length + 1;
  }
  if (state.has_decimal) {
    free(points->integers);
    points->integers = NULL;
  }
  if (points->n == 0) fprintf(stderr, "%s: there are no points; give one number a line\n", path);
  return points->n > 0;
}

void table_free(table *points) {
  free(points->rows);
  free(points->doubles);
  free(points->integers);
  free(points->text);
}
