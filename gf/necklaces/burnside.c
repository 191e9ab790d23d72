#include "gf/necklaces/burnside.h"

#include "gf/necklaces/periods.h"
#include "gf/necklaces/reflections.h"
#include "gf/variables.h"
#include "lib/algebra/detached.h"
#include "lib/algebra/mpoly.h"
#include "lib/base/sort.h"

enum {
    SHORT_SERIES = 64,
    ROTATIONS_SHARE = 2, /* bracelets are (2 * the sum over rotations + n S) / (4 n) */
    BRACELETS_DIVISOR = 4
};

/* The last terms that were found for one query about periods. */
typedef struct {
    wgf_array *terms;
    slong first;
} period_terms;

typedef struct {
    const wgf_query *query;
    wgf_term_range range; /* of the answer */
    fmpz_t wide_modulus;  /* a multiple of the range's, from which lengths can be divided out */
    wgf_array *sums;
    wgf_interner keys; /* many powers have the same query about periods, and share its terms */
    period_terms *known;
    slong known_capacity;
} burnside_sum;

void wgf_append_divisors(wgf_divisors *list, slong n)
{
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, (ulong)n, 1);
    slong begin = list->length;
    WGF_RESERVE(slong, list->items, list->capacity, begin + 1);
    list->items[list->length++] = 1;
    for (int i = 0; i < factors.num; i++) {
        slong added = (list->length - begin) * factors.exp[i];
        WGF_RESERVE(slong, list->items, list->capacity, list->length + added);
        for (slong j = 0; j < added; j++) {
            list->items[list->length++] = list->items[begin + j] * (slong)factors.p[i];
        }
    }
}

static bool is_less(slong left, slong right, const void *data)
{
    (void)data;
    return left < right;
}

/* Lists in order, perhaps with repeats, numbers among which are the divisors of every length. */
static wgf_status list_powers(wgf_divisors *powers, wgf_term_range range, wgf_context *ctx)
{
    if (range.last / SHORT_SERIES <= range.last - range.first) {
        WGF_RESERVE(slong, powers->items, powers->capacity, range.last + 1);
        for (; powers->length < FLINT_MAX(range.last, 1); powers->length++) {
            powers->items[powers->length] = powers->length + 1;
        }
        return WGF_OK;
    }
    wgf_status status = WGF_OK;
    wgf_append_divisors(powers, range.last);
    for (slong n = range.first; n < range.last && status == WGF_OK; n++) {
        wgf_append_divisors(powers, n);
        status = wgf_poll(ctx);
    }
    return status == WGF_OK ? wgf_sort(powers->items, powers->length, is_less, NULL, ctx) : status;
}

/* Sets what the sum for a length is divided by. Under a modulus, `shared` is its part whose primes
 * divide the modulus, and `divisor` the rest; else `shared` is 1. */
static void split_divisor(fmpz_t divisor, fmpz_t shared, const burnside_sum *self, slong n)
{
    fmpz_set_si(divisor, FLINT_MAX(n, 1));
    if (n > 0 && wgf_traits_of(self->query).reflects) {
        fmpz_mul_ui(divisor, divisor, BRACELETS_DIVISOR);
    }
    fmpz_one(shared);
    if (self->range.modulus != NULL) {
        fmpz_powm_ui(shared, self->range.modulus, fmpz_bits(divisor), divisor);
        fmpz_gcd(shared, shared, divisor);
        fmpz_divexact(divisor, divisor, shared);
    }
}

static wgf_status widen_modulus(burnside_sum *self, wgf_context *ctx)
{
    fmpz_t divisor;
    fmpz_t shared;
    fmpz_init(divisor);
    fmpz_init(shared);
    fmpz_one(self->wide_modulus);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < self->sums->rows && status == WGF_OK; i++) {
        split_divisor(divisor, shared, self, self->range.first + i);
        fmpz_lcm(self->wide_modulus, self->wide_modulus, shared);
        status = wgf_poll_at(ctx, i);
    }
    fmpz_mul(self->wide_modulus, self->wide_modulus, self->range.modulus);
    fmpz_clear(divisor);
    fmpz_clear(shared);
    return status;
}

