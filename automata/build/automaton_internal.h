/* What the library's own code may know of automata, and their construction for some counts. */
#ifndef WGF_AUTOMATA_BUILD_AUTOMATON_INTERNAL_H
#define WGF_AUTOMATA_BUILD_AUTOMATON_INTERNAL_H

#include "automata/build/automaton.h"
#include "automata/build/marks.h"
#include "lib/model/query_internal.h"

struct wgf_automaton {
    const wgf_alphabet *alphabet;
    const wgf_query *query; /* set only by the two public constructors */
    slong states;
    wgf_id *next;    /* at state * letters + letter */
    wgf_id *outputs; /* the marks on entering each state; they name the query's counts */
    /* The final outputs: the marks that are added if the text ends in each state, or
     * WGF_MARKED_FORBIDDEN if it may not end there. NULL if there are none. The empty text has no
     * occurrences, so that of state 0 raises no count. */
    wgf_id *finals;
    /* A circular text has one path from a state s with closes[s] = s to a state t with
     * closes[t] = s. NULL if closes[t] is always t. An automaton that has it is not minimised, and
     * state 0 need not lead to all its states. */
    wgf_id *closes;
    /* Above 0 only for a query that `may_guess`. Then `next` has 2^guess_bits targets for each
     * letter, of which one at most is on the path of a text; see guesses.h. */
    int guess_bits;
    wgf_id *links;   /* suffix links, or NULL */
    bool *extends;   /* with links: whether a transition lengthens the state's longest match */
    wgf_id *parents; /* the state before each on its shortest text */
    wgf_marks marks;
};

/* The final output of a state. */
static inline wgf_id wgf_automaton_final(const wgf_automaton *automaton, slong state)
{
    return automaton->finals != NULL ? automaton->finals[state] : WGF_UNMARKED;
}

/* The number of targets of a state for each letter. */
static inline slong wgf_automaton_guesses(const wgf_automaton *automaton)
{
    return WORD(1) << automaton->guess_bits;
}

/* One of those targets. */
static inline wgf_id wgf_automaton_guess(const wgf_automaton *automaton, slong state, slong letter,
                                         slong guess)
{
    return automaton
        ->next[((state * automaton->alphabet->size + letter) << automaton->guess_bits) + guess];
}

/* The state in which a circular text that ends in `state` began, or WGF_NONE if none ends there. */
static inline wgf_id wgf_automaton_closes(const wgf_automaton *automaton, slong state)
{
    return automaton->closes != NULL ? automaton->closes[state] : (wgf_id)state;
}

/* Whether the path of a circular text can start in `state`. */
static inline bool wgf_automaton_opens(const wgf_automaton *automaton, slong state)
{
    return wgf_automaton_closes(automaton, state) == state &&
           !wgf_automaton_is_forbidden(automaton, state);
}

/* The automaton for the `chosen` counts and for all that are not free; NULL chooses every count.
 * If all counts are free, the other patterns cost no time. A caller that lumps states anyway need
 * not have it `minimal`. For a query that is `local`, the state depends only on the last letters
 * read, so each circular text is the label of exactly one closed path. */
wgf_status wgf_automaton_of_counts(wgf_automaton **automaton, const wgf_query *query,
                                   const wgf_ids *chosen, bool minimal, wgf_context *ctx);

/* Appends the patterns that add to the counts of wgf_automaton_of_counts, and the forbidden ones.
 */
void wgf_patterns_of_counts(wgf_ids *patterns, const wgf_query *query, const wgf_ids *chosen);

/* The automaton of one pattern that counts by its ends. If it `restarts`, the search starts afresh
 * after each match, though not as at the start of the text. */
wgf_status wgf_automaton_of_ends(wgf_automaton **automaton, const wgf_query *query, wgf_id pattern,
                                 bool restarts, wgf_context *ctx);

/* An automaton without outputs, which takes over transitions that are numbered breadth first. */
wgf_automaton *wgf_automaton_of_table(const wgf_alphabet *alphabet, wgf_ids *next);

/* WGF_OK if an automaton of this size is within the limits. */
wgf_status wgf_automaton_check(slong states, const wgf_alphabet *alphabet, const wgf_marks *marks,
                               wgf_context *ctx);

/* Makes an automaton without links the minimal one with the same outputs and final outputs. If that
 * is cancelled, it is unchanged. */
WGF_MUST_CHECK wgf_status wgf_automaton_minimise(wgf_automaton *automaton, wgf_context *ctx);

/* The automaton that runs two in parallel and adds their outputs, and their final outputs.
 * `*product` starts as NULL, and is to be freed whatever the status. */
wgf_status wgf_automaton_product(wgf_automaton **product, const wgf_automaton *left,
                                 const wgf_automaton *right, wgf_context *ctx);

/* The same with `left` started in another state. With WGF_NONE the product is for circular texts,
 * and has `closes`: `left` starts wherever its path can close, and `right` in state 0, unless it
 * has `closes` too; its starts must then be its first states. */
wgf_status wgf_automaton_product_from(wgf_automaton **product, const wgf_automaton *left,
                                      wgf_id start, const wgf_automaton *right, wgf_context *ctx);

#endif
