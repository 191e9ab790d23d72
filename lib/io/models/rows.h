/* The rows of a MEME background or an RSAT table. Both have a word and its frequency on each row.
 * RSAT puts an identifier between them, such as "aac|gtt" for a word that is pooled with its
 * reverse complement. */
#ifndef WGF_LIB_IO_MODELS_ROWS_H
#define WGF_LIB_IO_MODELS_ROWS_H

#include "lib/io/files.h"
#include "lib/io/table/reader.h"

typedef struct {
    bool rsat;
    bool tiny_is_zero; /* see WGF_MODEL_ZERO */
    slong first;       /* the line of the first row */
    slong column;      /* of the frequencies */
    slong length;      /* of the longest words */
    slong longest;     /* the line of the first of them */
} wgf_model_rows;

/* Refuses a file whose heading has a format after `latest`. Such a file may have any rows, so this
 * comes before they are read. */
wgf_status wgf_model_check_version(const wgf_reader *in, int latest);

/* Finds the rows of a loaded file, notes the titles above them, and checks each row's shape. */
wgf_status wgf_model_find_rows(wgf_model_rows *rows, wgf_reader *in, wgf_model_format format);

/* Whether the row in the reader's cells stands for a word and its reverse complement together. */
bool wgf_model_is_pooled(const wgf_model_rows *rows, const wgf_reader *in);

/* A biological alphabet if these Unicode characters, which may repeat, are its letters; or else the
 * characters in order of appearance. */
wgf_status wgf_alphabet_of_occurrences(wgf_alphabet **alphabet, const wgf_ids *codes,
                                       wgf_context *ctx);

/* That of the letters of the rows' words. */
wgf_status wgf_model_alphabet(wgf_alphabet **alphabet, const wgf_model_rows *rows, wgf_reader *in);

#endif
