/* Building a corpus, state by state. */
#ifndef WGF_LIB_IO_CORPUS_CORPUS_INTERNAL_H
#define WGF_LIB_IO_CORPUS_CORPUS_INTERNAL_H

#include "lib/base/interner.h"
#include "lib/io/corpus/corpus.h"
#include "lib/io/table/fields.h"

enum {
    WGF_STATES_BETWEEN_POLLS = 1 << 14
};

typedef struct {
    slong name;  /* where it starts in the names */
    slong start; /* and in the letters */
} wgf_corpus_entry;

typedef struct {
    slong text; /* where it starts in the names */
    slong frequency;
    /* The first and last chosen column that hold it in the present file, from 1, or 0 for none. */
    wgf_id first_column;
    wgf_id last_column;
} wgf_corpus_state_entry;

struct wgf_corpus {
    char *separator; /* these five are as the setters left them */
    wgf_corpus_missing missing;
    wgf_buffer missing_codes; /* terminated, end to end */
    char *padding;
    bool collapses;
    wgf_interner states; /* keyed by their texts; see wgf_corpus_text_key */
    wgf_corpus_state_entry *state_entries;
    slong state_capacity;
    wgf_id column; /* the chosen column that is being read, counted from 1, or 0 */
    wgf_ids key;   /* scratch space */
    wgf_ids letters;
    wgf_buffer names; /* of sequences and of states, terminated */
    wgf_corpus_entry *entries;
    slong count;
    slong capacity;
    slong pending; /* missing states that are padding unless an observed one follows */
    slong dropped;
    struct {
        slong count, states, dropped;
    } committed; /* the sizes before the present call */
};

/* Ends every call that adds sequences. It keeps them if `status` is WGF_OK, and else removes all
 * that came after the last commit. Returns `status`. */
wgf_status wgf_corpus_commit(wgf_corpus *corpus, wgf_status status);

/* Whether a separator splits texts into tokens. */
static inline bool wgf_corpus_has_tokens(const wgf_corpus *corpus)
{
    return corpus->separator != NULL && corpus->separator[0] != '\0';
}

/* Starts a sequence; a NULL or empty name is its number. */
void wgf_corpus_begin(wgf_corpus *corpus, const char *name);

/* Appends the states of a text to it: tokens if the format has a separator, and otherwise
 * characters, or the whole text if it `is_cell`. */
wgf_status wgf_corpus_append(wgf_corpus *corpus, const char *text, bool is_cell, wgf_context *ctx);

/* Whether a token is a code for a missing state or for padding. */
bool wgf_corpus_is_no_state(const wgf_corpus *corpus, const char *token);

/* Sets `key` to a 0 and then the bytes of a text, so that the empty text has a key too. */
void wgf_corpus_text_key(wgf_ids *key, const char *bytes, size_t length);

/* Warns of likely mistakes in a file, whose sequences are not committed yet. */
wgf_status wgf_corpus_warn(const wgf_corpus *corpus, const char *file, wgf_context *ctx);

/* The same for a table, given its chosen columns and its header or NULL. */
wgf_status wgf_corpus_warn_table(const wgf_corpus *corpus, const wgf_ids *columns,
                                 const wgf_fields *header, const char *file, wgf_context *ctx);

/* Whether a trimmed line is a comment, which starts with # and a blank. */
static inline bool wgf_corpus_is_comment(const char *line)
{
    return line[0] == '#' && (line[1] == ' ' || line[1] == '\t');
}

#endif
