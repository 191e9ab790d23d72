/* The parts of `wordgf subseq`. */
#ifndef WGF_CLI_COMMANDS_SUBSEQ_CALL_H
#define WGF_CLI_COMMANDS_SUBSEQ_CALL_H

#include "cli/output/record.h"
#include "cli/output/spelling.h"
#include "lib/io/corpus/corpus.h"
#include "lib/words/subseq/subseq.h"

typedef enum {
    WGF_VERB_COUNT,
    WGF_VERB_COMMON,
    WGF_VERB_EMBEDDINGS,
    WGF_VERB_MATCHING,
    WGF_VERB_SPAN,
    WGF_VERB_RUNS,
    WGF_VERB_GAPPED,
    WGF_VERB_MAX,
    WGF_VERB_COMPLEXITY,
    WGF_VERB_MATRIX,
    WGF_VERB_STATES
} wgf_subseq_verb;

/* The options and sequences of one call. */
typedef struct {
    const wgf_call *call;
    wgf_subseq_verb verb;
    int operands; /* the sequences that one answer takes */
    wgf_subseq_measure measure;
    slong bound; /* the value of --rho or --gap, or 0 */
    slong least; /* and `most`: the lengths of the subsequences that count */
    slong most;
    wgf_subseq *subseq; /* made of those four */
    wgf_corpus *corpus;
    slong rows; /* the sequences of a file that get an answer each, or 0 for a single answer */
    wgf_spelling spelling;
} wgf_subseq_call;

/* -f, --sep, --collapse, and the options for tables. */
extern const wgf_option_group wgf_sequence_table_options;

/* The choices of --value, and then NULL. */
extern const char *const wgf_subseq_value_names[];

/* Sets the corpus, from the files and then the operands, and the rows. */
wgf_status wgf_read_subseq_sequences(wgf_subseq_call *asked);

/* What is counted, as a plural for wgf_free. */
char *wgf_describe_subseq(const wgf_subseq_call *asked);

/* Answers every question but the two below. */
wgf_status wgf_answer_subseq(const wgf_subseq_call *asked);

/* Writes the answers, which are JSON objects, in the call's format. */
void wgf_write_subseq(const wgf_subseq_call *asked, json_t *answers);

/* Answers `subseq states`. */
void wgf_answer_subseq_states(const wgf_subseq_call *asked);

/* Answers `subseq matrix`. */
wgf_status wgf_answer_subseq_matrix(const wgf_subseq_call *asked);

#endif
