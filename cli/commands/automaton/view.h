/* The answer of the automaton command, and what its forms share. */
#ifndef WGF_CLI_COMMANDS_AUTOMATON_VIEW_H
#define WGF_CLI_COMMANDS_AUTOMATON_VIEW_H

#include "automata/build/automaton_internal.h"
#include "cli/options/call.h"
#include "lib/algebra/formula.h"

typedef struct {
    const cli_call *call;
    const wgf_query *query;
    const wgf_automaton *automaton;
    slong *depths;
} cli_automaton_view;

/* The transfer matrix, as wgf_transfer_entries gives it. `{0}` is empty. */
typedef struct {
    wgf_array *entries;
    slong *places;
} cli_transfer;

/* Fills an empty matrix. */
wgf_status cli_transfer_init(cli_transfer *matrix, const cli_automaton_view *shown);

/* The same, but a failure is only noted: for formats in which the states are worth having alone. */
bool cli_transfer_try(cli_transfer *matrix, const cli_automaton_view *shown);

/* Frees the matrix. */
void cli_transfer_clear(cli_transfer *matrix);

/* The prefix that leads to a state, for wgf_free; NULL if it is too long to show. */
char *cli_state_prefix(const cli_automaton_view *shown, slong state);

/* Writes the automaton as JSON. */
void cli_automaton_write_json(const cli_automaton_view *shown);

#endif
