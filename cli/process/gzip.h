/* Compressed output. */
#ifndef WGF_CLI_PROCESS_GZIP_H
#define WGF_CLI_PROCESS_GZIP_H

#include <stdbool.h>
#include <stdio.h>

#include "lib/base/context.h"

/* The length of a name without its ending .gz, or the z of .svgz; or all of it. */
size_t wgf_without_gzip_ending(const char *name);

/* Refuses a name that promises another kind of compression. */
wgf_status cli_refuse_other_packing(const char *name, wgf_context *ctx);

/* Writes all that is in `plain` to `packed`, gzipped. On failure errno may say why. */
bool cli_gzip(FILE *packed, FILE *plain);

#endif
