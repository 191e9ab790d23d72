/* The direct recursion for P(N >= k), as SPatt runs it: one word, equally likely letters, plain
 * doubles, and n k steps for each transition of the word's automaton.
 *
 * Usage: recursion LETTERS WORD N K */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The length of the longest prefix of `word` that ends its first `state` letters and `letter`. */
static size_t next_state(const char *word, size_t state, char letter)
{
    size_t length = word[state] == '\0' ? state : state + 1;
    while (length > 0 && (word[length - 1] != letter ||
                          memcmp(word, word + state + 1 - length, length - 1) != 0)) {
        length--;
    }
    return length;
}

typedef struct {
    size_t states;
    size_t letters;
    size_t k;
    size_t *targets;
} automaton;

/* Entry state * (k + 1) + j is the chance of at least j more occurrences from that state. */
static void add_letter(double *restrict next, const double *restrict now, const automaton *word)
{
    size_t width = word->k + 1;
    double weight = 1 / (double)word->letters;
    memset(next, 0, word->states * width * sizeof *next);
    for (size_t state = 0; state < word->states; state++) {
        double *sums = next + state * width;
        for (size_t letter = 0; letter < word->letters; letter++) {
            size_t target = word->targets[state * word->letters + letter];
            const double *later = now + target * width - (target == word->states - 1);
            for (size_t j = 1; j < width; j++) {
                sums[j] += weight * later[j];
            }
        }
        sums[0] = 1;
    }
}

int main(int argc, char **argv)
{
    if (argc != 5 || argv[1][0] == '\0' || argv[2][0] == '\0') {
        fputs("usage: recursion LETTERS WORD N K\n", stderr);
        return 2;
    }
    automaton word = {strlen(argv[2]) + 1, strlen(argv[1]), strtoul(argv[4], NULL, 10), NULL};
    size_t length = strtoul(argv[3], NULL, 10);
    size_t size = word.states * (word.k + 1);
    word.targets = calloc(word.states * word.letters, sizeof *word.targets);
    double *tables = calloc(2 * size, sizeof *tables);
    if (word.targets == NULL || tables == NULL) {
        abort();
    }
    for (size_t state = 0; state < word.states; state++) {
        tables[state * (word.k + 1)] = 1;
        for (size_t letter = 0; letter < word.letters; letter++) {
            word.targets[state * word.letters + letter] =
                next_state(argv[2], state, argv[1][letter]);
        }
    }
    for (size_t step = 0; step < length; step++) {
        add_letter(tables + (step + 1) % 2 * size, tables + step % 2 * size, &word);
    }
    printf("%.9e\n", tables[length % 2 * size + word.k]);
    free(word.targets);
    free(tables);
    return 0;
}
