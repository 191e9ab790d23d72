/* Matrices and files through the public interface. */
#include <flint/fmpq_vec.h>

#include "lib/io/files.h"
#include "lib/pattern/sites.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

enum {
    WIDTH = 2,
    BASES = 4
};

typedef struct {
    wgf_alphabet *alphabet;
    wgf_patterns *patterns;
    fmpq_mat_t values;
    fmpq_t number;
} bench;

static void start(bench *self, const slong numbers[WIDTH][BASES], wgf_context *ctx)
{
    assert_ok(wgf_alphabet_parse(&self->alphabet, "dna", ctx), ctx);
    self->patterns = wgf_patterns_new(self->alphabet);
    fmpq_mat_init(self->values, WIDTH, BASES);
    for (slong i = 0; i < WIDTH; i++) {
        for (slong j = 0; j < BASES; j++) {
            fmpq_set_si(fmpq_mat_entry(self->values, i, j), numbers[i][j], 1);
        }
    }
    fmpq_init(self->number);
    fmpq_set_si(self->number, 1, 8);
    assert_ok(wgf_patterns_set_site_pvalue(self->patterns, self->number, ctx), ctx);
}

static void stop(bench *self)
{
    fmpq_clear(self->number);
    fmpq_mat_clear(self->values);
    wgf_patterns_free(self->patterns);
    wgf_alphabet_free(self->alphabet);
}

static void assert_last(bench *self, slong tenths, wgf_score_unit unit, slong sites,
                        wgf_context *ctx)
{
    slong last = wgf_patterns_count(self->patterns) - 1;
    wgf_score_unit found = WGF_SCORE_NATS;
    assert_true(wgf_patterns_threshold(self->number, &found, self->patterns, last));
    fmpq_mul_ui(self->number, self->number, 10);
    assert_true(fmpq_equal_si(self->number, tenths));
    assert_int_equal(found, unit);
    assert_ok(wgf_patterns_sites(fmpq_numref(self->number), self->patterns, last, ctx), ctx);
    assert_true(fmpq_equal_si(self->number, sites));
}

static void counts_get_a_threshold(void **state)
{
    bench self;
    start(&self, (const slong[WIDTH][BASES]){{9, 1, 0, 0}, {0, 6, 4, 0}}, *state);
    assert_ok(wgf_patterns_add_matrix(self.patterns, NULL, self.values, WGF_MATRIX_COUNTS, NULL,
                                      NULL, *state),
              *state);
    /* AG scores log2(37/11) + log2(17/11), which round to 1.8 and 0.6. */
    assert_last(&self, 24, WGF_SCORE_BITS, 2, *state);
    assert_string_equal(wgf_patterns_name(self.patterns, 0), "AC");
    assert_false(wgf_patterns_best_only(self.patterns, 0));

    /* Under this background AC has probability 4/25, and scores 1.1 + 0.5 bits. AG has 1.1 + 1.9.
     */
    fmpq *background = _fmpq_vec_init(BASES);
    for (slong i = 0; i < BASES; i++) {
        fmpq_set_si(background + i, i < 2 ? 4 : 1, 1);
    }
    assert_ok(wgf_patterns_add_matrix(self.patterns, "m", self.values, WGF_MATRIX_COUNTS,
                                      background, NULL, *state),
              *state);
    assert_last(&self, 30, WGF_SCORE_BITS, 1, *state);
    fmpq_zero(background);
    assert_refused(wgf_patterns_add_matrix(self.patterns, "m", self.values, WGF_MATRIX_COUNTS,
                                           background, NULL, *state),
                   WGF_BAD_INPUT, "not positive", *state);
    _fmpq_vec_clear(background, BASES);
    stop(&self);
}

static void weights_may_bring_one(void **state)
{
    bench self;
    start(&self, (const slong[WIDTH][BASES]){{900, 1, 0, -5}, {0, 6, 4, 0}}, *state);
    fmpq_set_si(self.number, 11, 2);
    assert_ok(wgf_patterns_add_matrix(self.patterns, "m", self.values, WGF_MATRIX_WEIGHTS, NULL,
                                      self.number, *state),
              *state);
    /* The four that start with A, and CC and GC. */
    assert_last(&self, 55, WGF_SCORE_WEIGHTS, 6, *state);
    assert_refused(wgf_patterns_add_matrix(self.patterns, "m", self.values, WGF_MATRIX_COUNTS, NULL,
                                           NULL, *state),
                   WGF_BAD_INPUT, "negative", *state);
    assert_refused(wgf_patterns_add_matrix(self.patterns, "m", self.values, (wgf_matrix_kind)7,
                                           NULL, NULL, *state),
                   WGF_BAD_INPUT, "not a wgf_matrix_kind", *state);
    fmpq_mat_clear(self.values);
    fmpq_mat_init(self.values, BASES, WIDTH);
    assert_refused(wgf_patterns_add_matrix(self.patterns, "m", self.values, WGF_MATRIX_COUNTS, NULL,
                                           NULL, *state),
                   WGF_BAD_INPUT, "is 4 by 2", *state);
    assert_int_equal(wgf_patterns_count(self.patterns), 1);
    stop(&self);
}

static void a_bad_file_adds_nothing(void **state)
{
    bench self;
    start(&self, (const slong[WIDTH][BASES]){{0}}, *state);
    assert_ok(wgf_patterns_add(self.patterns, NULL, "GATC", *state), *state);
    char *path = temporary_file("ACGT\nGGCC\nAC!T\n");
    assert_refused(wgf_patterns_read(self.patterns, path, WGF_PATTERN_FORMAT_AUTO, *state),
                   WGF_BAD_INPUT, "line 3", *state);
    assert_int_equal(wgf_patterns_count(self.patterns), 1);
    remove_temporary(path);
    stop(&self);
}

static void the_letters_of_a_file(void **state)
{
    char *path = temporary_file("one\té{2}[b-d]\ntwo\tx.\\?\n");
    char *letters = NULL;
    assert_ok(wgf_letters_read(&letters, path, WGF_PATTERN_FORMAT_NAME_MOTIF, *state), *state);
    assert_string_equal(letters, "écbdx?");
    flint_free(letters);
    remove_temporary(path);
    path = temporary_file(">m\nA [ 3 0 ]\nC [ 0 4 ]\nG [ 1 0 ]\nT [ 0 0 ]\n");
    assert_ok(wgf_letters_read(&letters, path, WGF_PATTERN_FORMAT_AUTO, *state), *state);
    assert_string_equal(letters, "ACGT");
    flint_free(letters);
    remove_temporary(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(counts_get_a_threshold),
        TEST(weights_may_bring_one),
        TEST(a_bad_file_adds_nothing),
        TEST(the_letters_of_a_file),
    };
    return RUN_TESTS(tests);
}
