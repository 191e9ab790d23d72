/* wordgf automaton: the automaton that finds the patterns. */
#include "cli/commands/automaton/report.h"
#include "cli/options/format.h"
#include "cli/options/question/question.h"

static wgf_status run(wgf_call *call)
{
    if (wgf_call_has(call, "trie") && !wgf_fit_format(call, WGF_PICTURE_FORMATS)) {
        return wgf_refuse(call,
                          WGF_OPTION("trie") " chooses the arrows of a picture" WGF_REMEDY
                                             "add " WGF_OPTION_AS("format", "dot") " or tikz");
    }
    wgf_automaton *automaton = NULL;
    wgf_status status = wgf_read_question(call);
    if (status == WGF_OK) {
        status = (wgf_call_has(call, "minimal")
                      ? wgf_automaton_minimal
                      : wgf_automaton_aho_corasick)(&automaton, call->question.query, call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_write_automaton(call, automaton);
    }
    wgf_automaton_free(automaton);
    return status;
}

static const wgf_option_group options = {
    "The automaton",
    (const wgf_option[]){
        {"minimal", .help = "the smallest one, built without listing the words"},
        {"trie", .help = "in a picture, draw only the trie and the suffix links"},
        {0},
    },
};

const wgf_command wgf_automaton_command = {
    .name = "automaton",
    .summary = "the automaton that finds the patterns, and its transfer matrix",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description = "Gives the Aho-Corasick automaton, whose states are the prefixes of the words: "
                   "for each state, where each letter leads, its suffix link, and the variables of "
                   "the patterns that end there. The formats for formulas give the transfer matrix "
                   "T, and dot and tikz give a picture.",
    .examples = "wordgf automaton -a ab aa aab\n"
                "wordgf automaton -a dna GANTC --minimal --format dot | dot -Tpdf > states.pdf\n"
                "wordgf automaton -a ab aa ab ba baaab --trie --format tikz\n"
                "wordgf automaton -p a=p,b=1-p aba --format latex\n",
    .groups = {&options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS | WGF_PICTURE_FORMATS,
    .run = run,
};
