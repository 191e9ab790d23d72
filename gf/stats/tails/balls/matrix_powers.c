/* Matrix powers by repeated squaring, for the points at which a power iteration does not converge.
 * A matrix of truncated series is laid out with a triangular block of numbers for each series. */
#include "gf/stats/tails/balls/evaluation.h"

static slong squares_needed(const wgf_evaluation *self)
{
    return FLINT_MAX(1, (slong)FLINT_BIT_COUNT((ulong)self->point.matrix->lengths->longest));
}

double wgf_matrix_powers_work(const wgf_evaluation *self)
{
    double size = (double)(self->point.matrix->states * self->point.width);
    double products = size + (double)self->point.matrix->lengths->group_count / 2;
    return 2 * wgf_ball_work(self->precision) * size * size * products *
           (double)squares_needed(self);
}

static void fill_dense(acb_mat_t dense, const wgf_evaluation *self)
{
    const wgf_numeric_matrix *matrix = self->point.matrix;
    slong width = self->point.width;
    arb_ptr weights = wgf_term_balls(matrix, self->precision);
    for (slong row = 0; row < matrix->states * width; row++) {
        slong state = row / width;
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            wgf_id monomial = wgf_term_monomial(matrix, term);
            slong column = wgf_term_target(matrix, term) * width + row % width;
            if (monomial == WGF_NONE) {
                acb_ptr entry = acb_mat_entry(dense, row, column);
                acb_add_arb(entry, entry, weights + term, self->precision);
                continue;
            }
            for (slong i = 0; i <= row % width; i++) {
                acb_addmul_arb(acb_mat_entry(dense, row, column - i),
                               self->point.factors + monomial * width + i, weights + term,
                               self->precision);
            }
        }
    }
    _arb_vec_clear(weights, wgf_term_count(matrix));
}

wgf_status wgf_matrix_powers_fill(wgf_evaluation *self, double uses, wgf_context *ctx)
{
    slong size = self->point.matrix->states * self->point.width;
    slong count = squares_needed(self);
    double bytes = (double)size * (double)size * (double)count *
                   ((double)sizeof(acb_struct) + (double)self->precision / 4);
    wgf_status status = wgf_check_work_and_memory(
        uses * wgf_matrix_powers_work(self), bytes, "taking powers of a chain that does not settle",
        "ask for a shorter text or a simpler pattern", ctx);
    self->squares = WGF_NEW(acb_mat_struct, count);
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        acb_mat_init(self->squares + self->square_count++, size, size);
        if (i == 0) {
            fill_dense(self->squares, self);
        } else {
            acb_mat_sqr(self->squares + i, self->squares + i - 1, self->precision);
        }
        status = wgf_progress(ctx, "taking powers of the chain", (double)i + 1, (double)count);
    }
    return status;
}

void wgf_matrix_powers_apply(acb_poly_t value, const wgf_evaluation *self, slong length)
{
    const wgf_numeric_matrix *matrix = self->point.matrix;
    slong width = self->point.width;
    acb_mat_t vector;
    acb_mat_init(vector, matrix->states * width, 1);
    for (slong state = 0; state < matrix->states; state++) {
        wgf_final_series(acb_mat_entry(vector, state * width, 0), &self->point, state);
    }
    for (slong bit = 0; bit < self->square_count; bit++) {
        if ((length >> bit) & 1) {
            acb_mat_mul(vector, self->squares + bit, vector, self->precision);
        }
    }
    acb_poly_zero(value);
    for (slong i = 0; i < width; i++) {
        acb_poly_set_coeff_acb(value, i, acb_mat_entry(vector, i, 0));
    }
    acb_mat_clear(vector);
}
