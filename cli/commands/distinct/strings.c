/* Questions about given strings and arrays. */
#include <string.h>

#include "cli/commands/distinct/questions.h"
#include "cli/output/record.h"
#include "lib/base/memory.h"
#include "lib/format/number.h"
#include "lib/io/corpus/corpus.h"

/* Every token is a letter here, even an empty one: none stands for a missing state. */
static wgf_status read_strings(wgf_corpus *strings, const char *const *texts, slong count,
                               const wgf_call *call)
{
    wgf_corpus_set_separator(strings, wgf_call_value(call, "sep"));
    wgf_corpus_set_missing_codes(strings, NULL, 0);
    wgf_corpus_set_padding(strings, NULL);
    wgf_status status = wgf_corpus_set_missing(strings, WGF_CORPUS_MISSING_STATE, call->ctx);
    for (slong i = 0; i < count && status == WGF_OK; i++) {
        status = wgf_corpus_add(strings, NULL, texts[i], call->ctx);
    }
    return status;
}

/* Adds the text of a canonical string to a record, and its number of letters unless `letters_key`
 * is NULL. */
static wgf_status add_canonical(json_t *record, const char *key, const char *letters_key,
                                wgf_distinct_kind kind, wgf_word word, const wgf_call *call)
{
    wgf_letter *canonical = WGF_NEW(wgf_letter, word.length);
    slong letters = wgf_distinct_canonical(canonical, kind, word);
    wgf_spelling spelling = {0};
    wgf_alphabet *alphabet = NULL;
    wgf_status status = wgf_standard_letters(&spelling, &alphabet, letters, call);
    if (status == WGF_OK) {
        char *text = wgf_word_text(&spelling, (wgf_word){canonical, word.length});
        json_object_set_new(record, key, wgf_record_take(text));
    }
    if (letters_key != NULL) {
        json_object_set_new(record, letters_key, json_integer(letters));
    }
    wgf_alphabet_free(alphabet);
    wgf_free(canonical);
    return status;
}

static json_t *border_array(wgf_word word)
{
    slong *borders = WGF_NEW(slong, word.length);
    wgf_distinct_border_array(borders, word);
    json_t *array = json_array();
    for (slong i = 0; i < word.length; i++) {
        json_array_append_new(array, json_integer(borders[i]));
    }
    wgf_free(borders);
    return array;
}

static wgf_status finish(const wgf_call *call, json_t *record, wgf_status status)
{
    if (status == WGF_OK) {
        wgf_write_record(call, record);
    } else {
        json_decref(record);
    }
    return status;
}

wgf_status wgf_answer_canonical(const wgf_call *call, wgf_distinct_kind kind)
{
    const char *text = wgf_call_value(call, "canonical");
    wgf_corpus *strings = wgf_corpus_new();
    json_t *record = json_object();
    wgf_status status = wgf_call_locate(call, "canonical", read_strings(strings, &text, 1, call));
    if (status == WGF_OK) {
        status = add_canonical(record, "word", "letters", kind, wgf_corpus_word(strings, 0), call);
        json_object_set_new(record, "border_array", border_array(wgf_corpus_word(strings, 0)));
    }
    wgf_corpus_free(strings);
    return finish(call, record, status);
}

wgf_status wgf_answer_equivalent(const wgf_call *call, wgf_distinct_kind kind)
{
    if (wgf_call_operand(call, 2) == NULL || wgf_call_operand(call, 3) != NULL) {
        return wgf_refuse(call,
                          WGF_OPTION("equivalent") " compares two strings" WGF_REMEDY
                                                   "write " WGF_OPTION_AS("equivalent", "X Y"));
    }
    const char *texts[] = {wgf_call_operand(call, 1), wgf_call_operand(call, 2)};
    wgf_corpus *strings = wgf_corpus_new();
    json_t *record = json_object();
    wgf_status status = read_strings(strings, texts, WGF_LENGTH(texts), call);
    if (status == WGF_OK) {
        bool same =
            wgf_distinct_equivalent(kind, wgf_corpus_word(strings, 0), wgf_corpus_word(strings, 1));
        json_object_set_new(record, "equivalent", json_boolean(same));
    }
    for (slong i = 0; i < 2 && status == WGF_OK; i++) {
        status = add_canonical(record, i == 0 ? "first_canonical" : "second_canonical", NULL, kind,
                               wgf_corpus_word(strings, i), call);
    }
    wgf_corpus_free(strings);
    return finish(call, record, status);
}

/* Takes 0,0,1 or [0, 0, 1] or 0 0 1, and 001 with a digit for each entry. `borders` has room for
 * all. */
static wgf_status read_array(slong *borders, slong *length, const char *text, wgf_context *ctx)
{
    static const char marks[] = ", []";
    text += strspn(text, marks);
    size_t first = strcspn(text, marks);
    if (strncmp(text, "-1", 2) == 0) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "a border array holds lengths, and starts with 0" WGF_REMEDY
            "drop the -1 if it stands for the empty prefix, or else add 1 to every entry");
    }
    bool is_packed = text[first + strspn(text + first, marks)] == '\0' && text[0] == '0';
    wgf_status status = WGF_OK;
    for (*length = 0; *text != '\0' && status == WGF_OK; text += strspn(text, marks)) {
        slong size = is_packed ? 1 : (slong)strcspn(text, marks);
        char *entry = wgf_copy_span(text, size);
        status = wgf_parse_size(borders + (*length)++, entry, 0, WORD_MAX, ctx);
        wgf_free(entry);
        text += size;
    }
    return status;
}

wgf_status wgf_answer_array(const wgf_call *call)
{
    const char *text = wgf_call_value(call, "array");
    slong *borders = WGF_NEW(slong, (slong)strlen(text));
    wgf_letter *witness = WGF_NEW(wgf_letter, (slong)strlen(text));
    /* Programs get the same fields for every array. */
    json_t *record =
        call->format == WGF_FORMAT_TEXT
            ? json_object()
            : json_pack("{snsnsnsn}", "valid", "word", "letters", "first_impossible_entry");
    slong length = 0;
    wgf_status status =
        wgf_call_locate(call, "array", read_array(borders, &length, text, call->ctx));
    if (status == WGF_OK) {
        slong valid = wgf_distinct_border_witness(witness, borders, length);
        json_object_set_new(record, "valid", json_boolean(valid == length));
        if (valid == length) {
            status = add_canonical(record, "word", "letters", WGF_DISTINCT_BORDERS,
                                   (wgf_word){witness, length}, call);
        } else {
            json_object_set_new(record, "first_impossible_entry", json_integer(valid + 1));
        }
    }
    wgf_free(borders);
    wgf_free(witness);
    return finish(call, record, status);
}
