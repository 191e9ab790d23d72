/* The sparse solver, by multiplying back: x = N b exactly if x - Q x = b. */
#include "gf/stats/linear/fundamental.h"
#include "tests/support/testing.h"

/* Rows sum to at most the scale; each state leads to the next, and the last loses weight. */
static void fill_random(wgf_sparse *q, slong degree, test_random *random)
{
    const fmpz_mpoly_ctx_struct *ring = q->ring->ctx;
    q->first = WGF_NEW(slong, q->size + 1);
    q->columns = WGF_NEW(wgf_id, q->size * degree);
    q->values = wgf_polynomials_new((q->size - 1) * degree, q->ring);
    for (slong row = 0; row < q->size; row++) {
        q->first[row + 1] = FLINT_MIN(row + 1, q->size - 1) * degree;
        slong column = row + 1;
        for (slong e = q->first[row]; e < q->first[row + 1]; e++) {
            q->columns[e] = column % q->size;
            column += random_between(random, 1, q->size / degree);
            fmpz_mpoly_one(q->values + e, ring);
            if (q->ring->count > 0 && e % 2 == 0) {
                fmpz_mpoly_gen(q->values + e, 0, ring);
            }
            slong most = fmpz_get_si(q->scale->coeffs) / degree;
            fmpz_mpoly_scalar_mul_si(q->values + e, q->values + e, random_between(random, 1, most),
                                     ring);
        }
    }
}

static void check_solution(const wgf_sparse *q, const wgf_fundamental *fundamental,
                           wgf_orientation orientation, test_random *random, wgf_context *ctx)
{
    wgf_vector *vectors = wgf_vectors_new(2, q->size, q->ring);
    wgf_vector *right = vectors;
    wgf_vector *solution = vectors + 1;
    slong bits = random_between(random, 0, 1) * 3000;
    for (slong i = 0; i < q->size; i++) {
        fmpz_t entry;
        fmpz_init_set_si(entry, random_between(random, -5, 5));
        fmpz_mul_2exp(entry, entry, random_between(random, 0, q->ring->count > 0 ? 0 : bits));
        fmpz_mpoly_set_fmpz(right->entries + i, entry, q->ring->ctx);
        fmpz_clear(entry);
    }
    fmpz_mpoly_set_si(right->denominator, 6, q->ring->ctx);
    assert_ok(wgf_vector_addmul_si(solution, right, 1, ctx), ctx);
    assert_ok(wgf_fundamental_apply(solution, fundamental, orientation, ctx), ctx);
    assert_ok(wgf_sparse_addmul(right, q, solution, orientation, ctx), ctx);
    assert_ok(wgf_vector_addmul_si(right, solution, -1, ctx), ctx);
    assert_true(wgf_vector_is_zero(right));
    wgf_vectors_free(vectors, 2);
}

static void check_random(const wgf_ring *ring, slong most_states, slong rounds, wgf_context *ctx)
{
    test_random random = random_start(most_states);
    fmpz_mpoly_t scale;
    fmpz_mpoly_init(scale, ring->ctx);
    for (slong round = 0; round < test_rounds(rounds); round++) {
        fmpz_mpoly_set_si(scale, round % 2 ? 6 : 1000000007, ring->ctx);
        wgf_sparse q = {ring, scale, .size = random_between(&random, 3, most_states)};
        wgf_fundamental fundamental = {0};
        fill_random(&q, random_between(&random, 1, 3), &random);
        assert_ok(wgf_fundamental_init(&fundamental, &q, ctx), ctx);
        check_solution(&q, &fundamental, WGF_COLUMN_VECTOR, &random, ctx);
        check_solution(&q, &fundamental, WGF_ROW_VECTOR, &random, ctx);
        wgf_fundamental_clear(&fundamental);
        wgf_sparse_clear(&q);
    }
    fmpz_mpoly_clear(scale, ring->ctx);
}

static void numbers_are_lifted(void **state)
{
    wgf_ring *ring = wgf_ring_new();
    check_random(ring, 90, 30, *state);
    wgf_ring_release(ring);
}

static void symbols_are_eliminated(void **state)
{
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "p", WGF_ROLE_SYMBOL, NULL);
    check_random(ring, 10, 20, *state);
    wgf_ring_release(ring);
}

/* The only pivot is the prime that the solver tries first. */
static void an_unlucky_prime_is_passed_over(void **state)
{
    wgf_ring *ring = wgf_ring_new();
    ulong prime = n_nextprime(UWORD(15) << (FLINT_BITS - 6), 0);
    fmpz_mpoly_struct *values = wgf_polynomials_new(2, ring);
    fmpz_mpoly_one(values, ring->ctx);
    fmpz_mpoly_set_ui(values + 1, prime + 1, ring->ctx);
    wgf_sparse q = {ring, values + 1, 1, (slong[]){0, 1}, (wgf_id[]){0}, values};
    wgf_fundamental fundamental = {0};
    test_random random = random_start(1);
    assert_ok(wgf_fundamental_init(&fundamental, &q, *state), *state);
    for (int i = 0; i < 4; i++) {
        check_solution(&q, &fundamental, WGF_COLUMN_VECTOR, &random, *state);
    }
    wgf_fundamental_clear(&fundamental);
    wgf_polynomials_free(values, 2, ring);
    wgf_ring_release(ring);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(numbers_are_lifted), TEST(symbols_are_eliminated),
                                       TEST(an_unlucky_prime_is_passed_over)};
    return RUN_TESTS(tests);
}
