/* Matchers: each finds some of a counter's patterns in a stream of letters, by one method. */
#ifndef WGF_AUTOMATA_MATCH_MATCHER_H
#define WGF_AUTOMATA_MATCH_MATCHER_H

#include "automata/build/automaton_internal.h"

/* Where one matcher adds what it finds. The arrays are indexed by pattern. Matchers share them but
 * have no pattern in common, so they can run in parallel. */
typedef struct {
    slong *counts;
    const slong *spacings; /* the least distance between two ends that count, or NULL for none */
    slong *next_ends;      /* with spacings, the first position where a pattern may end again */
    slong position;        /* of the first letter being fed, among all letters ever fed */
    bool ignores;    /* the letters being fed are context only: nothing that ends there counts */
    wgf_ids touched; /* the patterns whose counts this matcher raised from 0 */
} wgf_tally;

/* Records that `times` words of a pattern end at letter `offset` of those being fed. */
static inline void wgf_tally_add(wgf_tally *tally, wgf_id pattern, slong times, slong offset)
{
    if (tally->ignores) {
        return;
    }
    if (tally->spacings != NULL) {
        if (tally->position + offset < tally->next_ends[pattern]) {
            return;
        }
        tally->next_ends[pattern] = tally->position + offset + tally->spacings[pattern];
    }
    if (tally->counts[pattern] == 0) {
        wgf_ids_push(&tally->touched, pattern);
    }
    tally->counts[pattern] += times;
}

typedef struct {
    void *self;
    /* Takes letters that follow `before` others of the same text. */
    void (*feed)(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                 slong before);
    void (*release)(void *self);
    slong cost; /* roughly the most steps that one letter takes, which spaces the polls */
} wgf_matcher;

/* Runs an automaton, which it takes over, whose counts are patterns. It has at most INT32_MAX
 * transitions. */
wgf_matcher wgf_matcher_of_automaton(wgf_automaton *automaton);

/* Runs a pattern's finite DFA, which it borrows, from every position. Of `traits` it heeds `once`
 * and `restarts`. */
wgf_matcher wgf_matcher_of_dfa(const wgf_dfa *words, wgf_id pattern, wgf_query_traits traits);

/* Scores every window. */
wgf_matcher wgf_matcher_of_matrix(const wgf_matrix *matrix, wgf_id pattern);

/* Finds every word of `length` letters; see wgf_counter_of_words. */
wgf_matcher wgf_matcher_of_words(const wgf_alphabet *alphabet, slong length, bool both_strands);

/* Shares the chosen patterns among new matchers, for wgf_free once each is released. Patterns whose
 * words have one length are matched with overlaps, which a tally's spacings can remove. */
wgf_status wgf_plan_matchers(wgf_matcher **matchers, slong *count, const wgf_patterns *patterns,
                             const wgf_ids *chosen, wgf_counting counting, wgf_context *ctx);

#endif
