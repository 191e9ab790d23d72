/* Setting up a scan. */
#include "gf/stats/scan/scan_internal.h"

#include <ctype.h>

#include "automata/match/counter.h"
#include "gf/stats/scan/conditional/conditional.h"
#include "gf/stats/scan/fit_internal.h"
#include "lib/pattern/patterns_internal.h"

static wgf_status check_counting(const wgf_patterns *patterns, wgf_counting counting,
                                 wgf_context *ctx)
{
    if (counting & WGF_COUNT_AVOID) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a scan counts in every text" WGF_REMEDY "drop the condition");
    }
    if (counting & WGF_UP_TO_SYMMETRY) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a scan counts in the texts as they are given, and not up to "
                        "rotation" WGF_REMEDY "use " WGF_OPTION("circular"));
    }
    wgf_source *source = wgf_source_counting(patterns->alphabet);
    wgf_query *query = NULL;
    wgf_status status = wgf_query_new(&query, patterns, source, counting, ctx);
    wgf_query_free(query);
    wgf_source_free(source);
    for (slong i = 0; status == WGF_OK && (counting & WGF_COUNT_CLUMPS) && i < patterns->count;
         i++) {
        status = wgf_check_clumps(patterns, i, ctx);
    }
    if (status == WGF_OK && (counting & WGF_COUNT_COVERAGE) && (counting & WGF_COUNT_CIRCULAR) &&
        patterns->by_ends > 0) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "a scan does not find what a star covers in a circular record, where a match "
            "may wind round without a start" WGF_REMEDY
            "bound the repeats, or drop " WGF_OPTION("circular"));
    }
    return status;
}

static wgf_scan *new_scan(const wgf_alphabet *alphabet, slong subjects, wgf_counting counting)
{
    wgf_scan *scan = WGF_NEW(wgf_scan, 1);
    *scan =
        (wgf_scan){alphabet, .subjects = subjects, .counting = counting, .parts = 1, .period = 1};
    scan->linear = wgf_lengths_new();
    scan->circular = wgf_lengths_new();
    return scan;
}

wgf_status wgf_scan_new(wgf_scan **scan, const wgf_patterns *patterns, wgf_counting counting,
                        wgf_context *ctx)
{
    if (patterns->count == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is nothing to scan for" WGF_REMEDY "add a pattern");
    }
    wgf_status status = check_counting(patterns, counting, ctx);
    if (status == WGF_OK) {
        *scan = new_scan(patterns->alphabet, counting & WGF_COUNT_TOTAL ? 1 : patterns->count,
                         counting);
        (*scan)->patterns = patterns;
        (*scan)->pattern_count = patterns->count;
    }
    return status;
}

wgf_status wgf_scan_add_word(wgf_patterns *patterns, slong word, slong length, wgf_context *ctx)
{
    char *name = wgf_numbered_word(patterns->alphabet, word, length);
    wgf_buffer text = {0};
    for (const char *byte = name; *byte != '\0'; byte++) {
        bool is_syntax = (uint8_t)*byte < 0x80 && !isalnum((uint8_t)*byte);
        wgf_buffer_append(&text, "\\", is_syntax);
        wgf_buffer_putc(&text, *byte);
    }
    wgf_status status = wgf_patterns_add(patterns, name, wgf_buffer_text(&text), ctx);
    wgf_buffer_clear(&text);
    wgf_free(name);
    return status;
}

wgf_status wgf_add_all_words(wgf_patterns *patterns, slong length, slong words, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong word = 0; status == WGF_OK && word < words; word++) {
        status = wgf_scan_add_word(patterns, word, length, ctx);
        if (status == WGF_OK) {
            status = wgf_progress(ctx, "listing the words", (double)word, (double)words);
        }
    }
    return status;
}

static wgf_status choose_words(wgf_scan *scan, slong mismatches, wgf_context *ctx)
{
    scan->own_patterns = wgf_patterns_new(scan->alphabet);
    wgf_status status =
        wgf_patterns_set_widening(scan->own_patterns, mismatches, scan->both_strands, ctx);
    if (status == WGF_OK) {
        status = check_counting(scan->own_patterns, scan->counting, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_count_all_words(&scan->subjects, scan->alphabet, scan->word_length,
                                     "a row for every word",
                                     "test shorter words, or list those of interest", ctx);
    }
    if (mismatches > 0) { /* one table cannot count these, so they become ordinary patterns */
        scan->patterns = scan->own_patterns;
        scan->pattern_count = scan->subjects;
    }
    return status == WGF_OK
               ? wgf_add_all_words(scan->own_patterns, scan->word_length, scan->pattern_count, ctx)
               : status;
}

wgf_status wgf_scan_of_all_words(wgf_scan **result, const wgf_alphabet *alphabet, slong length,
                                 slong mismatches, bool both_strands, wgf_counting counting,
                                 wgf_context *ctx)
{
    if (length < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a word has at least one letter" WGF_REMEDY "give 1 or more");
    }
    if (counting & WGF_COUNT_TOTAL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the total of all words never varies" WGF_REMEDY "drop the total");
    }
    wgf_scan *scan = new_scan(alphabet, 0, counting);
    scan->word_length = length;
    scan->both_strands = both_strands;
    wgf_status status = choose_words(scan, mismatches, ctx);
    if (status != WGF_OK) {
        wgf_scan_free(scan);
        return status;
    }
    *result = scan;
    return WGF_OK;
}

void wgf_scan_free(wgf_scan *scan)
{
    if (scan != NULL) {
        wgf_patterns_free(scan->own_patterns);
        wgf_lengths_free(scan->linear);
        wgf_lengths_free(scan->circular);
        wgf_interner_clear(&scan->questions);
        wgf_scan_rows_clear(&scan->rows);
        wgf_given_counts_free(scan->given);
        wgf_free(scan);
    }
}

wgf_status wgf_scan_require(const wgf_scan *scan, wgf_scan_stage stage, wgf_context *ctx)
{
    static const char *const objections[] = {
        [WGF_SCAN_NEW] = "the scan has no counts" WGF_REMEDY "read sequences first",
        [WGF_SCAN_READ] = "the scan has read its sequences" WGF_REMEDY
                          "set it up before, and read all files at once",
        [WGF_SCAN_BROKEN] = "the scan failed to read its sequences" WGF_REMEDY "make a new one",
    };
    if (scan->stage != stage) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s", objections[scan->stage]);
    }
    if (scan->patterns != NULL && scan->patterns->count != scan->pattern_count) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the scan's list of patterns has grown" WGF_REMEDY
                        "add them all before making the scan");
    }
    return WGF_OK;
}

