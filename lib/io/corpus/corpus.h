/* A corpus holds named sequences of states, such as life courses, in memory. States are numbered
 * from 0 in the order in which they are first met, so the sequences are words to compare. */
#ifndef WGF_LIB_IO_CORPUS_CORPUS_H
#define WGF_LIB_IO_CORPUS_CORPUS_H

#include "lib/words/word.h"

typedef struct wgf_corpus wgf_corpus;

/* What becomes of a missing state that an observed one follows. Those at the end are padding. */
typedef enum {
    WGF_CORPUS_MISSING_DROP,
    WGF_CORPUS_MISSING_STATE, /* a state of its own */
    WGF_CORPUS_MISSING_REFUSE
} wgf_corpus_missing;

/* Whether the first row of a table names its columns. */
typedef enum {
    WGF_CORPUS_HEADER_GUESS, /* it does, unless its names repeat; refused if they are all states */
    WGF_CORPUS_HEADER_YES,
    WGF_CORPUS_HEADER_NO
} wgf_corpus_header;

/* An empty corpus. The settings below copy their texts, and hold for the sequences that are added
 * after them. */
WGF_API wgf_corpus *wgf_corpus_new(void);

/* Frees the corpus. */
WGF_API void wgf_corpus_free(wgf_corpus *corpus);

/* Sets what stands between states, in cells too: " " is any run of blanks, and "" is nothing, so
 * that every character is a state. With NULL, as at first, a state is a cell of a table or else a
 * character, and a file whose lines have commas or blanks is refused. */
WGF_API void wgf_corpus_set_separator(wgf_corpus *corpus, const char *separator);

/* Sets what becomes of missing states; at first they are dropped. */
WGF_API wgf_status wgf_corpus_set_missing(wgf_corpus *corpus, wgf_corpus_missing missing,
                                          wgf_context *ctx);

/* Sets the `count` tokens or cells that mark a missing state, as an empty one always does. At
 * first they are "NA", "*" and "#N/A". `codes` may be NULL if the count is not positive. */
WGF_API void wgf_corpus_set_missing_codes(wgf_corpus *corpus, const char *const *codes,
                                          slong count);

/* Sets the token or cell that is skipped wherever it stands, or NULL for none; at first "%". */
WGF_API void wgf_corpus_set_padding(wgf_corpus *corpus, const char *code);

/* Sets whether a run of one state becomes that state; at first it does not. */
WGF_API void wgf_corpus_set_collapse(wgf_corpus *corpus, bool collapses);

/* Adds a sequence; a NULL name is its number, from 1. On failure the corpus is unchanged. */
WGF_API wgf_status wgf_corpus_add(wgf_corpus *corpus, const char *name, const char *text,
                                  wgf_context *ctx);

/* Adds the FASTA records or else the lines of a file, which may be gzipped or "-" for standard
 * input. A file without a sequence is WGF_BAD_INPUT. On failure the corpus is unchanged. */
WGF_API wgf_status wgf_corpus_read(wgf_corpus *corpus, const char *path, wgf_context *ctx);

/* Likewise adds the rows of a delimited table, whose states are in `columns`: places from 1 or
 * headings, as in "15-86" or "a,c-e,20-". In a list that starts with @, numbers are headings too.
 * `id` is the column of the rows' names. With NULL it is the one headed "id", or else a first
 * column without a heading; failing those, rows are numbered. */
WGF_API wgf_status wgf_corpus_read_table(wgf_corpus *corpus, const char *path, const char *columns,
                                         const char *id, wgf_corpus_header header,
                                         wgf_context *ctx);

/* The number of sequences. */
WGF_API slong wgf_corpus_count(const wgf_corpus *corpus);

/* A sequence, valid until the next call that adds any. */
WGF_API wgf_word wgf_corpus_word(const wgf_corpus *corpus, slong index);

/* Its name, likewise. */
WGF_API const char *wgf_corpus_name(const wgf_corpus *corpus, slong index);

/* The number of different states in the sequences. */
WGF_API slong wgf_corpus_states(const wgf_corpus *corpus);

/* A state's text, valid as a sequence is; the missing state has "". */
WGF_API const char *wgf_corpus_state(const wgf_corpus *corpus, wgf_letter state);

/* How often a state occurs in the sequences. */
WGF_API slong wgf_corpus_frequency(const wgf_corpus *corpus, wgf_letter state);

/* The number of missing states that were dropped, padding apart. */
WGF_API slong wgf_corpus_dropped(const wgf_corpus *corpus);

#endif
