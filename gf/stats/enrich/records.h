/* The pass over an enrichment's sequences, which holds one record at a time. */
#ifndef WGF_GF_STATS_ENRICH_RECORDS_H
#define WGF_GF_STATS_ENRICH_RECORDS_H

#include "automata/match/counter.h"
#include "gf/stats/enrich/enrichment_internal.h"

/* Receives a record that has letters, with one WGF_NONE between each piece and the next. If any
 * pattern has an anchor, one also stands at each end where the record is cut. */
typedef wgf_status wgf_letters_visitor(void *data, const wgf_ids *record, wgf_context *ctx);

/* Set the fields up to `data`, and leave the rest 0. */
typedef struct {
    wgf_enrichment *enrichment;
    wgf_letters_visitor *take_letters;
    wgf_record_visitor *take_patterns; /* of each record that is searched, in order, but later */
    wgf_status (*end_letters)(void *data, wgf_context *ctx); /* or NULL; may search more records */
    void *data;
    wgf_counter *counter;
    wgf_record_kind kind; /* of the records being read */
    wgf_ids record;
    bool is_cut;         /* whether it has lost symbols */
    wgf_interner hashes; /* of the different records */
    wgf_ids kinds;       /* for each of those, a bit for each kind that has it */
} wgf_record_pass;

/* Counts the records of the targets, and then of the controls unless they are NULL, and passes each
 * record to `take_letters`. All that it searches have gone to `take_patterns` at the end. */
wgf_status wgf_pass_records(wgf_record_pass *pass, wgf_sequences *targets, wgf_sequences *controls,
                            wgf_context *ctx);

/* Searches a record, or a shuffle of one, for the patterns of the enrichment's rows. */
wgf_status wgf_search_record(wgf_record_pass *pass, const wgf_ids *record, wgf_context *ctx);

/* The length of the piece of a record that starts at `start`. */
slong wgf_piece_length(const wgf_ids *record, slong start);

#endif
