/* What scan, enrich, locate and model read: files of sequences, and the choice of rows. */
#ifndef WGF_CLI_COMMANDS_SCAN_INPUT_H
#define WGF_CLI_COMMANDS_SCAN_INPUT_H

#include "cli/options/call.h"
#include "gf/stats/scan/fit.h"

/* -s, --sequence-format, --skip-masked and --markov. */
extern const wgf_option_group wgf_sequence_options;

/* The same with -a in place of --markov, for a command that has no model. */
extern const wgf_option_group wgf_search_options;

/* Opens the files of an option. The sequences are to be freed whatever the status. */
wgf_status wgf_open_files(wgf_sequences **sequences, const char *option, const wgf_call *call);

/* Opens the files of -s, and recognises their alphabet if `*alphabet` is NULL. The sequences are
 * to be freed whatever the status. */
wgf_status wgf_open_sequences(wgf_sequences **sequences, wgf_alphabet **alphabet,
                              const wgf_call *call);

/* An empty fit of the order --markov, over the call's alphabet. */
wgf_status wgf_start_fit(wgf_fit **fit, const wgf_call *call);

/* Returns `status`, that of reading the patterns, with a better message if an operand is a file. In
 * `-s *.fa` all files but the first become operands, and would only be called bad patterns. */
wgf_status wgf_explain_file_operands(const wgf_call *call, wgf_status status);

/* Sets the length of --all-words, or 0. Fails unless there is that or else a pattern. */
wgf_status wgf_read_word_length(slong *length, const wgf_call *call);

/* Reads --shard, whose parts count from 1; leaves both alone if it is absent. */
wgf_status wgf_read_shard(slong *part, slong *parts, const wgf_call *call);

#endif
