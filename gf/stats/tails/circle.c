#include "gf/stats/tails/circle.h"

void wgf_node_power(acb_t value, const wgf_circle *circle, slong node, slong power, slong precision)
{
    ulong nodes = (ulong)circle->nodes;
    fmpq_t angle;
    arb_t size;
    fmpq_init(angle);
    arb_init(size);
    fmpq_set_si(angle, 2 * (slong)n_mulmod2((ulong)node, (ulong)power, nodes), nodes);
    arb_sin_cos_pi_fmpq(acb_imagref(value), acb_realref(value), angle, precision);
    wgf_dball_get_arb(size, circle->radius);
    arb_pow_ui(size, size, (ulong)power, precision);
    acb_mul_arb(value, value, size, precision);
    fmpq_clear(angle);
    arb_clear(size);
}

bool wgf_power_in_doubles(wgf_dball *value, wgf_dball radius, slong node, slong nodes, slong power)
{
    slong turns = (slong)n_mulmod2((ulong)node, (ulong)power, (ulong)nodes);
    wgf_dball ball = wgf_dball_mul(wgf_dball_pow(radius, power), wgf_dball_root(turns, nodes));
    if (radius.re != 0 && !(FLINT_ABS(ball.exponent) < 300 && ball.radius < INFINITY)) {
        *value = wgf_dball_real(1);
        return false;
    }
    double scale = ldexp(1, (int)ball.exponent);
    *value = (wgf_dball){ball.re * scale, ball.im * scale, ball.radius * scale, 0};
    return true;
}

slong wgf_envelope_cut(wgf_dball *rest, wgf_envelope envelope, slong nodes, double log_tolerance)
{
    double needed = fmax(wgf_dball_log(envelope.bound) - log_tolerance, 0) / envelope.decay;
    double first = ceil(2 * asin(sqrt(needed / 2)) / (2 * M_PI) * (double)nodes) + 1;
    *rest = wgf_dball_real(0);
    if (!(needed < 2 && 2 * first <= (double)nodes)) {
        return nodes / 2 + 1;
    }
    /* With chord = |1 - e^(i theta)|, 1 - cos theta = chord^2 / 2; and 0.72 < 1 / (2 log 2). */
    double chord =
        wgf_dball_lower(wgf_dball_sub(wgf_dball_real(1), wgf_dball_root((slong)first, nodes)));
    double halvings = floor(fmin(0.72 * envelope.decay * chord * chord, 0x1p50));
    *rest = wgf_dball_mul(envelope.bound, wgf_dball_of(1, 0, 0, -(slong)halvings));
    return (slong)first;
}
