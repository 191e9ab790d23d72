#include "gf/stats/moments/markov/mixing.h"

enum {
    WORK_A_PRODUCT = 300,
    GUARD_BITS = 48 /* for the roundings of all steps and histories */
};

void wgf_mixing_init(wgf_mixing *mixing, const wgf_source *source, slong goal, slong most_steps)
{
    *mixing = (wgf_mixing){source, goal, goal + GUARD_BITS, most_steps,
                           _arb_vec_init(source->weight_count)};
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(mixing->weights + i, source->numbers + i, mixing->precision);
    }
}

void wgf_mixing_clear(wgf_mixing *mixing)
{
    _arb_vec_clear(mixing->weights, mixing->source->weight_count);
}

/* z^power = (1 - w)^power = 1 - power w + C(power, 2) w^2 - .... */
void wgf_jet_shift(arb_ptr jet, slong power, slong precision)
{
    arb_submul_si(jet + 2, jet + 1, power, precision);
    arb_addmul_si(jet + 2, jet, power * (power - 1) / 2, precision);
    arb_submul_si(jet + 1, jet, power, precision);
}

static wgf_status step(arb_ptr next, arb_srcptr now, const wgf_mixing *mixing,
                       wgf_orientation orientation, wgf_context *ctx)
{
    const wgf_source *source = mixing->source;
    bool is_row = orientation == WGF_ROW_VECTOR;
    wgf_status status = wgf_poll(ctx);
    _arb_vec_zero(next, source->histories);
    for (wgf_id from = 0; from < source->histories && status == WGF_OK; from++) {
        for (slong a = source->graph.first[from]; a < source->graph.first[from + 1]; a++) {
            wgf_id to = source->graph.arcs[a].target;
            if (source->weight_of[a] != WGF_NONE) {
                arb_addmul(next + (is_row ? to : from), now + (is_row ? from : to),
                           mixing->weights + source->weight_of[a], mixing->precision);
            }
        }
        status = wgf_poll_at(ctx, from);
    }
    return status;
}

/* Adds (next - now) z^power to the jets, and returns whether that change is within the goal. */
static bool add_change(arb_ptr jets, const wgf_mixing *mixing, arb_srcptr now, arb_srcptr next,
                       slong power)
{
    slong precision = mixing->precision;
    arb_t change;
    mag_t size;
    mag_t total;
    arb_init(change);
    mag_init(size);
    mag_init(total);
    for (slong history = 0; history < mixing->source->histories; history++) {
        arb_ptr jet = jets + WGF_JET_TERMS * history;
        arb_sub(change, next + history, now + history, precision);
        arb_set(jet, next + history);
        arb_submul_si(jet + 1, change, power, precision);
        arb_addmul_si(jet + 2, change, power * (power - 1) / 2, precision);
        arb_get_mag(size, change);
        mag_add(total, total, size);
    }
    bool converged = mag_cmp_2exp_si(total, -mixing->goal) <= 0;
    arb_clear(change);
    mag_clear(size);
    mag_clear(total);
    return converged;
}

double wgf_mixing_work(const wgf_mixing *mixing, slong steps)
{
    const wgf_source *source = mixing->source;
    double limbs = (double)mixing->precision / FLINT_BITS;
    double products = (double)source->histories * (double)(source->alphabet->size + WGF_JET_TERMS);
    return (double)steps * products * (WORK_A_PRODUCT + 4 * limbs * limbs);
}

wgf_status wgf_mixing_iterate(arb_ptr jets, slong *steps, const wgf_mixing *mixing,
                              arb_srcptr start, wgf_orientation orientation, wgf_context *ctx)
{
    slong histories = mixing->source->histories;
    arb_ptr room = _arb_vec_init(2 * histories);
    _arb_vec_set(room, start, histories);
    wgf_status status = WGF_OK;
    bool converged = false;
    for (*steps = 0; !converged && *steps < mixing->most_steps && status == WGF_OK;) {
        arb_srcptr now = room + *steps % 2 * histories;
        arb_ptr next = room + ++*steps % 2 * histories;
        status = step(next, now, mixing, orientation, ctx);
        converged = status == WGF_OK && add_change(jets, mixing, now, next, *steps);
    }
    _arb_vec_clear(room, 2 * histories);
    return converged || status != WGF_OK
               ? status
               : wgf_fail(ctx, WGF_BAD_INPUT, "the source mixes too slowly");
}
