/* Warnings about what a file of states may hold by mistake. Nothing here changes what was read. */
#include <strings.h>

#include "lib/base/utf8.h"
#include "lib/io/corpus/corpus_internal.h"

enum {
    FEWEST_HEADINGS = 3, /* a shorter first sequence is not suspected of being a header */
    FEWEST_ROWS = 5,     /* in fewer, columns often share no state by chance */
    USUAL_FREQUENCY = 10 /* a lone state stands out if the mean frequency is this or more */
};

/* Some keyboards type ASCII in full width, and some systems store an accent after its letter. */
static void push_folded(wgf_ids *key, uint32_t code)
{
    /* U+00E0 to U+00FF, each as a letter and a combining accent, counted from U+0300. */
    static const char letters[] = "aaaaaa ceeeeiiii nooooo  uuuuy y";
    static const uint8_t accents[] = {0, 1, 2, 3, 8, 10, 0, 39, 0, 1, 2, 8, 0, 1, 2, 8,
                                      0, 3, 0, 1, 2, 3,  8, 0,  0, 0, 1, 2, 8, 1, 0, 8};
    code -= code >= 0xFF01 && code <= 0xFF5E ? 0xFF01 - '!' : 0;
    code += wgf_is_upper(code) || (code >= 0xC0 && code <= 0xDE) ? 'a' - 'A' : 0;
    if (code >= 0xE0 && code <= 0xFF && letters[code - 0xE0] != ' ') {
        wgf_ids_push(key, letters[code - 0xE0]);
        code = 0x300 + accents[code - 0xE0];
    }
    wgf_ids_push(key, (wgf_id)code);
}

/* A state's key without the case or form of its letters, a final full stop, or the ".0" that
 * pandas gives to whole numbers in a column with gaps. */
static void folded_key(wgf_ids *key, const wgf_corpus *corpus, slong state)
{
    wgf_corpus_text_key(key, "", 0);
    for (const char *text = wgf_corpus_state(corpus, (wgf_letter)state); *text != '\0';) {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        push_folded(key, code);
        text += FLINT_MAX(size, 1);
    }
    const wgf_id *end = key->items + key->length;
    key->length -= key->length > 3 && end[-2] == '.' && end[-1] == '0';
    key->length -= key->length > 2 && key->items[key->length - 1] == '.';
}

static void name_key(wgf_ids *key, const wgf_corpus *corpus, slong index)
{
    const char *name = wgf_corpus_name(corpus, index);
    wgf_corpus_text_key(key, name, strlen(name));
}

/* Finds the first index from `first` to `end` - 1 whose key an earlier one has, and leaves the two
 * in `pair`, which stays as it is if there is none. */
