/* The pattern language: regular expressions without unbounded repeats, IUPAC codes, enzyme sites
 * and PROSITE. */
#ifndef WGF_LIB_PATTERN_SYNTAX_H
#define WGF_LIB_PATTERN_SYNTAX_H

#include "lib/base/buffer.h"
#include "lib/pattern/dfa.h"

/* The words of a pattern. One that has no word, or the empty word, is WGF_BAD_INPUT. */
wgf_status wgf_parse_pattern(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                             wgf_context *ctx);

/* Appends the characters that a pattern uses as letters, for an alphabet known only by size. */
void wgf_pattern_letters(wgf_buffer *letters, const char *text);

#endif
