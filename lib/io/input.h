/* The bytes of a file, of standard input or of memory, in blocks, with gzip undone. */
#ifndef WGF_LIB_IO_INPUT_H
#define WGF_LIB_IO_INPUT_H

#include "lib/base/context.h"

typedef struct wgf_input wgf_input;

/* Opens the context's input in memory that is named `path`, if it has one; else the file, or for
 * "-" standard input, which a context may open once. A file that cannot be opened is WGF_FAILED.
 * Every message of an input names it. */
wgf_status wgf_input_open(wgf_input **input, const char *path, wgf_context *ctx);

/* The input of `length` bytes, which it borrows. */
wgf_input *wgf_input_of_memory(const char *bytes, size_t length, const char *name);

/* Closes the input; accepts NULL. */
void wgf_input_free(wgf_input *input);

/* The path made fit for a message, or "standard input". */
const char *wgf_input_name(const wgf_input *input);

/* The share of the file that has been read, from 0 to 1, or -1 if its size is unknown. */
double wgf_input_share(const wgf_input *input);

/* Fills `block` with `room` bytes, or fewer at the end. Gzip is known by its content and may have
 * many members; if it is cut short or corrupt, the read that finds out is WGF_FAILED. Waiting for a
 * pipe or terminal can be cancelled. */
wgf_status wgf_input_read(char *block, slong *length, slong room, wgf_input *input,
                          wgf_context *ctx);

#endif
