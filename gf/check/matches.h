/* The occurrences of a pattern, sought afresh from each position: a finite one by the automaton of
 * its words, and any other by its nondeterministic automaton. No search automaton is used. */
#ifndef WGF_GF_CHECK_MATCHES_H
#define WGF_GF_CHECK_MATCHES_H

#include "lib/pattern/patterns_internal.h"

typedef struct {
    const wgf_letter *letters;
    slong length;
    bool circular;
} wgf_brute_text;

/* What is known of a pattern's occurrences at one position of a text. */
typedef struct {
    slong endings;      /* the occurrences that end here, as the pattern counts them */
    slong latest_start; /* of those, in a linear text */
    slong longest;      /* the length of the longest that starts here, or 0 */
} wgf_brute_position;

/* Fills a zeroed entry for each position. Under a star, a match that goes more than twice round a
 * circular text is shortened by whole laps, which leaves what it covers and where it ends. */
WGF_MUST_CHECK wgf_status wgf_brute_matches(wgf_brute_position *positions,
                                            const wgf_patterns *patterns, slong index,
                                            wgf_brute_text text, wgf_context *ctx);

/* Whether an expression matches the whole of a linear text. */
WGF_MUST_CHECK wgf_status wgf_brute_is_match(bool *is_match, const wgf_regex *regex,
                                             wgf_brute_text text, wgf_context *ctx);

/* An estimate of the steps in following an expression from one position of such a text. */
double wgf_brute_match_work(const wgf_regex *regex, slong length);

#endif
