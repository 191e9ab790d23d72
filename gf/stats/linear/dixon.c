#include "gf/stats/linear/dixon.h"

#include "gf/stats/linear/modular_lu.h"

enum {
    DIGIT_BITS = FLINT_BITS - 3,
    PLAIN_DIGITS = 24, /* longer runs are halved, so that one digit never touches a long number */
    ENTRIES_A_POLL = 16
};

static const char *const WHAT = "the exact solution of the linear system";

/* The integer matrix A = D (I - Q). The diagonal matrix D clears each row of its own denominator,
 * which under a Markov source is far smaller than the common one. */
struct wgf_dixon {
    wgf_integer_matrix matrix;
    fmpz *row_scales;        /* D */
    double determinant_bits; /* log2 det D, which bounds log2 det A */
    wgf_modular_lu factors;
};

/* One solution of A x = b, or of x A = b, in progress. Its digits are those in base p. */
typedef struct {
    const wgf_dixon *system;
    wgf_orientation orientation;
    slong size;
    double digits_done;
    double digits_expected;
    wgf_status status; /* once this is a failure, every loop over the entries is skipped */
    wgf_context *ctx;
} dixon_run;

/* Whether a loop over entries should go on to this one. */
static inline bool goes_on(dixon_run *run, slong entry)
{
    if (entry % ENTRIES_A_POLL == ENTRIES_A_POLL - 1 && run->status == WGF_OK) {
        run->status = wgf_poll(run->ctx);
    }
    return entry < run->size && run->status == WGF_OK;
}

static void scale_row(wgf_dixon *system, const wgf_sparse *q, slong row)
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

/* Cramer's rule bounds the digits of a solution's numerator and denominator together. */
static double digits_bound(const wgf_dixon *system, slong right_bits)
{
    return (2 * system->determinant_bits + (double)right_bits) / DIGIT_BITS + 2;
}

static wgf_status check_room(const wgf_dixon *system, slong right_bits, wgf_context *ctx)
{
    return wgf_check(ctx, WGF_LIMIT_MEMORY,
                     32 * (double)system->matrix.size * digits_bound(system, right_bits), WHAT,
                     WGF_SMALLER_SYSTEM);
}

wgf_status wgf_dixon_new(wgf_dixon **solver, const wgf_sparse *q, wgf_context *ctx)
{
    slong entries = q->first[q->size] + q->size;
    wgf_dixon *system = *solver = WGF_NEW(wgf_dixon, 1);
    system->matrix = (wgf_integer_matrix){q->size, WGF_NEW(slong, q->size + 1),
                                          WGF_NEW(wgf_id, entries), _fmpz_vec_init(entries)};
    system->row_scales = _fmpz_vec_init(q->size);
    system->matrix.first[q->size] = entries;
    wgf_status status = WGF_OK;
    for (slong row = 0; row < q->size && status == WGF_OK; row++) {
        scale_row(system, q, row);
        status = wgf_poll_entry(row, q->scale, ctx);
    }
    status = status == WGF_OK ? check_room(system, 0, ctx) : status;
    return status == WGF_OK ? wgf_modular_lu_init(&system->factors, &system->matrix, q, ctx)
                            : status;
}

void wgf_dixon_free(wgf_dixon *solver)
{
    if (solver != NULL) {
        wgf_integer_matrix *matrix = &solver->matrix;
        wgf_modular_lu_clear(&solver->factors);
        _fmpz_vec_clear(solver->row_scales, matrix->size);
        _fmpz_vec_clear(matrix->values, matrix->first[matrix->size]);
        wgf_free(matrix->columns);
        wgf_free(matrix->first);
        wgf_free(solver);
    }
}

/* sum += factor * x. */
static void add_multiple(fmpz *sum, const fmpz *x, const fmpz_t factor, dixon_run *run)
{
    for (slong i = 0; goes_on(run, i); i++) {
        fmpz_addmul(sum + i, x + i, factor);
    }
}