static wgf_term_range wide_range(const burnside_sum *self, slong first, slong last)
{
    return (wgf_term_range){first, last, self->range.modulus != NULL ? self->wide_modulus : NULL};
}

/* Adds factor * term to the sum for length n, with x^stretch for each mark x. */
static wgf_status add_term(burnside_sum *self, slong n, const wgf_formula *term, slong factor,
                           slong stretch, wgf_context *ctx)
{
    const wgf_ring *ring = self->sums->ring;
    wgf_formula *sum = wgf_array_at(self->sums, n - self->range.first, 0);
    wgf_formula *added = wgf_formula_convert(term, ring);
    fmpz *shifts = _fmpz_vec_init(2 * ring->count + 1);
    fmpz *strides = shifts + ring->count;
    for (slong v = 0; v < ring->count; v++) {
        fmpz_set_si(strides + v, ring->variables[v].role == WGF_ROLE_MARK ? stretch : 1);
    }
    fmpz_mpoly_inflate(added->numerator, added->numerator, shifts, strides, ring->ctx);
    fmpz_set_si(strides + ring->count, factor);
    wgf_formula_mul_fmpz(added, added, strides + ring->count);
    wgf_status status =
        wgf_formula_apply(wgf_formula_add, sum, added, wgf_formulas_are_large(sum, added), ctx);
    _fmpz_vec_clear(shifts, 2 * ring->count + 1);
    wgf_formula_free(added);
    return status == WGF_OK ? wgf_poll(ctx) : status;
}

/* Finds the terms of the periods from `first` to `last`. Later powers ask for shorter periods, so
 * once those are few, all are found at once. */
static wgf_status find_terms(period_terms **found, burnside_sum *self, const wgf_periods *periods,
                             slong power, wgf_term_range wanted, wgf_context *ctx)
{
    wgf_ids key = {0};
    wgf_periods_key(&key, periods, power);
    wgf_id index = wgf_intern(&self->keys, key.items, key.length);
    wgf_ids_clear(&key);
    WGF_RESERVE(period_terms, self->known, self->known_capacity, index + 1);
    period_terms *known = *found = &self->known[index];
    if (known->terms != NULL && known->first <= wanted.first) {
        return WGF_OK;
    }
    wgf_array_free(known->terms);
    known->terms = NULL;
    if (power > 1 && wanted.last <= 2 * self->sums->rows + SHORT_SERIES) {
        wanted.first = 1;
    }
    known->first = wanted.first;
    return wgf_series_of_texts(&known->terms, periods->query, wanted, ctx);
}

/* Adds the texts that the rotations of one order fix. The empty text comes with order 1. */
static wgf_status add_rotations(burnside_sum *self, slong order, wgf_context *ctx)
{
    bool aperiodic = wgf_traits_of(self->query).aperiodic;
    slong first = self->range.first / order + (self->range.first % order != 0);
    first = FLINT_MAX(first, order > 1 || aperiodic);
    slong last = self->range.last / order;
    if (first > last) {
        return WGF_OK;
    }
    slong factor = aperiodic ? n_moebius_mu((ulong)order) : (slong)n_euler_phi((ulong)order);
    if (factor == 0) {
        return WGF_OK;
    }
    wgf_periods periods;
    period_terms *found = NULL;
    wgf_status status = wgf_periods_init(&periods, self->query, order, ctx);
    if (status == WGF_OK) {
        status = find_terms(&found, self, &periods, order, wide_range(self, first, last), ctx);
    }
    for (slong i = 0; i <= last - first && status == WGF_OK; i++) {
        const wgf_formula *term = found->terms->entries[first + i - found->first];
        status = add_term(self, (first + i) * order, term, factor, periods.stretch, ctx);
    }
    wgf_periods_clear(&periods);
    return status;
}

