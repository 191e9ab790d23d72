/* The format of a call's results. That of --format is an order. The ending of the output file is
 * only a hint, which gives way to text if the answer has no such form. */
#ifndef WGF_CLI_OPTIONS_FORMAT_H
#define WGF_CLI_OPTIONS_FORMAT_H

#include "cli/options/call.h"

/* Sets the format of a call that has a command. Fails if --format names one that it lacks. */
wgf_status wgf_choose_format(wgf_call *call);

/* For options that leave a command only some `formats`: takes the hint again among those, and
 * returns whether the call's format is one of them. */
bool wgf_fit_format(wgf_call *call, unsigned formats);

/* Notes it if the output file got text, though its name promises something else. */
void wgf_note_misnamed_output(const wgf_call *call);

#endif
