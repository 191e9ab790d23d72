/* The options that most commands share. */
#include "cli/options/question/question.h"

const wgf_option_group wgf_pattern_options = {
    "Patterns",
    (const wgf_option[]){
        {"file", 'f', "FILE", "read patterns or matrices from a file, or - for standard input",
         WGF_REPEATS | WGF_READS_FILE},
        {"pattern-format", 0, "NAME",
         "of the files, if their content leaves doubt: lines, name-motif, motif-name, fasta, "
         "prosite, rebase, jaspar, sites, meme, transfac, homer, pcm or pwm",
         0},
        {"site-pvalue", 0, "P", "sets the threshold of a matrix that has none (1e-4)", 0},
        {"mismatches", 0, "D", "add the words within Hamming distance D", 0},
        {"both-strands", 0, NULL, "add the reverse complements, over DNA or RNA", 0},
        {0},
    },
};

const wgf_option_group wgf_source_options = {
    "Alphabet and source",
    (const wgf_option[]){
        {"alphabet", 'a', "LETTERS", "such as ab, 0-9, a-z, dna, rna or protein", 0},
        {"letters", 0, "Q", "only the size of the alphabet, a number or a symbol", 0},
        {"weights", 'p', "WEIGHTS", "of the letters: uniform, a=1/3,b=2/3, a=0.3 or a=p,b=1-p", 0},
        {"model", 0, "FILE", "a Markov chain, as a MEME background or an RSAT table",
         WGF_READS_FILE},
        {"model-format", 0, "NAME", "of that file, if its content leaves doubt: meme or rsat", 0},
        {0},
    },
};

const wgf_option_group wgf_counting_options = {
    "Counting",
    (const wgf_option[]){
        {"total", 0, NULL, "one count x, the sum over all patterns", 0},
        {"positions", 0, NULL, "a pattern counts once where any of its words ends", 0},
        {"non-overlapping", 0, NULL, "each pattern starts afresh after an occurrence", 0},
        {"circular", 0, NULL, "the text is a ring with numbered positions", 0},
        {0},
    },
};

const wgf_option_group wgf_condition_options = {
    "Conditions",
    (const wgf_option[]){
        {"where", 0, "COND,...",
         "keep the texts that meet every condition, such as x1=2, x>=1, x1>x2 or x%2=0",
         WGF_REPEATS},
        {"avoid", 0, NULL, "keep the texts in which every count is 0", 0},
        {0},
    },
};
