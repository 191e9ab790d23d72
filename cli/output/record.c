#include "cli/output/record.h"

#include <string.h>

#include "cli/output/json.h"
#include "lib/base/memory.h"

json_t *wgf_record_text(const char *text)
{
    json_t *string = text != NULL ? json_string(text) : json_null();
    if (string == NULL) {
        char *mended = wgf_valid_utf8(text);
        string = json_string(mended);
        wgf_free(mended);
    }
    return string;
}

json_t *wgf_record_take(char *text)
{
    json_t *string = wgf_record_text(text);
    wgf_free(text);
    return string;
}

json_t *wgf_record_fmpz(const fmpz_t value)
{
    return wgf_record_take(fmpz_get_str(NULL, 10, value));
}

slong wgf_record_number(const json_t *record, const char *key)
{
    return (slong)json_integer_value(json_object_get(record, key));
}

const char *wgf_record_string(const json_t *record, const char *key)
{
    const char *text = json_string_value(json_object_get(record, key));
    return text != NULL ? text : "";
}

bool wgf_record_says(const json_t *record, const char *key)
{
    return json_is_true(json_object_get(record, key));
}

static bool is_among(const char *key, const char *const *keys)
{
    while (*keys != NULL && strcmp(key, *keys) != 0) {
        keys++;
    }
    return *keys != NULL;
}

static void write_json(wgf_output *out, const char *key, json_t *value, wgf_event_kind strings)
{
    if (json_is_object(value) || json_is_array(value)) {
        wgf_json_open(out, key, json_is_array(value) ? WGF_EVENT_LIST : WGF_EVENT_OBJECT);
        wgf_json_members(out, value);
        for (size_t i = 0; i < json_array_size(value) && wgf_output_poll(out); i++) {
            write_json(out, NULL, json_array_get(value, i), strings);
        }
        wgf_json_close(out);
    } else if (json_is_number(value)) {
        char digits[48] = {0};
        json_dumpb(value, digits, sizeof digits - 1, JSON_ENCODE_ANY);
        wgf_json_scalar(out, (wgf_event){WGF_EVENT_NUMBER, key, .text = digits});
    } else if (json_is_boolean(value)) {
        wgf_json_boolean(out, key, json_is_true(value));
    } else {
        wgf_json_scalar(out, (wgf_event){strings, key, .text = json_string_value(value)});
    }
}

void wgf_json_members(wgf_output *out, json_t *record)
{
    /* JSON does not tell an exact number from other strings, so its key must. */
    static const char *const exact[] = {"count",      "counts",      "max",   "rank",
                                        "complexity", "site_pvalue", "words", NULL};
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(record, key, value)
    {
        write_json(out, key, value, is_among(key, exact) ? WGF_EVENT_EXACT : WGF_EVENT_STRING);
    }
}

/* A list has spaces between its items, and null is nothing. */
static void put_value(wgf_buffer *text, const json_t *value)
{
    if (json_is_string(value)) {
        wgf_buffer_puts(text, json_string_value(value));
    } else if (json_is_integer(value)) {
        wgf_buffer_printf(text, "%lld", (long long)json_integer_value(value));
    } else if (json_is_boolean(value)) {
        wgf_buffer_puts(text, json_is_true(value) ? "true" : "false");
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        wgf_buffer_puts(text, i > 0 ? " " : "");
        put_value(text, json_array_get(value, i));
    }
}

void wgf_record_cell(wgf_table *table, const json_t *value)
{
    wgf_buffer text = {0};
    put_value(&text, value);
    wgf_table_take(table, wgf_buffer_release(&text));
}

static void write_line(wgf_output *out, const char *key, const json_t *value)
{
    wgf_buffer text = {0};
    for (; *key != '\0'; key++) {
        wgf_buffer_putc(&text, (char)(*key == '_' ? ' ' : *key));
    }
    wgf_buffer_puts(&text, ": ");
    slong start = text.length;
    if (json_is_boolean(value)) {
        wgf_buffer_puts(&text, json_is_true(value) ? "yes" : "no");
    } else {
        put_value(&text, value);
    }
    if (text.length == start) {
        wgf_buffer_puts(&text, json_is_null(value) ? "(none)" : "(empty)");
    }
    wgf_write_visible(out, wgf_buffer_text(&text));
    wgf_output_putc(out, '\n');
    wgf_buffer_clear(&text);
}

void wgf_write_records(const wgf_call *call, json_t *records)
{
    static const char *const texts[] = {
        "name", "word", "state", "leftmost", "first_canonical", "second_canonical", NULL};
    const char *key = NULL;
    json_t *value = NULL;
    wgf_table table = {0};
    json_t *record = json_array_get(records, 0);
    json_object_foreach(record, key, value)
    {
        wgf_table_column(&table, key, is_among(key, texts) ? WGF_COLUMN_TEXT : WGF_COLUMN_NUMBER);
    }
    for (size_t i = 0; i < json_array_size(records) && wgf_output_poll(call->out); i++) {
        record = json_array_get(records, i);
        json_object_foreach(record, key, value)
        {
            wgf_record_cell(&table, value);
        }
    }
    wgf_table_write(call->out, &table, call->format);
}

void wgf_write_record(const wgf_call *call, json_t *record)
{
    const char *key = NULL;
    json_t *value = NULL;
    if (call->format == WGF_FORMAT_JSON) {
        wgf_json_begin(call->out, WGF_JSON_INDENTED);
        wgf_json_members(call->out, record);
        wgf_json_end(call->out);
    } else if (call->format == WGF_FORMAT_TEXT) {
        json_object_foreach(record, key, value)
        {
            write_line(call->out, key, value);
        }
    } else {
        record = json_pack("[o]", record);
        wgf_write_records(call, record);
    }
    json_decref(record);
}
