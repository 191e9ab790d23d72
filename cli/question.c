#include "cli/question.h"

#include <string.h>

#include "lib/io/pattern_file.h"
#include "lib/number.h"
#include "lib/pattern/syntax.h"

const cli_group cli_pattern_options = {
    "Patterns",
    (const cli_option[]){
        {"file", 'f', "FILE", "read patterns or matrices from a file, or - for standard input",
         true},
        {"pattern-format", 0, "NAME",
         "of the files, if their content leaves doubt: lines, name-motif, motif-name, fasta, "
         "prosite, rebase, jaspar, sites, meme, transfac, homer, pcm or pwm",
         false},
        {"site-pvalue", 0, "P", "sets the threshold of a matrix that has none (1e-4)", false},
        {"mismatches", 0, "D", "add the words within Hamming distance D", false},
        {"both-strands", 0, NULL, "add the reverse complements, over DNA or RNA", false},
        {0},
    },
};

const cli_group cli_source_options = {
    "Alphabet and source",
    (const cli_option[]){
        {"alphabet", 'a', "LETTERS", "such as ab, 0-9, a-z, dna, rna or protein", false},
        {"letters", 0, "Q", "only the size of the alphabet, a number or a symbol", false},
        {"weights", 'p', "WEIGHTS", "of the letters: uniform, a=1/3,b=2/3, a=0.3 or a=p,b=1-p",
         false},
        {"model", 0, "FILE", "a Markov chain, as a MEME background or an RSAT table", false},
        {"model-format", 0, "NAME", "of that file, if its content leaves doubt: meme or rsat",
         false},
        {0},
    },
};

const cli_group cli_counting_options = {
    "Counting",
    (const cli_option[]){
        {"total", 0, NULL, "one count x, the sum over all patterns", false},
        {"positions", 0, NULL, "a pattern counts once where any of its words ends", false},
        {"non-overlapping", 0, NULL, "each pattern starts afresh after an occurrence", false},
        {"circular", 0, NULL, "the text is a ring with numbered positions", false},
        {0},
    },
};

const cli_group cli_condition_options = {
    "Conditions",
    (const cli_option[]){
        {"where", 0, "COND,...",
         "keep the texts that meet every condition, such as x1=2, x>=1, x1>x2 or x%2=0", true},
        {"avoid", 0, NULL, "keep the texts in which every count is 0", false},
        {0},
    },
};

static wgf_status refuse_conflicts(const cli_call *call)
{
    static const char *const conflicts[][3] = {
        {"alphabet", "letters", "each gives the alphabet"},
        {"model", "letters", "a model names all its letters"},
        {"weights", "model", "each gives the source"},
        {"avoid", "where", "with every count 0 no condition is left to meet"},
    };
    static const char *const needs[][3] = {
        {"pattern-format", "file", "-f"},
        {"site-pvalue", "file", "-f"},
        {"model-format", "model", "--model"},
    };
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < WGF_LENGTH(conflicts); i++) {
        status = cli_exclude(call, conflicts[i][0], conflicts[i][1], conflicts[i][2]);
    }
    for (slong i = 0; status == WGF_OK && i < WGF_LENGTH(needs); i++) {
        if (cli_has(call, needs[i][0]) && !cli_has(call, needs[i][1])) {
            status = wgf_fail(call->ctx, WGF_BAD_INPUT, "--%s applies to a file; give one with %s",
                              needs[i][0], needs[i][2]);
        }
    }
    return status;
}

static bool weights_name_letters(const cli_call *call)
{
    return cli_has(call, "weights") && strcmp(cli_value(call, "weights"), "uniform") != 0;
}

/* Sets the source from -p, once there is an alphabet. */
static wgf_status read_weights(cli_question *question, const cli_call *call)
{
    const char *weights = cli_value(call, "weights");
    if (weights == NULL || question->alphabet == NULL || question->source != NULL) {
        return WGF_OK;
    }
    return cli_blame(call, "weights",
                     wgf_source_parse(&question->source, question->alphabet, weights, call->ctx));
}

