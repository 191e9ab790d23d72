/* wordgf words: the texts of one length that meet conditions. */
#include "cli/options/question/question.h"
#include "cli/output/family.h"
#include "gf/allowed/allowed.h"

static const wgf_option_group alphabet_options = {
    "Alphabet",
    (const wgf_option[]){
        {"alphabet", 'a', "LETTERS",
         .help = "in their order, such as ab, 0-9, a-z, dna, rna or protein"},
        {0},
    },
};

static wgf_status run(wgf_call *call)
{
    const wgf_question *question = &call->question;

    const wgf_spelling spelling = {.alphabet = question->alphabet};
    slong length = 0;
    wgf_family *family = NULL;
    wgf_status status = wgf_read_family_length(&length, call, &spelling);
    if (status == WGF_OK) {
        status = wgf_family_of_texts(&family, question->query, length, call->ctx);
    }
    if (status == WGF_OK) {
        wgf_note_unconditioned(question->query, call->ctx);
        char members[80];
        snprintf(members, sizeof members, "%s of length %ld that %s",
                 wgf_call_has(call, "circular") ? "rings" : "texts", length,
                 wgf_call_has(call, "avoid") ? "avoid the patterns" : "meet the conditions");
        status = wgf_answer_family(call, family, &spelling, members);
    }
    wgf_family_free(family);
    return status;
}

const wgf_command wgf_words_command = {
    .name = "words",
    .summary = "count, list, rank and sample the texts that meet conditions",
    .usage = "-a LETTERS PATTERN... (--avoid | --where COND,...) -n N [OPTIONS]",
    .description =
        "Takes the texts of length N that meet --avoid or --where, in the order of the alphabet, "
        "and counts them, lists them, finds the rank of a word or the word of a rank, or draws "
        "some uniformly. Lists are streamed, so the start of a huge one comes at once.\n"
        "Every text counts once, so weights and models are refused.",
    .examples = "wordgf words -a ab --avoid aa -n 5 --list\n"
                "wordgf words -a dna --avoid GAATTC GGATCC -n 1000 --sample 3 --seed 7\n"
                "wordgf words -a abc ab ba --where 'x1=1,x2>=1' --rank bcabac\n"
                "wordgf words -a HT HH HT --where 'x1>x2' -n 100 --unrank 10^20",
    .groups = {&wgf_family_options, &alphabet_options, &wgf_condition_options, &wgf_text_options,
               &wgf_pattern_options, &wgf_counting_options},
    .refused = {&wgf_source_options},
    .formats = WGF_FAMILY_FORMATS,
    .prepare = wgf_read_question,
    .run = run,
};
