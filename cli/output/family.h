/* The questions that every family of words answers: count, list, rank, unrank and sample. */
#ifndef WGF_CLI_OUTPUT_FAMILY_H
#define WGF_CLI_OUTPUT_FAMILY_H

#include "cli/options/call.h"
#include "cli/output/spelling.h"
#include "lib/words/family.h"

/* The formats of wgf_answer_family. */
#define WGF_FAMILY_FORMATS (WGF_BASIC_FORMATS | WGF_TABLE_FORMATS)

/* -n (by the name "length"), --list, --rank, --unrank, --sample and --seed. */
extern const wgf_option_group wgf_family_options;

/* The length of the family that is asked about: -n, or else that of the word to rank. Refuses
 * options of the group that do not go together. */
wgf_status wgf_read_family_length(slong *length, const wgf_call *call,
                                  const wgf_spelling *spelling);

/* Fails, with the reason, if option `name` was given beside a question of the group. */
wgf_status wgf_family_exclude(const wgf_call *call, const char *name, const char *reason);

/* Answers the question of the options, by default the count. Lists and samples are streamed, and
 * end when the output does. `members` is a plural for the text format, such as "2-universal words
 * of length 8 over 123". */
wgf_status wgf_answer_family(const wgf_call *call, wgf_family *family, const wgf_spelling *spelling,
                             const char *members);

#endif
