/* Cramer's rule, with both determinants expanded by minors, one row at a time. Every product is of
 * a minor and a small entry, where elimination multiplies large minors and divides the result. The
 * price is a minor for each set of columns that the rows so far can fill, so the rows are taken in
 * an order that leaves few columns in doubt. */
#include "gf/solve/direct/matrix.h"

#include "lib/base/report.h"

enum {
    MOST_ROWS = 62, /* so that a set of columns is a word */
    MOST_IN_DOUBT = 16
};

typedef uint64_t columns;

typedef struct {
    slong rows[MOST_ROWS];
    columns later[MOST_ROWS]; /* those with an entry in the rows after each */
    int widest;               /* the most that have entries both up to a row and after it */
} schedule;

/* The minors of the rows so far, by their columns. */
typedef struct {
    wgf_interner sets;
    fmpz_mpoly_struct *values;
    slong capacity;
} layer;

static columns only(slong column)
{
    return (columns)1 << column;
}

static columns entries_of(const wgf_system_matrix *matrix, slong row)
{
    columns set = 0;
    for (slong column = 0; column <= matrix->size; column++) {
        set |= wgf_system_matrix_at(matrix, row, column)->length > 0 ? only(column) : 0;
    }
    return set;
}

static columns union_without(const columns *sets, slong count, slong left_out)
{
    columns all = 0;
    for (slong i = 0; i < count; i++) {
        all |= i != left_out ? sets[i] : 0;
    }
    return all;
}

/* Greedily, the row that leaves fewest in doubt. No row is empty, as it has its diagonal. */
static schedule schedule_rows(const wgf_system_matrix *matrix)
{
    schedule plan = {0};
    columns waiting[MOST_ROWS] = {0};
    for (slong row = 0; row < matrix->size; row++) {
        waiting[row] = entries_of(matrix, row);
    }
    columns touched = 0;
    for (slong turn = 0; turn < matrix->size; turn++) {
        int least = MOST_ROWS + 2;
        for (slong row = 0; row < matrix->size; row++) {
            columns later = union_without(waiting, matrix->size, row);
            int doubt = __builtin_popcountll((touched | waiting[row]) & later);
            if (waiting[row] != 0 && doubt < least) {
                least = doubt;
                plan.rows[turn] = row;
                plan.later[turn] = later;
            }
        }
        touched |= waiting[plan.rows[turn]];
        waiting[plan.rows[turn]] = 0;
        plan.widest = FLINT_MAX(plan.widest, least);
    }
    return plan;
}

bool wgf_has_few_minors(const wgf_system_matrix *matrix)
{
    return matrix->size <= MOST_ROWS && schedule_rows(matrix).widest <= MOST_IN_DOUBT;
}

/* The minor of a set of columns, which starts as 0. */
static fmpz_mpoly_struct *minor_at(layer *minors, columns set, const wgf_ring *ring)
{
    const wgf_id key[] = {(wgf_id)(set >> 32), (wgf_id)(set & UINT32_MAX)};
    slong known = minors->sets.count;
    wgf_id index = wgf_intern(&minors->sets, key, 2);
    if (index == known) {
        WGF_RESERVE(fmpz_mpoly_struct, minors->values, minors->capacity, known + 1);
        fmpz_mpoly_init(minors->values + index, ring->ctx);
    }
    return minors->values + index;
}

static columns set_at(const layer *minors, slong index)
{
    const wgf_id *key = wgf_interner_key(&minors->sets, index);
    return (columns)(uint32_t)key[0] << 32 | (uint32_t)key[1];
}

/* Gives its memory back to the allowance. */
static void clear_layer(layer *minors, wgf_system_matrix *matrix)
{
    for (slong i = 0; i < minors->sets.count; i++) {
        matrix->left.bytes += wgf_polynomial_bytes(minors->values + i, matrix->ring);
        fmpz_mpoly_clear(minors->values + i, matrix->ring->ctx);
    }
    wgf_free(minors->values);
    wgf_interner_clear(&minors->sets);
}

/* In the end just one column is left out: the constants, or that of y[0]. */
static bool can_be_completed(columns set, columns later, slong size)
{
    columns missed = (only(size + 1) - 1) & ~(set | later);
    return missed == 0 || missed == only(0) || missed == only(size);
}

static void accumulate(fmpz_mpoly_t sum, const fmpz_mpoly_t term, bool negated,
                       wgf_system_matrix *matrix)
{
    double before = wgf_polynomial_bytes(sum, matrix->ring);
    (negated ? fmpz_mpoly_sub : fmpz_mpoly_add)(sum, sum, term, matrix->ring->ctx);
    double after = wgf_polynomial_bytes(sum, matrix->ring);
    matrix->left.bytes -= after - before;
    matrix->left.work -= after / 8;
}

static bool add_row(layer *next, const layer *minors, slong row, columns later,
                    wgf_system_matrix *matrix)
{
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, matrix->ring->ctx);
    columns entries = entries_of(matrix, row);
    bool affordable = true;
    for (slong i = 0; i < minors->sets.count && affordable; i++) {
        columns set = set_at(minors, i);
        columns open = minors->values[i].length > 0 ? entries & ~set : 0;
        for (slong column = 0; column <= matrix->size && affordable; column++) {
            if (!(open & only(column)) ||
                !can_be_completed(set | only(column), later, matrix->size)) {
                continue;
            }
            affordable = wgf_system_matrix_multiply(
                matrix, product, wgf_system_matrix_at(matrix, row, column), minors->values + i);
            accumulate(minor_at(next, set | only(column), matrix->ring), product,
                       __builtin_parityll(set >> column), matrix);
        }
    }
    fmpz_mpoly_clear(product, matrix->ring->ctx);
    return affordable;
}

bool wgf_solve_by_minors(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx)
{
    const wgf_ring *ring = matrix->ring;
    schedule plan = schedule_rows(matrix);
    layer minors = {0};
    fmpz_mpoly_one(minor_at(&minors, 0, ring), ring->ctx);
    bool affordable = true;
    for (slong turn = 0; turn < matrix->size && affordable; turn++) {
        wgf_progress(ctx, "expanding by minors", (double)turn, (double)matrix->size);
        layer next = {0};
        affordable = add_row(&next, &minors, plan.rows[turn], plan.later[turn], matrix);
        clear_layer(&minors, matrix);
        minors = next;
    }
    columns unknowns = only(matrix->size) - 1;
    fmpz_mpoly_swap(solution->denominator, minor_at(&minors, unknowns, ring), ring->ctx);
    /* The constants come last here, where Cramer's rule has them first. */
    fmpz_mpoly_scalar_mul_si(solution->numerator, minor_at(&minors, unknowns << 1, ring),
                             matrix->size % 2 == 0 ? -1 : 1, ring->ctx);
    clear_layer(&minors, matrix);
    return affordable;
}
