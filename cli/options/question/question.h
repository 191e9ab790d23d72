/* From the options that most commands share to a query. */
#ifndef WGF_CLI_OPTIONS_QUESTION_QUESTION_H
#define WGF_CLI_OPTIONS_QUESTION_QUESTION_H

#include "cli/options/call.h"
#include "lib/model/query.h"

extern const wgf_option_group wgf_pattern_options; /* -f, --mismatches, --both-strands */
extern const wgf_option_group wgf_source_options;  /* -a, --letters, -p, --model */
extern const wgf_option_group
    wgf_counting_options; /* --total, --positions, --non-overlapping, ... */
extern const wgf_option_group wgf_condition_options; /* --where, --avoid */

/* `{0}` is the empty question. */
typedef struct {
    wgf_alphabet *alphabet;
    wgf_source *source;
    wgf_patterns *patterns;
    wgf_query *query;
} wgf_question;

/* Reads a whole question, with at least one pattern; the operands are patterns. The question is
 * to be cleared whatever the status. */
wgf_status wgf_question_read(wgf_question *question, const wgf_call *call);

/* Its steps, for a command that supplies some parts itself. The first sets the alphabet from -a,
 * -p or --model and the source from -p or --model, and leaves NULL what they do not give. */
wgf_status wgf_question_read_source(wgf_question *question, const wgf_call *call);

/* Sets the patterns, perhaps none, over the alphabet; or with --letters both. */
wgf_status wgf_question_read_patterns(wgf_question *question, const wgf_call *call);

/* Sets the query; a missing source counts texts. */
wgf_status wgf_question_read_query(wgf_question *question, const wgf_call *call);

/* Lowers the limit of states, unless the call sets it, for a command that solves a system exactly.
 * That ends far below the usual limit, so a larger automaton would be built only to be refused. */
void wgf_limit_states_for_solving(const wgf_call *call);

/* Frees the parts. */
void wgf_question_clear(wgf_question *question);

#endif
