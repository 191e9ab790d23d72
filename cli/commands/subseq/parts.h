/* The parts of `wordgf subseq`. */
#ifndef WGF_CLI_COMMANDS_SUBSEQ_PARTS_H
#define WGF_CLI_COMMANDS_SUBSEQ_PARTS_H

#include "cli/output/json.h"
#include "cli/output/spelling.h"
#include "lib/io/corpus/corpus.h"
#include "lib/words/subseq/subseq.h"

typedef enum {
    CLI_SUBSEQ_COUNT,
    CLI_SUBSEQ_COMMON,
    CLI_SUBSEQ_EMBEDDINGS,
    CLI_SUBSEQ_MATCHING,
    CLI_SUBSEQ_SPAN,
    CLI_SUBSEQ_RUNS,
    CLI_SUBSEQ_GAPPED,
    CLI_SUBSEQ_MAX,
    CLI_SUBSEQ_COMPLEXITY,
    CLI_SUBSEQ_MATRIX,
    CLI_SUBSEQ_STATES
} cli_subseq_verb;

/* The options and sequences of one call. */
typedef struct {
    const cli_call *call;
    cli_subseq_verb verb;
    int operands; /* the sequences that one answer takes */
    wgf_subseq_measure measure;
    slong bound;
    slong least; /* length */
    slong most;
    wgf_subseq *subseq; /* made of those four */
    wgf_corpus *corpus;
    slong rows; /* the sequences of a file that get an answer each, or 0 for a single answer */
    cli_spelling spelling;
    wgf_alphabet *alphabet;
} cli_subseq;

/* -f, --sep, --collapse, and the options for tables. */
extern const cli_group cli_sequence_table_options;

/* Sets the corpus, from the files and then the operands, and the rows. */
wgf_status cli_subseq_read(cli_subseq *asked);

/* What is counted, as a plural for wgf_free. */
char *cli_subseq_describe(const cli_subseq *asked);

/* Answers every question but the two below. */
wgf_status cli_subseq_answer(const cli_subseq *asked);

/* Writes the answers, which are JSON objects, in the call's format. */
void cli_subseq_write(const cli_subseq *asked, json_t *answers);

/* Answers `subseq states`. */
void cli_subseq_states(const cli_subseq *asked);

/* Answers `subseq matrix`. */
wgf_status cli_subseq_matrix(const cli_subseq *asked);

#endif
