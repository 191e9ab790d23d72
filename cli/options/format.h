/* The format of a call's results. One that --format names is obeyed or refused. One that the ending
 * of the output file suggests gives way to text if the answer has no such form. */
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

/* Whether the first `length` bytes of a file's name end so, in either case. */
bool wgf_has_ending(const char *name, size_t length, const char *ending);

/* The length of a name without its ending .gz, or the z of .svgz; or all of it. */
size_t wgf_without_gzip_ending(const char *name);

#endif
