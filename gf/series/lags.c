/* Shortest paths by the method of Bellman and Ford, in rounds over the unknowns that changed. */
#include "gf/series/lags.h"

#include "lib/base/memory.h"

static void relax_terms(slong *lags, wgf_ids *changed, const wgf_system *system, wgf_id unknown)
{
    for (slong i = system->first[unknown]; i < system->first[unknown + 1]; i++) {
        wgf_term term = system->terms[i];
        if (term.source != WGF_NONE && lags[unknown] + term.delay < lags[term.source]) {
            lags[term.source] = lags[unknown] + term.delay;
            wgf_ids_push(changed, term.source);
        }
    }
}

slong *wgf_system_lags(const wgf_system *system, slong most)
{
    slong *lags = WGF_NEW(slong, system->unknowns);
    for (slong unknown = 1; unknown < system->unknowns; unknown++) {
        lags[unknown] = most;
    }
    wgf_ids round = {0};
    wgf_ids_push(&round, 0);
    while (round.length > 0) {
        wgf_ids changed = {0};
        wgf_ids_make_set(&round);
        for (slong i = 0; i < round.length; i++) {
            relax_terms(lags, &changed, system, round.items[i]);
        }
        wgf_ids_clear(&round);
        round = changed;
    }
    wgf_ids_clear(&round);
    return lags;
}
