#include "gf/solve/image.h"

#include <string.h>

#include "lib/base/report.h"

void wgf_imager_init(wgf_imager *imager, const wgf_program *program)
{
    *imager = (wgf_imager){.program = program};
    wgf_lane_array_fit(&imager->point, program->axes.length);
    wgf_lane_array_fit(&imager->values, program->system->coefficients.count);
    wgf_lane_array_fit(&imager->powers, program->powers[program->axes.length]);
    wgf_lane_array_fit(&imager->cells, program->tape.width + program->tape.width / 8 + 256);
}

void wgf_imager_clear(wgf_imager *imager)
{
    wgf_lane_array_clear(&imager->point);
    wgf_lane_array_clear(&imager->image);
    wgf_lane_array_clear(&imager->values);
    wgf_lane_array_clear(&imager->powers);
    wgf_lane_array_clear(&imager->cells);
    wgf_lane_array_clear(&imager->series);
    wgf_massey_clear(&imager->massey);
}

const char *wgf_solver_remedy(const wgf_program *program)
{
    return program->axes.length > 1
               ? "use fewer variables (--total, --avoid, numbers for weights), or ask for "
                 "`moments` or the first terms with `series -n`"
               : "ask for the first terms with `series -n`, or for `moments` or `pvalue`";
}

wgf_status wgf_check_solver_work(double work, const wgf_program *program, wgf_context *ctx)
{
    return wgf_check(ctx, WGF_LIMIT_WORK, work, "solving for the generating function",
                     wgf_solver_remedy(program));
}

static void start(wgf_imager *self)
{
    wgf_program_evaluate(self->values.at, self->powers.at, self->program, self->point.at,
                         &self->moduli);
    memset(self->cells.at, 0, (size_t)self->program->tape.width * sizeof(wgf_lanes));
    self->tape_start = 0;
    wgf_massey_start(&self->massey);
}

static void take_term(wgf_imager *self, slong index)
{
    const wgf_program *program = self->program;
    if (self->tape_start + program->tape.width > self->cells.length) {
        memmove(self->cells.at, self->cells.at + self->tape_start,
                (size_t)(program->tape.width - 1) * sizeof(wgf_lanes));
        self->tape_start = 0;
    }
    wgf_lanes *cells = self->cells.at + self->tape_start++;
    cells[program->tape.width - 1] = (wgf_lanes){0} + (index == 0 ? 1.0 : 0.0);
    const wgf_ids *code = index < program->opening_steps ? &program->opening : &program->code;
    program->kernels->step(cells, code, self->values.at, &self->moduli);
    wgf_lane_array_fit(&self->series, index + 1);
    self->series.at[index] = cells[program->tape.places[0]];
    wgf_massey_feed(&self->massey, self->series.at, index, &self->moduli, program->kernels);
}

/* Leaves 0 in a lane that has no inverse, and calls that lane unlucky. */
static void invert(wgf_lanes *value, wgf_imager *self)
{
    for (int lane = 0; lane < WGF_LANES; lane++) {
        ulong prime = (ulong)self->moduli.prime[lane];
        ulong residue = wgf_residue((*value)[lane], prime);
        self->lucky[lane] &= residue != 0;
        (*value)[lane] = residue != 0 ? wgf_centred(n_invmod(residue, prime), prime) : 0;
    }
}

void wgf_imager_unscale(wgf_imager *imager)
{
    if (fmpz_is_zero(imager->program->multiplier)) {
        return;
    }
    wgf_lanes factor;
    wgf_lanes ratio;
    wgf_lanes_set_fmpz(&factor, imager->program->multiplier, &imager->moduli);
    wgf_lanes_set_fmpz(&ratio, imager->program->system->scale->coeffs, &imager->moduli);
    invert(&ratio, imager);
    for (slong k = 0; k <= imager->order; k++) {
        for (slong i = k; i < wgf_image_length(imager->order); i += imager->order + 1) {
            imager->image.at[i] = WGF_REDUCE(imager->image.at[i] * factor, imager->moduli);
        }
        factor = WGF_REDUCE(factor * ratio, imager->moduli);
    }
}

static void write_image(wgf_imager *self, slong order)
{
    const wgf_massey *massey = &self->massey;
    const wgf_kernels *kernels = self->program->kernels;
    self->order = order;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        self->lucky[lane] = !massey->strayed[lane] && massey->order == order;
    }
    wgf_lane_array_fit(&self->image, wgf_image_length(order));
    wgf_lanes *denominator = self->image.at;
    slong length = FLINT_MIN(massey->length, order + 1);
    wgf_lanes factors[2] = {massey->connection.at[0]};
    invert(&factors[0], self);
    kernels->cross(denominator, factors, massey->connection.at, massey->connection.at, length,
                   &self->moduli);
    memset(denominator + length, 0, (size_t)(order + 1 - length) * sizeof(wgf_lanes));
    for (slong k = 0; k < order; k++) {
        kernels->convolve(denominator + order + 1 + k, denominator, self->series.at + k,
                          FLINT_MIN(k + 1, length), &self->moduli);
    }
    wgf_imager_unscale(self);
}

/* Two functions of orders r and s are equal if r + s of their terms are. */
wgf_status wgf_imager_prove(wgf_imager *imager, double batches, wgf_context *ctx)
{
    const wgf_program *program = imager->program;
    /* A function takes two proofs: one finds its order, and one confirms it. */
    double stepping = 2 * (double)program->order_bound * wgf_program_step_work(program);
    wgf_status status = wgf_check_solver_work(stepping, program, ctx);
    start(imager);
    for (slong n = 0; n < program->order_bound + imager->massey.order && status == WGF_OK; n++) {
        take_term(imager, n);
        if (n % 64 == 63) {
            /* Under conditions the series starts late, and so hides its order for long. */
            slong order = FLINT_MAX(imager->massey.order,
                                    FLINT_MIN(program->system->repeats, program->order_bound));
            double lifting = batches * (1 + wgf_program_primes(program, order) / WGF_LANES);
            status =
                wgf_check_solver_work(lifting * wgf_program_work(program, order), program, ctx);
            wgf_progress(ctx, "finding the degree", (double)n,
                         (double)(program->order_bound + order));
        }
    }
    if (status == WGF_OK) {
        write_image(imager, imager->massey.order);
    }
    return status;
}

static void fit_in_lockstep(wgf_imager *self, slong order)
{
    start(self);
    for (slong n = 0; n < 2 * order; n++) {
        take_term(self, n);
    }
    write_image(self, order);
}

static void fit_alone(wgf_imager *self, int lane)
{
    wgf_imager alone;
    wgf_imager_init(&alone, self->program);
    for (int each = 0; each < WGF_LANES; each++) {
        wgf_moduli_set(&alone.moduli, each, (ulong)self->moduli.prime[lane]);
        for (slong axis = 0; axis < self->program->axes.length; axis++) {
            alone.point.at[axis][each] = self->point.at[axis][lane];
        }
    }
    fit_in_lockstep(&alone, self->order);
    self->lucky[lane] = alone.lucky[0];
    for (slong i = 0; i < wgf_image_length(self->order); i++) {
        self->image.at[i][lane] = alone.image.at[i][0];
    }
    wgf_imager_clear(&alone);
}

void wgf_imager_fit(wgf_imager *imager, slong order)
{
    fit_in_lockstep(imager, order);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        if (imager->massey.strayed[lane]) {
            fit_alone(imager, lane);
        }
    }
}