wgf_status wgf_scan_set_unit(wgf_scan *scan, wgf_scan_unit unit, wgf_context *ctx)
{
    if ((unsigned)unit > WGF_SCAN_PRESENCE) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "there is no unit %d" WGF_REMEDY "give a wgf_scan_unit",
                        (int)unit);
    }
    wgf_status status = wgf_scan_require(scan, WGF_SCAN_NEW, ctx);
    if (status == WGF_OK && scan->given != NULL) {
        status = wgf_check_conditional_unit(unit, ctx);
    }
    if (status == WGF_OK) {
        scan->unit = unit;
    }
    return status;
}

wgf_status wgf_scan_set_tails(wgf_scan *scan, wgf_tails_method method, wgf_context *ctx)
{
    if ((unsigned)method > WGF_TAILS_ESTIMATED) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no method %d" WGF_REMEDY "give a wgf_tails_method", (int)method);
    }
    scan->tails = method;
    return WGF_OK;
}

wgf_status wgf_scan_set_shard(wgf_scan *scan, slong part, slong parts, wgf_context *ctx)
{
    if (part < 0 || part >= parts) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no part %ld of %ld" WGF_REMEDY "number them from 0", part, parts);
    }
    wgf_status status = wgf_scan_require(scan, WGF_SCAN_NEW, ctx);
    if (status == WGF_OK) {
        scan->part = part;
        scan->parts = parts;
    }
    return status;
}

wgf_status wgf_scan_set_period(wgf_scan *scan, slong period, wgf_context *ctx)
{
    if (period < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the period %ld is below 1" WGF_REMEDY "give 1 or more",
                        period);
    }
    wgf_status status = wgf_scan_require(scan, WGF_SCAN_NEW, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_STATES, (double)period, "the period", NULL);
    }
    if (status == WGF_OK) {
        scan->period = period;
    }
    return status;
}

wgf_status wgf_scan_set_conditional(wgf_scan *scan, slong order, wgf_context *ctx)
{
    wgf_given_counts *given = NULL;
    wgf_status status = wgf_scan_require(scan, WGF_SCAN_NEW, ctx);
    status = status == WGF_OK ? wgf_given_counts_new(&given, scan, order, ctx) : status;
    if (status == WGF_OK) {
        wgf_given_counts_free(scan->given);
        scan->given = given;
    }
    return status;
}

/* A chain of order m is fitted to the words of m + 1 letters, so it expects just their counts. */
void wgf_scan_note_fitted_words(const wgf_scan *scan, slong order, wgf_context *ctx)
{
    slong count = 0;
    slong length = scan->word_length;
    const char *example = NULL;
    for (slong i = 0; scan->word_length == 0 && i < wgf_patterns_count(scan->patterns); i++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, scan->patterns, i);
        if (longest <= order + 1 && !wgf_patterns_by_ends(scan->patterns, i) &&
            (count++ == 0 || longest < length)) {
            length = longest;
            example = wgf_patterns_name(scan->patterns, i);
        }
    }
    if (length == 0 || length > order + 1) {
        return;
    }
    wgf_buffer note = {0};
    wgf_buffer_printf(&note,
                      "a model of order %ld is fitted to the counts of words of %ld letter%s, "
                      "which leaves nothing to test for ",
                      order, order + 1, order > 0 ? "s" : "");
    wgf_buffer_puts(&note, example != NULL ? wgf_excerpt_of(example).text : "these words");
    if (count > 1) {
        wgf_buffer_printf(&note, " and %ld more", count - 1);
    }
    if (length >= 2) {
        wgf_buffer_printf(&note, WGF_REMEDY "use an order of %ld at most", length - 2);
    }
    wgf_note(ctx, "%s%s", wgf_buffer_text(&note), length < 2 ? WGF_REMEDY "give the model" : "");
    wgf_buffer_clear(&note);
}
