/* Output files that appear whole or not at all. */
#ifndef WGF_CLI_PROCESS_OUTFILE_H
#define WGF_CLI_PROCESS_OUTFILE_H

#include "lib/base/context.h"

typedef struct {
    FILE *stream;
    FILE *packed; /* or NULL: the file itself, if the stream is kept aside to be gzipped */
    const char *name;
    char *target;    /* the file to replace, or NULL if the stream is written in place */
    char *temporary; /* where the stream goes until then */
} cli_outfile;

/* Opens `path`, or standard output for NULL or "-". A regular file is written beside its place;
 * a device or pipe is written directly. A name that ends in .gz is gzipped. At most four may be
 * open at once. */
wgf_status cli_outfile_open(cli_outfile *file, const char *path, wgf_context *ctx);

/* Closes an opened file. If `status` is WGF_OK the file takes its place, or the failure to write
 * it is returned; otherwise it is discarded and `status` is returned. */
wgf_status cli_outfile_close(cli_outfile *file, wgf_status status, wgf_context *ctx);

/* Removes the unfinished files; safe in a signal handler. */
void cli_outfile_abandon_all(void);

#endif
