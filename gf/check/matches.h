/* The matches of an expression, by following its nondeterministic automaton from each position. So
 * brute force uses nothing of the widening, the pruning and the subsets behind a search DFA. */
#ifndef WGF_GF_CHECK_MATCHES_H
#define WGF_GF_CHECK_MATCHES_H

#include "lib/pattern/regex.h"

typedef struct {
    const wgf_letter *letters;
    slong length;
    bool circular;
} wgf_brute_text;

/* Sets `endings` to 1 at each position where a match ends and to 0 elsewhere. In a linear text, it
 * also sets `latest_start` there. */
WGF_MUST_CHECK wgf_status wgf_brute_matches(slong *endings, slong *latest_start,
                                            const wgf_regex *regex, wgf_brute_text text,
                                            wgf_context *ctx);

#endif
