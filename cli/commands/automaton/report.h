/* The answer of the automaton command, and what its forms share. */
#ifndef WGF_CLI_COMMANDS_AUTOMATON_REPORT_H
#define WGF_CLI_COMMANDS_AUTOMATON_REPORT_H

#include "automata/build/automaton_internal.h"
#include "cli/options/call.h"
#include "lib/algebra/formula.h"

typedef struct {
    const wgf_call *call;
    const wgf_query *query;
    const wgf_automaton *automaton;
    slong *depths;
} wgf_automaton_report;

/* The transfer matrix, as wgf_transfer_entries gives it. `{0}` is empty. */
typedef struct {
    wgf_array *entries;
    slong *places;
} wgf_transfer_listing;

/* Fills an empty matrix. */
wgf_status wgf_transfer_listing_init(wgf_transfer_listing *matrix,
                                     const wgf_automaton_report *shown);

/* The same, but a failure is only noted: for formats in which the states are worth having alone. */
bool wgf_transfer_listing_try(wgf_transfer_listing *matrix, const wgf_automaton_report *shown);

/* Frees the matrix. */
void wgf_transfer_listing_clear(wgf_transfer_listing *matrix);

/* The prefix that leads to a state, for wgf_free; NULL if it is too long to show. */
char *wgf_state_prefix(const wgf_automaton_report *shown, slong state);

/* Writes the automaton as JSON. */
void wgf_write_automaton_json(const wgf_automaton_report *shown);

#endif
