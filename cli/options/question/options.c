/* The options that most commands share. */
#include "cli/options/question/question.h"

/* In the order of wgf_pattern_format and of wgf_model_format. */
static const char *const pattern_formats[] = {
    "auto",  "lines", "name-motif", "motif-name", "fasta", "prosite", "rebase", "jaspar",
    "sites", "meme",  "transfac",   "homer",      "pcm",   "pwm",     NULL};
static const char *const model_formats[] = {"auto", "meme", "rsat", "automaton", NULL};

/* clang-format off */
#define PATTERN_OPTIONS \
    {"file", 'f', "FILE", "read patterns or matrices from a file, or - for standard input", \
     .traits = WGF_REPEATS | WGF_READS_FILE}, \
    {"pattern-format", 0, "NAME", \
     "of the files, if their content leaves doubt: lines, name-motif, motif-name, fasta, " \
     "prosite, rebase, jaspar, sites, meme, transfac, homer, pcm or pwm", \
     .traits = WGF_READ_LATE, .choices = pattern_formats}, \
    {"site-pvalue", 0, "P", .help = "sets the threshold of a matrix that has none (1e-4)"}, \
    {"mismatches", 0, "D", "add the words within Hamming distance D", .traits = WGF_READ_LATE, \
     .most = WORD_MAX}
/* clang-format on */

const wgf_option_group wgf_pattern_options = {
    "Patterns",
    (const wgf_option[]){
        PATTERN_OPTIONS,
        {"both-strands", .help = "add the reverse complements, over DNA or RNA"},
        {0},
    },
};

const wgf_option_group wgf_stranded_pattern_options = {
    "Patterns",
    (const wgf_option[]){
        PATTERN_OPTIONS,
        {"one-strand", .help = "search only the given strand of DNA"},
        {"both-strands",
         .help = "search the other strand too: the default for DNA, but not for RNA"},
        {0},
    },
};

const wgf_option_group wgf_source_options = {
    "Alphabet and source",
    (const wgf_option[]){
        {"alphabet", 'a', "LETTERS", .help = "such as ab, 0-9, a-z, dna, rna or protein"},
        {"letters", 0, "Q", .help = "only the size of the alphabet, a number or a symbol"},
        {"weights", 'p', "WEIGHTS",
         .help = "of the letters: uniform, a=1/3,b=2/3, a=0.3 or a=p,b=1-p; or of a Markov "
                 "chain: aa=p,ab=1-p,ba=q,bb=1-q"},
        {"model", 0, "FILE",
         "a weighted automaton, such as a hidden Markov model, or a chain as a MEME "
         "background or an RSAT table",
         .traits = WGF_READS_FILE},
        {"model-format", 0, "NAME",
         "of that file, if its content leaves doubt: meme, rsat or automaton",
         .choices = model_formats},
        {0},
    },
};

const wgf_option_group wgf_counting_options = {
    "Counting",
    (const wgf_option[]){
        {"total", .help = "one count x, the sum over all patterns"},
        {"positions", .help = "a pattern counts once where any of its words ends"},
        {"non-overlapping", .help = "each pattern starts afresh after an occurrence"},
        {"clumps", .help = "a pattern counts once for each group of overlapping occurrences"},
        {"coverage", .help = "a pattern counts the positions that lie in its occurrences"},
        {"circular", .help = "the text is circular, with numbered positions"},
        {0},
    },
};

const wgf_option_group wgf_symmetry_options = {
    "Circular texts up to symmetry",
    (const wgf_option[]){
        {"necklaces", .help = "up to rotation"},
        {"bracelets", .help = "up to rotation and reflection, for patterns closed under it"},
        {"lyndon", .help = "aperiodic ones, up to rotation"},
        {0},
    },
};

const wgf_option_group wgf_condition_options = {
    "Conditions",
    (const wgf_option[]){
        {"where", 0, "COND,...",
         "keep the texts that meet every condition, such as x1=2, x>=1, x1>x2, x%2=0 or "
         "'x1=0 or x2=0'",
         .traits = WGF_REPEATS},
        {"avoid", .help = "keep the texts in which every count is 0"},
        {0},
    },
};

const char *const wgf_tails_names[] = {"certified", "auto", "estimated", NULL};
