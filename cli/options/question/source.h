/* What the reader of patterns needs of -p, since with --letters the alphabet comes after them. */
#ifndef WGF_CLI_OPTIONS_QUESTION_SOURCE_H
#define WGF_CLI_OPTIONS_QUESTION_SOURCE_H

#include "cli/options/question/question.h"
#include "lib/base/buffer.h"

/* Sets the source from -p, if that is given, there is an alphabet and no source is set yet. */
wgf_status wgf_question_read_weights(wgf_question *question, const wgf_call *call);

/* Appends the letters that -p names, if any. */
wgf_status wgf_put_weighted_letters(wgf_buffer *named, const wgf_call *call);

#endif
