/* Conditional tails of sets of words, in one record and in many, against shuffles. With
 * WGF_TEST_EFFORT=30 this prints the errors that docs/mathematics.md gives. */
#include <math.h>
#include <string.h>

#include "gf/stats/scan/scan.h"
#include "lib/base/memory.h"
#include "lib/pattern/patterns_internal.h"
#include "tests/support/problem.h"
#include "tests/support/sequences.h"

enum {
    LETTERS = 1200,
    ROWS = 32,
    LONGEST_WORD = 8,
    MOST_COUNT = 256,
    LEAST_HITS = 40
};

typedef struct {
    const char *name;
    /* x is any letter and y any class; a digit is the complement of the letter at that place. */
    const char *shape;
    bool both_strands;
    slong mismatches;
    slong order;
    slong record_length;
} sample_case;

typedef struct {
    const sample_case *kind;
    problem made;
    wgf_letter text[LETTERS];
    uint32_t rows_of[1 << 2 * LONGEST_WORD]; /* a bit for each row that has the word */
    slong row;                               /* whose words are being marked */
    /* By row and count: */
    double seen[ROWS][MOST_COUNT];
    double log10_tails[ROWS][MOST_COUNT][2];
    double claimed_errors[ROWS][MOST_COUNT];
} sample;

static void mark_word(void *data, const wgf_letter *word, slong length)
{
    sample *self = data;
    slong number = 0;
    for (slong i = 0; i < length; i++) {
        number = 4 * number + word[i];
    }
    self->rows_of[number] |= (uint32_t)1 << self->row;
}

static void make_rows(sample *self, test_random *random, wgf_context *ctx)
{
    const sample_case *kind = self->kind;
    self->made = problem_make((problem_text){.alphabet = "dna", .patterns = "A"});
    wgf_patterns_truncate(self->made.patterns, 0);
    assert_ok(
        wgf_patterns_set_widening(self->made.patterns, kind->mismatches, kind->both_strands, ctx),
        ctx);
    for (self->row = 0; self->row < ROWS; self->row++) {
        char text[LONGEST_WORD + 1] = "";
        slong drawn[LONGEST_WORD];
        for (slong i = 0; kind->shape[i] != '\0'; i++) {
            char symbol = kind->shape[i];
            const char *choices = symbol == 'y' ? "RYSW" : symbol == 'N' ? "NNNN" : "ACGT";
            drawn[i] = symbol <= '9' ? 3 - drawn[symbol - '0'] : random_between(random, 0, 3);
            text[i] = choices[drawn[i]];
        }
        const wgf_dfa *dfa = NULL;
        assert_ok(wgf_patterns_add(self->made.patterns, NULL, text, ctx), ctx);
        assert_ok(wgf_patterns_dfa(&dfa, self->made.patterns, self->row, ctx), ctx);
        assert_ok(wgf_dfa_visit(dfa, mark_word, self, ctx), ctx);
    }
}

static bool follow_alike(const wgf_letter *one, const wgf_letter *other, slong order)
{
    slong i = 1;
    while (i <= order && one[-i] == other[-i]) {
        i++;
    }
    return i > order;
}

/* A step of a chain whose law tends to the uniform one on the records with the same lengths, starts
 * and total counts: from two places after the same `order` letters, what follows is exchanged until
 * that is so again, or both records end. The step undoes itself. */
static void exchange(sample *self, test_random *random)
{
    slong order = self->kind->order;
    slong length = self->kind->record_length;
    slong i = random_between(random, 0, LETTERS - 1);
    slong j = random_between(random, 0, LETTERS - 1);
    wgf_letter *one = self->text + i;
    wgf_letter *other = self->text + j;
    if (i == j || FLINT_MIN(i % length, j % length) < order || !follow_alike(one, other, order)) {
        return;
    }
    slong room = FLINT_MIN(length - FLINT_MAX(i % length, j % length), FLINT_ABS(i - j));
    slong span = 1;
    while (span < room && !follow_alike(one + span, other + span, order)) {
        span++;
    }
    if (follow_alike(one + span, other + span, order) || i % length == j % length) {
        for (slong k = 0; k < span; k++) {
            wgf_letter kept = one[k];
            one[k] = other[k];
            other[k] = kept;
        }
    }
}