/* residual -= A x, or x A. */
static void subtract_product(fmpz *residual, const fmpz *x, const dixon_run *run)
{
    const wgf_integer_matrix *matrix = &run->system->matrix;
    bool is_column = run->orientation == WGF_COLUMN_VECTOR;
    for (slong row = 0; row < matrix->size; row++) {
        for (slong e = matrix->first[row]; e < matrix->first[row + 1]; e++) {
            slong column = matrix->columns[e];
            fmpz_submul(residual + (is_column ? row : column), matrix->values + e,
                        x + (is_column ? column : row));
        }
    }
}

/* Sets x to the next digit of the solution, and the residual to (residual - A x) / p. */
static void lift_digit(fmpz *x, fmpz *residual, dixon_run *run)
{
    const wgf_modular_lu *factors = &run->system->factors;
    const wgf_id *positions = factors->ordering.positions;
    ulong *residues = WGF_NEW(ulong, run->size);
    for (slong i = 0; i < run->size; i++) {
        residues[positions[i]] = fmpz_fdiv_ui(residual + i, factors->prime.n);
    }
    wgf_modular_lu_solve(residues, factors, run->orientation);
    for (slong i = 0; i < run->size; i++) {
        fmpz_set_ui(x + i, residues[positions[i]]);
    }
    subtract_product(residual, x, run);
    _fmpz_vec_scalar_divexact_ui(residual, residual, run->size, factors->prime.n);
    wgf_free(residues);
    run->status = wgf_progress(run->ctx, "lifting", ++run->digits_done, run->digits_expected);
}

/* Adds the next `digits` digits of the solution to x, which is right modulo `modulus`, and
 * updates the modulus and the residual (b - A x) / modulus. Those digits depend only on the
 * residual modulo p^digits, so its `high` part is set aside meanwhile. */
static void lift(fmpz *x, fmpz_t modulus, fmpz *residual, slong digits, dixon_run *run)
{
    fmpz *part = _fmpz_vec_init(run->size);
    fmpz *high = _fmpz_vec_init(run->size);
    fmpz_t power;
    fmpz_init_set_ui(power, run->system->factors.prime.n);
    fmpz_pow_ui(power, power, digits);
    for (slong i = 0; goes_on(run, i); i++) {
        fmpz_tdiv_qr(high + i, residual + i, residual + i, power);
    }
    fmpz_one(power);
    if (digits > PLAIN_DIGITS && run->status == WGF_OK) {
        lift(part, power, residual, digits / 2, run);
        lift(part, power, residual, digits - digits / 2, run);
    } else {
        fmpz *digit = _fmpz_vec_init(run->size);
        for (slong i = 0; i < digits && run->status == WGF_OK; i++) {
            lift_digit(digit, residual, run);
            _fmpz_vec_scalar_addmul_fmpz(part, digit, run->size, power);
            fmpz_mul_ui(power, power, run->system->factors.prime.n);
        }
        _fmpz_vec_clear(digit, run->size);
    }
    _fmpz_vec_add(residual, residual, high, run->size);
    add_multiple(x, part, modulus, run);
    fmpz_mul(modulus, modulus, power);
    fmpz_clear(power);
    _fmpz_vec_clear(part, run->size);
    _fmpz_vec_clear(high, run->size);
}

/* Rational reconstruction: looks for small fractions over one denominator that equal x modulo
 * `modulus`, where numerators may have `excess` bits more than the denominator. */
static bool reconstruct(fmpz *numerators, fmpz_t denominator, const fmpz *x, const fmpz_t modulus,
                        slong excess, dixon_run *run)
{
    slong bits = ((slong)fmpz_bits(modulus) - excess) / 2 - 16;
    bool found = bits > 0;
    fmpz *bounds = _fmpz_vec_init(2);
    fmpq_t entry;
    fmpq_init(entry);
    fmpz_one(denominator);
    fmpz_setbit(bounds, FLINT_MAX(bits, 0) + excess);
    fmpz_setbit(bounds + 1, FLINT_MAX(bits, 0));
    for (slong i = 0; found && goes_on(run, i); i++) {
        fmpz_mul(numerators + i, x + i, denominator);
        fmpz_smod(numerators + i, numerators + i, modulus);
        if (fmpz_cmpabs(numerators + i, bounds) > 0) {
            fmpz_mod(numerators + i, numerators + i, modulus);
            found = fmpq_reconstruct_fmpz_2(entry, numerators + i, modulus, bounds, bounds + 1);
            fmpz_mul(denominator, denominator, fmpq_denref(entry));
            found = found && fmpz_cmp(denominator, bounds + 1) <= 0;
            for (slong k = 0; found && k < i && goes_on(run, k); k++) {
                fmpz_mul(numerators + k, numerators + k, fmpq_denref(entry));
            }
            fmpz_set(numerators + i, fmpq_numref(entry));
        }
    }
    fmpq_clear(entry);
    _fmpz_vec_clear(bounds, 2);
    return found;
}

