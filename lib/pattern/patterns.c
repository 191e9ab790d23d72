#include "lib/pattern/patterns_internal.h"

#include "lib/pattern/syntax.h"

wgf_patterns *wgf_patterns_new(const wgf_alphabet *alphabet)
{
    wgf_patterns *patterns = WGF_NEW(wgf_patterns, 1);
    patterns->alphabet = alphabet;
    fmpq_init(patterns->site_pvalue);
    fmpq_set_si(patterns->site_pvalue, 1, 10000);
    return patterns;
}

static wgf_pattern *append_pattern(wgf_patterns *patterns, const char *name, const char *text)
{
    WGF_RESERVE(wgf_pattern, patterns->items, patterns->capacity, patterns->count + 1);
    wgf_pattern *pattern = &patterns->items[patterns->count++];
    *pattern = (wgf_pattern){.name = wgf_copy_text(name), .text = wgf_copy_text(text)};
    return pattern;
}

void wgf_patterns_add_dfa(wgf_patterns *patterns, const char *name, const char *text, wgf_dfa *dfa)
{
    append_pattern(patterns, name, text)->regex = wgf_regex_of_dfa(dfa, patterns->alphabet);
}

static void tally(wgf_patterns *patterns, const wgf_regex *regex, slong sign)
{
    patterns->by_ends += sign * regex->by_ends;
    patterns->anchored += sign * wgf_regex_is_anchored(regex);
    patterns->at_end += sign * (regex->end_anchor || (regex->start_anchor && regex->both_strands));
}

void wgf_patterns_truncate(wgf_patterns *patterns, slong count)
{
    while (patterns->count > count) {
        wgf_pattern *last = &patterns->items[--patterns->count];
        if (last->regex != NULL) {
            tally(patterns, last->regex, -1);
        }
        wgf_free(last->name);
        wgf_free(last->text);
        wgf_regex_free(last->regex);
        wgf_dfa_cache_free(last->cache);
        wgf_matrix_free(last->matrix);
    }
}

void wgf_patterns_part_init(wgf_patterns *part, const wgf_patterns *patterns, slong first,
                            slong count, const wgf_context *lower)
{
    *part = *patterns;
    part->count = part->capacity = count;
    part->by_ends = part->anchored = part->at_end = 0;
    part->items = WGF_NEW(wgf_pattern, count);
    wgf_dfa_cache *earlier = NULL;
    for (slong i = 0; i < count; i++) {
        wgf_pattern *pattern = &part->items[i];
        *pattern = patterns->items[first + i];
        if (pattern->regex != NULL) {
            tally(part, pattern->regex, 1);
        }
        if (pattern->cache != NULL) {
            earlier = pattern->cache = wgf_dfa_cache_copy(pattern->cache, earlier, lower);
        }
    }
}

void wgf_patterns_part_clear(wgf_patterns *part)
{
    while (part->count > 0) {
        wgf_dfa_cache_free(part->items[--part->count].cache);
    }
    wgf_free(part->items);
}

void wgf_patterns_free(wgf_patterns *patterns)
{
    if (patterns == NULL) {
        return;
    }
    wgf_patterns_truncate(patterns, 0);
    fmpq_clear(patterns->site_pvalue);
    wgf_free(patterns->items);
    wgf_free(patterns);
}

wgf_status wgf_patterns_set_widening(wgf_patterns *patterns, slong mismatches, bool both_strands,
                                     wgf_context *ctx)
{
    if (mismatches < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%ld mismatches are too few" WGF_REMEDY "give 0 or more", mismatches);
    }
    if (both_strands && !wgf_alphabet_is_nucleic(patterns->alphabet)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the alphabet %s has no complementary strand" WGF_REMEDY "use dna or rna",
                        wgf_excerpt_of(patterns->alphabet->name).text);
    }
    patterns->mismatches = mismatches;
    patterns->both_strands = both_strands;
    return WGF_OK;
}

/* A low limit on states is meant for deterministic automata, and must not stop a search. */
static wgf_status parse(wgf_regex **regex, const char *text, const wgf_alphabet *alphabet,
                        wgf_context *ctx)
{
    slong states = wgf_standard_limit(WGF_LIMIT_STATES);
    if (wgf_context_limit(ctx, WGF_LIMIT_STATES) >= states) {
        return wgf_parse_pattern(regex, text, alphabet, ctx);
    }
    wgf_context *roomy = wgf_context_child(ctx);
    wgf_context_set_limit(roomy, WGF_LIMIT_STATES, states);
    wgf_status status = wgf_parse_pattern(regex, text, alphabet, roomy);
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, roomy);
    }
    wgf_context_free(roomy);
    return status;
}