static wgf_status alphabet_of_weights(wgf_alphabet **alphabet, const cli_call *call)
{
    return cli_blame(call, "weights",
                     wgf_alphabet_from_weights(alphabet, cli_value(call, "weights"), call->ctx));
}

wgf_status cli_read_source(cli_question *question, const cli_call *call)
{
    wgf_status status = refuse_conflicts(call);
    if (status != WGF_OK) {
        return status;
    }
    const char *letters = cli_value(call, "alphabet");
    if (letters != NULL) {
        status = cli_blame(call, "alphabet",
                           wgf_alphabet_parse(&question->alphabet, letters, call->ctx));
    } else if (weights_name_letters(call) && !cli_has(call, "letters")) {
        status = alphabet_of_weights(&question->alphabet, call);
    }
    if (status == WGF_OK && cli_has(call, "model")) {
        status = wgf_source_read(&question->source, &question->alphabet, cli_value(call, "model"),
                                 cli_value(call, "model-format"), call->ctx);
    }
    return status == WGF_OK ? read_weights(question, call) : status;
}

/* Where the pattern starts in NAME=PATTERN. If '=' is a letter, no operand has a name. */
static const char *after_name(const char *operand, const wgf_alphabet *alphabet)
{
    size_t length = strcspn(operand, "=\\");
    bool is_letter = alphabet != NULL && wgf_alphabet_find(alphabet, '=') != WGF_NONE;
    return length > 0 && operand[length] == '=' && !is_letter ? operand + length + 1 : operand;
}

static wgf_status add_operand(cli_question *question, const char *operand, const cli_call *call)
{
    const char *text = after_name(operand, cli_has(call, "letters") ? NULL : question->alphabet);
    char *name = text > operand ? wgf_copy_span(operand, text - operand - 1) : NULL;
    wgf_status status = wgf_patterns_add(question->patterns, name, text, call->ctx);
    wgf_free(name);
    return status;
}

static wgf_status put_weighted_letters(wgf_buffer *named, const cli_call *call)
{
    wgf_alphabet *weighted = NULL;
    wgf_status status = alphabet_of_weights(&weighted, call);
    for (wgf_letter letter = 0; status == WGF_OK && letter < weighted->size; letter++) {
        wgf_buffer_puts(named, wgf_alphabet_letter(weighted, letter));
    }
    wgf_alphabet_free(weighted);
    return status;
}

/* With --letters, the letters that are told apart are those that the question names. */
static wgf_status alphabet_of_patterns(cli_question *question, const wgf_pattern_file *files,
                                       const cli_call *call)
{
    wgf_buffer named = {0};
    wgf_status status = weights_name_letters(call) ? put_weighted_letters(&named, call) : WGF_OK;
    for (slong i = 0; i < call->argument_count; i++) {
        if (call->arguments[i].option == NULL) {
            wgf_pattern_letters(&named, after_name(call->arguments[i].text, NULL));
        }
        for (slong j = 0; j < files[i].count; j++) {
            const wgf_entry *entry = &files[i].entries[j];
            wgf_pattern_letters(&named,
                                entry->text != NULL ? entry->text : entry->profile->letters);
        }
    }
    if (status == WGF_OK) {
        status = cli_blame(call, "letters",
                           wgf_alphabet_of_size(&question->alphabet, wgf_buffer_text(&named),
                                                cli_value(call, "letters"), call->ctx));
    }
    wgf_buffer_clear(&named);
    return status;
}

static wgf_status read_site_pvalue(wgf_patterns *patterns, const cli_call *call)
{
    if (!cli_has(call, "site-pvalue")) {
        return WGF_OK;
    }
    fmpq_t pvalue;
    fmpq_init(pvalue);
    wgf_status status = wgf_parse_rational(pvalue, cli_value(call, "site-pvalue"), call->ctx);
    if (status == WGF_OK) {
        status = wgf_patterns_set_site_pvalue(patterns, pvalue, call->ctx);
    }
    fmpq_clear(pvalue);
    return cli_blame(call, "site-pvalue", status);
}

