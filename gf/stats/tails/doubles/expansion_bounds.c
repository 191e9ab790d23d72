/* The bounds and the values that an expansion gives. */
#include <math.h>

#include "gf/stats/tails/doubles/expansion.h"

/* Up to this radius, all underflows together lose less than the next number. */
static const double most_radius = 0x1p24;
static const double underflow = 0x1p-200;

/* A node errs by 12 roundings. In Horner's rule a coefficient meets it 15 times, each time in a
 * product that errs by 3 and a sum that errs by 1. */
static const double node_error = 12 * WGF_ROUNDOFF;
static const double horner_error = 256 * WGF_ROUNDOFF;

/* Of the product of the rate and v, in which each term meets 18 roundings. */
static const double product_error = 20 * WGF_ROUNDOFF;

/* A node, and its distance from 1. */
typedef struct {
    double re;
    double im;
    double distance;
} point;

/* An approximation of (x - 1) p(x). */
typedef struct {
    double re;
    double im;
    double error;
} deviation;

/* Bounds a polynomial's modulus on a circle. */
static double size_at(const double *coefficients, slong count, double radius)
{
    double size = 0;
    for (slong i = count - 1; i >= 0; i--) {
        size = size * radius + fabs(coefficients[i]);
    }
    return WGF_SLACK * size;
}

static point point_at(double radius, slong node, slong nodes)
{
    wgf_dball root = wgf_dball_root(node, nodes);
    point x = {radius * root.re, radius * root.im, 0};
    x.distance = WGF_SLACK * sqrt((x.re - 1) * (x.re - 1) + x.im * x.im) + node_error * radius;
    return x;
}

static deviation deviation_at(const wgf_lane_entry *polynomial, double size, point x, double radius)
{
    double re = 0;
    double im = 0;
    for (int i = WGF_COEFFICIENTS - 1; i >= 0; i--) {
        double next = re * x.re - im * x.im + polynomial->coefficients[i];
        im = re * x.im + im * x.re;
        re = next;
    }
    return (deviation){re * (x.re - 1) - im * x.im, re * x.im + im * (x.re - 1),
                       size * (horner_error * x.distance + node_error * radius) + underflow};
}

/* A lower bound on h = v(radius) in every state: the count is at most j with chance 1 - w[j]. */
static double least_entry(const wgf_expansion *expansion, double radius)
{
    double least = radius >= 1 ? 1 : 0;
    double power = 1;
    for (int j = 0; j < WGF_COEFFICIENTS && power > least && radius < 1; j++) {
        double bound = (1 - expansion->largest.coefficients[j]) * power;
        least = bound > least ? bound : least;
        power *= radius;
    }
    return least / WGF_SLACK;
}

/* A: the share of w that a step loses by rounding and by cutting, and that the misfit ignores. */
static double step_share(const wgf_expansion *expansion, double radius)
{
    const wgf_numeric_matrix *matrix = expansion->matrix;
    const double *cut = expansion->largest.coefficients + WGF_COEFFICIENTS - matrix->max_degree;
    double lost = size_at(cut, matrix->max_degree, radius);
    for (int i = 0; i < WGF_COEFFICIENTS; i++) {
        lost *= radius;
    }
    return WGF_SLACK * (matrix->rounding + lost + expansion->allowance + WGF_ROUNDOFF);
}

wgf_expansion_bounds wgf_expansion_bounds_at(const wgf_expansion *expansion, wgf_dball radius)
{
    const wgf_expansion_bounds none = {expansion, 1,        INFINITY, INFINITY, 0,
                                       1,         INFINITY, INFINITY, INFINITY};
    double r = FLINT_ABS(radius.exponent) < 200 ? ldexp(radius.re, (int)radius.exponent) : INFINITY;
    if (expansion->heads == NULL || !(r <= most_radius)) {
        return none;
    }
    double steps = (double)expansion->steps + 1;
    double least = least_entry(expansion, r);
    double rate_size = size_at(expansion->rate.coefficients, WGF_COEFFICIENTS, r);
    double a = step_share(expansion, r);
    double b = (size_at(expansion->misfit, 2 * (slong)WGF_COEFFICIENTS, r) + underflow) / least +
               product_error * rate_size;
    double c = size_at(expansion->largest.coefficients, WGF_COEFFICIENTS, r) / least;

    point x = point_at(r, 0, 1);
    deviation gain = deviation_at(&expansion->rate, rate_size, x, r);
    double looseness = x.distance * (a * c + b) + gain.error + 32 * WGF_ROUNDOFF;
    double growth = 1 + (gain.re + WGF_SLACK * looseness);
    double log_swing = WGF_SLACK * steps * fabs(growth - 1) / fmin(growth, 1);
    if (!(growth > 0 && log_swing < 0.75)) {
        return none;
    }
    double swing = 1 / (1 - log_swing); /* Gamma, at least growth^steps and growth^-steps */
    double drift = steps * (a * c + underflow / least) * swing;                  /* Phi */
    double echo = (steps * (rate_size + b + 3 * drift) + drift) * swing * swing; /* K */
    double head = size_at(expansion->heads[expansion->steps].coefficients, WGF_COEFFICIENTS, r);
    return (wgf_expansion_bounds){.expansion = expansion,
                                  .radius = r,
                                  .growth = growth,
                                  .looseness = looseness,
                                  .rate_size = rate_size,
                                  .unit = 1 + fmax(r - 1, 0) * head,
                                  .drift = drift,
                                  .fixed = drift + steps * a * c / growth,
                                  .residual = (b + a * echo) / growth};
}

