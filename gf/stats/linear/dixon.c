#include "gf/stats/linear/dixon.h"

#include "gf/stats/linear/modular_lu.h"
#include "lib/base/report.h"

enum {
    DIGIT_BITS = FLINT_BITS - 3,
    PLAIN_DIGITS = 24 /* longer runs are split, so that a digit never touches a long number */
};

/* A = D (I - Q), where D clears each row of its own denominator, which under a Markov source is
 * far smaller than the common one. */
struct wgf_lifting {
    wgf_integer_matrix matrix;
    fmpz *row_scales;
    double determinant_bits; /* a bound, since the diagonal dominates */
    wgf_modular_factors factors;
};

typedef struct {
    const wgf_lifting *system;
    wgf_side side;
    slong size;
    double digits_done;
    double digits_expected;
    wgf_context *ctx;
} solving;

static void scale_row(wgf_lifting *system, const wgf_sparse *q, slong row)
{
    wgf_integer_matrix *matrix = &system->matrix;
    fmpz_t common;
    fmpz_init_set(common, q->scale->coeffs);
    for (slong e = q->first[row]; e < q->first[row + 1]; e++) {
        fmpz_gcd(common, common, q->values[e].coeffs);
    }
    fmpz_divexact(system->row_scales + row, q->scale->coeffs, common);
    system->determinant_bits += fmpz_dlog(system->row_scales + row) * 1.4427;
    slong place = matrix->first[row];
    matrix->columns[place] = row;
    fmpz_set(matrix->values + place++, system->row_scales + row);
    fmpz_neg(common, common);
    for (slong e = q->first[row]; e < q->first[row + 1]; e++) {
        matrix->columns[place] = q->columns[e];
        fmpz_divexact(matrix->values + place++, q->values[e].coeffs, common);
    }
    matrix->first[row + 1] = place;
    fmpz_clear(common);
}

static double digits_bound(const wgf_lifting *system, slong right_bits)
{
    return (2 * system->determinant_bits + (double)right_bits) / DIGIT_BITS + 2;
}

static wgf_status check_room(const wgf_lifting *system, slong right_bits, wgf_context *ctx)
{
    return wgf_check(ctx, WGF_LIMIT_MEMORY,
                     32 * (double)system->matrix.size * digits_bound(system, right_bits),
                     "the exact solution of the linear system", WGF_LINEAR_REMEDY);
}

wgf_status wgf_lifting_new(wgf_lifting **lifting, const wgf_sparse *q, wgf_context *ctx)
{
    slong entries = q->first[q->size] + q->size;
    wgf_lifting *system = WGF_NEW(wgf_lifting, 1);
    system->matrix = (wgf_integer_matrix){q->size, WGF_NEW(slong, q->size + 1),
                                          WGF_NEW(wgf_id, entries), _fmpz_vec_init(entries)};
    system->row_scales = _fmpz_vec_init(q->size);
    for (slong row = 0; row < q->size; row++) {
        scale_row(system, q, row);
    }
    wgf_status status = check_room(system, 0, ctx);
    if (status == WGF_OK) {
        *lifting = system;
    } else {
        wgf_lifting_free(system);
    }
    return status;
}

void wgf_lifting_factor(wgf_lifting *lifting, const wgf_ordering *ordering)
{
    wgf_modular_factors_init(&lifting->factors, &lifting->matrix, ordering);
}

void wgf_lifting_free(wgf_lifting *lifting)
{
    if (lifting != NULL) {
        wgf_integer_matrix *matrix = &lifting->matrix;
        wgf_modular_factors_clear(&lifting->factors);
        _fmpz_vec_clear(lifting->row_scales, matrix->size);
        _fmpz_vec_clear(matrix->values, matrix->first[matrix->size]);
        wgf_free(matrix->columns);
        wgf_free(matrix->first);
        wgf_free(lifting);
    }
}

