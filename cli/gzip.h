/* Compressed output. */
#ifndef WGF_CLI_GZIP_H
#define WGF_CLI_GZIP_H

#include <stdbool.h>
#include <stdio.h>

/* The length of a name without its ending .gz, or all of it if it has another. */
size_t cli_without_gzip_ending(const char *name);

/* Writes all that is in `plain` to `packed`, gzipped. On failure errno may say why. */
bool cli_gzip(FILE *packed, FILE *plain);

#endif
