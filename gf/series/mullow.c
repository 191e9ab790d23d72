/* Truncated products for Bostan-Mori, in the form that suits the number of variables. */
#include "gf/series/series_internal.h"

#include "lib/algebra/detached.h"

enum {
    BYTES_TO_DETACH = 100000, /* a smaller product is soon over */
    MOST_SLICES = 8,          /* with 16, far terms take up to a third longer */
    LIMBS_FOR_SLICES = 1000,  /* in z alone, smaller integers are not worth the copying */
    WIDEST_MEAN_GAP = 4       /* so that slices whose products are added lie near one another */
};

/* The coefficient of one power of z: x^shift times a polynomial in the other variable x, if any. */
typedef struct {
    slong shift;
    fmpz_poly_t values;
} slice;

static slong exponent_of(const fmpz_mpoly_t polynomial, slong term, slong variable,
                         const wgf_ring *ring)
{
    return variable < ring->count
               ? fmpz_mpoly_get_term_var_exp_si(polynomial, term, variable, ring->ctx)
               : 0;
}

static bool suits_slices(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    return ring->count <= 2 && fmpz_mpoly_degrees_fit_si(polynomial, ring->ctx) &&
           fmpz_mpoly_degree_si(polynomial, 0, ring->ctx) < MOST_SLICES &&
           (ring->count == 1 ||
            fmpz_mpoly_degree_si(polynomial, 1, ring->ctx) <= WIDEST_MEAN_GAP * polynomial->length);
}

/* The MOST_SLICES slices, for free_slices; those beyond z^last are left 0. Read backwards, the
 * terms of a slice start with its lowest power of x. */
static slice *cut_into_slices(const fmpz_mpoly_t polynomial, slong last, const wgf_ring *ring)
{
    slice *slices = WGF_NEW(slice, MOST_SLICES);
    for (slong power = 0; power < MOST_SLICES; power++) {
        fmpz_poly_init(slices[power].values);
    }
    for (slong term = polynomial->length - 1; term >= 0; term--) {
        slong power = exponent_of(polynomial, term, 0, ring);
        slong place = exponent_of(polynomial, term, 1, ring);
        if (power <= last) {
            slice *own = &slices[power];
            own->shift = own->values->length == 0 ? place : own->shift;
            fmpz_poly_set_coeff_fmpz(own->values, place - own->shift, polynomial->coeffs + term);
        }
    }
    return slices;
}

static void free_slices(slice *slices)
{
    for (slong power = 0; power < MOST_SLICES; power++) {
        fmpz_poly_clear(slices[power].values);
    }
    wgf_free(slices);
}

static void add_product(fmpz_poly_t sum, const slice *left, const slice *right, bool twice)
{
    fmpz_poly_t product;
    fmpz_poly_init(product);
    fmpz_poly_mul(product, left->values, right->values);
    fmpz_poly_shift_left(product, product, left->shift + right->shift);
    if (twice) {
        fmpz_poly_scalar_mul_2exp(product, product, 1);
    }
    if (sum->length == 0) {
        fmpz_poly_swap(sum, product);
    }
    fmpz_poly_add(sum, sum, product);
    fmpz_poly_clear(product);
}

/* Moves the coefficients to the end of `product`, as those of z^power. */
static void append_slice(fmpz_mpoly_t product, fmpz_poly_t values, slong power,
                         const wgf_ring *ring)
{
    for (slong place = values->length - 1; place >= 0; place--) {
        if (!fmpz_is_zero(values->coeffs + place)) {
            const ulong exponents[] = {(ulong)power, (ulong)place};
            fmpz_mpoly_push_term_ui_ui(product, 0, exponents, ring->ctx);
            fmpz_swap(product->coeffs + product->length - 1, values->coeffs + place);
        }
    }
    fmpz_poly_zero(values);
}

/* The schoolbook product in z; a square takes each pair once. In a far term the degree and digits
 * of the coefficient of z^k grow with k, and one product of the whole would pad them all to the
 * largest. With a mark that takes two to six times as long. */