static wgf_status start_patterns(cli_question *question, const cli_call *call)
{
    slong mismatches = 0;
    wgf_status status = cli_size(&mismatches, call, "mismatches", 0, WORD_MAX);
    if (status != WGF_OK) {
        return status;
    }
    question->patterns = wgf_patterns_new(question->alphabet);
    bool both_strands = cli_has(call, "both-strands");
    status = cli_blame(call, "both-strands",
                       wgf_patterns_widen(question->patterns, mismatches, both_strands, call->ctx));
    return status == WGF_OK ? read_site_pvalue(question->patterns, call) : status;
}

/* `files` has an item for each argument, which is empty unless that is -f. */
static wgf_status compile_patterns(cli_question *question, const wgf_pattern_file *files,
                                   const cli_call *call)
{
    wgf_status status = WGF_OK;
    if (question->alphabet == NULL) {
        status = alphabet_of_patterns(question, files, call);
    }
    if (status == WGF_OK) {
        status = read_weights(question, call);
    }
    if (status == WGF_OK) {
        status = start_patterns(question, call);
    }
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        if (call->arguments[i].option == NULL) {
            status = add_operand(question, call->arguments[i].text, call);
        } else {
            status = wgf_patterns_add_file(question->patterns, &files[i], call->ctx);
        }
    }
    return status;
}

wgf_status cli_read_patterns(cli_question *question, const cli_call *call)
{
    if (question->alphabet == NULL && !cli_has(call, "letters")) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "%s needs an alphabet, which is never guessed from the patterns; give it "
                        "as in -a ab or -a dna, or its size as in --letters 26",
                        call->command->name);
    }
    wgf_pattern_file *files = WGF_NEW(wgf_pattern_file, call->argument_count);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        if (cli_is(&call->arguments[i], "file")) {
            status = wgf_pattern_file_read(&files[i], call->arguments[i].text,
                                           cli_value(call, "pattern-format"), question->alphabet,
                                           call->ctx);
        }
    }
    if (status == WGF_OK) {
        status = compile_patterns(question, files, call);
    }
    for (slong i = 0; i < call->argument_count; i++) {
        wgf_pattern_file_clear(&files[i]);
    }
    wgf_free(files);
    return status;
}

static unsigned chosen_counting(const cli_call *call)
{
    static const struct {
        const char *option;
        wgf_counting way;
    } ways[] = {
        {"total", WGF_COUNT_TOTAL},
        {"positions", WGF_COUNT_POSITIONS},
        {"non-overlapping", WGF_COUNT_NON_OVERLAPPING},
        {"circular", WGF_COUNT_CIRCULAR},
        {"avoid", WGF_COUNT_AVOID},
    };
    unsigned counting = 0;
    for (slong i = 0; i < WGF_LENGTH(ways); i++) {
        counting |= cli_has(call, ways[i].option) ? ways[i].way : 0;
    }
    return counting;
}

wgf_status cli_read_query(cli_question *question, const cli_call *call)
{
    if (question->source == NULL) {
        question->source = wgf_source_counting(question->alphabet);
    }
    wgf_status status = cli_exclude(call, "non-overlapping", "circular",
                                    "a ring has no left end to start counting from");
    if (status == WGF_OK) {
        status = wgf_query_new(&question->query, question->patterns, question->source,
                               chosen_counting(call), call->ctx);
    }
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        if (cli_is(&call->arguments[i], "where")) {
            status =
                cli_blame(call, "where",
                          wgf_query_where(question->query, call->arguments[i].text, call->ctx));
        }
    }
    return status;
}

wgf_status cli_read_question(cli_question *question, const cli_call *call)
{
    *question = (cli_question){0};
    wgf_status status = cli_read_source(question, call);
    if (status == WGF_OK) {
        status = cli_read_patterns(question, call);
    }
    if (status == WGF_OK && wgf_patterns_count(question->patterns) == 0) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "%s needs a pattern; give one or more, such as aab, or a file with -f",
                        call->command->name);
    }
    return status == WGF_OK ? cli_read_query(question, call) : status;
}

void cli_question_clear(cli_question *question)
{
    wgf_query_free(question->query);
    wgf_patterns_free(question->patterns);
    wgf_source_free(question->source);
    wgf_alphabet_free(question->alphabet);
    *question = (cli_question){0};
}
