/* From characters, tokens and cells to numbered states. */
#include <math.h>
#include <string.h>

#include "lib/io/table_internal.h"
#include "lib/utf8.h"

void wgf_table_begin(wgf_table *table, const char *name)
{
    WGF_RESERVE(wgf_table_entry, table->entries, table->capacity, table->count + 1);
    table->entries[table->count++] = (wgf_table_entry){table->names.length, table->letters.length};
    if (name != NULL && name[0] != '\0') {
        wgf_buffer_puts(&table->names, name);
    } else {
        wgf_buffer_printf(&table->names, "%ld", table->count);
    }
    wgf_buffer_putc(&table->names, '\0');
    table->pending = 0;
}

static void set_key(wgf_table *table, const char *bytes, size_t length)
{
    table->key.length = 0;
    wgf_ids_push(&table->key, 0);
    for (size_t i = 0; i < length; i++) {
        wgf_ids_push(&table->key, (uint8_t)bytes[i]);
    }
}

bool wgf_table_has_state(wgf_table *table, const char *token)
{
    set_key(table, token, strlen(token));
    return wgf_interner_find(&table->states, table->key.items, table->key.length) != WGF_NONE;
}

static wgf_id number_state(wgf_table *table, const char *bytes, size_t length)
{
    slong known = table->states.count;
    set_key(table, bytes, length);
    wgf_id state = wgf_intern(&table->states, table->key.items, table->key.length);
    if (state == known) {
        WGF_RESERVE(wgf_table_state_entry, table->state_entries, table->state_capacity, known + 1);
        table->state_entries[state].text = table->names.length;
        wgf_buffer_append(&table->names, bytes, (slong)length);
        wgf_buffer_putc(&table->names, '\0');
    }
    return state;
}

static void put_state(wgf_table *table, const char *bytes, size_t length)
{
    wgf_id state = number_state(table, bytes, length);
    wgf_table_state_entry *entry = table->state_entries + state;
    if (entry->first_column == 0 || table->column < entry->first_column) {
        entry->first_column = table->column;
    }
    entry->last_column = FLINT_MAX(entry->last_column, table->column);
    wgf_word word = wgf_table_word(table, table->count - 1);
    if (!table->format.collapses || word.length == 0 || word.letters[word.length - 1] != state) {
        wgf_ids_push(&table->letters, state);
        entry->frequency++;
    }
}

static bool is_padding(const wgf_table *table, const char *token)
{
    return strcmp(token, "%") == 0 && wgf_field(&table->missing_codes, 0)[0] != '\0';
}

bool wgf_table_is_blank(const wgf_table *table, const char *token)
{
    bool is_blank = token[0] == '\0' || is_padding(table, token);
    for (slong i = 0; i < table->missing_codes.count && !is_blank; i++) {
        is_blank = strcmp(token, wgf_field(&table->missing_codes, i)) == 0;
    }
    return is_blank;
}

static wgf_status put_token(wgf_table *table, const char *token, wgf_context *ctx)
{
    if (wgf_table_is_blank(table, token)) {
        table->pending += !is_padding(table, token);
        return WGF_OK;
    }
    if (table->pending > 0 && table->format.missing == WGF_MISSING_REFUSE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a state is missing before '%s'; fill it in, or give --missing drop or "
                        "--missing state",
                        wgf_excerpt_of(token).text);
    }
    for (; table->pending > 0; table->pending--) {
        if (table->format.missing == WGF_MISSING_STATE) {
            put_state(table, "", 0);
        } else {
            table->dropped++;
        }
    }
    put_state(table, token, strlen(token));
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

static wgf_status put_tokens(wgf_table *table, const char *text, wgf_context *ctx)
{
    const char *separator = table->format.separator;
    bool is_blanks = strcmp(separator, " ") == 0;
    char *copy = wgf_copy_text(text);
    wgf_status status = WGF_OK;
    for (char *token = copy; token != NULL && status == WGF_OK;) {
        char *end = is_blanks ? strpbrk(token, " \t") : strstr(token, separator);
        if (end != NULL) {
            *end = '\0';
        }
        if (!is_blanks || token[0] != '\0') {
            status = put_token(table, unquote(wgf_trim(token)), ctx);
        }
        token = end != NULL ? end + strlen(separator) : NULL;
    }
    wgf_free(copy);
    return status;
}

static wgf_status put_characters(wgf_table *table, const char *text, wgf_context *ctx)
{
    if (wgf_utf8_length(text) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is not valid UTF-8; convert it first",
                        wgf_excerpt_of(text).text);
    }
    while (*text != '\0') {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        put_state(table, text, (size_t)size);
        text += size;
    }
    return WGF_OK;
}

static wgf_status check_room(const wgf_table *table, const char *text, wgf_context *ctx)
{
    double letters = (double)table->letters.length + (double)strlen(text);
    double bytes = 2 * (letters * sizeof(wgf_id) + (double)table->count * sizeof(wgf_table_entry)) +
                   (double)table->state_capacity * sizeof(wgf_table_state_entry) +
                   (double)table->names.capacity + wgf_interner_bytes(&table->states);
    return wgf_check(ctx, WGF_LIMIT_MEMORY, letters < INT32_MAX / 2 ? bytes : INFINITY,
                     "holding these sequences", "split the file");
}

wgf_status wgf_table_append(wgf_table *table, const char *text, bool is_cell, wgf_context *ctx)
{
    const char *separator = table->format.separator;
    wgf_status status = check_room(table, text, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* A code such as -9 may hold the separator. */
    if (is_cell &&
        (separator == NULL || (separator[0] != '\0' && wgf_table_is_blank(table, text)))) {
        return put_token(table, text, ctx);
    }
    return separator != NULL && separator[0] != '\0' ? put_tokens(table, text, ctx)
                                                     : put_characters(table, text, ctx);
}

wgf_status wgf_table_add(wgf_table *table, const char *name, const char *text, wgf_context *ctx)
{
    wgf_table_begin(table, name);
    return wgf_table_append(table, text, false, ctx);
}
