/* Sequence files for tests, made from strings. */
#ifndef WGF_TESTS_SUPPORT_SEQUENCES_H
#define WGF_TESTS_SUPPORT_SEQUENCES_H

#include "lib/io/sequences/sequences.h"

/* As wgf_sequences_open, for one file that holds `content`. */
wgf_status open_sequences(wgf_sequences **sequences, const char *content,
                          wgf_sequence_format format, wgf_context *ctx);

#endif
