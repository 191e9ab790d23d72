#include "gf/stats/tails/balls/evaluation.h"

double wgf_unconverged_work(const wgf_numeric_matrix *matrix)
{
    wgf_evaluation self = {.point = {.matrix = matrix, .width = 1}, .precision = FLINT_BITS};
    return fmin(wgf_matrix_powers_work(&self),
                (double)matrix->lengths->longest * wgf_ball_step_work(&self));
}

/* The iteration gains bits at a steady rate, and the majorant's steps gained log2(letters) + 10. */
static double expected_steps(const wgf_evaluation *self)
{
    const wgf_pgf_point *point = &self->point;
    double longest = (double)point->matrix->lengths->longest;
    if (point->majorant->h == NULL) {
        return longest;
    }
    double gained = 10 + log2((double)point->matrix->lengths->letter_count);
    double steps = (double)(point->majorant->convergence.steps + point->matrix->period) *
                   (1 + (double)point->effort.goal / gained);
    return fmin(longest, steps + (double)(point->width * point->matrix->depth));
}

static wgf_status check_iteration(const wgf_evaluation *self, double steps, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = self->point.matrix;
    double entries = steps + 3 * (double)(matrix->states + matrix->marked_count);
    double balls = entries * 2 * (double)self->point.width + (double)wgf_term_count(matrix);
    double bytes = balls * ((double)sizeof(arb_struct) + (double)self->precision / 8);
    double work = self->point.effort.uses * steps * wgf_ball_step_work(self);
    static const char remedy[] = "ask for fewer digits, a shorter text or a simpler pattern";
    return wgf_check_work_and_memory(work, bytes, "following the chain in ball arithmetic", remedy,
                                     ctx);
}

wgf_status wgf_evaluation_init(wgf_evaluation *self, const wgf_pgf_point *point, wgf_context *ctx)
{
    *self = (wgf_evaluation){.point = *point, .convergence = {WORD_MAX, 1}};
    self->precision = wgf_effort_precision(point->effort, point->matrix->lengths->letter_count);
    acb_poly_init(self->starts);
    acb_poly_init(self->ratio);
    arb_poly_init(self->growth);
    arb_poly_init(self->residual);
    wgf_tail_method method = point->matrix->method;
    double steps = expected_steps(self);
    double affordable = wgf_matrix_powers_work(self) / wgf_ball_step_work(self);
    if (method == WGF_MATRIX_POWERS_ONLY ||
        (method != WGF_ARB_ITERATION_ONLY && affordable < steps)) {
        return wgf_matrix_powers_fill(self, point->effort.uses, ctx);
    }
    wgf_status status = check_iteration(self, steps, ctx);
    double most = method == WGF_ARB_ITERATION_ONLY ? 0x1p50 : fmin(affordable, 16 * steps + 200);
    bool finished = false;
    if (status == WGF_OK) {
        status = wgf_iterate_in_arb(&finished, self, (slong)most, ctx);
    }
    if (status != WGF_OK || finished) {
        return status;
    }
    /* It fails to converge where two leading eigenvalues meet, which is at only a few nodes. */
    return wgf_matrix_powers_fill(self, fmin(point->effort.uses, 16), ctx);
}

void wgf_evaluation_clear(wgf_evaluation *self)
{
    for (slong i = 0; i < self->square_count; i++) {
        acb_mat_clear(self->squares + i);
    }
    wgf_free(self->squares);
    acb_poly_clear(self->starts);
    acb_poly_clear(self->ratio);
    arb_poly_clear(self->growth);
    arb_poly_clear(self->residual);
}

/* The error of the product over n texts, by the argument of wgf_class_error. With J the sum of
 * their remaining powers, it is J residual growth^J (|start| + max_power residual)^(n - 1). */
static void class_error(arb_poly_t error, const wgf_evaluation *self, wgf_length_class texts)
{
    slong width = self->point.width;
    slong precision = WORD(2) * FLINT_BITS;
    arb_poly_t size;
    arb_t value;
    arb_poly_init(size);
    arb_init(value);
    for (slong i = 0; i < width; i++) {
        acb_abs(value, self->starts->coeffs + texts.steps * width + i, precision);
        arb_poly_set_coeff_arb(size, i, value);
    }
    arb_set_si(value, texts.max_power);
    arb_poly_scalar_mul(error, self->residual, value, precision);
    arb_poly_add(size, size, error, precision);
    arb_poly_pow_ui_trunc_binexp(size, size, (ulong)texts.count - 1, width, precision);
    arb_poly_pow_ui_trunc_binexp(error, self->growth, (ulong)texts.total_power, width, precision);
    arb_poly_mullow(error, error, size, width, precision);
    arb_poly_mullow(error, error, self->residual, width, precision);
    arb_set_si(value, texts.total_power);
    arb_poly_scalar_mul(error, error, value, precision);
    arb_poly_clear(size);
    arb_clear(value);
}

static void multiply_by_remaining_power(acb_poly_t value, const wgf_evaluation *self,
                                        wgf_length_class texts)
{
    slong width = self->point.width;
    acb_poly_t other;
    arb_poly_t error;
    acb_poly_init(other);
    arb_poly_init(error);
    acb_poly_pow_ui_trunc_binexp(other, self->ratio, (ulong)texts.total_power, width,
                                 self->precision);
    acb_poly_mullow(value, value, other, width, self->precision);
    class_error(error, self, texts);
    for (slong i = 0; i < arb_poly_length(error); i++) { /* each becomes a ball round 0 */
        arb_get_mag(arb_radref(error->coeffs + i), error->coeffs + i);
        arf_zero(arb_midref(error->coeffs + i));
    }
    acb_poly_set2_arb_poly(other, error, error);
    acb_poly_add(value, value, other, self->precision);
    acb_poly_clear(other);
    arb_poly_clear(error);
}

void wgf_evaluate_class(acb_poly_t value, const wgf_evaluation *self, wgf_length_class texts)
{
    slong width = self->point.width;
    if (self->square_count > 0) {
        wgf_matrix_powers_apply(value, self, texts.steps);
    } else {
        acb_poly_zero(value);
        for (slong i = 0; i < width; i++) {
            acb_poly_set_coeff_acb(value, i, self->starts->coeffs + texts.steps * width + i);
        }
    }
    acb_poly_pow_ui_trunc_binexp(value, value, (ulong)texts.count, width, self->precision);
    if (texts.total_power > 0) {
        multiply_by_remaining_power(value, self, texts);
    }
}

wgf_status wgf_pgf_in_arb(acb_poly_t value, const wgf_pgf_point *point, wgf_context *ctx)
{
    wgf_evaluation self;
    wgf_status status = wgf_evaluation_init(&self, point, ctx);
    acb_poly_t factor;
    acb_poly_init(factor);
    acb_poly_one(value);
    for (slong group = 0; status == WGF_OK && group < point->matrix->lengths->group_count;) {
        wgf_length_class texts = wgf_next_length_class(&group, point->matrix, self.convergence);
        wgf_evaluate_class(factor, &self, texts);
        acb_poly_mullow(value, value, factor, point->width, self.precision);
        status = wgf_poll(ctx);
    }
    acb_poly_clear(factor);
    wgf_evaluation_clear(&self);
    return status;
}
