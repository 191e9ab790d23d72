#include "cli/options/question/question.h"

#include "lib/base/memory.h"
#include "lib/pattern/patterns_internal.h"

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
    };
    wgf_counting counting = WGF_COUNT_DEFAULT;
    for (slong i = 0; i < WGF_LENGTH(ways); i++) {
        counting |= wgf_call_has(call, ways[i].option) ? ways[i].way : 0;
    }
    return counting;
}

wgf_status wgf_question_read_query(wgf_question *question, const wgf_call *call)
{
    if (question->source == NULL) {
        question->source = wgf_source_counting(question->alphabet);
    }
    wgf_status status = wgf_call_exclude(call, "non-overlapping", "circular",
                                         "a ring has no left end to start counting from");
    if (status == WGF_OK) {
        status = wgf_query_new(&question->query, question->patterns, question->source,
                               chosen_counting(call), call->ctx);
    }
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        if (wgf_argument_is(&call->arguments[i], "where")) {
            status = wgf_call_blame(
                call, "where",
                wgf_query_where(question->query, call->arguments[i].text, call->ctx));
        }
    }
    return status;
}

wgf_status wgf_question_read(wgf_question *question, const wgf_call *call)
{
    *question = (wgf_question){0};
    wgf_status status = wgf_question_read_source(question, call);
    if (status == WGF_OK) {
        status = wgf_question_read_patterns(question, call);
    }
    if (status == WGF_OK && wgf_patterns_count(question->patterns) == 0) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "%s needs a pattern; give one or more, such as aab, or a file with -f",
                        call->command->name);
    }
    if (status == WGF_OK) {
        status = wgf_patterns_note_matrices(question->patterns, call->ctx);
    }
    return status == WGF_OK ? wgf_question_read_query(question, call) : status;
}

void wgf_limit_states_for_solving(const wgf_call *call)
{
    enum {
        STATES_FOR_SOLVING = 1000000
    };
    if (!wgf_call_has(call, wgf_limit_option(WGF_LIMIT_STATES))) {
        wgf_context_set_limit(call->ctx, WGF_LIMIT_STATES, STATES_FOR_SOLVING);
    }
}

void wgf_question_clear(wgf_question *question)
{
    wgf_query_free(question->query);
    wgf_patterns_free(question->patterns);
    wgf_source_free(question->source);
    wgf_alphabet_free(question->alphabet);
    *question = (wgf_question){0};
}
