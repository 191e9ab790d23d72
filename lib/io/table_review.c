/* Notes on what a file may hold by mistake. Nothing here changes what was read. */
#include "lib/io/table_internal.h"

enum {
    FEWEST_HEADINGS = 3
};

static wgf_excerpt state_text(const wgf_table *table, slong state)
{
    wgf_buffer text = {0};
    for (slong i = 1; i < wgf_interner_length(&table->states, state); i++) {
        wgf_buffer_putc(&text, (char)wgf_interner_key(&table->states, state)[i]);
    }
    wgf_excerpt excerpt = wgf_excerpt_of(wgf_buffer_text(&text));
    wgf_buffer_clear(&text);
    return excerpt;
}

/* A state's key without the case of its letters or a final full stop. */
static void fold(wgf_ids *key, const wgf_table *table, slong state)
{
    key->length = 0;
    for (slong i = 0; i < wgf_interner_length(&table->states, state); i++) {
        wgf_id byte = wgf_interner_key(&table->states, state)[i];
        wgf_ids_push(key, byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
    }
    key->length -= key->length > 2 && key->items[key->length - 1] == '.';
}

static void note_twins(const wgf_table *table, const char *file, wgf_context *ctx)
{
    wgf_interner folded = {0};
    wgf_ids key = {0};
    for (slong state = 0; state < table->states.count; state++) {
        fold(&key, table, state);
        wgf_id twin = wgf_intern(&folded, key.items, key.length);
        if (twin < state) {
            wgf_note(ctx, "%s: '%s' and '%s' are counted as different states", file,
                     state_text(table, twin).text, state_text(table, state).text);
            break;
        }
    }
    wgf_ids_clear(&key);
    wgf_interner_clear(&folded);
}

static void note_empty(const wgf_table *table, slong first, const char *file, wgf_context *ctx)
{
    slong empty = 0;
    slong example = 0;
    for (slong i = table->count - 1; i >= first; i--) {
        if (wgf_table_word(table, i).length == 0) {
            empty++;
            example = i;
        }
    }
    if (empty > 0) {
        wgf_note(ctx, "%s: %ld sequence%s no state, such as '%s'", file, empty,
                 empty == 1 ? " has" : "s have",
                 wgf_excerpt_of(wgf_table_name(table, example)).text);
    }
}

/* States are numbered as they come, so those of a first row that never recur are 0, 1, 2, ... */
static void note_second_header(const wgf_table *table, const char *file, wgf_context *ctx)
{
    slong length = wgf_table_word(table, 0).length;
    bool is_apart = length >= FEWEST_HEADINGS && table->count > 1;
    for (slong i = 0; i < table->letters.length && is_apart; i++) {
        is_apart = i < length ? table->letters.items[i] == i : table->letters.items[i] >= length;
    }
    if (is_apart) {
        wgf_note(ctx,
                 "%s: no state of the first sequence occurs again; if it is a second row of "
                 "headings, remove the first",
                 file);
    }
}

void wgf_table_review(const wgf_table *table, slong first, const char *file, wgf_context *ctx)
{
    note_twins(table, file, ctx);
    note_empty(table, first, file, ctx);
    if (first == 0 && table->format.columns != NULL) {
        note_second_header(table, file, ctx);
    }
}
