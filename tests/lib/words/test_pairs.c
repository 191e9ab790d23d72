/* Words too long for brute force, against the tables of the paper; and matrices. */
#include "lib/base/memory.h"
#include "tests/support/subseq.h"
#include "tests/support/testing.h"

enum {
    LONGEST = 330
};

static wgf_word random_word(wgf_letter *letters, slong length, slong size, test_random *random)
{
    for (slong i = 0; i < length; i++) {
        letters[i] = (wgf_letter)random_between(random, 1, size);
    }
    return (wgf_word){letters, length};
}

/* The last place, from 1, of a letter among the first `length`, or 0. */
static slong last_place(wgf_word word, slong length, wgf_letter letter)
{
    while (length > 0 && word.letters[length - 1] != letter) {
        length--;
    }
    return length;
}

/* Lemma 6 and Theorem 2, with each letter of a subsequence weighing z, and the empty one 1. */
static void fill_cell(fmpz_mat_t table, const subseq_case *question, slong i, slong j, ulong z)
{
    fmpz *cell = fmpz_mat_entry(table, i, j);
    wgf_letter letter = question->x.letters[i - 1];
    fmpz_set(cell, fmpz_mat_entry(table, i - 1, j));
    if (question->measure == WGF_SUBSEQ_MATCHING) {
        fmpz_add(cell, cell, fmpz_mat_entry(table, i, j - 1));
        fmpz_addmul_si(cell, fmpz_mat_entry(table, i - 1, j - 1),
                       letter == question->y.letters[j - 1] ? (slong)z - 1 : -1);
        return;
    }
    slong in_x = last_place(question->x, i - 1, letter);
    slong in_y = last_place(question->y, j, letter);
    if (in_y > 0) {
        fmpz_addmul_ui(cell, fmpz_mat_entry(table, i - 1, in_y - 1), z);
    }
    if (in_y > 0 && in_x > 0) {
        fmpz_submul_ui(cell, fmpz_mat_entry(table, in_x - 1, in_y - 1), z);
    }
}

static void count_by_table(fmpz_t count, const subseq_case *question, ulong z)
{
    fmpz_mat_t table;
    fmpz_mat_init(table, question->x.length + 1, question->y.length + 1);
    for (slong i = 0; i <= question->x.length; i++) {
        for (slong j = 0; j <= question->y.length; j++) {
            fmpz_one(fmpz_mat_entry(table, i, j));
            if (i > 0 && j > 0) {
                fill_cell(table, question, i, j, z);
            }
        }
    }
    fmpz_sub_ui(count, fmpz_mat_entry(table, question->x.length, question->y.length),
                question->measure == WGF_SUBSEQ_MATCHING);
    fmpz_mat_clear(table);
}

static void check_pair(subseq_case question, wgf_context *ctx)
{
    fmpz_poly_t counts;
    fmpz_t count;
    fmpz_t wanted;
    fmpz_poly_init(counts);
    fmpz_init(count);
    fmpz_init(wanted);
    count_by_table(wanted, &question, 1);
    count_case(count, question, ctx);
    assert_true(fmpz_equal(count, wanted));

    count_case_by_length(counts, question, ctx);
    fmpz_set_ui(wanted, 3);
    fmpz_poly_evaluate_fmpz(count, counts, wanted);
    count_by_table(wanted, &question, 3);
    assert_true(fmpz_equal(count, wanted));

    for (slong k = 14; k <= 32; k += 6) {
        question.lengths = (length_range){k, k};
        count_case(count, question, ctx);
        fmpz_poly_get_coeff_fmpz(wanted, counts, k);
        assert_true(fmpz_equal(count, wanted));
    }
    fmpz_poly_clear(counts);
    fmpz_clear(count);
    fmpz_clear(wanted);
}

/* The sizes lie on both sides of the last that fits four machine words. */
static void long_pairs_match_the_tables(void **state)
{
    static const slong sizes[][4] = {
        {WGF_SUBSEQ_MATCHING, 127, 127, 1}, {WGF_SUBSEQ_MATCHING, 131, 131, 1},
        {WGF_SUBSEQ_MATCHING, 70, 200, 3},  {WGF_SUBSEQ_MATCHING, 330, 20, 2},
        {WGF_SUBSEQ_COMMON, 254, 254, 4},   {WGF_SUBSEQ_COMMON, 300, 256, 3},
    };
    test_random random = random_start(54);
    wgf_letter x[LONGEST];
    wgf_letter y[LONGEST];
    for (slong i = 0; i < WGF_LENGTH(sizes); i++) {
        subseq_case question = {.measure = (wgf_subseq_measure)sizes[i][0]};
        question.lengths = ALL_LENGTHS;
        question.x = random_word(x, sizes[i][1], sizes[i][3], &random);
        question.y = random_word(y, sizes[i][2], sizes[i][3], &random);
        check_pair(question, *state);
    }
}

