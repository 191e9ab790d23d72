/* The bounds and the values that an expansion gives. The letters A, B, C, Gamma, Phi and K are
 * those of "Rare counts" in docs/tails.md, and |f|(r) is the sum of |f[c]| r^c. */
#include "gf/stats/tails/doubles/expansion.h"

/* Up to this radius, all underflows together lose less than `underflow`. */
static const double max_radius = 0x1p24;
static const double underflow = 0x1p-200;

/* A node has a relative error of 12 u. In Horner's rule a coefficient meets the node 15 times, each
 * time with that error, 3 u for the product and u for the sum. Its first sum and the factor x - 1
 * add 5 u, which makes 245 u. */
static const double node_error = 12 * WGF_ROUNDOFF;
static const double horner_error = 256 * WGF_ROUNDOFF;

/* The relative error of sigma v, in which each term meets 18 roundings. */
static const double product_error = 20 * WGF_ROUNDOFF;

/* A node x, and an upper bound on |x - 1|. */
typedef struct {
    double re;
    double im;
    double distance;
} expansion_node;

/* The value of 1 + (x - 1) f(x), less the 1, which would round a small value away. */
typedef struct {
    double re;
    double im;
    double error;
} less_one;

/* An upper bound on |f|(r). */
static double size_at(const double *coefficients, slong count, double radius)
{
    double size = 0;
    for (slong i = count - 1; i >= 0; i--) {
        size = size * radius + fabs(coefficients[i]);
    }
    return WGF_SLACK * size;
}

static expansion_node node_at(double radius, slong node, slong nodes)
{
    wgf_dball root = wgf_dball_root(node, nodes);
    expansion_node x = {radius * root.re, radius * root.im, 0};
    x.distance = WGF_SLACK * sqrt((x.re - 1) * (x.re - 1) + x.im * x.im) + node_error * radius;
    return x;
}

static less_one less_one_at(const wgf_lane_entry *polynomial, double size, expansion_node x,
                            double radius)
{
    double re = 0;
    double im = 0;
    for (int i = WGF_COEFFICIENTS - 1; i >= 0; i--) {
        double next = re * x.re - im * x.im + polynomial->coefficients[i];
        im = re * x.im + im * x.re;
        re = next;
    }
    return (less_one){re * (x.re - 1) - im * x.im, re * x.im + im * (x.re - 1),
                      size * (horner_error * x.distance + node_error * radius) + underflow};
}

/* A lower bound on every entry of h = v(r). It is 1 if r >= 1, and else P(N <= c) r^c for any c. */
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

/* A: the share of w'(r) that a step loses by rounding and by cutting off, plus the allowance. */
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
    const wgf_expansion_bounds none = {
        expansion, 1, INFINITY, INFINITY, .fixed = INFINITY, .residual = INFINITY};
    double r = FLINT_ABS(radius.exponent) < 200 ? ldexp(radius.re, (int)radius.exponent) : INFINITY;
    if (expansion->starts == NULL || !(r <= max_radius)) {
        return none;
    }
    double steps = (double)expansion->steps + 1; /* m + 1 */
    double least = least_entry(expansion, r);
    double sigma_size = size_at(expansion->sigma.coefficients, WGF_COEFFICIENTS, r);
    double a = step_share(expansion, r);
    double b = (size_at(expansion->misfit, 2 * (slong)WGF_COEFFICIENTS, r) + underflow) / least +
               product_error * sigma_size;
    double c = size_at(expansion->largest.coefficients, WGF_COEFFICIENTS, r) / least;

    expansion_node x = node_at(r, 0, 1);
    less_one ratio = less_one_at(&expansion->sigma, sigma_size, x, r);
    double excess = x.distance * (a * c + b) + ratio.error + 32 * WGF_ROUNDOFF;
    double growth = 1 + (ratio.re + WGF_SLACK * excess);
    double log_gamma = WGF_SLACK * steps * fabs(growth - 1) / fmin(growth, 1);
    if (!(growth > 0 && log_gamma < 0.75)) {
        return none;
    }
    double gamma = 1 / (1 - log_gamma); /* at least e^log_gamma, g^steps and g^-steps */
    double phi = steps * (a * c + underflow / least) * gamma;
    double k = (steps * (sigma_size + b + 3 * phi) + phi) * gamma * gamma;
    double start = size_at(expansion->starts[expansion->steps].coefficients, WGF_COEFFICIENTS, r);
    double start_bound = 1 + fmax(r - 1, 0) * start;
    double fixed = phi + steps * a * c / growth;
    double residual = (b + a * k) / growth;
    return (wgf_expansion_bounds){expansion,   r,   growth, excess,  sigma_size,
                                  start_bound, phi, fixed,  residual};
}

/* Holds entry 0 of both the exact and the computed v after some steps. `size` is |w|(r) there. */
static wgf_dball start_at(const wgf_expansion_bounds *bounds, slong steps, double size,
                          expansion_node x)
{
    less_one start = less_one_at(bounds->expansion->starts + steps, size, x, bounds->radius);
    double error = start.error + x.distance * bounds->phi * bounds->start_bound +
                   WGF_ROUNDOFF * fabs(1 + start.re);
    return wgf_dball_of(1 + start.re, start.im, WGF_SLACK * error, 0);
}

/* What all the nodes share for one class of texts. */
typedef struct {
    wgf_length_class texts;
    double start_size;
    wgf_dball start_bound;
    wgf_dball bound;
} bounded_class;

