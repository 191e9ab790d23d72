/* What the library's own code may know of automata, and their construction for some counts. */
#ifndef WGF_AUTOMATA_AUTOMATON_INTERNAL_H
#define WGF_AUTOMATA_AUTOMATON_INTERNAL_H

#include "automata/automaton.h"
#include "automata/marks.h"
#include "lib/query_internal.h"

struct wgf_automaton {
    const wgf_alphabet *alphabet;
    slong states;
    wgf_id *next;    /* at state * letters + letter */
    wgf_id *outputs; /* the marks on entering each state; they name the query's counts */
    wgf_id *links;   /* suffix links, or NULL */
    wgf_id *parents; /* the state before each on its shortest text */
    wgf_marks marks;
};

/* The minimal automaton for the `chosen` counts and for all that are not free; NULL chooses every
 * count. If no count is conditioned or forbidden, the other patterns cost no time. Unless counts
 * are non-overlapping, its state depends only on the last letters read, so that each ring of
 * letters lies on exactly one closed path. */
wgf_status wgf_automaton_of_counts(wgf_automaton **automaton, const wgf_query *query,
                                   const wgf_ids *chosen, wgf_context *ctx);

#endif
