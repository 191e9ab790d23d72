/* A matrix of counts holds the inner products of vectors, and so their distances and angles. */
#include "lib/words/subseq/subseq_internal.h"

enum {
    BITS_OF_A_DIGIT = 4,
    GUARD_BITS = 32
};

static wgf_status find_precision(slong *precision, slong digits, wgf_context *ctx)
{
    double bits = BITS_OF_A_DIGIT * (double)digits + GUARD_BITS;
    wgf_status status = wgf_check_digits(digits, WORD_MAX, "a root this precise", ctx);
    if (status == WGF_OK) {
        status = wgf_check_cost((wgf_cost){bits, 8, 4 * wgf_product_work(bits)},
                                "a root this precise", "ask for fewer digits", ctx);
    }
    if (status == WGF_OK) {
        *precision = (slong)bits;
    }
    return status;
}

void wgf_subseq_squared_distance(fmpz_t square, const fmpz_mat_t kernel, slong i, slong j)
{
    fmpz_add(square, fmpz_mat_entry(kernel, i, i), fmpz_mat_entry(kernel, j, j));
    fmpz_submul_ui(square, fmpz_mat_entry(kernel, i, j), 2);
}

wgf_status wgf_subseq_distance(arb_t distance, const fmpz_mat_t kernel, slong i, slong j,
                               slong digits, wgf_context *ctx)
{
    slong precision = 0;
    wgf_status status = find_precision(&precision, digits, ctx);
    if (status == WGF_OK) {
        fmpz_t square;
        fmpz_init(square);
        wgf_subseq_squared_distance(square, kernel, i, j);
        arb_sqrt_fmpz(distance, square, precision);
        fmpz_clear(square);
    }
    return status;
}

/* The root is taken last, so that equal words get exactly 1 however large their counts are. */
wgf_status wgf_subseq_similarity(arb_t similarity, const fmpz_mat_t kernel, slong i, slong j,
                                 slong digits, wgf_context *ctx)
{
    slong precision = 0;
    wgf_status status = find_precision(&precision, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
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
