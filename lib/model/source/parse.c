/* Lists of weights, such as "a=1/3,b=2/3" for independent letters or "aa=p,ba=q" for a chain. */
#include "lib/model/source/chain.h"

#include <string.h>

#include "lib/algebra/detached.h"
#include "lib/algebra/expression.h"
#include "lib/model/source/weights.h"

typedef struct {
    wgf_ids codes; /* of the word's characters */
    char *word;    /* as it was typed */
    char *expression;
} list_item;

typedef struct {
    list_item *items;
    slong count;
    slong capacity;
    slong order; /* 1 less than the length of the longest word */
} weight_list;

static void weight_list_clear(weight_list *list)
{
    for (slong i = 0; i < list->count; i++) {
        wgf_ids_clear(&list->items[i].codes);
        wgf_free(list->items[i].word);
        wgf_free(list->items[i].expression);
    }
    wgf_free(list->items);
}

/* Returns where the item ends, or NULL if it is not a word, '=' and more. Any character may start
 * a word, but later a space, a comma or '=' needs a backslash. */
static const char *scan_item(weight_list *list, const char *text)
{
    WGF_RESERVE(list_item, list->items, list->capacity, list->count + 1);
    list_item *item = &list->items[list->count++];
    wgf_buffer word = {0};
    text += strspn(text, " ");
    if (*text == '\0') {
        return NULL;
    }
    do {
        uint32_t code = wgf_scan_character(&text);
        wgf_ids_push(&item->codes, (wgf_id)code);
        wgf_buffer_put_code(&word, code);
    } while (*text != '\0' && strchr(" ,=", *text) == NULL);
    item->word = wgf_buffer_release(&word);
    text += strspn(text, " ");
    if (*text++ != '=') {
        return NULL;
    }
    slong length = (slong)strcspn(text, ",");
    item->expression = wgf_copy_span(text, length);
    list->order = FLINT_MAX(list->order, item->codes.length - 1);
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
                            "a chain like aa=p,ab=1-p,ba=q,bb=1-q, or write uniform",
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
    wgf_interner letters = {0};
    wgf_ids codes = {0};
    for (slong i = 0; status == WGF_OK && i < list.count; i++) {
        const wgf_ids *word = &list.items[i].codes;
        for (slong k = 0; k < word->length; k++) {
            /* A repeat among single letters is left for the alphabet to refuse. */
            if (wgf_intern(&letters, word->items + k, 1) == codes.length || list.order == 0) {
                wgf_ids_push(&codes, word->items[k]);
            }
        }
    }
    status = status == WGF_OK ? wgf_alphabet_from_codes(alphabet, &codes, ctx) : status;
    wgf_interner_clear(&letters);
    wgf_ids_clear(&codes);
    weight_list_clear(&list);
    return status;
}

/* Sets the word's entry in a table of contexts and letters. */
static wgf_status set_weight(wgf_array *table, const list_item *item, const wgf_alphabet *alphabet,
                             wgf_context *ctx)
{
    slong place = -1;
    for (slong i = 0; i < item->codes.length; i++) {
        uint32_t code = (uint32_t)item->codes.items[i];
        wgf_letter letter = wgf_alphabet_find(alphabet, code);
        if (letter == WGF_NONE) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "'%s' is not in the alphabet %s" WGF_REMEDY
                            "correct it or change " WGF_OPTION("alphabet"),
                            wgf_excerpt_of(wgf_utf8_encode(code).text).text,
                            wgf_excerpt_of(alphabet->name).text);
        }
        place = (place + 1) * alphabet->size + letter;
    }
    wgf_excerpt shown = wgf_excerpt_of(item->word);
    if (table->entries[place] != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "'%s' has two weights" WGF_REMEDY "keep one",
                        shown.text);
    }
    wgf_status status =
        wgf_parse_expression(&table->entries[place], item->expression, table->ring, ctx);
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

/* Does so in the one row of independent letters, or in each row of a chain that has a weight. */
static wgf_status complete_rows(wgf_array *table, const wgf_contexts *contexts,
                                const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong context = 0; status == WGF_OK && context < contexts->count; context++) {
        wgf_array row = wgf_row_as_list(table, context);
        bool is_given = contexts->order == 0;
        for (slong letter = 0; letter < row.rows; letter++) {
            is_given |= row.entries[letter] != NULL;
        }
        status = is_given ? share_remainder(&row, alphabet, ctx) : wgf_poll_at(ctx, context);
        if (status == WGF_BAD_INPUT && context > 0) {
            char *word = wgf_context_word(contexts, alphabet, context);
            wgf_locate(ctx, "after '%s'", wgf_excerpt_of(word).text);
            wgf_free(word);
        }
    }
    return status;
}

wgf_status wgf_source_parse(wgf_source **source, const wgf_alphabet *alphabet, const char *weights,
                            wgf_context *ctx)
{
    return wgf_source_parse_after(source, alphabet, weights, &(wgf_ids){0}, ctx);
}

wgf_status wgf_source_parse_after(wgf_source **source, const wgf_alphabet *alphabet,
                                  const char *weights, const wgf_ids *word, wgf_context *ctx)
{
    weight_list list = {0};
    wgf_status status = strcmp(weights, "uniform") == 0 ? WGF_OK : split_list(&list, weights, ctx);
    wgf_contexts contexts = {.letters = alphabet->size, .count = 1};
    if (status == WGF_OK && list.order > 0) {
        status = wgf_contexts_init(&contexts, alphabet, list.order, 1, ctx);
    }
    wgf_ring *ring = wgf_alphabet_symbols(alphabet);
    for (slong i = 0; status == WGF_OK && i < list.count; i++) {
        status = wgf_expression_symbols(ring, list.items[i].expression, ctx);
    }
    wgf_array *table = wgf_array_new(ring, contexts.count, alphabet->size);
    wgf_ring_release(ring);
    for (slong i = 0; status == WGF_OK && i < list.count; i++) {
        status = set_weight(table, &list.items[i], alphabet, ctx);
    }
    weight_list_clear(&list);
    status = status == WGF_OK ? complete_rows(table, &contexts, alphabet, ctx) : status;
    if (status == WGF_OK && contexts.order == 0) {
        *source = wgf_source_of_letters(alphabet, table);
        return WGF_OK;
    }
    if (status == WGF_OK) {
        status = wgf_source_of_chain(source, table, &contexts, alphabet, word, ctx);
    }
    wgf_array_free(table);
    return status;
}
