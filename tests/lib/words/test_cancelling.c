/* The inputs are just large enough for the inner loops to poll. */
#include "lib/base/memory.h"
#include "lib/words/distinct/distinct.h"
#include "lib/words/subseq/subseq.h"
#include "lib/words/universal/universal.h"
#include "tests/support/cancelling.h"
#include "tests/support/testing.h"

enum {
    POLLS_OF_A_CHECK = 3 /* one for each limit of wgf_check_cost */
};

/* Tables that a cancelled call leaves in the family must not spoil the next call. */
static wgf_status unrank_and_rank(void *data, wgf_context *ctx)
{
    wgf_family *family = data;
    wgf_letter *word = NULL;
    fmpz_t rank;
    fmpz_t found;
    fmpz_init_set_ui(rank, 5);
    fmpz_init(found);
    wgf_status status = wgf_family_unrank(&word, family, rank, ctx);
    if (status == WGF_OK) {
        status =
            wgf_family_rank(found, NULL, family, (wgf_word){word, wgf_family_length(family)}, ctx);
    }
    assert_true(status == WGF_OK ? fmpz_equal(found, rank) : fmpz_is_zero(found));
    wgf_free(word);
    fmpz_clear(rank);
    fmpz_clear(found);
    return status;
}

static bool is_among_first(void *data, wgf_word word)
{
    *(slong *)data -= word.length;
    return *(slong *)data > 0;
}

static wgf_status list_some(void *data, wgf_context *ctx)
{
    slong letters = 100000;
    return wgf_family_list(data, is_among_first, &letters, ctx);
}

static void check_family(wgf_family *family, wgf_context *ctx)
{
    assert_true(cancel_at_each_poll(unrank_and_rank, family, ctx) > POLLS_OF_A_CHECK);
    assert_true(cancel_at_each_poll(list_some, family, ctx) > 2);
    wgf_family_free(family);
}

static void families_stop_and_can_be_used_again(void **state)
{
    static const slong universal[][4] = {{WGF_UNIVERSAL_AT_LEAST, 3, 0, 5000},
                                         {WGF_UNIVERSAL_EXACTLY, 3, 600, 3000},
                                         {WGF_UNIVERSAL_ARCHES, 4, 100, 2500}};
    static const slong distinct[][4] = {{WGF_DISTINCT_PATTERNS, 400, 1, 400},
                                        {WGF_DISTINCT_PATTERNS, 3000, 9, 9},
                                        {WGF_DISTINCT_BORDERS, 14, 1, 4},
                                        {WGF_DISTINCT_BORDERS, 135, 8, 8}};
    wgf_family *family = NULL;
    for (slong i = 0; i < WGF_LENGTH(universal); i++) {
        const slong *row = universal[i];
        assert_ok(wgf_family_of_universal(&family, row[0], row[1], row[2], row[3], *state), *state);
        check_family(family, *state);
    }
    for (slong i = 0; i < WGF_LENGTH(distinct); i++) {
        const slong *row = distinct[i];
        assert_ok(wgf_family_of_distinct(&family, row[0], row[1], row[2], row[3], *state), *state);
        check_family(family, *state);
    }
}

typedef enum {
    ASK_COUNT,
    ASK_PAIR,
    ASK_SPANS,
    ASK_EMBEDDINGS,
    ASK_KERNEL
} subseq_call;

typedef struct {
    subseq_call call;
    wgf_subseq_measure measure;
    slong bound;
    slong most; /* length that is counted */
    slong length;
    const wgf_letter *letters;
} subseq_case;

static wgf_status count_subsequences(void *data, wgf_context *ctx)
{
    const subseq_case *given = data;
    wgf_word x = {given->letters, given->length};
    wgf_word y = {given->letters + 1, given->length / 2};
    wgf_subseq *subseq = NULL;
    assert_ok(wgf_subseq_new(&subseq, given->measure, given->bound, ctx), ctx);
    assert_ok(wgf_subseq_set_lengths(subseq, 0, given->most, ctx), ctx);
    fmpz_t count;
    fmpz_poly_t spans;
    fmpz_mat_t kernel;
    fmpz_init(count);
    fmpz_poly_init(spans);
    fmpz_mat_init(kernel, 0, 0);
    wgf_status status = given->call == ASK_COUNT   ? wgf_subseq_count(count, subseq, x, ctx)
                        : given->call == ASK_PAIR  ? wgf_subseq_pair_count(count, subseq, x, y, ctx)
                        : given->call == ASK_SPANS ? wgf_subseq_by_span(spans, subseq, x, ctx)
                        : given->call == ASK_EMBEDDINGS
                            ? wgf_subseq_embeddings(count, x, y, ctx)
                            : wgf_subseq_kernel(kernel, subseq, (wgf_word[]){x, y, x}, 3, ctx);
    bool is_untouched = fmpz_is_zero(count) && spans->length == 0 && kernel->r == 0;
    assert_int_equal(is_untouched, status != WGF_OK);
    fmpz_clear(count);
    fmpz_poly_clear(spans);
    fmpz_mat_clear(kernel);
    wgf_subseq_free(subseq);
    return status;
}

static void counts_of_subsequences_stop(void **state)
{
    enum {
        LONGEST = 20000
    };
    test_random random = random_start(3);
    wgf_letter *letters = WGF_NEW(wgf_letter, LONGEST);
    for (slong i = 0; i < LONGEST; i++) {
        letters[i] = (wgf_letter)random_between(&random, 0, 3);
    }
    subseq_case cases[] = {
        {ASK_COUNT, WGF_SUBSEQ_DISTINCT, 0, WORD_MAX, LONGEST, letters},
        {ASK_COUNT, WGF_SUBSEQ_RUNS, 3, 40, 5000, letters},
        {ASK_COUNT, WGF_SUBSEQ_GAPPED, 2, WORD_MAX, 30, letters},
        {ASK_PAIR, WGF_SUBSEQ_COMMON, 0, 3, 1500, letters},
        {ASK_PAIR, WGF_SUBSEQ_MATCHING, 0, WORD_MAX, 900, letters},
        {ASK_SPANS, WGF_SUBSEQ_DISTINCT, 0, WORD_MAX, 8000, letters},
        {ASK_EMBEDDINGS, WGF_SUBSEQ_DISTINCT, 0, WORD_MAX, 2000, letters},
        {ASK_KERNEL, WGF_SUBSEQ_COMMON, 0, WORD_MAX, 50, letters},
    };
    for (slong i = 0; i < WGF_LENGTH(cases); i++) {
        assert_true(cancel_at_each_poll(count_subsequences, cases + i, *state) > POLLS_OF_A_CHECK);
    }
    wgf_free(letters);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(families_stop_and_can_be_used_again),
        TEST(counts_of_subsequences_stop),
    };
    return RUN_TESTS(tests);
}
