#include "lib/base/interner.h"
#include "tests/support/family.h"
#include "tests/support/subseq.h"
#include "tests/support/testing.h"

enum {
    LONGEST = 9,
    MOST_SIZES = 4 * LONGEST,
    MOST_WORDS = 1 << 13
};

/* The words that a string spells, with what the definitions ask about their embeddings. */
typedef struct {
    wgf_interner words; /* each after a 0, so that none is empty */
    slong embeddings[MOST_WORDS];
    slong span[MOST_WORDS];
} spelt;

static wgf_word random_word(wgf_letter *letters, slong length, test_random *random)
{
    slong size = random_between(random, 1, 4);
    for (slong i = 0; i < length; i++) {
        letters[i] = (wgf_letter)(1000 * random_between(random, 1, size) - 2000);
    }
    return (wgf_word){letters, length};
}

static bool has_run_over(const wgf_id *word, slong length, slong bound)
{
    slong run = 0;
    for (slong i = 0; i < length && run <= bound; i++) {
        run = i > 0 && word[i] == word[i - 1] ? run + 1 : 1;
    }
    return run > bound;
}

static void record(spelt *all, wgf_word x, const wgf_letter *repeats, subseq_case question)
{
    wgf_id key[MOST_SIZES] = {0};
    slong length = 0;
    slong first = -1;
    slong last = -1;
    for (slong i = 0; i < x.length; i++) {
        for (wgf_letter copy = 0; copy < repeats[i]; copy++) {
            if (question.measure == WGF_SUBSEQ_GAPPED && last >= 0 && i - last > question.bound) {
                return;
            }
            key[++length] = x.letters[i];
            first = first < 0 ? i : first;
            last = i;
        }
    }
    if (question.measure != WGF_SUBSEQ_RUNS || !has_run_over(key + 1, length, question.bound)) {
        wgf_id id = wgf_intern(&all->words, key, length + 1);
        assert_true(id < MOST_WORDS);
        all->embeddings[id]++;
        all->span[id] = FLINT_MAX(all->span[id], length <= 1 ? length : last - first + 1);
    }
}

/* Tries every way to repeat each letter, which but for runs is not at all or once. */
static spelt *spell(wgf_word x, subseq_case question)
{
    spelt *all = WGF_NEW(spelt, 1);
    wgf_letter repeats[LONGEST] = {0};
    slong choices = question.measure == WGF_SUBSEQ_RUNS ? question.bound + 1 : 2;
    do {
        record(all, x, repeats, question);
    } while (next_word(repeats, x.length, choices));
    return all;
}

static void free_spelt(spelt *all)
{
    wgf_interner_clear(&all->words);
    wgf_free(all);
}

static slong weight(const spelt *in_x, slong id, const spelt *in_y, wgf_subseq_measure measure)
{
    if (measure != WGF_SUBSEQ_COMMON && measure != WGF_SUBSEQ_MATCHING) {
        return 1;
    }
    slong size = wgf_interner_length(&in_x->words, id);
    wgf_id other = wgf_interner_find(&in_y->words, wgf_interner_key(&in_x->words, id), size);
    if (other == WGF_NONE || measure == WGF_SUBSEQ_COMMON) {
        return other != WGF_NONE;
    }
    return size > 1 ? in_x->embeddings[id] * in_y->embeddings[other] : 0;
}

static void count_by_trying(fmpz_poly_t counts, subseq_case question, bool by_span)
{
    spelt *in_x = spell(question.x, question);
    spelt *in_y = spell(question.y, question);
    fmpz_poly_zero(counts);
    for (slong id = 0; id < in_x->words.count; id++) {
        slong length = wgf_interner_length(&in_x->words, id) - 1;
        slong size = by_span ? in_x->span[id] : length;
        if (length >= question.lengths.least && length <= question.lengths.most) {
            slong known = fmpz_poly_get_coeff_si(counts, size);
            fmpz_poly_set_coeff_si(counts, size, known + weight(in_x, id, in_y, question.measure));
        }
    }
    free_spelt(in_x);
    free_spelt(in_y);
}

static length_range random_lengths(test_random *random)
{
    slong least = random_between(random, 0, 1) * random_between(random, 0, 6);
    slong most = random_between(random, 0, 1) ? WORD_MAX : least + random_between(random, 0, 5);
    return (length_range){least, most};
}

