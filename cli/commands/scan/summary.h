/* What a scan was of, as JSON. Every writer takes it from there, so that merged shards, which have
 * only that, come out as one run does. */
#ifndef WGF_CLI_COMMANDS_SCAN_SUMMARY_H
#define WGF_CLI_COMMANDS_SCAN_SUMMARY_H

#include "cli/options/question/question.h"
#include "cli/output/json.h"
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

/* All that precedes the rows of a scan whose question has its source. */
json_t *wgf_summarise_scan(const wgf_sequences *sequences, const wgf_question *question,
                           slong digits, const wgf_call *call);

/* The "shard" of a summary, with a fingerprint of the patterns and the source. */
json_t *wgf_summarise_shard(slong part, slong parts, const wgf_question *question);

/* A number in a summary, or 0. */
slong wgf_summary_number(const json_t *summary, const char *key);

/* A string in a summary, or "". */
const char *wgf_summary_text(const json_t *summary, const char *key);

/* Whether a summary has `key` as true. */
bool wgf_summary_says(const json_t *summary, const char *key);

/* Writes a summary as lines for reading. */
void wgf_write_summary(FILE *out, const json_t *summary);

/* Notes the lines without which a bare table could be misread. */
void wgf_note_summary(const json_t *summary, wgf_context *ctx);

#endif
