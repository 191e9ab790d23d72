/* Counting all words of one length (k-mers), each in its cell of a table. */
#include "automata/match/matcher.h"

/* Words are numbers in base `size`, and the one that ends at a letter follows from the last. */
typedef struct {
    slong length;
    slong size;
    slong words;
    wgf_id *patterns; /* the pattern of each word, or NULL if that is its own number */
    slong word;
} word_run;

/* The fast path, which every fit of a Markov model takes: overlapping counts on one strand, for the
 * words that lie wholly within `letters` and do not start at the first. It saves about a quarter of
 * a fit's time. */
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
    bool plain = !tally->ignores && tally->spacings == NULL && run->patterns == NULL;
    for (slong i = 0; i < (plain ? FLINT_MIN(length, run->length) : length); i++) {
        slong word = run->word * run->size + letters[i];
        /* Division is slow, and is needed only while the letter that leaves the word was fed
         * earlier. */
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
    return (wgf_matcher){run, feed_words, release_words, 1};
}
