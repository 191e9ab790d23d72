#include "lib/model/source/stationary.h"

#include <flint/fmpq_mat.h>

#include "lib/algebra/checked.h"
#include "lib/base/parallel.h"
#include "lib/model/source/weights.h"

enum {
    WORK_A_PRODUCT_OF_TERMS = 3000 /* with its share of a gcd */
};

static wgf_formula *entry_of(const wgf_array *matrix, slong row, slong column)
{
    return matrix->entries[row * matrix->columns + column];
}

/* Adds left * right, where NULL stands for 0, to an entry. `*work` is the sum over all calls. */
static wgf_status add_product(wgf_formula **entry, const wgf_formula *left,
                              const wgf_formula *right, double *work, wgf_context *ctx)
{
    if (left == NULL || right == NULL) {
        return WGF_OK;
    }
    *work += WORK_A_PRODUCT_OF_TERMS * (double)left->ring->count *
             (double)(left->numerator->length + left->denominator->length) *
             (double)(right->numerator->length + right->denominator->length);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, *work, "the stationary law", NULL);
    wgf_formula *product = wgf_formula_convert(left, left->ring);
    status = status == WGF_OK ? wgf_formula_operate(product, '*', right, ctx) : status;
    if (*entry == NULL) {
        *entry = product;
        return status;
    }
    status = status == WGF_OK ? wgf_formula_operate(*entry, '+', product, ctx) : status;
    wgf_formula_free(product);
    return status;
}

/* Leaves the chain that is seen only in the states before `last`. Column `last` then has the
 * expected visits to that state on a step of this chain. */
static wgf_status remove_state(wgf_array *matrix, slong last, double *work, wgf_context *ctx)
{
    const wgf_array exits = {matrix->ring, last, 1, matrix->entries + last * matrix->columns};
    wgf_formula *leaving = wgf_formula_new(matrix->ring);
    wgf_status status = wgf_add_list(leaving, &exits, ctx);
    if (status == WGF_OK && wgf_formula_is_zero(leaving)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "no value of the symbols makes every weight positive, so the chain has "
                          "no stationary law" WGF_REMEDY "give probabilities");
    }
    for (slong row = 0; status == WGF_OK && row < last; row++) {
        wgf_formula *visits = entry_of(matrix, row, last);
        status = visits != NULL ? wgf_formula_operate(visits, '/', leaving, ctx) : WGF_OK;
        for (slong column = 0; status == WGF_OK && column < last; column++) {
            if (column != row) {
                status = add_product(&matrix->entries[row * matrix->columns + column], visits,
                                     exits.entries[column], work, ctx);
            }
        }
    }
    wgf_formula_free(leaving);
    return status;
}

/* State reduction, which needs no pivoting. */
static wgf_status reduce_states(wgf_array *vector, wgf_array *matrix, wgf_context *ctx)
{
    double work = 0;
    wgf_status status = WGF_OK;
    for (slong last = matrix->rows - 1; status == WGF_OK && last > 0; last--) {
        status = remove_state(matrix, last, &work, ctx);
    }
    wgf_formula_set_si(wgf_array_at(vector, 0, 0), 1);
    for (slong state = 1; status == WGF_OK && state < matrix->rows; state++) {
        wgf_array_at(vector, state, 0);
        for (slong row = 0; status == WGF_OK && row < state; row++) {
            status = add_product(&vector->entries[state], vector->entries[row],
                                 entry_of(matrix, row, state), &work, ctx);
        }
    }
    return status;
}

typedef struct {
    fmpq_mat_t matrix;
    fmpq_mat_t right;
    fmpq_mat_t solution;
} balance_equations;

static void solve_equations(void *data)
{
    balance_equations *system = data;
    fmpq_mat_solve_dixon(system->solution, system->matrix, system->right);
}

static void free_equations(void *data)
{
    balance_equations *system = data;
    fmpq_mat_clear(system->matrix);
    fmpq_mat_clear(system->right);
    fmpq_mat_clear(system->solution);
    wgf_free(system);
}

/* The equations of v (P - I) = 0, with v[0] = 1 in place of the first, which the others imply.
 * Returns the most bits of an entry. */
static slong set_equations(balance_equations *system, const wgf_array *matrix)
{
    slong size = matrix->rows;
    fmpq_mat_init(system->matrix, size, size);
    fmpq_mat_init(system->right, size, 1);
    fmpq_mat_init(system->solution, size, 1);
    fmpq_one(fmpq_mat_entry(system->matrix, 0, 0));
    fmpq_one(fmpq_mat_entry(system->right, 0, 0));
    slong bits = 1;
    for (slong to = 1; to < size; to++) {
        for (slong from = 0; from < size; from++) {
            fmpq *entry = fmpq_mat_entry(system->matrix, to, from);
            if (entry_of(matrix, from, to) != NULL) {
                wgf_formula_get_fmpq(entry, entry_of(matrix, from, to));
                bits = FLINT_MAX(bits, (slong)fmpq_height_bits(entry));
            }
        }
        fmpq_sub_si(fmpq_mat_entry(system->matrix, to, to), fmpq_mat_entry(system->matrix, to, to),
                    1);
    }
    return bits;
}

/* Lifting avoids the gcds of long fractions, on which state reduction spends its time. */
static wgf_status lift_numbers(wgf_array *vector, const wgf_array *matrix, wgf_context *ctx)
{
    double size = (double)matrix->rows;
    balance_equations *system = WGF_NEW(balance_equations, 1);
    double bits = (double)set_equations(system, matrix);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, size * size * size * bits, "the stationary law", NULL);
    if (status != WGF_OK) {
        free_equations(system);
        return status;
    }
    status = wgf_run_detached(solve_equations, free_equations, system, ctx);
    if (status == WGF_OK) {
        for (slong i = 0; i < matrix->rows; i++) {
            wgf_formula_set_fmpq(wgf_array_at(vector, i, 0),
                                 fmpq_mat_entry(system->solution, i, 0));
        }
        free_equations(system);
    }
    return status;
}

wgf_status wgf_stationary_vector(wgf_array *vector, wgf_array *matrix, wgf_context *ctx)
{
    enum {
        MOST_REDUCED = 16 /* states, for which a thread would cost more than it saves */
    };
    return wgf_symbols_in_use(matrix) != NULL || matrix->rows <= MOST_REDUCED
               ? reduce_states(vector, matrix, ctx)
               : lift_numbers(vector, matrix, ctx);
}