static void assert_counts(const fmpz_poly_t wanted, subseq_case question, wgf_context *ctx)
{
    fmpz_poly_t counts;
    fmpz_t count;
    fmpz_t sum;
    fmpz_poly_init(counts);
    fmpz_init(count);
    fmpz_init(sum);
    count_case_by_length(counts, question, ctx);
    assert_true(fmpz_poly_equal(counts, wanted));
    count_case(count, question, ctx);
    _fmpz_vec_sum(sum, wanted->coeffs, wanted->length);
    assert_true(fmpz_equal(count, sum));
    fmpz_poly_clear(counts);
    fmpz_clear(count);
    fmpz_clear(sum);
}

static void every_measure_matches_its_definition(void **state)
{
    test_random random = random_start(51);
    wgf_letter x[LONGEST];
    wgf_letter y[LONGEST];
    fmpz_poly_t wanted;
    fmpz_poly_init(wanted);
    for (slong round = 0; round < test_rounds(4000); round++) {
        subseq_case question = {.measure = (wgf_subseq_measure)(round % 5)};
        slong longest = question.measure == WGF_SUBSEQ_RUNS ? 6 : LONGEST;
        question.lengths = random_lengths(&random);
        question.x = random_word(x, random_between(&random, 0, longest), &random);
        question.y = random_word(y, random_between(&random, 0, longest), &random);
        question.bound = random_between(&random, 1, longest / 2);
        count_by_trying(wanted, question, false);
        assert_counts(wanted, question, *state);
    }
    fmpz_poly_clear(wanted);
}

static void spans_match_their_definition(void **state)
{
    test_random random = random_start(52);
    wgf_letter x[LONGEST];
    fmpz_poly_t wanted;
    fmpz_poly_t counts;
    fmpz_poly_init(wanted);
    fmpz_poly_init(counts);
    for (slong round = 0; round < test_rounds(1000); round++) {
        subseq_case question = {.lengths = random_lengths(&random)};
        question.x = random_word(x, random_between(&random, 0, LONGEST), &random);
        count_by_trying(wanted, question, true);
        wgf_subseq *subseq = subseq_of_case(question, *state);
        assert_ok(wgf_subseq_by_span(counts, subseq, question.x, *state), *state);
        wgf_subseq_free(subseq);
        assert_true(fmpz_poly_equal(counts, wanted));
    }
    fmpz_poly_clear(wanted);
    fmpz_poly_clear(counts);
}

static slong embeddings_of(const spelt *all, wgf_word u)
{
    wgf_id key[LONGEST + 1] = {0};
    for (slong i = 0; i < u.length; i++) {
        key[i + 1] = u.letters[i];
    }
    wgf_id id = wgf_interner_find(&all->words, key, u.length + 1);
    return id != WGF_NONE ? all->embeddings[id] : 0;
}

/* Each place of the leftmost embedding is the first that completes a prefix of u. */
static void assert_leftmost(const slong *places, wgf_word x, wgf_word u)
{
    for (slong i = 0; i < u.length; i++) {
        for (slong with_place = 0; with_place <= 1; with_place++) {
            spelt *all = spell((wgf_word){x.letters, places[i] + with_place}, (subseq_case){0});
            assert_int_equal(embeddings_of(all, (wgf_word){u.letters, i + 1}) > 0, with_place);
            free_spelt(all);
        }
    }
}

static void embeddings_match_their_definition(void **state)
{
    test_random random = random_start(53);
    wgf_letter letters[2][LONGEST];
    slong places[LONGEST];
    fmpz_t count;
    fmpz_init(count);
    for (slong round = 0; round < test_rounds(1000); round++) {
        wgf_word x = random_word(letters[0], random_between(&random, 0, LONGEST), &random);
        wgf_word u = random_word(letters[1], random_between(&random, 0, 4), &random);
        spelt *all = spell(x, (subseq_case){0});
        assert_ok(wgf_subseq_embeddings(count, x, u, *state), *state);
        assert_true(fmpz_equal_si(count, embeddings_of(all, u)));
        assert_int_equal(wgf_subseq_leftmost(places, x, u), !fmpz_is_zero(count));
        assert_int_equal(wgf_subseq_leftmost(NULL, x, u), !fmpz_is_zero(count));
        if (!fmpz_is_zero(count)) {
            assert_leftmost(places, x, u);
        }
        free_spelt(all);
    }
    fmpz_clear(count);
}

