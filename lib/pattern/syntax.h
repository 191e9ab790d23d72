/* The pattern language: regular expressions without unbounded repeats, IUPAC codes, enzyme sites
 * and PROSITE. */
#ifndef WGF_LIB_PATTERN_SYNTAX_H
#define WGF_LIB_PATTERN_SYNTAX_H

#include "lib/base/buffer.h"
#include "lib/pattern/regex.h"

/* The characters that are letters only after a backslash. */
#define WGF_PATTERN_OPERATORS ",|()[]{}.?*+\\"

/* A pattern, not yet widened. One that has no word, or the empty word, is WGF_BAD_INPUT. The
 * message calls the pattern "it", for the caller to locate. */
wgf_status wgf_parse_pattern(wgf_regex **regex, const char *text, const wgf_alphabet *alphabet,
                             wgf_context *ctx);

/* The DFA of a text that only lists non-empty words, with ',' or '|' between them. For any other
 * text, and for one with as many letters as the limit on states, `*dfa` is left as it is. */
wgf_status wgf_parse_word_list(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                               wgf_context *ctx);

/* Reads a letter, an ambiguity code, a dot or a class at `*text`, which is valid UTF-8, and moves
 * past it. Sets `letters` to the sorted set that it stands for, which may be empty. */
wgf_status wgf_scan_letters(wgf_ids *letters, const char **text, const wgf_alphabet *alphabet,
                            wgf_context *ctx);

/* Appends the characters that a pattern uses as letters, for an alphabet known only by size. */
void wgf_pattern_letters(wgf_buffer *letters, const char *text);

#endif
