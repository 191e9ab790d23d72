#include "cli/commands/automaton/report.h"

#include "gf/transfer/matrix.h"
#include "lib/base/memory.h"

enum {
    LONGEST_PREFIX = 200 /* all prefixes of one long word would take quadratic room */
};

wgf_status wgf_transfer_listing_init(wgf_transfer_listing *matrix,
                                     const wgf_automaton_report *shown)
{
    return wgf_transfer_entries(&matrix->entries, &matrix->places, shown->automaton,
                                shown->call->ctx);
}

bool wgf_transfer_listing_try(wgf_transfer_listing *matrix, const wgf_automaton_report *shown)
{
    bool made = wgf_transfer_listing_init(matrix, shown) == WGF_OK;
    if (!made) {
        wgf_note(shown->call->ctx, "T is left out: %s", wgf_context_message(shown->call->ctx));
    }
    return made;
}

void wgf_transfer_listing_clear(wgf_transfer_listing *matrix)
{
    wgf_array_free(matrix->entries);
    wgf_free(matrix->places);
}

char *wgf_state_prefix(const wgf_automaton_report *shown, slong state)
{
    return shown->depths[state] <= LONGEST_PREFIX ? wgf_automaton_prefix(shown->automaton, state)
                                                  : NULL;
}
