/* Matrix powers by repeated squaring, for the points at which a power iteration does not converge.
 * A matrix of truncated series is a list of matrices of numbers, one for each power of t. */
#include "gf/stats/tails/balls/evaluation.h"

static slong squares_needed(const wgf_evaluation *self)
{
    return FLINT_MAX(1, (slong)FLINT_BIT_COUNT((ulong)self->point.matrix->lengths->longest));
}

double wgf_matrix_powers_work(const wgf_evaluation *self)
{
    double size = (double)self->point.matrix->states;
    double width = (double)self->point.width;
    double columns = size + (double)self->point.matrix->lengths->group_count / 2;
    return wgf_ball_work(self->precision) * width * (width + 1) * size * size * columns *
           (double)squares_needed(self);
}

static void fill_dense(acb_mat_struct *dense, const wgf_evaluation *self)
{
    const wgf_numeric_matrix *matrix = self->point.matrix;
    slong width = self->point.width;
    arb_ptr weights = wgf_term_balls(matrix, self->precision);
    for (slong row = 0; row < matrix->states; row++) {
        for (slong term = matrix->first[row]; term < matrix->first[row + 1]; term++) {
            wgf_id monomial = wgf_term_monomial(matrix, term);
            slong column = wgf_term_target(matrix, term);
            if (monomial == WGF_NONE) {
                acb_ptr entry = acb_mat_entry(dense, row, column);
                acb_add_arb(entry, entry, weights + term, self->precision);
                continue;
            }
            for (slong i = 0; i < width; i++) {
                acb_addmul_arb(acb_mat_entry(dense + i, row, column),
                               self->point.factors + monomial * width + i, weights + term,
                               self->precision);
            }
        }
    }
    _arb_vec_clear(weights, wgf_term_count(matrix));
}

/* Sets the coefficient of t^order in a product. It may be that of `right`, if the higher ones have
 * been set before. */
static void multiply_order(acb_mat_t product, const acb_mat_struct *left,
                           const acb_mat_struct *right, slong order, slong precision)
{
    acb_mat_t part;
    acb_mat_init(part, acb_mat_nrows(right), acb_mat_ncols(right));
    acb_mat_mul(part, left, right + order, precision);
    acb_mat_swap(product, part);
    for (slong i = 1; i <= order; i++) {
        acb_mat_mul(part, left + i, right + order - i, precision);
        acb_mat_add(product, product, part, precision);
    }
    acb_mat_clear(part);
}

wgf_status wgf_matrix_powers_fill(wgf_evaluation *self, double uses, wgf_context *ctx)
{
    slong size = self->point.matrix->states;
    slong width = self->point.width;
    slong count = squares_needed(self) * width;
    double bytes = (double)size * (double)size * (double)count *
                   ((double)sizeof(acb_struct) + (double)self->precision / 4);
    wgf_status status = wgf_check_work_and_memory(
        uses * wgf_matrix_powers_work(self), bytes, "taking powers of a chain that does not settle",
        "ask for a shorter text or a simpler pattern", ctx);
    self->squares = WGF_NEW(acb_mat_struct, count);
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        acb_mat_init(self->squares + self->square_count++, size, size);
        if (i == width - 1) {
            fill_dense(self->squares, self);
        } else if (i >= width) {
            const acb_mat_struct *root = self->squares + (i / width - 1) * width;
            multiply_order(self->squares + i, root, root, i % width, self->precision);
        }
        status = wgf_progress(ctx, "taking powers of the chain", (double)i + 1, (double)count);
    }
    return status;
}

void wgf_matrix_powers_apply(acb_poly_t value, const wgf_evaluation *self, slong length)
{
    slong states = self->point.matrix->states;
    slong width = self->point.width;
    acb_mat_struct *vector = WGF_NEW(acb_mat_struct, width);
    for (slong i = 0; i < width; i++) {
        acb_mat_init(vector + i, states, 1);
        for (slong state = 0; state < states; state++) {
            wgf_final_coefficient(acb_mat_entry(vector + i, state, 0), &self->point, state, i);
        }
    }
    for (slong bit = 0; bit * width < self->square_count; bit++) {
        for (slong i = width - 1; i >= 0 && (length >> bit) & 1; i--) {
            multiply_order(vector + i, self->squares + bit * width, vector, i, self->precision);
        }
    }
    acb_poly_zero(value);
    for (slong i = 0; i < width; i++) {
        acb_poly_set_coeff_acb(value, i, acb_mat_entry(vector + i, 0, 0));
        acb_mat_clear(vector + i);
    }
    wgf_free(vector);
}
