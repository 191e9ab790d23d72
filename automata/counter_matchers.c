/* The four ways to find occurrences in a text. */
#include <string.h>

#include "automata/automaton_internal.h"
#include "automata/counter_internal.h"

typedef struct {
    wgf_automaton *automaton;
    slong state;
} automaton_run;

static void feed_automaton(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                           slong before)
{
    automaton_run *run = self;
    const wgf_marks *table = &run->automaton->marks;
    const wgf_id *next = run->automaton->next;
    const wgf_id *outputs = run->automaton->outputs;
    slong size = run->automaton->alphabet->size;
    slong state = before > 0 ? run->state : 0;
    for (slong i = 0; i < length; i++) {
        state = next[state * size + letters[i]];
        wgf_id marks = outputs[state];
        for (slong j = marks == WGF_UNMARKED ? 0 : wgf_marks_length(table, marks); j > 0; j--) {
            wgf_mark mark = wgf_marks_at(table, marks, j - 1);
            wgf_tally_add(tally, mark.count, mark.times, i);
        }
    }
    run->state = state;
}

static void release_automaton(void *self)
{
    automaton_run *run = self;
    wgf_automaton_free(run->automaton);
    wgf_free(run);
}

wgf_matcher wgf_matcher_of_automaton(wgf_automaton *automaton)
{
    automaton_run *run = WGF_NEW(automaton_run, 1);
    run->automaton = automaton;
    return (wgf_matcher){run, feed_automaton, release_automaton};
}

typedef struct {
    const wgf_dawg *words;
    wgf_id pattern;
    unsigned counting;
    wgf_ids open; /* the state of each earlier position from which a word may yet be read */
} dawg_run;

/* Returns the number of words that end with the letter. */
static slong step_dawg(dawg_run *run, wgf_letter letter)
{
    wgf_ids *open = &run->open;
    wgf_ids_push(open, 0);
    slong kept = 0;
    slong ended = 0;
    for (slong i = 0; i < open->length; i++) {
        wgf_id state = wgf_dawg_next(run->words, open->items[i], letter);
        if (state != WGF_NONE) {
            open->items[kept++] = state;
            ended += run->words->labels[state] != 0;
        }
    }
    open->length = ended > 0 && (run->counting & WGF_COUNT_NON_OVERLAPPING) ? 0 : kept;
    return ended;
}

static void feed_dawg(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                      slong before)
{
    dawg_run *run = self;
    bool once = run->counting & (WGF_COUNT_POSITIONS | WGF_COUNT_NON_OVERLAPPING);
    if (before == 0) {
        run->open.length = 0;
    }
    for (slong i = 0; i < length; i++) {
        slong ended = step_dawg(run, letters[i]);
        if (ended > 0) {
            wgf_tally_add(tally, run->pattern, once ? 1 : ended, i);
        }
    }
}

static void release_dawg(void *self)
{
    dawg_run *run = self;
    wgf_ids_clear(&run->open);
    wgf_free(run);
}

wgf_matcher wgf_matcher_of_dawg(const wgf_dawg *words, wgf_id pattern, unsigned counting)
{
    dawg_run *run = WGF_NEW(dawg_run, 1);
    *run = (dawg_run){.words = words, .pattern = pattern, .counting = counting};
    return (wgf_matcher){run, feed_dawg, release_dawg};
}

typedef struct {
    const wgf_matrix *matrix;
    wgf_id pattern;
    wgf_letter *seam; /* the last width - 1 letters before those being fed, then their first */
} matrix_run;

static void feed_matrix(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                        slong before)
{
    matrix_run *run = self;
    slong lag = run->matrix->width - 1;
    slong early = FLINT_MIN(length, lag);
    memcpy(run->seam + lag, letters, (size_t)early * sizeof *letters);
    for (slong i = FLINT_MAX(lag - before, 0); i < length; i++) {
        if (wgf_matrix_matches(run->matrix, i < lag ? run->seam + i : letters + i - lag)) {
            wgf_tally_add(tally, run->pattern, 1, i);
        }
    }
    memmove(run->seam, length < lag ? run->seam + length : letters + length - lag,
            (size_t)lag * sizeof *letters);
}

static void release_matrix(void *self)
{
    matrix_run *run = self;
    wgf_free(run->seam);
    wgf_free(run);
}

wgf_matcher wgf_matcher_of_matrix(const wgf_matrix *matrix, wgf_id pattern)
{
    matrix_run *run = WGF_NEW(matrix_run, 1);
    *run = (matrix_run){matrix, pattern, WGF_NEW(wgf_letter, 2 * matrix->width)};
    return (wgf_matcher){run, feed_matrix, release_matrix};
}

/* Words are numbers in base `size`, and the one that ends at a letter follows from the last. */
typedef struct {
    slong length;
    slong size;
    slong words;
    wgf_id *patterns; /* the pattern of each word, or NULL if that is its own number */
    slong word;
} word_run;

/* The common case, since every fit is one: letters past the first `length`, and plain counts. */
static void count_plainly(word_run *run, wgf_tally *tally, const wgf_letter *letters, slong length)
{
    const word_run fixed = *run;
    slong *counts = tally->counts;
    slong word = run->word;
    for (slong i = fixed.length; i < length; i++) {
        word = word * fixed.size + (letters[i] - fixed.words * letters[i - fixed.length]);
        if (counts[word]++ == 0) {
            wgf_ids_push(&tally->touched, word);
        }
    }
    run->word = word;
}

static void feed_words(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                       slong before)
{
    word_run *run = self;
    bool plain = !tally->muted && tally->spacings == NULL && run->patterns == NULL;
    for (slong i = 0; i < (plain ? FLINT_MIN(length, run->length) : length); i++) {
        slong word = run->word * run->size + letters[i];
        /* Division is slow, and is needed only until the letter that drops out is at hand. */
        run->word =
            i < run->length ? word % run->words : word - run->words * letters[i - run->length];
        if (before + i + 1 >= run->length) {
            wgf_tally_add(tally, run->patterns != NULL ? run->patterns[run->word] : run->word, 1,
                          i);
        }
    }
    if (plain) {
        count_plainly(run, tally, letters, length);
    }
}

static void release_words(void *self)
{
    word_run *run = self;
    wgf_free(run->patterns);
    wgf_free(run);
}

char *wgf_numbered_word(const wgf_alphabet *alphabet, slong word, slong length)
{
    wgf_letter *letters = WGF_NEW(wgf_letter, length);
    for (slong i = length - 1; i >= 0; i--, word /= alphabet->size) {
        letters[i] = word % alphabet->size;
    }
    char *text = wgf_alphabet_decode(alphabet, letters, length);
    wgf_free(letters);
    return text;
}

slong wgf_either_strand(const wgf_alphabet *alphabet, slong word, slong length)
{
    slong other = 0;
    for (slong rest = word; length > 0; length--, rest /= alphabet->size) {
        other = other * alphabet->size + wgf_alphabet_complement(alphabet, rest % alphabet->size);
    }
    return FLINT_MIN(word, other);
}

wgf_matcher wgf_matcher_of_words(const wgf_alphabet *alphabet, slong length, bool both_strands)
{
    word_run *run = WGF_NEW(word_run, 1);
    run->length = length;
    run->size = alphabet->size;
    run->words = (slong)n_pow((ulong)run->size, (ulong)length);
    if (both_strands) {
        run->patterns = WGF_NEW(wgf_id, run->words);
        for (slong word = 0; word < run->words; word++) {
            run->patterns[word] = wgf_either_strand(alphabet, word, length);
        }
    }
    return (wgf_matcher){run, feed_words, release_words};
}
