#include "lib/model/query_internal.h"

#include <string.h>

#include "lib/base/buffer.h"

enum {
    ALL_FLAGS = 2 * WGF_COUNT_LYNDON - 1
};

static wgf_query *allocate_query(const wgf_patterns *patterns, slong forbidden,
                                 const wgf_source *source, wgf_counting counting)
{
    wgf_query *made = WGF_NEW(wgf_query, 1);
    *made = (wgf_query){&made->snapshot,
                        source,
                        counting,
                        .forbidden_count = forbidden,
                        .given_source = source,
                        .snapshot = *patterns};
    /* The items are copied, but what they point to stays with the list. */
    made->snapshot.capacity = patterns->count + forbidden;
    made->snapshot.items = WGF_NEW(wgf_pattern, made->snapshot.capacity);
    for (slong i = 0; i < made->snapshot.capacity; i++) {
        made->snapshot.items[i] = patterns->items[i];
    }
    made->count_number = counting & WGF_COUNT_TOTAL ? 1 : patterns->count;
    made->counts = WGF_NEW(wgf_count, made->count_number + 1);
    made->counts[made->count_number].kind = WGF_FORBIDDEN;
    for (slong i = 0; i < made->count_number; i++) {
        wgf_count *count = &made->counts[i];
        count->kind = counting & WGF_COUNT_AVOID ? WGF_FORBIDDEN : WGF_FREE;
        count->variable[0] = 'x';
        if (made->count_number > 1) {
            snprintf(count->variable, sizeof count->variable, "x%ld", i + 1);
        }
    }
    return made;
}

static wgf_status refuse_rival_flags(wgf_counting counting, wgf_context *ctx)
{
    static const struct {
        wgf_counting flag;
        const char *option;
    } rivals[] = {
        {WGF_COUNT_CLUMPS, "clumps"},       {WGF_COUNT_COVERAGE, "coverage"},
        {WGF_COUNT_POSITIONS, "positions"}, {WGF_COUNT_NON_OVERLAPPING, "non-overlapping"},
        {WGF_COUNT_NECKLACES, "necklaces"}, {WGF_COUNT_BRACELETS, "bracelets"},
        {WGF_COUNT_LYNDON, "lyndon"}};
    for (slong i = 0; i < WGF_LENGTH(rivals); i++) {
        bool is_class = rivals[i].flag & WGF_UP_TO_SYMMETRY;
        for (slong j = i + 1; j < WGF_LENGTH(rivals) && (counting & rivals[i].flag); j++) {
            /* Non-overlapping occurrences are among the positions, so those two go together. */
            if ((counting & rivals[j].flag) && rivals[i].flag != WGF_COUNT_POSITIONS &&
                is_class == ((rivals[j].flag & WGF_UP_TO_SYMMETRY) != 0)) {
                return wgf_fail(ctx, WGF_BAD_INPUT,
                                WGF_OPTION("%s") " and " WGF_OPTION("%s") " each say %s" WGF_REMEDY
                                                                          "drop one of the two",
                                rivals[i].option, rivals[j].option,
                                is_class ? "which texts are the same" : "what is counted");
            }
        }
    }
    return WGF_OK;
}

wgf_status wgf_check_anchors(const wgf_patterns *patterns, wgf_counting counting, wgf_context *ctx)
{
    if ((counting & WGF_COUNT_CIRCULAR) && patterns->anchored > 0) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "an anchor stands for the start or the end of the text, and a circular text "
            "has neither" WGF_REMEDY "remove the anchor, or ask about linear texts");
    }
    return WGF_OK;
}

wgf_status wgf_check_clumps(const wgf_patterns *patterns, slong index, wgf_context *ctx)
{
    slong shortest = 0;
    slong longest = 0;
    wgf_pattern_lengths(&shortest, &longest, patterns, index);
    if (longest < WORD_MAX) {
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "clumps are defined for a finite pattern, and %s has a star" WGF_REMEDY
                    "bound its repeats, or ask for " WGF_OPTION("coverage"),
                    wgf_excerpt_of(wgf_patterns_name(patterns, index)).text);
}

