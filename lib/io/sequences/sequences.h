/* Files of sequences, read once and in memory that does not grow with a record's length.
 *
 * A record is cut into independent texts at every symbol outside the alphabet. White space and
 * alignment gaps are dropped. Files may be gzipped, and "-" is standard input. */
#ifndef WGF_LIB_IO_SEQUENCES_SEQUENCES_H
#define WGF_LIB_IO_SEQUENCES_SEQUENCES_H

#include "lib/model/alphabet/alphabet.h"

typedef struct wgf_sequences wgf_sequences;

typedef enum {
    WGF_SEQUENCE_FORMAT_AUTO, /* each file is known by its content */
    WGF_SEQUENCE_FORMAT_FASTA,
    WGF_SEQUENCE_FORMAT_FASTQ,
    WGF_SEQUENCE_FORMAT_TEXT, /* a file is one sequence */
    WGF_SEQUENCE_FORMAT_LINES /* each line is one */
} wgf_sequence_format;

/* What is counted while reading. */
typedef enum {
    WGF_SEQUENCES_RECORDS,
    WGF_SEQUENCES_TEXTS,   /* unbroken runs of letters */
    WGF_SEQUENCES_LETTERS, /* those that were kept */
    WGF_SEQUENCES_FOREIGN, /* symbols outside the alphabet */
    WGF_SEQUENCES_MASKED,  /* lower-case letters that were skipped */
    WGF_SEQUENCES_GAPS
} wgf_sequences_item;

/* Opens the first of `count` files, which are read in turn. Formats that are known but not read,
 * such as SAM, are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_sequences_open(wgf_sequences **sequences, const char *const *paths,
                                      slong count, wgf_sequence_format format, wgf_context *ctx);

/* Closes the files. */
WGF_API void wgf_sequences_free(wgf_sequences *sequences);

/* Recognises DNA, RNA or protein at the start of the first file. Anything else, or a call after
 * reading, is WGF_BAD_INPUT. Reading fails if a later part proves to be of another kind. */
WGF_API wgf_status wgf_alphabet_of_sequences(wgf_alphabet **alphabet, wgf_sequences *sequences,
                                             wgf_context *ctx);

/* Before reading, makes lower-case letters cut a record, as foreign symbols do. Reading over an
 * alphabet that is not biological is then WGF_BAD_INPUT. */
WGF_API wgf_status wgf_sequences_skip_masked(wgf_sequences *sequences, wgf_context *ctx);

/* How many of an item have been read, or -1 if `item` is none of the above. */
WGF_API slong wgf_sequences_count(const wgf_sequences *sequences, wgf_sequences_item item);

/* The commonest foreign symbols with their numbers, as in "139 N, 2 R", for flint_free. */
WGF_API char *wgf_sequences_foreign(const wgf_sequences *sequences);

#endif