static void no_word_is_richer_than_the_richest(void **state)
{
    fmpz_t count;
    fmpz_t most;
    fmpz_init(count);
    fmpz_init(most);
    for (slong k = -1; k <= 6; k++) {
        length_range lengths = k < 0 ? ALL_LENGTHS : (length_range){k, k};
        wgf_subseq *subseq = subseq_of_case((subseq_case){.lengths = lengths}, *state);
        wgf_letter word[6] = {0};
        slong best = 0;
        do {
            assert_ok(wgf_subseq_complexity(count, most, subseq, (wgf_word){word, 6}, 3, *state),
                      *state);
            best = FLINT_MAX(best, fmpz_get_si(count));
        } while (next_word(word, 6, 3));
        assert_true(fmpz_equal_si(most, best));
        wgf_subseq_free(subseq);
    }
    fmpz_clear(count);
    fmpz_clear(most);
}

static void questions_without_meaning_are_refused(void **state)
{
    wgf_context *ctx = *state;
    wgf_subseq *subseq = NULL;
    assert_refused(wgf_subseq_new(&subseq, WGF_SUBSEQ_RUNS, 0, ctx), WGF_BAD_INPUT, "1 or more",
                   ctx);
    assert_refused(wgf_subseq_new(&subseq, WGF_SUBSEQ_COMMON, 2, ctx), WGF_BAD_INPUT, "bound", ctx);
    assert_refused(wgf_subseq_new(&subseq, (wgf_subseq_measure)5, 0, ctx), WGF_BAD_INPUT,
                   "no measure", ctx);
    assert_ok(wgf_subseq_new(&subseq, WGF_SUBSEQ_COMMON, 0, ctx), ctx);
    assert_refused(wgf_subseq_set_lengths(subseq, -1, 2, ctx), WGF_BAD_INPUT, "no range", ctx);
    assert_refused(wgf_subseq_set_lengths(subseq, 3, 2, ctx), WGF_BAD_INPUT, "no range", ctx);
    wgf_word empty = {0};
    fmpz_poly_t counts;
    fmpz_poly_init(counts);
    assert_refused(wgf_subseq_by_length(counts, subseq, empty, ctx), WGF_BAD_INPUT, "two", ctx);
    assert_refused(wgf_subseq_by_span(counts, subseq, empty, ctx), WGF_BAD_INPUT, "distinct", ctx);
    fmpz_poly_clear(counts);
    wgf_subseq_free(subseq);
}

static void negative_lengths_are_refused(void **state)
{
    wgf_context *ctx = *state;
    const wgf_word words[] = {{(wgf_letter[]){0, 1}, 2}, {NULL, -9}};
    wgf_subseq *one = subseq_of_case((subseq_case){.lengths = ALL_LENGTHS}, ctx);
    wgf_subseq *two = subseq_of_case((subseq_case){WGF_SUBSEQ_COMMON, .lengths = ALL_LENGTHS}, ctx);
    wgf_letter *richest = NULL;
    fmpz_t count;
    fmpz_poly_t counts;
    fmpz_mat_t kernel;
    fmpz_init(count);
    fmpz_poly_init(counts);
    fmpz_mat_init(kernel, 0, 0);
    const wgf_status statuses[] = {
        wgf_subseq_count(count, one, words[1], ctx),
        wgf_subseq_by_length(counts, one, words[1], ctx),
        wgf_subseq_by_span(counts, one, words[1], ctx),
        wgf_subseq_complexity(count, count, one, words[1], 2, ctx),
        wgf_subseq_pair_count(count, two, words[0], words[1], ctx),
        wgf_subseq_embeddings(count, words[0], words[1], ctx),
        wgf_subseq_richest(&richest, 2, -1, ctx),
        wgf_subseq_kernel(kernel, two, words, 2, ctx),
        wgf_subseq_kernel(kernel, two, words, -1, ctx),
    };
    for (slong i = 0; i < WGF_LENGTH(statuses); i++) {
        assert_int_equal(statuses[i], WGF_BAD_INPUT);
    }
    assert_true(wgf_subseq_leftmost(NULL, words[0], words[1]));
    assert_false(wgf_subseq_leftmost(NULL, words[1], words[0]));
    fmpz_clear(count);
    fmpz_poly_clear(counts);
    fmpz_mat_clear(kernel);
    wgf_subseq_free(one);
    wgf_subseq_free(two);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_measure_matches_its_definition),  TEST(spans_match_their_definition),
        TEST(embeddings_match_their_definition),     TEST(no_word_is_richer_than_the_richest),
        TEST(questions_without_meaning_are_refused), TEST(negative_lengths_are_refused),
    };
    return RUN_TESTS(tests);
}
