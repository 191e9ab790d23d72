/* What a scan or an enrichment was of, as JSON. Every writer takes it from there, so that merged
 * shards, which have only that, come out as one run does. */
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

/* Adds what reading the files of an option met: "files", "alphabet", "records" and so on. */
void wgf_summarise_sequences(json_t *summary, const wgf_sequences *sequences,
                             const wgf_alphabet *alphabet, const char *option,
                             const wgf_call *call);

/* Adds "site_pvalue" and "matrices", perhaps with the number of words that are sites of each. */
wgf_status wgf_summarise_sites(json_t *summary, const wgf_patterns *patterns, bool counts_words,
                               wgf_context *ctx);

/* Adds all that precedes the rows of a scan, once the call's question has its source. */
wgf_status wgf_summarise_scan(json_t *summary, const wgf_sequences *sequences, slong digits,
                              const wgf_call *call);

/* Stir the patterns, or a source, into a fingerprint. */
uint64_t wgf_hash_patterns(uint64_t hash, const wgf_patterns *patterns);
uint64_t wgf_hash_source(uint64_t hash, const wgf_source *source);

/* The "shard" of a summary, with a fingerprint of what the other keys do not tell. */
json_t *wgf_summarise_shard(slong part, slong parts, uint64_t hash);

/* A key of a summary. A list of them ends with a NULL key. */
typedef struct {
    const char *key;
    bool compared; /* between the shards of a merge */
} wgf_summary_key;

/* A line that a summary has for reading, unless it is empty. A list ends with a NULL title. */
typedef struct {
    const char *title;
    void (*put)(wgf_buffer *line, const json_t *summary);
    const char *note; /* its title beside a bare table, or NULL if it is not noted */
} wgf_summary_line;

extern const wgf_summary_line wgf_scan_lines[];

/* Appends a number with commas between thousands, and its noun. */
void wgf_put_amount(wgf_buffer *line, slong number, const char *noun);

/* Each appends a line, or a part of one, that scans and enrichments share. */
void wgf_put_sequences(wgf_buffer *line, const json_t *summary);
void wgf_put_skipped(wgf_buffer *line, const json_t *summary);
void wgf_put_mismatches(wgf_buffer *line, const json_t *summary);
void wgf_put_sites(wgf_buffer *line, const json_t *summary);
void wgf_put_shard(wgf_buffer *line, const json_t *summary);

/* Writes a line after its title, unless it is empty. */
void wgf_write_heading_line(wgf_output *out, const char *title, const wgf_buffer *line);

/* Writes a summary as lines for reading. */
void wgf_write_summary(wgf_output *out, const wgf_summary_line *lines, const json_t *summary);

/* Notes the lines without which a bare table could be misread. */
void wgf_note_summary(const wgf_summary_line *lines, const json_t *summary, wgf_context *ctx);

#endif