static bool is_solution(const fmpz *numerators, const fmpz_t denominator, const fmpz *right,
                        dixon_run *run)
{
    fmpz *residual = _fmpz_vec_init(run->size);
    add_multiple(residual, right, denominator, run);
    subtract_product(residual, numerators, run);
    bool exact = _fmpz_vec_is_zero(residual, run->size);
    _fmpz_vec_clear(residual, run->size);
    return exact;
}

/* The bound on the size of a solution is often far too high, so reconstruction is tried whenever
 * the digits have grown by a fifth. */
static void solve(fmpz *numerators, fmpz_t denominator, const fmpz *right, slong right_bits,
                  dixon_run *run)
{
    fmpz *x = _fmpz_vec_init(run->size);
    fmpz *residual = _fmpz_vec_init(run->size);
    fmpz_t modulus;
    fmpz_init_set_ui(modulus, 1);
    _fmpz_vec_set(residual, right, run->size);
    bool solved = false;
    for (slong digits = right_bits / DIGIT_BITS + 2; !solved && run->status == WGF_OK;
         digits = (slong)run->digits_done / 5 + 2) {
        lift(x, modulus, residual, digits, run);
        solved = reconstruct(numerators, denominator, x, modulus, right_bits, run) &&
                 run->status == WGF_OK && is_solution(numerators, denominator, right, run);
    }
    fmpz_clear(modulus);
    _fmpz_vec_clear(x, run->size);
    _fmpz_vec_clear(residual, run->size);
}

static void scale_rows(fmpz *entries, const wgf_dixon *system)
{
    for (slong i = 0; i < system->matrix.size; i++) {
        fmpz_mul(entries + i, entries + i, system->row_scales + i);
    }
}

/* (I - Q)^-1 = A^-1 D, so a column is scaled before the solve, and a row after it. */
wgf_status wgf_dixon_solve(wgf_vector *vector, const wgf_dixon *solver, wgf_orientation orientation,
                           wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = vector->ring->ctx;
    slong size = vector->length;
    fmpz *right = _fmpz_vec_init(size);
    fmpz *solution = _fmpz_vec_init(size + 1); /* the denominator comes last */
    for (slong i = 0; i < size; i++) {
        fmpz_mpoly_get_fmpz(right + i, vector->entries + i, ring);
    }
    if (orientation == WGF_COLUMN_VECTOR) {
        scale_rows(right, solver);
    }
    slong right_bits = FLINT_ABS(_fmpz_vec_max_bits(right, size));
    dixon_run run = {solver, orientation, size, 0, digits_bound(solver, right_bits), WGF_OK, ctx};
    double fill = (double)solver->factors.ordering.first[size];
    double work = run.digits_expected * (4 * fill + 1000 * (double)size);
    wgf_status status = check_room(solver, right_bits, ctx);
    run.status =
        status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, work, WHAT, WGF_SMALLER_SYSTEM) : status;
    solve(solution, solution + size, right, right_bits, &run);
    if (orientation == WGF_ROW_VECTOR && run.status == WGF_OK) {
        scale_rows(solution, solver);
    }
    for (slong i = 0; goes_on(&run, i); i++) {
        fmpz_mpoly_set_fmpz(vector->entries + i, solution + i, ring);
    }
    fmpz_mpoly_scalar_mul_fmpz(vector->denominator, vector->denominator, solution + size, ring);
    _fmpz_vec_clear(right, size);
    _fmpz_vec_clear(solution, size + 1);
    return run.status;
}
