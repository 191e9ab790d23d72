/* The grammar of patterns: unions, groups, repeats and back-references. */
#ifndef WGF_LIB_PATTERN_PARSER_H
#define WGF_LIB_PATTERN_PARSER_H

#include "lib/pattern/regex.h"

/* Sets `nfa`, the anchors and `by_ends` of an expression that has only its alphabet so far.
 * Back-references are spelt out, but states that lie on no word remain. A syntax error is
 * WGF_BAD_INPUT, with its position. The expression is to be freed whatever the status. */
wgf_status wgf_parse_nfa(wgf_regex *regex, const char *text, wgf_context *ctx);

#endif
