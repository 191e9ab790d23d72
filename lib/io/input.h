/* The bytes of a file or of standard input, in blocks, with gzip undone. */
#ifndef WGF_LIB_IO_INPUT_H
#define WGF_LIB_IO_INPUT_H

#include <stdio.h>

#include "lib/base/context.h"

typedef struct wgf_input wgf_input;

/* Opens a path, or standard input for "-", which a context may do once. A file that cannot be
 * opened is WGF_FAILED. Every message of an input names it. */
wgf_status wgf_input_open(wgf_input **input, const char *path, wgf_context *ctx);

/* The input of an open stream, which it takes over. */
wgf_input *wgf_input_of_stream(FILE *file, const char *name);

/* Closes the input; accepts NULL. */
void wgf_input_free(wgf_input *input);

/* The path made fit for a message, or "standard input". */
const char *wgf_input_name(const wgf_input *input);

/* The share of the file that has been read, from 0 to 1, or -1 if its size is unknown. */
double wgf_input_share(const wgf_input *input);

/* Fills `block` with `room` bytes, or fewer at the end. Gzip is known by its content and may have
 * many members; if it is cut short or corrupt, the read that finds out is WGF_FAILED. */
wgf_status wgf_input_read(char *block, slong *length, slong room, wgf_input *input,
                          wgf_context *ctx);

#endif
