/* From --forbid, --match and --after to the texts of the query. */
#include "cli/options/question/question.h"

#include "lib/pattern/syntax.h"

#define AFTER_OPTION                                                                               \
    {                                                                                              \
        "after", 0, "WORD",                                                                        \
            .help = "the text follows WORD, in which an occurrence may start, and which sets the " \
                    "source's state"                                                               \
    }

const wgf_option_group wgf_after_options = {"Texts", (const wgf_option[]){AFTER_OPTION, {0}}};

const wgf_option_group wgf_text_options = {
    "Texts",
    (const wgf_option[]){
        {"match", 0, "REGEX", "keep the texts that match as a whole, such as '(a|ba)*'",
         .traits = WGF_REPEATS},
        {"forbid", 0, "PATTERN", "keep the texts without it; it gets no variable",
         .traits = WGF_REPEATS},
        {"forbid-file", 0, "FILE", "forbid the patterns or matrices of a file",
         .traits = WGF_REPEATS | WGF_READS_FILE},
        AFTER_OPTION,
        {0},
    },
};

bool wgf_call_filters_texts(const wgf_call *call)
{
    return wgf_call_has(call, "match") || wgf_call_has(call, "forbid") ||
           wgf_call_has(call, "forbid-file");
}

void wgf_put_text_letters(wgf_buffer *named, const wgf_argument *argument)
{
    if (wgf_argument_is(argument, "match")) {
        wgf_pattern_letters(named, argument->text);
    } else if (wgf_argument_is(argument, "after")) {
        wgf_buffer_puts(named, argument->text);
    }
}

/* With nothing to widen, these options would seem to widen the expressions. */
static wgf_status refuse_idle_widening(const wgf_call *call)
{
    static const char *const options[] = {"mismatches", "both-strands"};
    const wgf_question *question = &call->question;
    bool is_idle = wgf_call_has(call, "match") && wgf_patterns_count(question->patterns) == 0 &&
                   wgf_patterns_count(question->forbidden) == 0;
    for (slong i = 0; is_idle && i < WGF_LENGTH(options); i++) {
        if (wgf_call_has(call, options[i])) {
            return wgf_refuse(
                call,
                WGF_OPTION("%s") " widens patterns, but %s is taken as it is written" WGF_REMEDY
                                 "drop it, or give a pattern",
                options[i], WGF_OPTION("match"));
        }
    }
    return WGF_OK;
}

wgf_status wgf_read_texts(wgf_call *call)
{
    wgf_query *query = call->question.query;
    wgf_status status = refuse_idle_widening(call);
    if (status == WGF_OK && call->question.forbidden != NULL) {
        status = wgf_query_forbid(query, call->question.forbidden, call->ctx);
    }
    for (slong i = 0; status == WGF_OK && i < call->options.length; i++) {
        const wgf_argument *argument = &call->arguments[call->options.items[i]];
        if (wgf_argument_is(argument, "match")) {
            status =
                wgf_call_locate(call, "match", wgf_query_match(query, argument->text, call->ctx));
        } else if (wgf_argument_is(argument, "after")) {
            status =
                wgf_call_locate(call, "after", wgf_query_after(query, argument->text, call->ctx));
        }
    }
    return status;
}
