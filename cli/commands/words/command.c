/* wordgf words: the texts of one length that meet conditions. */
#include "cli/options/question/question.h"
#include "cli/output/family.h"
#include "gf/allowed/allowed.h"
#include "lib/model/query_internal.h"

static const char *noun_of(const wgf_query *query)
{
    wgf_query_traits traits = wgf_traits_of(query);
    return traits.aperiodic        ? "Lyndon words"
           : traits.reflects       ? "bracelets"
           : traits.up_to_symmetry ? "necklaces"
           : traits.circular       ? "rings"
                                   : "texts";
}

static wgf_status run(wgf_call *call)
{
    const wgf_question *question = &call->question;

    const wgf_spelling spelling = {.alphabet = question->alphabet};
    slong length = 0;
    wgf_family *family = NULL;
    wgf_status status = wgf_read_family_length(&length, call, &spelling);
    if (status == WGF_OK) {
        status = (wgf_call_has(call, "sample") ? wgf_family_by_weight : wgf_family_of_texts)(
            &family, question->query, length, call->ctx);
    }
    if (status == WGF_OK) {
        wgf_note_unconditioned(question->query, call->ctx);
        bool has_demands =
            wgf_query_counts(question->query) > 0 || wgf_query_is_restricted(question->query);
        char members[80];
        snprintf(members, sizeof members, "%s of length %ld%s", noun_of(question->query), length,
                 wgf_call_has(call, "avoid") ? " that avoid the patterns"
                 : has_demands               ? " that meet the conditions"
                                             : "");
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
        "Takes the texts of length N that --avoid, --where, --forbid and --match keep, in the "
        "order "
        "of the alphabet, and counts them, lists them, finds the rank of a word or the word of a "
        "rank, or draws some. A necklace is written as its least rotation. Lists are streamed, so "
        "the start of a huge one comes at once.\n"
        "With -p or --model, --sample draws exactly by the weights of the texts; the other "
        "questions take each text once, and refuse weights.",
    .examples =
        "wordgf words -a ab --avoid aa -n 5 --list\n"
        "wordgf words -a dna --avoid GAATTC GGATCC -n 1000 --sample 3 --seed 7\n"
        "wordgf words -a dna -p C=0.3,G=0.3 --avoid AAAA CCCC GGGG TTTT -n 1000 --sample 3\n"
        "wordgf words -a 01 --avoid 11 --necklaces -n 8 --list\n"
        "wordgf words -a abc ab ba --where 'x1=1,x2>=1' --rank bcabac\n"
        "wordgf words -a HT HH HT --where 'x1>x2' -n 100 --unrank 10^20",
    .groups = {&wgf_family_options, &wgf_source_options, &wgf_condition_options, &wgf_text_options,
               &wgf_pattern_options, &wgf_counting_options, &wgf_symmetry_options},
    .formats = WGF_FAMILY_FORMATS,
    .prepare = wgf_read_question,
    .run = run,
};
