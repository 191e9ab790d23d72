/* Records that share a name, whose rows a reader or bedtools would take for those of one record. */
#ifndef WGF_CLI_COMMANDS_SCAN_NAMES_H
#define WGF_CLI_COMMANDS_SCAN_NAMES_H

#include "lib/base/interner.h"
#include "lib/io/sequences/sequences_internal.h"

/* `{0}` has met no name. Free it with wgf_interner_clear on `hashes`. */
typedef struct {
    wgf_interner hashes;
    bool has_noted;
} wgf_record_names;

/* Notes the first name that is repeated; a wgf_record_watcher for a wgf_record_names. Only the
 * first 2^18 names are remembered, so that memory does not grow with the sequences. */
wgf_status wgf_note_repeated_name(void *names, const char *record, slong length, wgf_context *ctx);

#endif