wgf_status wgf_patterns_add(wgf_patterns *patterns, const char *name, const char *text,
                            wgf_context *ctx)
{
    wgf_regex *regex = NULL;
    wgf_status status = name != NULL ? wgf_require_utf8(name, "the name ", ctx) : WGF_OK;
    if (status != WGF_OK) {
        return status;
    }
    status = parse(&regex, text, patterns->alphabet, ctx);
    if (status != WGF_OK) {
        wgf_locate(ctx, "pattern '%s'", wgf_excerpt_of(text).text);
        return status;
    }
    regex->mismatches = FLINT_MIN(patterns->mismatches, regex->longest);
    regex->both_strands = patterns->both_strands;
    wgf_pattern *pattern = append_pattern(patterns, name, text);
    pattern->regex = regex;
    tally(patterns, regex, 1);
    wgf_note_readings(&patterns->noted, text, patterns->alphabet, ctx);
    if (regex->listed == NULL || regex->mismatches > 0 || regex->both_strands ||
        regex->nfa.states > wgf_context_limit(ctx, WGF_LIMIT_STATES)) {
        pattern->cache = wgf_dfa_cache_of_regex(regex, pattern->text, ctx);
    }
    return WGF_OK;
}

wgf_status wgf_patterns_add_profile(wgf_patterns *patterns, const char *name,
                                    const wgf_profile *profile, wgf_context *ctx)
{
    if (patterns->mismatches > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a matrix weighs mismatches itself" WGF_REMEDY
                        "leave out %s, and raise %s to admit more words",
                        WGF_OPTION("mismatches"), WGF_OPTION("site-pvalue"));
    }
    wgf_matrix *matrix = NULL;
    wgf_status status = wgf_matrix_new(&matrix, profile, patterns->alphabet, patterns->site_pvalue,
                                       patterns->both_strands, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_dfa_cache *previous = NULL;
    for (slong i = patterns->count - 1; previous == NULL && i >= 0; i--) {
        previous = patterns->items[i].matrix != NULL ? patterns->items[i].cache : NULL;
    }
    wgf_pattern *pattern = append_pattern(patterns, name, matrix->consensus);
    pattern->matrix = matrix;
    pattern->cache = wgf_dfa_cache_of_matrix(
        matrix, wgf_patterns_name(patterns, patterns->count - 1), previous, ctx);
    return WGF_OK;
}

slong wgf_patterns_count(const wgf_patterns *patterns)
{
    return patterns->count;
}

const char *wgf_patterns_name(const wgf_patterns *patterns, slong index)
{
    const wgf_pattern *pattern = &patterns->items[index];
    return pattern->name != NULL ? pattern->name : pattern->text;
}

const char *wgf_patterns_text(const wgf_patterns *patterns, slong index)
{
    return patterns->items[index].text;
}

bool wgf_patterns_by_ends(const wgf_patterns *patterns, slong index)
{
    const wgf_regex *regex = patterns->items[index].regex;
    return regex != NULL && regex->by_ends;
}

wgf_status wgf_patterns_dfa(const wgf_dfa **dfa, const wgf_patterns *patterns, slong index,
                            wgf_context *ctx)
{
    const wgf_pattern *pattern = &patterns->items[index];
    if (pattern->cache != NULL) {
        return wgf_dfa_cache_dfa(dfa, pattern->cache, ctx);
    }
    *dfa = pattern->regex->listed;
    return WGF_OK;
}

wgf_status wgf_patterns_optional_dfa(const wgf_dfa **dfa, const wgf_patterns *patterns, slong index,
                                     wgf_context *ctx)
{
    *dfa = NULL;
    wgf_status status = wgf_patterns_dfa(dfa, patterns, index, ctx);
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

wgf_status wgf_patterns_words(wgf_dfa **dfa, const wgf_patterns *patterns, slong index,
                              bool end_anchors, wgf_context *ctx)
{
    if (wgf_patterns_by_ends(patterns, index)) {
        wgf_status status = wgf_regex_search(dfa, patterns->items[index].regex, false, ctx);
        for (slong i = 0; status == WGF_OK && !end_anchors && i < (*dfa)->graph.states; i++) {
            (*dfa)->graph.colours[i] = wgf_is_complete(*dfa, i) ? WGF_MATCH : 0;
        }
        return status;
    }
    const wgf_dfa *words = NULL;
    wgf_status status = wgf_patterns_dfa(&words, patterns, index, ctx);
    if (status == WGF_OK) {
        *dfa = wgf_dfa_copy(words);
    }
    return status;
}

const wgf_matrix *wgf_patterns_matrix(const wgf_patterns *patterns, slong index)
{
    return patterns->items[index].matrix;
}

const wgf_regex *wgf_patterns_regex(const wgf_patterns *patterns, slong index)
{
    return patterns->items[index].regex;
}

void wgf_pattern_lengths(slong *shortest, slong *longest, const wgf_patterns *patterns, slong index)
{
    const wgf_pattern *pattern = &patterns->items[index];
    *shortest = pattern->matrix != NULL ? pattern->matrix->width : pattern->regex->shortest;
    *longest = pattern->matrix != NULL ? pattern->matrix->width : pattern->regex->longest;
}
