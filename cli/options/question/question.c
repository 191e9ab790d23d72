#include "cli/options/question/question.h"

#include "lib/base/memory.h"
#include "lib/model/query_internal.h"
#include "lib/pattern/patterns_internal.h"

/* Whether the options make a question of the texts alone. The walks in a graph are one. */
static bool is_question_without_patterns(const wgf_call *call)
{
    const wgf_source *source = call->question.source;
    return (source != NULL && source->origin == WGF_ORIGIN_AUTOMATON) ||
           wgf_call_filters_texts(call) || wgf_call_has(call, "necklaces") ||
           wgf_call_has(call, "bracelets") || wgf_call_has(call, "lyndon") ||
           (wgf_call_has(call, "sample") &&
            (wgf_call_has(call, "weights") || wgf_call_has(call, "model")));
}

static wgf_counting chosen_counting(const wgf_call *call)
{
    static const struct {
        const char *option;
        wgf_counting way;
    } ways[] = {
        {"total", WGF_COUNT_TOTAL},
        {"positions", WGF_COUNT_POSITIONS},
        {"non-overlapping", WGF_COUNT_NON_OVERLAPPING},
        {"circular", WGF_COUNT_CIRCULAR},
        {"avoid", WGF_COUNT_AVOID},
        {"clumps", WGF_COUNT_CLUMPS},
        {"coverage", WGF_COUNT_COVERAGE},
        {"necklaces", WGF_COUNT_NECKLACES},
        {"bracelets", WGF_COUNT_BRACELETS},
        {"lyndon", WGF_COUNT_LYNDON},
    };
    wgf_counting counting = WGF_COUNT_DEFAULT;
    for (slong i = 0; i < WGF_LENGTH(ways); i++) {
        counting |= wgf_call_has(call, ways[i].option) ? ways[i].way : 0;
    }
    /* A sum of no patterns would be a variable that marks nothing. */
    bool has_patterns = wgf_patterns_count(call->question.patterns) > 0;
    return !has_patterns && is_question_without_patterns(call)
               ? counting & ~(wgf_counting)WGF_COUNT_TOTAL
               : counting;
}

wgf_status wgf_read_query(wgf_call *call)
{
    wgf_question *question = &call->question;
    if (question->source == NULL) {
        question->source = wgf_source_counting(question->alphabet);
    }
    wgf_status status = wgf_call_exclude(call, "non-overlapping", "circular",
                                         "a circular text has no left end to start counting from");
    if (status == WGF_OK) {
        status = wgf_query_new(&question->query, question->patterns, question->source,
                               chosen_counting(call), call->ctx);
    }
    status = status == WGF_OK ? wgf_read_texts(call) : status;
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        if (wgf_argument_is(&call->arguments[i], "where")) {
            status = wgf_call_locate(
                call, "where",
                wgf_query_where(question->query, call->arguments[i].text, call->ctx));
        }
    }
    return status;
}

/* An exact answer needs the DFA of every expression, so one past a limit is refused at once. */
static wgf_status build_expressions(const wgf_patterns *patterns, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < patterns->count; i++) {
        const wgf_dfa *dfa = NULL;
        if (wgf_patterns_regex(patterns, i) != NULL) {
            status = wgf_patterns_dfa(&dfa, patterns, i, ctx);
        }
    }
    return status;
}

static wgf_status prepare_patterns(const wgf_patterns *patterns, const wgf_call *call)
{
    bool is_exact = wgf_read_tails(call) == WGF_TAILS_CERTIFIED;
    wgf_status status = is_exact ? build_expressions(patterns, call->ctx) : WGF_OK;
    return status == WGF_OK ? wgf_patterns_note_matrices(patterns, is_exact, call->ctx) : status;
}

static wgf_status read_question(wgf_call *call, bool is_on_counts)
{
    wgf_question *question = &call->question;
    wgf_status status = wgf_read_alphabet_and_source(call);
    if (status == WGF_OK) {
        status = wgf_read_patterns(call);
    }
    bool needs_pattern = is_on_counts || !is_question_without_patterns(call);
    if (status == WGF_OK && needs_pattern && wgf_patterns_count(question->patterns) == 0) {
        return wgf_refuse(call,
                          "%s needs a pattern%s" WGF_REMEDY
                          "give one or more, such as aab, or a file with " WGF_OPTION("file"),
                          call->command->name, wgf_call_filters_texts(call) ? " to count" : "");
    }
    status = status == WGF_OK ? prepare_patterns(question->patterns, call) : status;
    status = status == WGF_OK ? prepare_patterns(question->forbidden, call) : status;
    return status == WGF_OK ? wgf_read_query(call) : status;
}

wgf_status wgf_read_question(wgf_call *call)
{
    return read_question(call, false);
}

wgf_status wgf_read_question_on_counts(wgf_call *call)
{
    return read_question(call, true);
}

wgf_status wgf_read_digits(slong *digits, wgf_call *call)
{
    if (!wgf_call_has(call, "digits")) {
        return WGF_OK;
    }
    if (call->question.source->symbols->count > 0) {
        return wgf_refuse(call, "formulas in symbols have no digits" WGF_REMEDY
                                "drop " WGF_OPTION("digits") ", or give numbers");
    }
    if (!wgf_fit_format(call, WGF_BASIC_FORMATS | WGF_TABLE_FORMATS)) {
        return wgf_refuse(call,
                          WGF_OPTION_AS("format", "%s") " is for exact values" WGF_REMEDY
                                                        "drop %s, or use text, json, tsv or csv",
                          wgf_format_names[call->format], WGF_OPTION("digits"));
    }
    return wgf_call_read(digits, call, "digits");
}

void wgf_note_unconditioned(const wgf_query *query, wgf_context *ctx)
{
    wgf_ids free_counts = {0};
    wgf_query_free_counts(&free_counts, query);
    if (free_counts.length > 0 && !wgf_query_is_restricted(query)) {
        wgf_note(ctx,
                 "without " WGF_OPTION("avoid") " or " WGF_OPTION("where") " every text counts, "
                                                                           "whatever the patterns");
    } else if (free_counts.length > 0) {
        wgf_note(ctx, "no condition names %s%s, which may occur any number of times",
                 wgf_excerpt_of(wgf_query_name(query, free_counts.items[0])).text,
                 free_counts.length > 1 ? " and other patterns" : "");
    }
    wgf_ids_clear(&free_counts);
}
