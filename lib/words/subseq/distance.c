/* A matrix of counts holds the inner products of vectors, and so their distances and angles. */
#include "lib/words/subseq/subseq_internal.h"

enum {
    BITS_OF_A_DIGIT = 4,
    GUARD_BITS = 32
};

static wgf_status check_digits(slong digits, wgf_context *ctx)
{
    const char *what = "a root this precise";
    double bits = BITS_OF_A_DIGIT * (double)digits + GUARD_BITS;
    wgf_cost cost = {bits, 8, 4 * wgf_product_work(bits)};
    wgf_status status = wgf_check_digits(digits, WORD_MAX, what, ctx);
    return status == WGF_OK ? wgf_check_cost(cost, what, "ask for fewer digits", ctx) : status;
}

void wgf_subseq_squared_distance(fmpz_t square, const fmpz_mat_t kernel, slong i, slong j)
{
    fmpz_add(square, fmpz_mat_entry(kernel, i, i), fmpz_mat_entry(kernel, j, j));
    fmpz_submul_ui(square, fmpz_mat_entry(kernel, i, j), 2);
}

wgf_status wgf_subseq_distance(arb_t distance, const fmpz_mat_t kernel, slong i, slong j,
                               slong digits, wgf_context *ctx)
{
    wgf_status status = check_digits(digits, ctx);
    if (status == WGF_OK) {
        fmpz_t square;
        fmpz_init(square);
        wgf_subseq_squared_distance(square, kernel, i, j);
        arb_sqrt_fmpz(distance, square, BITS_OF_A_DIGIT * digits + GUARD_BITS);
        fmpz_clear(square);
    }
    return status;
}

/* The root is taken last, so that equal words get exactly 1 however large their counts are. */
wgf_status wgf_subseq_similarity(arb_t similarity, const fmpz_mat_t kernel, slong i, slong j,
                                 slong digits, wgf_context *ctx)
{
    wgf_status status = check_digits(digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong precision = BITS_OF_A_DIGIT * digits + GUARD_BITS;
    fmpz_t shared;
    fmpz_t own;
    fmpz_init(shared);
    fmpz_init(own);
    fmpz_pow_ui(shared, fmpz_mat_entry(kernel, i, j), 2);
    fmpz_mul(own, fmpz_mat_entry(kernel, i, i), fmpz_mat_entry(kernel, j, j));
    arb_fmpz_div_fmpz(similarity, shared, own, precision);
    arb_sqrt(similarity, similarity, precision);
    fmpz_clear(shared);
    fmpz_clear(own);
    return WGF_OK;
}