static wgf_status find_repeat(wgf_id pair[2], const wgf_corpus *corpus, slong first, slong end,
                              void (*make_key)(wgf_ids *, const wgf_corpus *, slong),
                              wgf_context *ctx)
{
    wgf_interner seen = {0};
    wgf_ids key = {0};
    wgf_status status = WGF_OK;
    for (slong i = first; i < end && status == WGF_OK; i++) {
        make_key(&key, corpus, i);
        slong earlier = first + wgf_intern(&seen, key.items, key.length);
        if (earlier < i) {
            pair[0] = (wgf_id)earlier;
            pair[1] = (wgf_id)i;
            break;
        }
        status = i % WGF_STATES_BETWEEN_POLLS == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    wgf_ids_clear(&key);
    wgf_interner_clear(&seen);
    return status;
}

static void warn_empty(const wgf_corpus *corpus, const char *file, wgf_context *ctx)
{
    slong empty = 0;
    slong example = 0;
    for (slong i = corpus->count - 1; i >= corpus->committed.count; i--) {
        if (wgf_corpus_word(corpus, i).length == 0) {
            empty++;
            example = i;
        }
    }
    if (empty > 0) {
        wgf_note(ctx, "%s: %ld sequence%s no state, such as '%s'", file, empty,
                 empty == 1 ? " has" : "s have",
                 wgf_excerpt_of(wgf_corpus_name(corpus, example)).text);
    }
}

/* Whether this is the first file, and the states of its first sequence all differ and never recur.
 * States are numbered as they come, so these are then 0, 1, 2, ... */
static bool starts_with_header(const wgf_corpus *corpus)
{
    slong length = wgf_corpus_word(corpus, 0).length;
    bool is_apart = corpus->committed.count == 0 && length >= FEWEST_HEADINGS && corpus->count > 1;
    for (slong i = 0; i < corpus->letters.length && is_apart; i++) {
        is_apart = i < length ? corpus->letters.items[i] == i : corpus->letters.items[i] >= length;
    }
    return is_apart;
}

static bool is_usual_missing_code(const char *text)
{
    static const char *const codes[] = {".",   "?",    "-",  "na",  "n/a",
                                        "nan", "null", "-9", "-99", "-999"};
    bool found = false;
    for (slong i = 0; i < WGF_LENGTH(codes); i++) {
        found |= strcasecmp(text, codes[i]) == 0;
    }
    return found;
}

/* The first chosen column c, from 1, such that there are states before c and in c, but none occurs
 * both before c and from c on; or 0. reach[c] is the last column of the states that start in c. */
static wgf_id first_disjoint_column(const wgf_corpus *corpus, slong columns)
{
    wgf_id *reach = WGF_NEW(wgf_id, columns + 1);
    for (wgf_letter state = 0; state < corpus->states.count; state++) {
        const wgf_corpus_state_entry *entry = corpus->state_entries + state;
        if (wgf_corpus_state(corpus, state)[0] != '\0') {
            reach[entry->first_column] = FLINT_MAX(reach[entry->first_column], entry->last_column);
        }
    }
    wgf_id found = 0;
    wgf_id reached = 0;
    for (wgf_id column = 1; column <= columns && found == 0; column++) {
        if (reach[column] > 0 && reached > 0 && reached < column) {
            found = column;
        }
        reached = FLINT_MAX(reached, reach[column]);
    }
    wgf_free(reach);
    return found;
}

/* Only for states that are words: among single characters, '-' and rare ones are usual. */
static wgf_status warn_words(const wgf_corpus *corpus, const char *file, wgf_context *ctx)
{
    const char *code = NULL;
    const char *lone = NULL; /* a typo, or a cell of a row of totals */
    wgf_status status = WGF_OK;
    for (wgf_letter state = (wgf_letter)corpus->states.count - 1;
         state >= 0 && (status = wgf_poll(ctx)) == WGF_OK; state--) {
        const char *text = wgf_corpus_state(corpus, state);
        code = is_usual_missing_code(text) ? text : code;
        lone = wgf_corpus_frequency(corpus, state) == 1 && *text != '\0' ? text : lone;
    }
    if (status == WGF_OK && code != NULL) {
        wgf_note(ctx, "%s: '%s' is counted as a state; if it marks a missing one, name it in %s",
                 file, code, WGF_OPTION("na"));
    }
    if (status == WGF_OK && lone != NULL &&
        corpus->letters.length >= USUAL_FREQUENCY * corpus->states.count) {
        wgf_note(ctx, "%s: the state '%s' occurs only once; subseq states lists them all", file,
                 wgf_excerpt_of(lone).text);
    }
    return status;
}

static wgf_status warn_states(const wgf_corpus *corpus, bool are_words, const char *file,
                              wgf_context *ctx)
{
    wgf_id pair[2] = {0};
    wgf_status status = find_repeat(pair, corpus, 0, corpus->states.count, folded_key, ctx);
    if (pair[1] > 0) {
        wgf_note(ctx, "%s: '%s' and '%s' are counted as different states", file,
                 wgf_excerpt_of(wgf_corpus_state(corpus, pair[0])).text,
                 wgf_excerpt_of(wgf_corpus_state(corpus, pair[1])).text);
    }
    if (status == WGF_OK) {
        warn_empty(corpus, file, ctx);
    }
    return status == WGF_OK && are_words ? warn_words(corpus, file, ctx) : status;
}

wgf_status wgf_corpus_warn(const wgf_corpus *corpus, const char *file, wgf_context *ctx)
{
    if (wgf_corpus_has_tokens(corpus) && starts_with_header(corpus)) {
        wgf_note(ctx,
                 "%s: no state of the first sequence occurs again; if it heads a table, drop %s "
                 "and choose the states with %s",
                 file, WGF_OPTION("sep"), WGF_OPTION("columns"));
    }
    return warn_states(corpus, wgf_corpus_has_tokens(corpus), file, ctx);
}

wgf_status wgf_corpus_warn_table(const wgf_corpus *corpus, const wgf_ids *columns,
                                 const wgf_fields *header, const char *file, wgf_context *ctx)
{
    wgf_id found =
        corpus->count >= FEWEST_ROWS ? first_disjoint_column(corpus, columns->length) : 0;
    if (found > 0) {
        wgf_id column = columns->items[found - 1];
        wgf_buffer heading = {0};
        if (header != NULL) {
            wgf_buffer_printf(&heading, " (%s)", wgf_excerpt_of(wgf_field(header, column)).text);
        }
        wgf_note(ctx,
                 "%s: the chosen columns before column %ld%s share no state with the rest; leave "
                 "names, weights and covariates out of %s",
                 file, (slong)column + 1, wgf_buffer_text(&heading), WGF_OPTION("columns"));
        wgf_buffer_clear(&heading);
    }
    wgf_status status = warn_states(corpus, true, file, ctx);
    wgf_id pair[2] = {0};
    if (status == WGF_OK) {
        status = find_repeat(pair, corpus, corpus->committed.count, corpus->count, name_key, ctx);
    }
    if (pair[1] > 0) {
        wgf_note(ctx,
                 "%s: several rows are named '%s', and each is a sequence of its own; a table "
                 "needs a row for each subject and a column for each time",
                 file, wgf_excerpt_of(wgf_corpus_name(corpus, pair[1])).text);
    }
    if (status == WGF_OK && starts_with_header(corpus)) {
        wgf_note(ctx,
                 "%s: no state of the first sequence occurs again; if it is a second row of "
                 "headings, remove the first",
                 file);
    }
    return status;
}