static wgf_status add_reflections(burnside_sum *self, wgf_context *ctx)
{
    slong first = FLINT_MAX(self->range.first, 1);
    if (first > self->range.last) {
        return WGF_OK;
    }
    wgf_array *terms = NULL;
    const fmpz share = ROTATIONS_SHARE;
    wgf_status status = wgf_series_of_reflections(&terms, self->query,
                                                  wide_range(self, first, self->range.last), ctx);
    for (slong i = 0; status == WGF_OK && i < terms->rows; i++) {
        wgf_formula *sum = wgf_array_at(self->sums, first + i - self->range.first, 0);
        wgf_formula_mul_fmpz(sum, sum, &share);
        status = add_term(self, first + i, terms->entries[i], first + i, 1, ctx);
    }
    wgf_array_free(terms);
    return status;
}

static wgf_status divide_sum(burnside_sum *self, slong index, wgf_context *ctx)
{
    wgf_formula *sum = wgf_array_at(self->sums, index, 0);
    const fmpz_mpoly_ctx_struct *ring = sum->ring->ctx;
    fmpz_t divisor;
    fmpz_t shared;
    fmpz_init(divisor);
    fmpz_init(shared);
    split_divisor(divisor, shared, self, self->range.first + index);
    wgf_status status = wgf_poll(ctx);
    if (self->range.modulus == NULL) {
        fmpz_mpoly_scalar_mul_fmpz(sum->denominator, sum->denominator, divisor, ring);
        wgf_formula_reduce_content(sum);
    } else if (fmpz_mpoly_scalar_divides_fmpz(sum->numerator, sum->numerator, shared, ring)) {
        fmpz_invmod(divisor, divisor, self->range.modulus);
        fmpz_mpoly_scalar_mul_fmpz(sum->numerator, sum->numerator, divisor, ring);
        wgf_reduce_modulo(sum->numerator, self->range.modulus, sum->ring);
    } else {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "the term for length %ld has a denominator that shares a factor with the "
                          "modulus, so it has no residue" WGF_REMEDY
                          "take another, or give the size of the alphabet as a number",
                          self->range.first + index);
    }
    fmpz_clear(divisor);
    fmpz_clear(shared);
    return status;
}

static wgf_status sum_over_group(burnside_sum *self, wgf_context *ctx)
{
    wgf_divisors powers = {0};
    wgf_status status = self->range.modulus != NULL ? widen_modulus(self, ctx) : WGF_OK;
    /* The longest series comes first, and refuses what is too large. */
    status = status == WGF_OK ? add_rotations(self, 1, ctx) : status;
    status = status == WGF_OK ? list_powers(&powers, self->range, ctx) : status;
    for (slong i = 1; i < powers.length && status == WGF_OK; i++) {
        if (powers.items[i] != powers.items[i - 1]) {
            status = add_rotations(self, powers.items[i], ctx);
        }
        status = status == WGF_OK ? wgf_poll_at(ctx, i) : status;
    }
    wgf_free(powers.items);
    if (status == WGF_OK && wgf_traits_of(self->query).reflects) {
        status = add_reflections(self, ctx);
    }
    for (slong i = 0; i < self->sums->rows && status == WGF_OK; i++) {
        status = divide_sum(self, i, ctx);
    }
    return status;
}

wgf_status wgf_series_of_classes(wgf_array **terms, const wgf_query *query, wgf_term_range range,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_check_term_range(range, false, ctx);
    if (status != WGF_OK) {
        return status;
    }
    burnside_sum self = {query, range, .sums = NULL};
    fmpz_init(self.wide_modulus);
    wgf_source *letters = wgf_source_of_single_letters(query->source);
    wgf_query with_size = *query;
    with_size.source = letters;
    wgf_variables variables;
    status = wgf_variables_init(&variables, &with_size, 0, ctx);
    if (status == WGF_OK) {
        self.sums = wgf_array_new(variables.ring, range.last - range.first + 1, 1);
        status = sum_over_group(&self, ctx);
    }
    if (status == WGF_OK) {
        *terms = self.sums;
    } else {
        wgf_array_free(self.sums);
    }
    for (slong i = 0; i < self.keys.count; i++) {
        wgf_array_free(self.known[i].terms);
    }
    wgf_free(self.known);
    wgf_interner_clear(&self.keys);
    wgf_variables_clear(&variables);
    wgf_source_free(letters);
    fmpz_clear(self.wide_modulus);
    return status;
}
