/* The rows of a MEME background or an RSAT table. Both have a word and its frequency on each row;
 * RSAT puts an identifier between them, which shows whether the word is pooled with its other
 * strand. */
#ifndef WGF_LIB_IO_MODELS_ROWS_H
#define WGF_LIB_IO_MODELS_ROWS_H

#include "lib/io/files.h"
#include "lib/io/table/cells.h"

/* `{0}` is ready for wgf_model_rows_read. */
typedef struct {
    wgf_document document;
    wgf_fields cells;
    bool rsat;
    bool tiny_is_zero; /* see WGF_MODEL_ZERO */
    slong first;       /* the line of the first row */
    slong column;      /* of the frequencies */
    slong longest;     /* the line of the first among the longest words */
    slong length;      /* of those words */
} wgf_model_rows;

/* Reads a text and checks the shape of each row. The rows are to be cleared whatever the status. */
wgf_status wgf_model_rows_read(wgf_model_rows *rows, wgf_stream *text, wgf_model_format format,
                               wgf_context *ctx);

/* Frees the parts. */
void wgf_model_rows_clear(wgf_model_rows *rows);

/* The line of the row after that on line `index`, or the number of lines. */
slong wgf_model_next(const wgf_model_rows *rows, slong index);

/* Fills `cells` from the row on a line, and returns its word. */
const char *wgf_model_word(wgf_model_rows *rows, slong index);

/* Whether the row in `cells` stands for a word and its reverse complement together. */
bool wgf_model_is_pooled(const wgf_model_rows *rows);

/* The frequency of the row in `cells`; one that is negative is WGF_BAD_INPUT. */
wgf_status wgf_model_frequency(fmpq_t frequency, const wgf_model_rows *rows, wgf_context *ctx);

/* A biological alphabet if the words are over one, or else their letters in order of appearance. */
wgf_status wgf_model_alphabet(wgf_alphabet **alphabet, wgf_model_rows *rows, wgf_context *ctx);

#endif
