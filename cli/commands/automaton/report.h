/* The answer of the automaton command, in every format. */
#ifndef WGF_CLI_COMMANDS_AUTOMATON_REPORT_H
#define WGF_CLI_COMMANDS_AUTOMATON_REPORT_H

#include "automata/build/automaton.h"
#include "cli/options/call.h"

#define WGF_PICTURE_FORMATS (WGF_FORMAT_BIT(WGF_FORMAT_DOT) | WGF_FORMAT_BIT(WGF_FORMAT_TIKZ))

/* Writes the automaton of the call's question, in the call's format. */
wgf_status wgf_write_automaton(const wgf_call *call, const wgf_automaton *automaton);

#endif
