/* For commands whose results have no variables, and so lose a count that no condition names. */
#ifndef WGF_CLI_OPTIONS_QUESTION_UNCONDITIONED_H
#define WGF_CLI_OPTIONS_QUESTION_UNCONDITIONED_H

#include "lib/model/query.h"

/* Notes which counts, if any, play no part. */
void wgf_note_unconditioned(const wgf_query *query, wgf_context *ctx);

#endif
