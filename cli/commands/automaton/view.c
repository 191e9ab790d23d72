#include "cli/commands/automaton/view.h"

#include "gf/transfer/matrix.h"
#include "lib/base/memory.h"

enum {
    LONGEST_PREFIX = 200 /* all prefixes of one long word would take quadratic room */
};

wgf_status cli_transfer_init(cli_transfer *matrix, const cli_automaton_view *shown)
{
    return wgf_transfer_entries(&matrix->entries, &matrix->places, shown->automaton,
                                shown->call->ctx);
}

bool cli_transfer_try(cli_transfer *matrix, const cli_automaton_view *shown)
{
    bool made = cli_transfer_init(matrix, shown) == WGF_OK;
    if (!made) {
        wgf_note(shown->call->ctx, "T is left out: %s", wgf_context_message(shown->call->ctx));
    }
    return made;
}

void cli_transfer_clear(cli_transfer *matrix)
{
    wgf_array_free(matrix->entries);
    wgf_free(matrix->places);
}

char *cli_state_prefix(const cli_automaton_view *shown, slong state)
{
    return shown->depths[state] <= LONGEST_PREFIX ? wgf_automaton_prefix(shown->automaton, state)
                                                  : NULL;
}
