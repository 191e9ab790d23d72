/* Reading the JSON that scan or enrich wrote, in this release or any earlier one. A whole run is
 * read as its only shard. The rules are in docs/formats.md. */
#ifndef WGF_CLI_COMMANDS_SCAN_SHARD_H
#define WGF_CLI_COMMANDS_SCAN_SHARD_H

#include "cli/commands/scan/report.h"

/* The rows stay text until each is read. As one tree they would take ten times the memory, and
 * seconds to free, in which nothing could be cancelled. */
typedef struct {
    const wgf_report_kind *kind;
    wgf_buffer text;
    json_t *document; /* with an empty list for the rows */
    const char *rows; /* in `text`, after the bracket that opens their list */
} wgf_shard;

/* Fills a shard that has only its kind from a file in a known version of the format. Its text and
 * document are to be freed whatever the status. */
wgf_status wgf_shard_load(wgf_shard *shard, const char *path, wgf_context *ctx);

/* A number under the key "shard": "part" or "parts". */
slong wgf_shard_number(const json_t *document, const char *key);

/* WGF_BAD_INPUT unless two shards are of one run. */
wgf_status wgf_shard_compare(const wgf_shard *shard, const json_t *first, wgf_context *ctx);

/* The summary of the whole run, without any keys that this release does not know. */
json_t *wgf_shard_summary(const wgf_shard *shard);

/* Appends the shard's rows. */
wgf_status wgf_shard_rows(wgf_scan_results *results, const wgf_shard *shard, wgf_context *ctx);

#endif
