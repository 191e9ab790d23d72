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

void wgf_patterns_push(wgf_patterns *patterns, wgf_pattern pattern)
{
    WGF_RESERVE(wgf_pattern, patterns->items, patterns->capacity, patterns->count + 1);
    patterns->items[patterns->count++] = pattern;
    patterns->matrix_bytes += pattern.matrix_bytes;
}

void wgf_patterns_truncate(wgf_patterns *patterns, slong count)
{
    while (patterns->count > count) {
        wgf_pattern *last = &patterns->items[--patterns->count];
        patterns->matrix_bytes -= last->matrix_bytes;
        wgf_free(last->name);
        wgf_free(last->text);
        wgf_dfa_free(last->words);
        wgf_matrix_free(last->matrix);
        wgf_error_clear(&last->failure);
    }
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
        return wgf_fail(ctx, WGF_BAD_INPUT, "%ld mismatches are too few; give 0 or more",
                        mismatches);
    }
    if (both_strands && !wgf_alphabet_is_nucleic(patterns->alphabet)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the alphabet %s has no complementary strand; use dna or rna",
                        wgf_excerpt_of(patterns->alphabet->name).text);
    }
    patterns->mismatches = mismatches;
    patterns->both_strands = both_strands;
    return WGF_OK;
}

/* Replaces `*words` by the wider set that the list asks for, or by NULL on failure. */
static wgf_status widen(wgf_dfa **words, const wgf_patterns *patterns, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    if (patterns->both_strands) {
        wgf_dfa *wider = NULL;
        status = wgf_dfa_with_both_strands(&wider, *words, patterns->alphabet, ctx);
        wgf_dfa_free(*words);
        *words = wider;
    }
    if (status == WGF_OK && patterns->mismatches > 0) {
        wgf_dfa *wider = NULL;
        status =
            wgf_dfa_with_mismatches(&wider, *words, patterns->mismatches, patterns->alphabet, ctx);
        wgf_dfa_free(*words);
        *words = wider;
    }
    return status;
}

wgf_status wgf_check_pattern_name(const char *name, wgf_context *ctx)
{
    if (name != NULL && wgf_utf8_length(name) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the name '%s' is not valid UTF-8; convert it first",
                        wgf_excerpt_of(name).text);
    }
    return WGF_OK;
}

wgf_status wgf_patterns_add(wgf_patterns *patterns, const char *name, const char *text,
                            wgf_context *ctx)
{
    wgf_dfa *words = NULL;
    wgf_status status = wgf_check_pattern_name(name, ctx);
    if (status == WGF_OK) {
        status = wgf_parse_pattern(&words, text, patterns->alphabet, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    status = widen(&words, patterns, ctx);
    if (status != WGF_OK) {
        wgf_locate(ctx, "pattern '%s'", wgf_excerpt_of(text).text);
        return status;
    }
    wgf_pattern pattern = {
        .name = wgf_copy_text(name), .text = wgf_copy_text(text), .words = words};
    wgf_patterns_push(patterns, pattern);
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

wgf_status wgf_patterns_dfa(const wgf_dfa **dfa, const wgf_patterns *patterns, slong index,
                            wgf_context *ctx)
{
    if (patterns->items[index].failure.marked != NULL) {
        wgf_set_error(ctx, &patterns->items[index].failure);
        return WGF_PAST_LIMIT;
    }
    *dfa = patterns->items[index].words;
    return WGF_OK;
}
