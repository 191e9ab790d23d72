/* What a scan was of, as JSON. Every writer takes it from there, so that merged shards, which have
 * only that, come out as one run does. */
#ifndef WGF_CLI_COMMANDS_SCAN_SUMMARY_H
#define WGF_CLI_COMMANDS_SCAN_SUMMARY_H

#include "cli/options/question/question.h"
#include "cli/output/record.h"
#include "lib/io/sequences/sequences.h"

/* The "format" of stored results. Their "format_version" rises only if a key changes its meaning,
 * and --merge goes on reading the earlier ones. */
#define WGF_STORED_SCAN_FORMAT "wordgf scan"
enum {
    WGF_STORED_SCAN_VERSION = 1
};

/* Adds what reading met to an object: "files", "alphabet", "records", "letters" and so on. */
void wgf_summarise_sequences(json_t *summary, const wgf_sequences *sequences,
                             const wgf_alphabet *alphabet, const wgf_call *call);

/* Adds all that precedes the rows of a scan, once the call's question has its source. */
wgf_status wgf_summarise_scan(json_t *summary, const wgf_sequences *sequences, slong digits,
                              const wgf_call *call);

/* The "shard" of a summary, with a fingerprint of the patterns and the source. */
json_t *wgf_summarise_shard(slong part, slong parts, const wgf_question *question);

/* Writes a summary as lines for reading. */
void wgf_write_summary(wgf_output *out, const json_t *summary);

/* Notes the lines without which a bare table could be misread. */
void wgf_note_summary(const json_t *summary, wgf_context *ctx);

#endif
