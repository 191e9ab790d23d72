/* The files of sequences that scan and model read. */
#ifndef WGF_CLI_COMMANDS_SCAN_INPUT_H
#define WGF_CLI_COMMANDS_SCAN_INPUT_H

#include "cli/options/call.h"
#include "gf/stats/scan/fit.h"

/* -s, --sequence-format, --skip-masked and --markov. */
extern const wgf_option_group wgf_sequence_options;

/* The values of --sequence-format, in the order of wgf_sequence_format, and then NULL. */
extern const char *const wgf_sequence_format_names[];

/* Opens the files of -s, and recognises their alphabet if `*alphabet` is NULL. The sequences are
 * to be freed whatever the status. */
wgf_status wgf_open_sequences(wgf_sequences **sequences, wgf_alphabet **alphabet,
                              const wgf_call *call);

/* An empty fit of the order --markov, over the call's alphabet. */
wgf_status wgf_start_fit(wgf_fit **fit, const wgf_call *call);

#endif
