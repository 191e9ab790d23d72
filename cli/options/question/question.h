/* From the options that most commands share to a query. */
#ifndef WGF_CLI_OPTIONS_QUESTION_QUESTION_H
#define WGF_CLI_OPTIONS_QUESTION_QUESTION_H

#include "cli/options/call.h"
#include "lib/model/query.h"

extern const cli_group cli_pattern_options;   /* -f, --mismatches, --both-strands */
extern const cli_group cli_source_options;    /* -a, --letters, -p, --model */
extern const cli_group cli_counting_options;  /* --total, --positions, --non-overlapping, ... */
extern const cli_group cli_condition_options; /* --where, --avoid */

/* `{0}` is the empty question. */
typedef struct {
    wgf_alphabet *alphabet;
    wgf_source *source;
    wgf_patterns *patterns;
    wgf_query *query;
} cli_question;

/* Reads a whole question, with at least one pattern; the operands are patterns. The question is
 * to be cleared whatever the status. */
wgf_status cli_read_question(cli_question *question, const cli_call *call);

/* Its steps, for a command that supplies some parts itself. The first sets the alphabet from -a,
 * -p or --model and the source from -p or --model, and leaves NULL what they do not give. */
wgf_status cli_read_source(cli_question *question, const cli_call *call);

/* Sets the patterns, perhaps none, over the alphabet; or with --letters both. */
wgf_status cli_read_patterns(cli_question *question, const cli_call *call);

/* Sets the query; a missing source counts texts. */
wgf_status cli_read_query(cli_question *question, const cli_call *call);

/* Lowers the limit of states, unless the call sets it, for a command that solves a system exactly.
 * That ends far below the usual limit, so a larger automaton would be built only to be refused. */
void cli_limit_states_for_solving(const cli_call *call);

/* Frees the parts. */
void cli_question_clear(cli_question *question);

#endif