wgf_status wgf_query_new(wgf_query **query, const wgf_patterns *patterns, const wgf_source *source,
                         wgf_counting counting, wgf_context *ctx)
{
    if (!wgf_alphabet_equal(patterns->alphabet, source->alphabet)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the patterns and the source have different alphabets" WGF_REMEDY
                        "make both from one");
    }
    if (counting > ALL_FLAGS) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%u is no way of counting" WGF_REMEDY "combine WGF_COUNT_ values",
                        counting);
    }
    if (refuse_rival_flags(counting, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    counting |= counting & WGF_UP_TO_SYMMETRY ? WGF_COUNT_CIRCULAR : 0;
    if ((counting & WGF_COUNT_CIRCULAR) && (counting & WGF_COUNT_NON_OVERLAPPING)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "non-overlapping counts go from left to right, and a circular text has no "
                        "left end" WGF_REMEDY "drop one of the two");
    }
    if (wgf_check_anchors(patterns, counting, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    *query = allocate_query(patterns, 0, source, counting);
    return WGF_OK;
}

wgf_query *wgf_query_recounted(const wgf_query *query, const wgf_source *source,
                               wgf_counting counting)
{
    wgf_query *copy = allocate_query(query->patterns, query->forbidden_count, source, counting);
    copy->language_count = query->language_count;
    copy->languages = WGF_NEW(wgf_language, query->language_count);
    for (slong i = 0; i < query->language_count; i++) {
        const wgf_language *language = &query->languages[i];
        copy->languages[i] =
            (wgf_language){wgf_copy_text(language->expression), wgf_dfa_copy(language->dfa)};
    }
    if (query->moved_source != NULL) {
        wgf_ids_append(&copy->after, query->after.items, query->after.length);
        copy->given_source = query->given_source;
        copy->moved_source = wgf_source_share(query->moved_source);
    }
    return copy;
}

wgf_query *wgf_query_copy(const wgf_query *query)
{
    wgf_query *copy = wgf_query_recounted(query, query->source, query->counting);
    memcpy(copy->counts, query->counts, (size_t)query->count_number * sizeof(wgf_count));
    copy->repeats = query->repeats;
    copy->condition_count = query->condition_count;
    copy->conditions = WGF_NEW(wgf_condition, query->condition_count);
    for (slong i = 0; i < query->condition_count; i++) {
        copy->conditions[i] = query->conditions[i];
        copy->conditions[i].factors = WGF_NEW(slong, query->count_number);
        memcpy(copy->conditions[i].factors, query->conditions[i].factors,
               (size_t)query->count_number * sizeof(slong));
    }
    return copy;
}

wgf_query *wgf_query_summed(const wgf_query *query)
{
    wgf_query *summed = wgf_query_copy(query);
    for (slong i = 0; i < summed->count_number; i++) {
        if (summed->counts[i].kind == WGF_FREE) {
            summed->counts[i].kind = WGF_CONDITIONED;
        }
    }
    return summed;
}

void wgf_query_free(wgf_query *query)
{
    if (query == NULL) {
        return;
    }
    for (slong i = 0; i < query->condition_count; i++) {
        wgf_free(query->conditions[i].factors);
    }
    for (slong i = 0; i < query->language_count; i++) {
        wgf_free(query->languages[i].expression);
        wgf_dfa_free(query->languages[i].dfa);
    }
    wgf_free(query->languages);
    wgf_ids_clear(&query->after);
    wgf_source_free(query->moved_source);
    wgf_free(query->conditions);
    wgf_free(query->counts);
    wgf_free(query->snapshot.items);
    wgf_free(query);
}

wgf_query_traits wgf_traits_of(const wgf_query *query)
{
    wgf_query_traits traits = {.noun = "occurrences"};
    if (query->counting & WGF_COUNT_NON_OVERLAPPING) {
        traits = (wgf_query_traits){.once = true,
                                    .restarts = true,
                                    .option = WGF_OPTION("non-overlapping"),
                                    .noun = "non-overlapping occurrences"};
    } else if (query->counting & WGF_COUNT_POSITIONS) {
        traits = (wgf_query_traits){
            .once = true, .option = WGF_OPTION("positions"), .noun = "end positions"};
    } else if (query->counting & WGF_COUNT_CLUMPS) {
        traits = (wgf_query_traits){.covers = true,
                                    .clumps = true,
                                    .final_outputs = true,
                                    .option = WGF_OPTION("clumps"),
                                    .noun = "clumps"};
    } else if (query->counting & WGF_COUNT_COVERAGE) {
        traits = (wgf_query_traits){
            .covers = true, .option = WGF_OPTION("coverage"), .noun = "covered positions"};
    }
    traits.up_to_symmetry = query->counting & WGF_UP_TO_SYMMETRY;
    traits.reflects = query->counting & WGF_COUNT_BRACELETS;
    traits.aperiodic = query->counting & WGF_COUNT_LYNDON;
    traits.independent = wgf_source_is_independent(query->source);
    traits.circular = query->counting & WGF_COUNT_CIRCULAR;
    traits.finite = query->patterns->by_ends == 0;
    traits.anchored = query->patterns->anchored > 0;
    traits.final_outputs |= query->patterns->at_end > 0;
    traits.filtered = query->forbidden_count > 0 || query->language_count > 0;
    traits.after = query->after.length > 0;
    traits.final_outputs |= query->language_count > 0;
    traits.local = traits.finite && !traits.after && !traits.covers && !traits.restarts &&
                   !traits.final_outputs;
    traits.additive = traits.local && !traits.once;
    return traits;
}

wgf_status wgf_query_refuse_classes(const wgf_query *query, wgf_context *ctx)
{
    if (!wgf_traits_of(query).up_to_symmetry) {
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "no automaton counts texts up to rotation, and their generating function is in "
                    "general not rational" WGF_REMEDY
                    "ask `series`, `dist` or `words`, or use " WGF_OPTION("circular"));
}

slong wgf_query_counts(const wgf_query *query)
{
    return query->count_number;
}

const char *wgf_query_variable(const wgf_query *query, slong count)
{
    return query->counts[count].variable;
}

static bool is_sum_of_several(const wgf_query *query)
{
    return query->count_number != query->patterns->count;
}

const char *wgf_query_name(const wgf_query *query, slong count)
{
    return is_sum_of_several(query) ? "total" : wgf_patterns_name(query->patterns, count);
}

bool wgf_query_is_free(const wgf_query *query, slong count)
{
    return query->counts[count].kind == WGF_FREE;
}

slong wgf_query_count_of(const wgf_query *query, slong pattern)
{
    if (pattern >= query->patterns->count) {
        return query->count_number;
    }
    return query->counting & WGF_COUNT_TOTAL ? 0 : pattern;
}

void wgf_query_free_counts(wgf_ids *counts, const wgf_query *query)
{
    for (wgf_id count = 0; count < query->count_number; count++) {
        if (wgf_query_is_free(query, count)) {
            wgf_ids_push(counts, count);
        }
    }
}

bool wgf_query_has_conditions(const wgf_query *query)
{
    for (slong count = 0; count < query->count_number; count++) {
        if (!wgf_query_is_free(query, count)) {
            return true;
        }
    }
    return false;
}

bool wgf_query_is_restricted(const wgf_query *query)
{
    return wgf_traits_of(query).filtered || wgf_query_has_conditions(query);
}

slong wgf_query_add_mark(wgf_ring *ring, const wgf_query *query, slong count)
{
    wgf_buffer meaning = {0};
    wgf_buffer_printf(&meaning, "%s of ", wgf_traits_of(query).noun);
    if (is_sum_of_several(query) && query->patterns->count == 2) {
        wgf_buffer_puts(&meaning, "both patterns");
    } else if (is_sum_of_several(query)) {
        wgf_buffer_printf(&meaning, "all %ld patterns", query->patterns->count);
    } else {
        wgf_buffer_puts(&meaning, wgf_query_name(query, count));
    }
    slong index = wgf_ring_add(ring, wgf_query_variable(query, count), WGF_ROLE_MARK,
                               wgf_buffer_text(&meaning));
    wgf_buffer_clear(&meaning);
    return index;
}