static void multiply_by_slices(fmpz_mpoly_t product, const fmpz_mpoly_t left,
                               const fmpz_mpoly_t right, slong last, const wgf_ring *ring)
{
    bool square = left == right;
    slice *lefts = cut_into_slices(left, last, ring);
    slice *rights = square ? lefts : cut_into_slices(right, last, ring);
    fmpz_poly_t sum;
    fmpz_poly_init(sum);
    fmpz_mpoly_zero(product, ring->ctx);
    for (slong power = FLINT_MIN(last, 2 * (slong)(MOST_SLICES - 1)); power >= 0; power--) {
        slong end = FLINT_MIN(square ? power / 2 : power, MOST_SLICES - 1);
        for (slong i = FLINT_MAX(0, power - MOST_SLICES + 1); i <= end; i++) {
            add_product(sum, lefts + i, rights + power - i, square && 2 * i < power);
        }
        append_slice(product, sum, power, ring);
    }
    fmpz_poly_clear(sum);
    free_slices(lefts);
    if (!square) {
        free_slices(rights);
    }
}

/* The first `length` terms of a product in z alone. Dense polynomials have what sparse ones lack:
 * cheaper squares, and products that stop short. That saves up to a quarter of the time. */
static void multiply_dense(fmpz_mpoly_t product, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                           slong length, const wgf_ring *ring)
{
    fmpz_poly_t first;
    fmpz_poly_t second;
    fmpz_poly_init(first);
    fmpz_poly_init(second);
    fmpz_mpoly_get_fmpz_poly(first, left, 0, ring->ctx);
    /* FLINT allocates the length that it is given. */
    length = FLINT_MIN(length, first->length + fmpz_mpoly_degree_si(right, 0, ring->ctx) + 1);
    if (left == right) {
        fmpz_poly_sqrlow(first, first, length);
    } else {
        fmpz_mpoly_get_fmpz_poly(second, right, 0, ring->ctx);
        fmpz_poly_mullow(first, first, second, length);
    }
    fmpz_mpoly_set_fmpz_poly(product, first, 0, ring->ctx);
    fmpz_poly_clear(first);
    fmpz_poly_clear(second);
}

static void multiply(fmpz_mpoly_t product, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                     slong length, const wgf_ring *ring)
{
    bool is_small = ring->count == 1 && wgf_polynomial_limbs(right) < LIMBS_FOR_SLICES;
    if (!is_small && suits_slices(left, ring) && suits_slices(right, ring)) {
        multiply_by_slices(product, left, right, length - 1, ring);
    } else if (ring->count == 1) {
        multiply_dense(product, left, right, length, ring);
    } else {
        fmpz_mpoly_mul(product, left, right, ring->ctx);
    }
}

/* The factors are the numerators of the formulas, of which a square has only the first. */
static void multiply_numerators(wgf_operands *operands)
{
    wgf_formula *left = operands->formulas[0];
    const wgf_formula *right = operands->formulas[operands->formulas[1] != NULL];
    multiply(left->numerator, left->numerator, right->numerator, operands->n, left->ring);
}

wgf_status wgf_mullow(fmpz_mpoly_t product, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                      slong length, const wgf_ring *ring, wgf_context *ctx)
{
    if (wgf_polynomial_bytes(right, ring) < BYTES_TO_DETACH) {
        multiply(product, left, right, length, ring);
        return WGF_OK;
    }
    wgf_operands operands = {.n = length};
    for (int i = 0; i < (left == right ? 1 : 2); i++) {
        operands.formulas[i] = wgf_formula_new(ring);
        fmpz_mpoly_set(operands.formulas[i]->numerator, i == 0 ? left : right, ring->ctx);
    }
    wgf_status status = wgf_operate(multiply_numerators, &operands, true, ctx);
    if (status == WGF_OK) {
        fmpz_mpoly_swap(product, operands.formulas[0]->numerator, ring->ctx);
    }
    wgf_operands_clear(&operands);
    return status;
}