/* Holds entry 0 after some steps, both the true one and that of the polynomial. */
static wgf_dball head_at(const wgf_expansion_bounds *bounds, slong steps, double size, point x)
{
    deviation head = deviation_at(bounds->expansion->heads + steps, size, x, bounds->radius);
    double error =
        head.error + x.distance * bounds->drift * bounds->unit + WGF_ROUNDOFF * fabs(1 + head.re);
    return wgf_dball_of(1 + head.re, head.im, WGF_SLACK * error, 0);
}

/* What the nodes share in one stretch. */
typedef struct {
    wgf_length_class class;
    double head_size;
    wgf_dball head_bound;
    wgf_dball bound;
} bounded_stretch;

static bounded_stretch next_stretch(slong *group, const wgf_expansion_bounds *bounds)
{
    const wgf_expansion *expansion = bounds->expansion;
    wgf_length_class class =
        wgf_next_length_class(group, expansion->texts, (wgf_convergence){expansion->steps, 1});
    double size =
        size_at(expansion->heads[class.steps].coefficients, WGF_COEFFICIENTS, bounds->radius);
    wgf_dball head_bound =
        wgf_dball_upper(head_at(bounds, class.steps, size, point_at(bounds->radius, 0, 1)));
    return (bounded_stretch){class, size, head_bound,
                             wgf_class_bound(head_bound, wgf_dball_real(bounds->growth), class)};
}

wgf_dball wgf_expansion_upper(const wgf_expansion_bounds *bounds)
{
    if (bounds->growth == INFINITY) {
        return wgf_dball_unbounded();
    }
    wgf_dball product = wgf_dball_real(1);
    for (slong group = 0; group < bounds->expansion->texts->group_count;) {
        product = wgf_dball_mul(product, next_stretch(&group, bounds).bound);
    }
    return wgf_dball_upper(product);
}

/* Whether a value is at most shrink^leaps < e^-32 of the bound, which is lost in its error. */
static bool has_faded(wgf_length_class class, wgf_truncation_error error)
{
    return class.texts == 1 && (double)class.total_power * (1 - error.contraction) > 32;
}

static wgf_dball faded_value(const bounded_stretch *texts, wgf_truncation_error error)
{
    error.fixed += 0x1p-46;
    wgf_dball share = wgf_class_error(texts->head_bound, texts->head_bound, error, texts->class);
    return wgf_dball_widen((wgf_dball){0}, wgf_dball_mul(texts->bound, share));
}

/* Holds from x to twice its angle, up to pi. On that arc |x - 1| at most doubles, and the part of
 * the ratio that comes from the rate's first coefficient falls in modulus. */
static wgf_truncation_error error_on_arc(const wgf_expansion_bounds *bounds, point x)
{
    double first = fmax(0, fmin(bounds->expansion->rate.coefficients[0], 1));
    double distance = 2 * x.distance;
    double re = 1 + first * (x.re - 1);
    double im = first * x.im;
    double rest = distance * (bounds->rate_size - first) + 2 * node_error * bounds->radius * first;
    double modulus = sqrt(re * re + im * im) + WGF_SLACK * rest + 8 * WGF_ROUNDOFF;
    return (wgf_truncation_error){distance * bounds->fixed, distance * bounds->residual,
                                  modulus / bounds->growth + 8 * WGF_ROUNDOFF};
}

static wgf_dball stretch_value(const wgf_expansion_bounds *bounds, const bounded_stretch *texts,
                               point x)
{
    wgf_length_class class = texts->class;
    if (class.total_power == 0) {
        return wgf_dball_pow(head_at(bounds, class.steps, texts->head_size, x), class.texts);
    }
    deviation gain = deviation_at(&bounds->expansion->rate, bounds->rate_size, x, bounds->radius);
    double modulus = sqrt((1 + gain.re) * (1 + gain.re) + gain.im * gain.im);
    wgf_truncation_error error = {x.distance * bounds->fixed,
                                  x.distance * bounds->residual + gain.error / bounds->growth,
                                  modulus / bounds->growth + 8 * WGF_ROUNDOFF};
    if (!(error.contraction <= 1)) {
        return wgf_dball_unbounded();
    }
    if (has_faded(class, error)) {
        return faded_value(texts, error);
    }
    wgf_dball head = head_at(bounds, class.steps, texts->head_size, x);
    wgf_dball value = wgf_dball_mul(wgf_dball_pow(head, class.texts),
                                    wgf_dball_pow_near_one(gain.re, gain.im, class.total_power));
    wgf_dball share = wgf_class_error(head, texts->head_bound, error, class);
    return wgf_dball_widen(value, wgf_dball_mul(texts->bound, share));
}

void wgf_expansion_nodes(wgf_dball *values, const wgf_expansion_bounds *bounds, slong nodes,
                         slong first, slong count)
{
    bool proved = bounds->growth < INFINITY;
    for (slong i = 0; i < count; i++) {
        values[i] = proved ? wgf_dball_real(1) : wgf_dball_unbounded();
    }
    for (slong group = 0; proved && group < bounds->expansion->texts->group_count;) {
        bounded_stretch texts = next_stretch(&group, bounds);
        wgf_dball value = {0};
        slong last_held = -1; /* the last node that `value` holds */
        for (slong node = first; node < first + count; node++) {
            if (node > last_held) {
                point x = point_at(bounds->radius, node, nodes);
                wgf_truncation_error error = error_on_arc(bounds, x);
                bool faded = 2 * node < nodes && has_faded(texts.class, error);
                value = faded ? faded_value(&texts, error) : stretch_value(bounds, &texts, x);
                last_held = faded ? FLINT_MIN(2 * node, nodes / 2) : node;
            }
            values[node - first] = wgf_dball_mul(values[node - first], value);
        }
    }
}