static void subtract_product(fmpz *residual, const fmpz *x, const solving *job)
{
    const wgf_integer_matrix *matrix = &job->system->matrix;
    for (slong row = 0; row < matrix->size; row++) {
        for (slong e = matrix->first[row]; e < matrix->first[row + 1]; e++) {
            slong column = matrix->columns[e];
            fmpz_submul(residual + (job->side == WGF_ON_COLUMN ? row : column), matrix->values + e,
                        x + (job->side == WGF_ON_COLUMN ? column : row));
        }
    }
}

/* Sets x to the next digit of the solution, and the residual to (residual - A x) / p. */
static void lift_digit(fmpz *x, fmpz *residual, solving *job)
{
    const wgf_modular_factors *factors = &job->system->factors;
    const wgf_id *ranks = factors->ordering->ranks;
    ulong *residues = WGF_NEW(ulong, job->size);
    for (slong i = 0; i < job->size; i++) {
        residues[ranks[i]] = fmpz_fdiv_ui(residual + i, factors->prime.n);
    }
    wgf_modular_solve(residues, factors, job->side);
    for (slong i = 0; i < job->size; i++) {
        fmpz_set_ui(x + i, residues[ranks[i]]);
    }
    subtract_product(residual, x, job);
    _fmpz_vec_scalar_divexact_ui(residual, residual, job->size, factors->prime.n);
    wgf_free(residues);
    wgf_progress(job->ctx, "lifting", ++job->digits_done, job->digits_expected);
}

/* Adds the next `digits` digits of the solution to x, which is right modulo `modulus`, and
 * updates the modulus and the residual. */
static void lift(fmpz *x, fmpz_t modulus, fmpz *residual, slong digits, solving *job)
{
    fmpz *part = _fmpz_vec_init(job->size);
    fmpz *high = _fmpz_vec_init(job->size);
    fmpz_t power;
    fmpz_init_set_ui(power, job->system->factors.prime.n);
    fmpz_pow_ui(power, power, digits);
    for (slong i = 0; i < job->size; i++) {
        fmpz_tdiv_qr(high + i, residual + i, residual + i, power);
    }
    fmpz_one(power);
    if (digits > PLAIN_DIGITS) {
        lift(part, power, residual, digits / 2, job);
        lift(part, power, residual, digits - digits / 2, job);
    } else {
        fmpz *digit = _fmpz_vec_init(job->size);
        for (slong i = 0; i < digits; i++) {
            lift_digit(digit, residual, job);
            _fmpz_vec_scalar_addmul_fmpz(part, digit, job->size, power);
            fmpz_mul_ui(power, power, job->system->factors.prime.n);
        }
        _fmpz_vec_clear(digit, job->size);
    }
    _fmpz_vec_add(residual, residual, high, job->size);
    _fmpz_vec_scalar_addmul_fmpz(x, part, job->size, modulus);
    fmpz_mul(modulus, modulus, power);
    fmpz_clear(power);
    _fmpz_vec_clear(part, job->size);
    _fmpz_vec_clear(high, job->size);
}

/* Looks for small fractions over one denominator that equal x modulo `modulus`, where numerators
 * may have `excess` bits more than the denominator. */
static bool reconstruct(fmpz *numerators, fmpz_t denominator, const fmpz *x, slong size,
                        const fmpz_t modulus, slong excess)
{
    slong bits = ((slong)fmpz_bits(modulus) - excess) / 2 - 16;
    bool found = bits > 0;
    fmpz *bounds = _fmpz_vec_init(2);
    fmpq_t entry;
    fmpq_init(entry);
    fmpz_one(denominator);
    fmpz_setbit(bounds, FLINT_MAX(bits, 0) + excess);
    fmpz_setbit(bounds + 1, FLINT_MAX(bits, 0));
    for (slong i = 0; i < size && found; i++) {
        fmpz_mul(numerators + i, x + i, denominator);
        fmpz_smod(numerators + i, numerators + i, modulus);
        if (fmpz_cmpabs(numerators + i, bounds) > 0) {
            fmpz_mod(numerators + i, numerators + i, modulus);
            found = fmpq_reconstruct_fmpz_2(entry, numerators + i, modulus, bounds, bounds + 1);
            fmpz_mul(denominator, denominator, fmpq_denref(entry));
            found = found && fmpz_cmp(denominator, bounds + 1) <= 0;
            _fmpz_vec_scalar_mul_fmpz(numerators, numerators, found ? i : 0, fmpq_denref(entry));
            fmpz_set(numerators + i, fmpq_numref(entry));
        }
    }
    fmpq_clear(entry);
    _fmpz_vec_clear(bounds, 2);
    return found;
}

