/* Reading the JSON that a scan wrote, in this release or any earlier one. A whole scan is read as
 * its only shard. The rules are in docs/formats.md. */
#ifndef WGF_CLI_COMMANDS_SCAN_SHARD_H
#define WGF_CLI_COMMANDS_SCAN_SHARD_H

#include "cli/commands/scan/report.h"

/* Sets `*document`, for json_decref, to a file that is a shard in a known version of the format. */
wgf_status wgf_shard_load(json_t **document, const char *path, wgf_context *ctx);

/* A number under the key "shard": "part" or "parts". */
slong wgf_shard_number(const json_t *document, const char *key);

/* WGF_BAD_INPUT unless two shards are of one scan. */
wgf_status wgf_shard_compare(const json_t *document, const json_t *first, wgf_context *ctx);

/* The summary of the whole scan, without any keys that this release does not know. */
json_t *wgf_shard_summary(const json_t *document);

/* Appends the shard's rows. */
wgf_status wgf_shard_rows(wgf_scan_results *results, const json_t *document, wgf_context *ctx);

#endif
