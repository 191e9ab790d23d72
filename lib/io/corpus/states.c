/* From characters, tokens and cells to numbered states. */
#include <math.h>

#include "lib/base/utf8.h"
#include "lib/io/corpus/corpus_internal.h"

void wgf_corpus_begin(wgf_corpus *corpus, const char *name)
{
    WGF_RESERVE(wgf_corpus_entry, corpus->entries, corpus->capacity, corpus->count + 1);
    corpus->entries[corpus->count++] =
        (wgf_corpus_entry){corpus->names.length, corpus->letters.length};
    if (name != NULL && name[0] != '\0') {
        wgf_buffer_puts(&corpus->names, name);
    } else {
        wgf_buffer_printf(&corpus->names, "%ld", corpus->count);
    }
    wgf_buffer_putc(&corpus->names, '\0');
    corpus->pending = 0;
}

void wgf_corpus_text_key(wgf_ids *key, const char *bytes, size_t length)
{
    key->length = 0;
    wgf_ids_push(key, 0);
    for (size_t i = 0; i < length; i++) {
        wgf_ids_push(key, (uint8_t)bytes[i]);
    }
}

static void put_state(wgf_corpus *corpus, const char *bytes, size_t length)
{
    slong known = corpus->states.count;
    wgf_corpus_text_key(&corpus->key, bytes, length);
    wgf_id state = wgf_intern(&corpus->states, corpus->key.items, corpus->key.length);
    if (state == known) {
        WGF_RESERVE(wgf_corpus_state_entry, corpus->state_entries, corpus->state_capacity,
                    known + 1);
        corpus->state_entries[state] = (wgf_corpus_state_entry){.text = corpus->names.length};
        wgf_buffer_append(&corpus->names, bytes, (slong)length);
        wgf_buffer_putc(&corpus->names, '\0');
    }
    wgf_corpus_state_entry *entry = corpus->state_entries + state;
    if (entry->first_column == 0 || corpus->column < entry->first_column) {
        entry->first_column = corpus->column;
    }
    entry->last_column = FLINT_MAX(entry->last_column, corpus->column);
    slong end = corpus->letters.length;
    if (!corpus->collapses || end == corpus->entries[corpus->count - 1].start ||
        corpus->letters.items[end - 1] != state) {
        wgf_ids_push(&corpus->letters, state);
        entry->frequency++;
    }
}

static bool is_padding(const wgf_corpus *corpus, const char *token)
{
    return corpus->padding != NULL && strcmp(token, corpus->padding) == 0;
}

bool wgf_corpus_is_no_state(const wgf_corpus *corpus, const char *token)
{
    const wgf_buffer *codes = &corpus->missing_codes;
    for (slong at = 0; at < codes->length; at += (slong)strlen(codes->bytes + at) + 1) {
        if (strcmp(token, codes->bytes + at) == 0) {
            return true;
        }
    }
    return token[0] == '\0' || is_padding(corpus, token);
}

static wgf_status put_token(wgf_corpus *corpus, const char *token, wgf_context *ctx)
{
    if (wgf_corpus_is_no_state(corpus, token)) {
        corpus->pending += !is_padding(corpus, token);
        return WGF_OK;
    }
    if (corpus->pending > 0 && corpus->missing == WGF_CORPUS_MISSING_REFUSE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a state is missing before '%s'" WGF_REMEDY "fill it in, or give %s or %s",
                        wgf_excerpt_of(token).text, WGF_OPTION_AS("missing", "drop"),
                        WGF_OPTION_AS("missing", "state"));
    }
    for (; corpus->pending > 0; corpus->pending--) {
        if (corpus->missing == WGF_CORPUS_MISSING_STATE) {
            put_state(corpus, "", 0);
        } else {
            corpus->dropped++;
        }
    }
    put_state(corpus, token, strlen(token));
    return WGF_OK;
}

static char *unquote(char *token)
{
    size_t length = strlen(token);
    if (length < 2 || token[0] != '"' || token[length - 1] != '"') {
        return token;
    }
    token[length - 1] = '\0';
    return token + 1;
}

static wgf_status put_tokens(wgf_corpus *corpus, const char *text, wgf_context *ctx)
{
    const char *separator = corpus->separator;
    bool is_blanks = strcmp(separator, " ") == 0;
    char *copy = wgf_copy_text(text);
    wgf_status status = WGF_OK;
    char *token = copy;
    for (slong taken = 1; token != NULL && status == WGF_OK; taken++) {
        char *end = is_blanks ? strpbrk(token, " \t") : strstr(token, separator);
        if (end != NULL) {
            *end = '\0';
        }
        if (!is_blanks || token[0] != '\0') {
            status = put_token(corpus, unquote(wgf_trim(token)), ctx);
        }
        if (status == WGF_OK && taken % WGF_STATES_BETWEEN_POLLS == 0) {
            status = wgf_poll(ctx);
        }
        token = end != NULL ? end + strlen(separator) : NULL;
    }
    wgf_free(copy);
    return status;
}

static wgf_status put_characters(wgf_corpus *corpus, const char *text, wgf_context *ctx)
{
    if (wgf_utf8_length(text) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is not valid UTF-8" WGF_REMEDY "convert it first",
                        wgf_excerpt_of(text).text);
    }
    wgf_status status = WGF_OK;
    for (slong taken = 1; *text != '\0' && status == WGF_OK; taken++) {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        put_state(corpus, text, (size_t)size);
        text += size;
        status = taken % WGF_STATES_BETWEEN_POLLS == 0 ? wgf_poll(ctx) : WGF_OK;
    }
    return status;
}

wgf_status wgf_corpus_append(wgf_corpus *corpus, const char *text, bool is_cell, wgf_context *ctx)
{
    double letters = (double)corpus->letters.length + (double)strlen(text);
    double bytes =
        2 * (letters * sizeof(wgf_id) + (double)corpus->count * sizeof(wgf_corpus_entry)) +
        (double)corpus->state_capacity * sizeof(wgf_corpus_state_entry) +
        (double)corpus->names.capacity + wgf_interner_bytes(&corpus->states);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, letters < INT32_MAX / 2 ? bytes : INFINITY,
                                  "holding these sequences", "split the file");
    if (status != WGF_OK) {
        return status;
    }
    if (wgf_corpus_has_tokens(corpus)) {
        /* A code such as -9 may hold the separator. */
        bool is_code = is_cell && wgf_corpus_is_no_state(corpus, text);
        return is_code ? put_token(corpus, text, ctx) : put_tokens(corpus, text, ctx);
    }
    bool is_one_state = is_cell && corpus->separator == NULL;
    return is_one_state ? put_token(corpus, text, ctx) : put_characters(corpus, text, ctx);
}

wgf_status wgf_corpus_add(wgf_corpus *corpus, const char *name, const char *text, wgf_context *ctx)
{
    /* Either may point into the corpus, whose names move as they grow. */
    char *own_name = wgf_copy_text(name);
    char *own_text = wgf_copy_text(text);
    wgf_corpus_begin(corpus, own_name);
    wgf_status status = wgf_corpus_append(corpus, own_text, false, ctx);
    wgf_free(own_name);
    wgf_free(own_text);
    return wgf_corpus_commit(corpus, status);
}
