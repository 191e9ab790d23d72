/* Sources as files; wgf_source_read is in files.h. */
#ifndef WGF_LIB_IO_MODELS_MODEL_FILE_H
#define WGF_LIB_IO_MODELS_MODEL_FILE_H

#include "lib/base/buffer.h"
#include "lib/io/files.h"

/* The first line of a model that wordgf writes ends with the version of its format. That rises only
 * if an earlier release would misread the file; see docs/formats.md. */
#define WGF_MODEL_HEADING "# wordgf model, format "
enum {
    WGF_FREQUENCIES_FORMAT = 1,
    WGF_AUTOMATON_FORMAT = 2
};

/* MEME forbids a frequency of 0. In a file with this comment, the tiny number stands for it. */
#define WGF_MODEL_ZERO "1e-99"
#define WGF_MODEL_ZERO_COMMENT "# " WGF_MODEL_ZERO " stands for 0"

/* Refuses an alphabet with a letter that would separate cells or start a comment. */
wgf_status wgf_model_check_letters(const wgf_alphabet *alphabet, wgf_context *ctx);

/* Appends a MEME background. `counts` has an entry for each word of order + 1 letters, in
 * lexicographic order; they are whole, not negative and not all 0. Reading the file gives exactly
 * the source that wgf_source_markov makes of the counts: each frequency is its count times one
 * short decimal near 1 / total. */
wgf_status wgf_model_write(wgf_buffer *file, const wgf_alphabet *alphabet, slong order,
                           const fmpq *counts, wgf_context *ctx);

#endif