static bool is_solution(const fmpz *numerators, const fmpz_t denominator, const fmpz *right,
                        const solving *job)
{
    fmpz *residual = _fmpz_vec_init(job->size);
    _fmpz_vec_scalar_mul_fmpz(residual, right, job->size, denominator);
    subtract_product(residual, numerators, job);
    bool exact = _fmpz_vec_is_zero(residual, job->size);
    _fmpz_vec_clear(residual, job->size);
    return exact;
}

/* The bound on the size of a solution is often far too high, so one is tried for after each
 * round of lifting. */
static void solve(fmpz *numerators, fmpz_t denominator, const fmpz *right, slong right_bits,
                  solving *job)
{
    fmpz *x = _fmpz_vec_init(job->size);
    fmpz *residual = _fmpz_vec_init(job->size);
    fmpz_t modulus;
    fmpz_init_set_ui(modulus, 1);
    _fmpz_vec_set(residual, right, job->size);
    slong digits = right_bits / DIGIT_BITS + 2;
    do {
        lift(x, modulus, residual, digits, job);
        digits = (slong)job->digits_done / 5 + 2;
    } while (!reconstruct(numerators, denominator, x, job->size, modulus, right_bits) ||
             !is_solution(numerators, denominator, right, job));
    fmpz_clear(modulus);
    _fmpz_vec_clear(x, job->size);
    _fmpz_vec_clear(residual, job->size);
}

static wgf_status check_cost(const solving *job, slong right_bits)
{
    double fill = (double)job->system->factors.ordering->first[job->size];
    wgf_status status = check_room(job->system, right_bits, job->ctx);
    if (status != WGF_OK) {
        return status;
    }
    return wgf_check(job->ctx, WGF_LIMIT_WORK,
                     job->digits_expected * (4 * fill + 1000 * (double)job->size),
                     "the exact solution of the linear system", WGF_LINEAR_REMEDY);
}

static void scale_rows(fmpz *entries, const wgf_lifting *system)
{
    for (slong i = 0; i < system->matrix.size; i++) {
        fmpz_mul(entries + i, entries + i, system->row_scales + i);
    }
}

wgf_status wgf_lifting_solve(wgf_vector *vector, const wgf_lifting *lifting, wgf_side side,
                             wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = vector->ring->ctx;
    slong size = vector->length;
    fmpz *right = _fmpz_vec_init(size);
    fmpz *solution = _fmpz_vec_init(size + 1); /* the denominator comes last */
    for (slong i = 0; i < size; i++) {
        fmpz_mpoly_get_fmpz(right + i, vector->entries + i, ring);
    }
    if (side == WGF_ON_COLUMN) {
        scale_rows(right, lifting);
    }
    slong right_bits = FLINT_ABS(_fmpz_vec_max_bits(right, size));
    solving job = {lifting, side, size, 0, digits_bound(lifting, right_bits), ctx};
    wgf_status status = check_cost(&job, right_bits);
    if (status == WGF_OK) {
        solve(solution, solution + size, right, right_bits, &job);
        if (side == WGF_ON_ROW) {
            scale_rows(solution, lifting);
        }
        for (slong i = 0; i < size; i++) {
            fmpz_mpoly_set_fmpz(vector->entries + i, solution + i, ring);
        }
        fmpz_mpoly_scalar_mul_fmpz(vector->denominator, vector->denominator, solution + size, ring);
    }
    _fmpz_vec_clear(right, size);
    _fmpz_vec_clear(solution, size + 1);
    return status;
}
