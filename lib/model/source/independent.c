/* Sources of independent letters: counting, and lists such as "a=1/3,b=2/3". */
#include "lib/model/source/weights.h"

#include <string.h>

#include "lib/algebra/detached.h"
#include "lib/algebra/expression.h"

/* A list split into its items. */
typedef struct {
    wgf_ids codes;
    char **expressions;
    slong capacity;
} weight_list;

static void weight_list_clear(weight_list *list)
{
    for (slong i = 0; i < list->codes.length; i++) {
        wgf_free(list->expressions[i]);
    }
    wgf_free((void *)list->expressions);
    wgf_ids_clear(&list->codes);
}

/* Returns where the item ends, or NULL if it is not a letter, '=' and more. */
static const char *scan_item(weight_list *list, const char *text)
{
    text += strspn(text, " ");
    uint32_t code = wgf_scan_character(&text);
    if (code == 0 || text[strspn(text, " ")] != '=') {
        return NULL;
    }
    text += strspn(text, " ") + 1;
    slong length = (slong)strcspn(text, ",");
    WGF_RESERVE(char *, list->expressions, list->capacity, list->codes.length + 1);
    list->expressions[list->codes.length] = wgf_copy_span(text, length);
    wgf_ids_push(&list->codes, (wgf_id)code);
    return text + length;
}

static wgf_status split_list(weight_list *list, const char *text, wgf_context *ctx)
{
    if (wgf_require_utf8(text, "", ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    for (;;) {
        const char *end = scan_item(list, text);
        if (end == NULL) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "'%s' does not start with a letter and '='" WGF_REMEDY
                            "write weights like a=1/3,b=2/3 or a=0.3 or a=p,b=1-p, "
                            "or write uniform",
                            wgf_excerpt_of(text).text);
        }
        if (*end == '\0') {
            return WGF_OK;
        }
        text = end + 1;
    }
}

wgf_status wgf_alphabet_of_weights(wgf_alphabet **alphabet, const char *weights, wgf_context *ctx)
{
    if (strcmp(weights, "uniform") == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "uniform names no letters" WGF_REMEDY
                        "give the alphabet with " WGF_OPTION("alphabet"));
    }
    weight_list list = {0};
    wgf_status status = split_list(&list, weights, ctx);
    if (status == WGF_OK) {
        status = wgf_alphabet_from_codes(alphabet, &list.codes, ctx);
    }
    weight_list_clear(&list);
    return status;
}

static wgf_status set_weight(wgf_array *weights, uint32_t code, const char *expression,
                             const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_letter letter = wgf_alphabet_find(alphabet, code);
    wgf_excerpt shown = wgf_excerpt_of(wgf_utf8_encode(code).text);
    if (letter == WGF_NONE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "'%s' is not in the alphabet %s" WGF_REMEDY
                        "correct it or change " WGF_OPTION("alphabet"),
                        shown.text, wgf_excerpt_of(alphabet->name).text);
    }
    if (weights->entries[letter] != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "'%s' has two weights" WGF_REMEDY "keep one",
                        shown.text);
    }
    wgf_status status =
        wgf_parse_expression(&weights->entries[letter], expression, weights->ring, ctx);
    if (status != WGF_OK) {
        wgf_locate(ctx, "the weight of %s", shown.text);
    }
    return status;
}

/* Gives the letters without a weight equal parts of what remains of 1. */
static wgf_status share_remainder(wgf_array *weights, const wgf_alphabet *alphabet,
                                  wgf_context *ctx)
{
    wgf_array *parts = wgf_alphabet_multiplicities(alphabet, weights->ring);
    wgf_formula *part_count = wgf_formula_new(weights->ring);
    for (slong letter = 0; letter < alphabet->size; letter++) {
        if (weights->entries[letter] == NULL) {
            wgf_formula_add(part_count, part_count, parts->entries[letter]);
        }
    }
    wgf_formula *given = wgf_formula_new(weights->ring);
    wgf_formula *share = wgf_formula_new(weights->ring);
    bool remains = !wgf_formula_is_zero(part_count);
    wgf_status status = remains ? wgf_add_list(given, weights, ctx) : WGF_OK;
    wgf_formula_set_si(share, 1);
    if (status == WGF_OK) {
        status = wgf_formula_apply(wgf_formula_sub, share, given, wgf_formula_is_large(given), ctx);
    }
    if (status == WGF_OK && wgf_is_negative_number(share)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "the weights sum to %s, so nothing of 1 remains for the "
                          "other letters" WGF_REMEDY "give every letter a weight",
                          wgf_formula_excerpt(given).text);
    }
    for (slong letter = 0; status == WGF_OK && letter < alphabet->size; letter++) {
        if (weights->entries[letter] == NULL) {
            wgf_formula *weight = wgf_array_at(weights, letter, 0);
            wgf_formula_div(weight, parts->entries[letter], part_count);
            status =
                wgf_formula_apply(wgf_formula_mul, weight, share, wgf_formula_is_large(share), ctx);
        }
    }
    wgf_formula_free(given);
    wgf_formula_free(share);
    wgf_formula_free(part_count);
    wgf_array_free(parts);
    return status;
}

wgf_status wgf_source_parse(wgf_source **source, const wgf_alphabet *alphabet, const char *weights,
                            wgf_context *ctx)
{
    weight_list list = {0};
    wgf_status status = strcmp(weights, "uniform") == 0 ? WGF_OK : split_list(&list, weights, ctx);
    wgf_ring *ring = wgf_alphabet_symbols(alphabet);
    for (slong i = 0; status == WGF_OK && i < list.codes.length; i++) {
        status = wgf_expression_symbols(ring, list.expressions[i], ctx);
    }
    wgf_array *values = wgf_array_new(ring, alphabet->size, 1);
    wgf_ring_release(ring);
    for (slong i = 0; status == WGF_OK && i < list.codes.length; i++) {
        uint32_t code = (uint32_t)list.codes.items[i];
        status = set_weight(values, code, list.expressions[i], alphabet, ctx);
    }
    weight_list_clear(&list);
    status = status == WGF_OK ? share_remainder(values, alphabet, ctx) : status;
    if (status != WGF_OK) {
        wgf_array_free(values);
        return status;
    }
    *source = wgf_source_of_letters(alphabet, values);
    return WGF_OK;
}

wgf_source *wgf_source_counting(const wgf_alphabet *alphabet)
{
    wgf_ring *ring = wgf_alphabet_symbols(alphabet);
    wgf_source *source =
        wgf_source_of_letters(alphabet, wgf_alphabet_multiplicities(alphabet, ring));
    source->counting = true;
    wgf_ring_release(ring);
    return source;
}
