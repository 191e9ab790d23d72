/* Which texts a query is about, apart from conditions on their counts. */
#include "lib/model/query_internal.h"

#include "lib/pattern/syntax.h"

wgf_status wgf_query_forbid(wgf_query *query, const wgf_patterns *patterns, wgf_context *ctx)
{
    wgf_patterns *all = &query->snapshot;
    if (!wgf_alphabet_equal(patterns->alphabet, all->alphabet)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the forbidden patterns and the query have different alphabets" WGF_REMEDY
                        "make both from one");
    }
    if (wgf_check_anchors(patterns, query->counting, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    slong known = wgf_query_patterns(query);
    WGF_RESERVE(wgf_pattern, all->items, all->capacity, known + patterns->count);
    for (slong i = 0; i < patterns->count; i++) {
        all->items[known + i] = patterns->items[i];
    }
    all->by_ends += patterns->by_ends;
    all->anchored += patterns->anchored;
    all->at_end += patterns->at_end;
    query->forbidden_count += patterns->count;
    return WGF_OK;
}

wgf_status wgf_query_match(wgf_query *query, const char *expression, wgf_context *ctx)
{
    if (wgf_traits_of(query).up_to_symmetry) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "the rotations of a text need not all match an expression" WGF_REMEDY
            "use " WGF_OPTION("forbid") ", or number the positions with " WGF_OPTION("circular"));
    }
    wgf_dfa *dfa = NULL;
    wgf_status status = wgf_parse_texts(&dfa, expression, query->patterns->alphabet, ctx);
    if (status != WGF_OK) {
        wgf_locate(ctx, "expression '%s'", wgf_excerpt_of(expression).text);
        return status;
    }
    slong capacity = query->language_count;
    WGF_RESERVE(wgf_language, query->languages, capacity, query->language_count + 1);
    query->languages[query->language_count++] = (wgf_language){wgf_copy_text(expression), dfa};
    return WGF_OK;
}

wgf_status wgf_query_after(wgf_query *query, const char *word, wgf_context *ctx)
{
    if (wgf_traits_of(query).circular) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a circular text follows its own end, and so no other word" WGF_REMEDY
                        "ask for one or the other");
    }
    wgf_letter *letters = NULL;
    slong length = 0;
    wgf_source *moved = NULL;
    wgf_status status = wgf_alphabet_encode(&letters, &length, query->source->alphabet, word, ctx);
    if (status == WGF_OK && length > 0) {
        status = wgf_source_after(&moved, query->given_source, letters, length, ctx);
    }
    if (status == WGF_OK) {
        query->after.length = 0;
        wgf_ids_append(&query->after, letters, length);
        wgf_source_free(query->moved_source);
        query->moved_source = moved;
        query->source = moved != NULL ? moved : query->given_source;
    }
    wgf_free(letters);
    return status;
}
