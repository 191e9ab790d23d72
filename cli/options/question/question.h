/* From the options that most commands share to the question of a call. */
#ifndef WGF_CLI_OPTIONS_QUESTION_QUESTION_H
#define WGF_CLI_OPTIONS_QUESTION_QUESTION_H

#include "cli/options/call.h"
#include "gf/stats/scan/scan.h"

enum {
    WGF_MOST_DIGITS_OF_EXACT = 100000, /* to which --digits rounds an exact answer */
    /* A default for wgf_call_default_states in a command that solves a system exactly. That fails
     * far below the usual limit, so a larger automaton would be built only to be refused. */
    WGF_STATES_FOR_SOLVING = 1000000
};

extern const wgf_option_group wgf_pattern_options;   /* -f, --mismatches, --both-strands */
extern const wgf_option_group wgf_source_options;    /* -a, --letters, -p, --model */
extern const wgf_option_group wgf_counting_options;  /* --total, --positions, --circular, ... */
extern const wgf_option_group wgf_symmetry_options;  /* --necklaces, --bracelets, --lyndon */
extern const wgf_option_group wgf_text_options;      /* --match, --forbid, --after */
extern const wgf_option_group wgf_after_options;     /* --after alone */
extern const wgf_option_group wgf_condition_options; /* --where, --avoid */

/* Those of wgf_pattern_options, and --one-strand. */
extern const wgf_option_group wgf_stranded_pattern_options;

/* Reads a whole question; the operands are patterns. It needs one, unless other options, such as
 * --match, say which texts are meant. */
wgf_status wgf_read_question(wgf_call *call);

/* The same for a question about counts, which always needs one. */
wgf_status wgf_read_question_on_counts(wgf_call *call);

/* Its steps, for a command that supplies some parts itself. The first sets the alphabet from -a,
 * -p or --model and the source from -p or --model, and leaves NULL what they do not give. */
wgf_status wgf_read_alphabet_and_source(wgf_call *call);

/* Sets the patterns and the forbidden ones, perhaps none. With --letters the alphabet is made of
 * the letters that they and -p name, so this sets it and the source too. */
wgf_status wgf_read_patterns(wgf_call *call);

/* The same, but on both strands of DNA unless --one-strand is given. */
wgf_status wgf_read_stranded_patterns(wgf_call *call);

/* Sets the query; a missing source counts texts. */
wgf_status wgf_read_query(wgf_call *call);

/* Its step that applies the forbidden patterns, --match and --after. */
wgf_status wgf_read_texts(wgf_call *call);

/* Whether --match, --forbid or --forbid-file is given. */
bool wgf_call_filters_texts(const wgf_call *call);

/* Appends the letters that an argument names if it is --match or --after. */
void wgf_put_text_letters(wgf_buffer *named, const wgf_argument *argument);

/* Sets the source from -p, if that is given, there is an alphabet and no source is set yet. */
wgf_status wgf_read_weights(wgf_question *question, const wgf_call *call);

/* Appends the letters that -p names, if any. */
wgf_status wgf_put_weighted_letters(wgf_buffer *named, const wgf_call *call);

/* Reads --digits for a question whose answer is otherwise exact, and leaves it if absent.
 * Fails if the source has symbols, or if --format is one for exact values. */
wgf_status wgf_read_digits(slong *digits, wgf_call *call);

/* Notes the counts that no condition names, for a result without variables, which loses them. */
void wgf_note_unconditioned(const wgf_query *query, wgf_context *ctx);

/* The option --tails, whose choices are in the order of wgf_tails_method. */
extern const char *const wgf_tails_names[];
#define WGF_TAILS_OPTION                                                                           \
    {                                                                                              \
        "tails", 0, "METHOD",                                                                      \
            "certified (the default), estimated, or auto to certify only what is cheap",           \
            .choices = wgf_tails_names                                                             \
    }

/* The method that it chooses. */
static inline wgf_tails_method wgf_read_tails(const wgf_call *call)
{
    return (wgf_tails_method)wgf_call_number(call, "tails", WGF_TAILS_CERTIFIED);
}

#endif