static void scan_text(sample *self, const slong *counts, wgf_context *ctx)
{
    wgf_buffer file = {0};
    for (slong i = 0; i < LETTERS; i++) {
        wgf_buffer_puts(&file, i % self->kind->record_length == 0 ? "\n>\n" : "");
        wgf_buffer_putc(&file, "ACGT"[self->text[i]]);
    }
    wgf_scan *scan = NULL;
    wgf_sequences *sequences = NULL;
    wgf_scan_results *results = NULL;
    assert_ok(wgf_scan_new(&scan, self->made.patterns, 0, ctx), ctx);
    assert_ok(wgf_scan_set_conditional(scan, self->kind->order, ctx), ctx);
    assert_ok(open_sequences(&sequences, file.bytes, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    assert_ok(wgf_scan_read(scan, sequences, NULL, ctx), ctx);
    assert_ok(wgf_scan_test(&results, scan, NULL, 6, ctx), ctx);
    arf_t tail;
    arf_init(tail);
    for (slong row = 0; row < ROWS; row++) {
        assert_int_equal(wgf_scan_results_observed(results, row), counts[row]);
        self->claimed_errors[row][counts[row]] = wgf_scan_results_log10_error(results, row);
        for (int side = 0; side < 2; side++) {
            assert_true(
                wgf_scan_results_estimate(tail, results, row, WGF_SCAN_VALUE_AT_LEAST + side));
            self->log10_tails[row][counts[row]][side] = log10(arf_get_d(tail, ARF_RND_NEAR));
        }
    }
    arf_clear(tail);
    wgf_scan_results_free(results);
    wgf_sequences_free(sequences);
    wgf_scan_free(scan);
    wgf_buffer_clear(&file);
}

/* Tails depend only on the given counts, so any shuffle with a count gives them for all. */
static void tally(sample *self, wgf_context *ctx)
{
    slong width = (slong)strlen(self->kind->shape);
    slong counts[ROWS] = {0};
    for (slong start = 0; start < LETTERS; start += self->kind->record_length) {
        for (slong i = 0, word = 0; i < self->kind->record_length; i++) {
            word = (4 * word + self->text[start + i]) & ((1 << 2 * width) - 1);
            for (uint32_t rows = i + 1 >= width ? self->rows_of[word] : 0; rows != 0;
                 rows &= rows - 1) {
                counts[__builtin_ctz(rows)]++;
            }
        }
    }
    bool is_new = false;
    for (slong row = 0; row < ROWS; row++) {
        assert_true(counts[row] < MOST_COUNT);
        is_new |= self->seen[row][counts[row]]++ == 0;
    }
    if (is_new) {
        scan_text(self, counts, ctx);
    }
}

/* Over the tails below 0.1 that the shuffles can measure. */
static void check_errors(const sample *self, double rounds)
{
    double count = 0;
    double squares[2] = {0, 0}; /* of the errors, and of their ratios to those that were claimed */
    double least = 0;
    double most = 0;
    for (slong row = 0; row < ROWS; row++) {
        const double *seen = self->seen[row];
        double below = 0;
        for (slong k = 0; k < MOST_COUNT; below += seen[k++]) {
            bool is_low = below + seen[k] < rounds - below;
            double hits = is_low ? below + seen[k] : rounds - below;
            if (seen[k] > 0 && hits >= LEAST_HITS && hits < rounds / 10) {
                double error = self->log10_tails[row][k][is_low] - log10(hits / rounds);
                count++;
                squares[0] += error * error;
                squares[1] += pow(error / self->claimed_errors[row][k], 2);
                least = fmin(least, error);
                most = fmax(most, error);
            }
        }
    }
    print_message(
        "%s, order %ld, records of %ld: error %.3f, from %.2f to %.2f; %.1f times the claim\n",
        self->kind->name, self->kind->order, self->kind->record_length, sqrt(squares[0] / count),
        least, most, sqrt(squares[1] / count));
    assert_true(count > 10 && sqrt(squares[1] / count) < 4 && least > -0.7);
}

static void tails_are_near_those_of_shuffles(void **state)
{
    static const sample_case cases[] = {
        {"both strands", "xxxx", true, 0, 0, LETTERS},
        {"both strands", "xxxx", true, 0, 2, LETTERS},
        {"both strands", "xxxx", true, 0, 0, 12},
        {"both strands", "xxxx", true, 0, 2, 12},
        {"palindromes", "xx10", true, 0, 0, LETTERS},
        {"palindromes", "xx10", true, 0, 2, LETTERS},
        {"palindromes", "xx10", true, 0, 2, 12},
        {"shifted palindromes", "xx10x", true, 0, 0, LETTERS},
        {"classes", "xyxy", false, 0, 0, LETTERS},
        {"classes", "xyxy", true, 0, 2, LETTERS},
        {"classes", "xyxy", false, 0, 2, 12},
        {"gaps", "xxNNNNxx", true, 0, 0, LETTERS},
        {"gaps", "xxNNNNxx", false, 0, 2, LETTERS},
        {"gaps", "xxNNNNxx", true, 0, 1, 12},
        {"mismatches", "xxxxxx", true, 1, 0, LETTERS},
        {"mismatches", "xxxx", false, 1, 2, LETTERS},
        {"mismatches", "xxxxxxx", true, 2, 2, 20},
    };
    sample *self = WGF_NEW(sample, 1);
    for (slong i = 0; i < WGF_LENGTH(cases); i++) {
        test_random random = random_start((uint64_t)i);
        memset(self, 0, sizeof *self);
        self->kind = cases + i;
        make_rows(self, &random, *state);
        for (slong j = 0; j < LETTERS; j++) {
            self->text[j] = (wgf_letter)(random_between(&random, 0, 4) % 4);
        }
        slong rounds = test_rounds(1000);
        for (slong round = 0; round < rounds; round++) {
            for (slong step = (LETTERS / 4) << (2 * cases[i].order); step > 0; step--) {
                exchange(self, &random);
            }
            tally(self, *state);
        }
        check_errors(self, (double)rounds);
        problem_clear(&self->made);
    }
    wgf_free(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(tails_are_near_those_of_shuffles)};
    return RUN_TESTS(tests);
}