static bounded_class next_class(slong *group, const wgf_expansion_bounds *bounds)
{
    const wgf_expansion *expansion = bounds->expansion;
    double r = bounds->radius;
    wgf_convergence at = {expansion->steps, 1};
    wgf_length_class texts = wgf_next_length_class(group, expansion->matrix, at);
    double size = size_at(expansion->starts[texts.steps].coefficients, WGF_COEFFICIENTS, r);
    wgf_dball start_bound = wgf_dball_upper(start_at(bounds, texts.steps, size, node_at(r, 0, 1)));
    return (bounded_class){texts, size, start_bound,
                           wgf_class_bound(start_bound, wgf_dball_real(bounds->growth), texts)};
}

wgf_dball wgf_expansion_upper(const wgf_expansion_bounds *bounds)
{
    if (bounds->growth == INFINITY) {
        return wgf_dball_unbounded();
    }
    wgf_dball product = wgf_dball_real(1);
    for (slong group = 0; group < bounds->expansion->matrix->lengths->group_count;) {
        product = wgf_dball_mul(product, next_class(&group, bounds).bound);
    }
    return wgf_dball_upper(product);
}

/* Whether a text's value is at most contraction^j < e^-32 < 2^-46 of its bound, so that a ball
 * round 0 holds it nearly as well. */
static bool is_negligible(wgf_length_class texts, wgf_truncation_error error)
{
    return texts.count == 1 && (double)texts.total_power * (1 - error.contraction) > 32;
}

static wgf_dball negligible_value(const bounded_class *shared, wgf_truncation_error error)
{
    error.fixed += 0x1p-46;
    wgf_dball share =
        wgf_class_error(shared->start_bound, shared->start_bound, error, shared->texts);
    return wgf_dball_widen((wgf_dball){0}, wgf_dball_mul(shared->bound, share));
}

/* The error from x to twice its angle, up to pi. On that arc |x - 1| at most doubles, and the first
 * term of |rho| <= |1 + (x - 1) sigma[0]| + |x - 1| |sigma - sigma[0]|(r) falls. One ball for a
 * whole arc saves a quarter of a scan of 6-mers. */
static wgf_truncation_error error_on_arc(const wgf_expansion_bounds *bounds, expansion_node x)
{
    double first = fmax(0, fmin(bounds->expansion->sigma.coefficients[0], 1));
    double distance = 2 * x.distance;
    double re = 1 + first * (x.re - 1);
    double im = first * x.im;
    double rest = distance * (bounds->sigma_size - first) + 2 * node_error * bounds->radius * first;
    double modulus = sqrt(re * re + im * im) + WGF_SLACK * rest + 8 * WGF_ROUNDOFF;
    return (wgf_truncation_error){distance * bounds->fixed, distance * bounds->residual,
                                  modulus / bounds->growth + 8 * WGF_ROUNDOFF};
}

static wgf_dball class_value(const wgf_expansion_bounds *bounds, const bounded_class *shared,
                             expansion_node x)
{
    wgf_length_class texts = shared->texts;
    if (texts.total_power == 0) {
        return wgf_dball_pow(start_at(bounds, texts.steps, shared->start_size, x), texts.count);
    }
    less_one ratio = less_one_at(&bounds->expansion->sigma, bounds->sigma_size, x, bounds->radius);
    double modulus = sqrt((1 + ratio.re) * (1 + ratio.re) + ratio.im * ratio.im);
    wgf_truncation_error error = {x.distance * bounds->fixed,
                                  x.distance * bounds->residual + ratio.error / bounds->growth,
                                  modulus / bounds->growth + 8 * WGF_ROUNDOFF};
    if (!(error.contraction <= 1)) {
        return wgf_dball_unbounded();
    }
    wgf_dball start = start_at(bounds, texts.steps, shared->start_size, x);
    wgf_dball value = wgf_dball_mul(wgf_dball_pow(start, texts.count),
                                    wgf_dball_pow_near_one(ratio.re, ratio.im, texts.total_power));
    wgf_dball share = wgf_class_error(start, shared->start_bound, error, texts);
    return wgf_dball_widen(value, wgf_dball_mul(shared->bound, share));
}

void wgf_expansion_nodes(wgf_dball *values, const wgf_expansion_bounds *bounds, slong nodes,
                         slong first, slong count)
{
    bool proved = bounds->growth < INFINITY;
    for (slong i = 0; i < count; i++) {
        values[i] = proved ? wgf_dball_real(1) : wgf_dball_unbounded();
    }
    for (slong group = 0; proved && group < bounds->expansion->matrix->lengths->group_count;) {
        bounded_class shared = next_class(&group, bounds);
        wgf_dball value = {0};
        slong last_held = -1; /* the last node that `value` holds */
        for (slong node = first; node < first + count; node++) {
            if (node > last_held) {
                expansion_node x = node_at(bounds->radius, node, nodes);
                wgf_truncation_error error = error_on_arc(bounds, x);
                bool lost = 2 * node < nodes && is_negligible(shared.texts, error);
                value = lost ? negligible_value(&shared, error) : class_value(bounds, &shared, x);
                last_held = lost ? FLINT_MIN(2 * node, nodes / 2) : node;
            }
            values[node - first] = wgf_dball_mul(values[node - first], value);
        }
    }
}
