/* What the reader of patterns needs of -p, since with --letters the alphabet comes after them. */
#ifndef WGF_CLI_OPTIONS_QUESTION_SOURCE_H
#define WGF_CLI_OPTIONS_QUESTION_SOURCE_H

#include "cli/options/question/question.h"
#include "lib/base/buffer.h"

/* Sets the source from -p, if that is given, there is an alphabet and no source is set yet. */
wgf_status cli_read_weights(cli_question *question, const cli_call *call);

/* Appends the letters that -p names, if any. */
wgf_status cli_put_weighted_letters(wgf_buffer *named, const cli_call *call);

#endif