static void check_entry(const fmpz_mat_t kernel, slong i, slong j, wgf_context *ctx)
{
    slong own = fmpz_get_si(fmpz_mat_entry(kernel, i, i));
    slong other = fmpz_get_si(fmpz_mat_entry(kernel, j, j));
    slong shared = fmpz_get_si(fmpz_mat_entry(kernel, i, j));
    fmpz_t square;
    arb_t similarity;
    fmpz_init(square);
    arb_init(similarity);
    wgf_subseq_squared_distance(square, kernel, i, j);
    assert_true(fmpz_equal_si(square, own + other - 2 * shared) && fmpz_sgn(square) >= 0);
    assert_ok(wgf_subseq_similarity(similarity, kernel, i, j, 30, ctx), ctx);
    assert_int_equal(arb_is_finite(similarity), own * other != 0);
    if (own * other != 0) {
        assert_true(arb_rel_accuracy_bits(similarity) >= 100);
        arb_sqr(similarity, similarity, 100);
        arb_mul_si(similarity, similarity, own * other, 100);
        assert_true(arb_get_unique_fmpz(square, similarity));
        assert_true(fmpz_equal_si(square, shared * shared));
    }
    arb_t distance;
    arb_init(distance);
    assert_refused(wgf_subseq_distance(distance, kernel, i, j, 0, ctx), WGF_BAD_INPUT, "digits",
                   ctx);
    assert_refused(wgf_subseq_similarity(similarity, kernel, i, j, WORD_MAX, ctx), WGF_PAST_LIMIT,
                   "digits", ctx);
    assert_ok(wgf_subseq_distance(distance, kernel, i, j, 30, ctx), ctx);
    assert_true(arb_rel_accuracy_bits(distance) >= 100);
    arb_sqr(distance, distance, 100);
    assert_true(arb_get_unique_fmpz(square, distance));
    assert_true(fmpz_equal_si(square, own + other - 2 * shared));
    arb_clear(distance);
    fmpz_clear(square);
    arb_clear(similarity);
}

static void matrices_hold_every_pair(void **state)
{
    test_random random = random_start(55);
    wgf_letter letters[8][10];
    wgf_word words[8];
    fmpz_mat_t kernel;
    fmpz_t wanted;
    fmpz_mat_init(kernel, 0, 0);
    fmpz_init(wanted);
    for (slong round = 0; round < 18; round++) {
        slong count = round / 2;
        wgf_subseq_measure measure = round % 2 ? WGF_SUBSEQ_COMMON : WGF_SUBSEQ_MATCHING;
        for (slong i = 0; i < count; i++) {
            words[i] = random_word(letters[i], random_between(&random, 0, 10), 3, &random);
            words[i] = i % 3 == 2 ? words[random_between(&random, 0, i)] : words[i];
        }
        wgf_subseq *subseq = subseq_of_case((subseq_case){measure, .lengths = ALL_LENGTHS}, *state);
        assert_ok(wgf_subseq_kernel(kernel, subseq, words, count, *state), *state);
        wgf_subseq_free(subseq);
        assert_int_equal(fmpz_mat_nrows(kernel), count);
        for (slong i = 0; i < count; i++) {
            for (slong j = 0; j < count; j++) {
                count_by_table(wanted, &(subseq_case){measure, {0}, words[i], words[j], 0}, 1);
                assert_true(fmpz_equal(fmpz_mat_entry(kernel, i, j), wanted));
                check_entry(kernel, i, j, *state);
            }
        }
    }
    wgf_subseq *single = subseq_of_case((subseq_case){.lengths = ALL_LENGTHS}, *state);
    assert_refused(wgf_subseq_kernel(kernel, single, words, 2, *state), WGF_BAD_INPUT,
                   "common or matching", *state);
    wgf_subseq_free(single);
    fmpz_mat_clear(kernel);
    fmpz_clear(wanted);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(long_pairs_match_the_tables),
        TEST(matrices_hold_every_pair),
    };
    return RUN_TESTS(tests);
}
