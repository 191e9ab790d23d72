/* Lists and samples of a family, written as they are made. */
#ifndef WGF_CLI_OUTPUT_WORD_STREAM_H
#define WGF_CLI_OUTPUT_WORD_STREAM_H

#include "cli/output/spelling.h"
#include "lib/words/family.h"

/* Answers --list, or else --sample, until the output ends; see wgf_answer_family. */
wgf_status wgf_stream_words(const wgf_call *call, wgf_family *family, const wgf_spelling *spelling,
                            const char *members);

#endif
