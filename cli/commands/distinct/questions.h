/* The questions of `wordgf distinct` that are not about a family. */
#ifndef WGF_CLI_COMMANDS_DISTINCT_QUESTIONS_H
#define WGF_CLI_COMMANDS_DISTINCT_QUESTIONS_H

#include "cli/output/spelling.h"
#include "lib/words/distinct/distinct.h"

/* How many of the standard letters have a character. */
slong wgf_standard_characters(void);

/* The standard letters, at least `needed` of them: characters from a on, or with --sep numbers.
 * `alphabet` is set to what the spelling borrows, perhaps NULL, for wgf_alphabet_free. */
wgf_status wgf_standard_letters(wgf_spelling *spelling, wgf_alphabet **alphabet, slong needed,
                                const wgf_call *call);

/* Answers --canonical. */
wgf_status wgf_answer_canonical(const wgf_call *call, wgf_distinct_kind kind);

/* Answers --equivalent. */
wgf_status wgf_answer_equivalent(const wgf_call *call, wgf_distinct_kind kind);

/* Answers --array. */
wgf_status wgf_answer_array(const wgf_call *call);

/* Answers --table, for the lengths from 1 to `longest` and up to `most` letters. */
wgf_status wgf_answer_distinct_table(const wgf_call *call, wgf_distinct_kind kind, slong longest,
                                     slong most);

#endif
