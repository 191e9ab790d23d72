/* Cramer's rule, with both determinants expanded by minors, one row at a time. Every product is of
 * a minor and a small entry, where elimination multiplies large minors and divides the result; with
 * 16 marks this takes a quarter of the time. The price is a minor for each set of columns that the
 * rows so far can fill. Those sets differ only in the frontier, the columns with entries both in
 * these rows and in later ones, so the rows are ordered to keep it small. */
#include "gf/solve/direct/matrix.h"

enum {
    MOST_ROWS = 62, /* so that a set of columns is a word */
    WIDEST_FRONTIER = 16
};

typedef uint64_t column_set;

typedef struct {
    slong rows[MOST_ROWS];
    column_set later[MOST_ROWS]; /* those with an entry in the rows after each */
    int widest;                  /* the size of the largest frontier */
} row_order;

/* The minors of the rows so far, by their columns. */
typedef struct {
    wgf_interner sets;
    fmpz_mpoly_struct *values;
    slong capacity;
} minor_table;

static column_set singleton(slong column)
{
    return (column_set)1 << column;
}

static column_set entries_of(const wgf_system_matrix *matrix, slong row)
{
    column_set set = 0;
    for (slong column = 0; column <= matrix->size; column++) {
        set |= wgf_entry(matrix, row, column)->length > 0 ? singleton(column) : 0;
    }
    return set;
}

static column_set union_without(const column_set *sets, slong count, slong left_out)
{
    column_set all = 0;
    for (slong i = 0; i < count; i++) {
        all |= i != left_out ? sets[i] : 0;
    }
    return all;
}

/* Greedily, the row that leaves the smallest frontier. No row is empty: it has its diagonal. */
static row_order order_rows(const wgf_system_matrix *matrix)
{
    row_order plan = {0};
    column_set waiting[MOST_ROWS] = {0};
    for (slong row = 0; row < matrix->size; row++) {
        waiting[row] = entries_of(matrix, row);
    }
    column_set touched = 0;
    for (slong turn = 0; turn < matrix->size; turn++) {
        int least = MOST_ROWS + 2;
        for (slong row = 0; row < matrix->size; row++) {
            column_set later = union_without(waiting, matrix->size, row);
            int frontier = __builtin_popcountll((touched | waiting[row]) & later);
            if (waiting[row] != 0 && frontier < least) {
                least = frontier;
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

/* The minor of a set of columns, which starts as 0. */
static fmpz_mpoly_struct *minor_at(minor_table *minors, column_set set, const wgf_ring *ring)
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

static column_set set_at(const minor_table *minors, slong index)
{
    const wgf_id *key = wgf_interner_key(&minors->sets, index);
    return (column_set)(uint32_t)key[0] << 32 | (uint32_t)key[1];
}

/* Gives its memory back to the budget. */
static void clear_minors(minor_table *minors, wgf_system_matrix *matrix)
{
    for (slong i = 0; i < minors->sets.count; i++) {
        matrix->budget.bytes += wgf_polynomial_bytes(minors->values + i, matrix->ring);
    }
    wgf_polynomials_free(minors->values, minors->sets.count, matrix->ring);
    wgf_interner_clear(&minors->sets);
}

/* The two determinants each leave out just one column: b, or that of y[0]. */
static bool can_be_completed(column_set set, column_set later, slong size)
{
    column_set missed = (singleton(size + 1) - 1) & ~(set | later);
    return missed == 0 || missed == singleton(0) || missed == singleton(size);
}

static void accumulate(fmpz_mpoly_t sum, const fmpz_mpoly_t term, bool negated,
                       wgf_system_matrix *matrix)
{
    double before = wgf_polynomial_bytes(sum, matrix->ring);
    (negated ? fmpz_mpoly_sub : fmpz_mpoly_add)(sum, sum, term, matrix->ring->ctx);
    double after = wgf_polynomial_bytes(sum, matrix->ring);
    matrix->budget.bytes -= after - before;
    matrix->budget.work -= after / 8;
}

/* Laplace's expansion along a new row, from `minors` to those that are one larger. */
static wgf_status add_row(minor_table *next, const minor_table *minors, slong row, column_set later,
                          wgf_system_matrix *matrix, wgf_context *ctx)
{
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, matrix->ring->ctx);
    column_set entries = entries_of(matrix, row);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < minors->sets.count && status == WGF_OK; i++) {
        column_set set = set_at(minors, i);
        column_set open = minors->values[i].length > 0 ? entries & ~set : 0;
        for (slong column = 0; column <= matrix->size && status == WGF_OK; column++) {
            column_set larger = set | singleton(column);
            if ((open & singleton(column)) && can_be_completed(larger, later, matrix->size)) {
                status = wgf_budget_multiply(product, wgf_entry(matrix, row, column),
                                             minors->values + i, matrix, ctx);
                accumulate(minor_at(next, larger, matrix->ring), product,
                           __builtin_parityll(set >> column), matrix);
            }
        }
    }
    fmpz_mpoly_clear(product, matrix->ring->ctx);
    return status;
}

wgf_status wgf_solve_by_minors(wgf_formula *solution, wgf_system_matrix *matrix, wgf_context *ctx)
{
    const wgf_ring *ring = matrix->ring;
    row_order plan = matrix->size <= MOST_ROWS ? order_rows(matrix) : (row_order){0};
    if (matrix->size > MOST_ROWS || plan.widest > WIDEST_FRONTIER) {
        return wgf_solve_by_bareiss(solution, matrix, ctx);
    }
    minor_table minors = {0};
    fmpz_mpoly_one(minor_at(&minors, 0, ring), ring->ctx);
    wgf_status status = WGF_OK;
    for (slong turn = 0; turn < matrix->size && status == WGF_OK; turn++) {
        minor_table next = {0};
        status = wgf_progress(ctx, "expanding by minors", (double)turn, (double)matrix->size);
        if (status == WGF_OK) {
            status = add_row(&next, &minors, plan.rows[turn], plan.later[turn], matrix, ctx);
        }
        clear_minors(&minors, matrix);
        minors = next;
    }
    column_set unknowns = singleton(matrix->size) - 1;
    fmpz_mpoly_swap(solution->denominator, minor_at(&minors, unknowns, ring), ring->ctx);
    /* Column b comes last here, where Cramer's rule has it first. */
    fmpz_mpoly_scalar_mul_si(solution->numerator, minor_at(&minors, unknowns << 1, ring),
                             matrix->size % 2 == 0 ? -1 : 1, ring->ctx);
    clear_minors(&minors, matrix);
    return status;
}
