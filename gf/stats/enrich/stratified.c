/* The PGF is x^least times a product of powers of hypergeometric polynomials, each divided by its
 * lowest power of x. */
#include "gf/stats/enrich/stratified.h"

#include <flint/ulong_extras.h>

#include "gf/stats/enrich/hypergeometric.h"
#include "gf/stats/tails/statistic.h"
#include "lib/base/memory.h"

/* A law of several terms. */
typedef struct {
    wgf_hypergeometric law;
    slong copies;
    slong start; /* of its coefficients, in the arrays of all */
} pgf_factor;

typedef struct {
    wgf_statistic base;
    slong least;
    slong most;
    slong count;
    pgf_factor *factors;
    slong terms;          /* of all factors */
    slong most_terms;     /* of one */
    wgf_dball *ratios;    /* of each coefficient to its factor's lowest */
    wgf_dball lowest;     /* the probability of `least` */
    arb_ptr coefficients; /* or NULL, while doubles suffice */
    slong precision;      /* of those */
} stratified_count;

static const stratified_count *count_of(const wgf_statistic *self)
{
    return (const stratified_count *)self;
}

static wgf_status moments_in_arb(arb_t mean, arb_t sd, wgf_statistic *statistic, wgf_effort effort,
                                 wgf_context *ctx)
{
    const stratified_count *self = count_of(statistic);
    slong precision = wgf_effort_precision(effort, self->count);
    slong certain = self->least;
    wgf_status status = WGF_OK;
    arb_zero(mean);
    arb_zero(sd);
    for (slong i = 0; status == WGF_OK && i < self->count; i++) {
        const pgf_factor *factor = self->factors + i;
        wgf_hypergeometric_add_moments(mean, sd, &factor->law, factor->copies, precision);
        certain -= factor->copies * wgf_hypergeometric_least(&factor->law);
        status = wgf_poll_at(ctx, i);
    }
    arb_add_si(mean, mean, certain, precision);
    arb_sqrtpos(sd, sd, precision);
    if (status != WGF_OK) {
        arb_indeterminate(mean);
    }
    return status;
}

/* These are a small part of the work even in Arb. */
static wgf_status moments_in_doubles(arb_t mean, arb_t sd, wgf_statistic *self, slong digits,
                                     wgf_context *ctx)
{
    return moments_in_arb(mean, sd, self, wgf_moment_effort(digits, 0, 1), ctx);
}

static wgf_status extreme(slong *value, const wgf_statistic *self, wgf_tail_side side,
                          wgf_context *ctx)
{
    (void)ctx;
    *value = side == WGF_UPPER ? count_of(self)->most : count_of(self)->least;
    return WGF_OK;
}

static wgf_dball times_factor(wgf_dball product, const stratified_count *self,
                              const pgf_factor *factor, slong mode, wgf_dball sum)
{
    wgf_dball value = wgf_dball_mul(self->ratios[factor->start + mode], sum);
    return wgf_dball_mul(product,
                         factor->copies > 1 ? wgf_dball_pow(value, factor->copies) : value);
}

/* G(r), and unless `variance` is NULL a lower bound on that of the law tilted by r. */
static wgf_status value_at_radius(wgf_dball *value, double *variance, const stratified_count *self,
                                  wgf_dball radius, wgf_context *ctx)
{
    wgf_tilted_terms terms = {.weights = WGF_NEW(double, self->most_terms)};
    wgf_dball product = self->lowest;
    slong power = self->least;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < self->count; i++) {
        const pgf_factor *factor = self->factors + i;
        wgf_hypergeometric_tilt(&terms, &factor->law, radius);
        product = times_factor(product, self, factor, terms.mode,
                               wgf_dball_of(terms.sum, 0, terms.error, 0));
        power += factor->copies * terms.mode;
        if (variance != NULL) {
            *variance += (double)factor->copies * wgf_tilted_variance(&terms);
        }
        status = wgf_poll_at(ctx, i);
    }
    wgf_free(terms.weights);
    *value = wgf_dball_mul(product, wgf_dball_pow(radius, power));
    return status;
}

static wgf_status upper_bounds(wgf_pgf_bounds *found, wgf_statistic *self, bool careful,
                               wgf_context *ctx)
{
    (void)careful;
    wgf_status status = WGF_OK;
    for (int i = 0; status == WGF_OK && i < WGF_RADII_AT_ONCE; i++) {
        status = value_at_radius(found->bounds + i, NULL, count_of(self), found->radii[i], ctx);
        found->bounds[i] = wgf_dball_upper(found->bounds[i]);
        found->loose[i] = false;
    }
    return status;
}

/* A hypergeometric polynomial has only real roots, being a Jacobi polynomial in another variable.
 * So N is a sum of Bernoulli trials, and the decay is its tilted variance, as in pgf/presence.c. */
static wgf_status envelope(wgf_envelope *found, wgf_statistic *self, wgf_dball radius,
                           wgf_context *ctx)
{
    found->decay = 0;
    wgf_status status = value_at_radius(&found->bound, &found->decay, count_of(self), radius, ctx);
    found->bound = wgf_dball_upper(found->bound);
    return status;
}

static wgf_status circle_work(wgf_circle_work *found, wgf_statistic *self, wgf_dball radius,
                              wgf_context *ctx)
{
    (void)radius;
    (void)ctx;
    double factors = (double)count_of(self)->count;
    found->node = 100 * (factors + sqrt(factors * (double)count_of(self)->terms) + 3);
    found->envelope = found->node;
    return WGF_OK;
}

static wgf_status nodes_in_doubles(wgf_dball *values, const wgf_statistic *statistic,
                                   const wgf_circle *circle, slong first, slong count,
                                   wgf_context *ctx)
{
    const stratified_count *self = count_of(statistic);
    wgf_tilted_terms terms = {.weights = WGF_NEW(double, self->most_terms)};
    wgf_dball *roots = WGF_NEW(wgf_dball, count);
    for (slong node = 0; node < count; node++) {
        roots[node] = wgf_dball_root(first + node, circle->nodes);
        values[node] = self->lowest;
    }
    slong radius_power = self->least;
    slong root_power = self->least;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < self->count; i++) {
        const pgf_factor *factor = self->factors + i;
        wgf_hypergeometric_tilt(&terms, &factor->law, circle->radius);
        for (slong node = 0; node < count; node++) {
            values[node] = times_factor(values[node], self, factor, terms.mode,
                                        wgf_tilted_value(&terms, roots[node]));
        }
        radius_power += factor->copies * terms.mode;
        root_power += factor->copies * terms.first;
        status = wgf_poll_at(ctx, i);
    }
    wgf_dball scale = wgf_dball_pow(circle->radius, radius_power);
    for (slong node = 0; node < count; node++) {
        ulong turns = n_mulmod2((ulong)(first + node), (ulong)root_power, (ulong)circle->nodes);
        wgf_dball turn = wgf_dball_root((slong)turns, circle->nodes);
        values[node] = wgf_dball_mul(values[node], wgf_dball_mul(scale, turn));
    }
    wgf_free(roots);
    wgf_free(terms.weights);
    return status;
}

static wgf_status find_coefficients(arb_ptr coefficients, const wgf_hypergeometric *law,
                                    slong precision, wgf_context *ctx)
{
    slong terms = wgf_hypergeometric_terms(law);
    arb_t sum;
    arb_init(sum);
    arb_one(sum);
    arb_one(coefficients);
    wgf_status status = wgf_poll(ctx);
    for (slong i = 1; status == WGF_OK && i < terms; i++) {
        wgf_hypergeometric_step(coefficients + i, coefficients + i - 1, law, i - 1, precision);
        arb_add(sum, sum, coefficients + i, precision);
        status = wgf_poll_at(ctx, i);
    }
    for (slong i = 0; status == WGF_OK && i < terms; i++) {
        arb_div(coefficients + i, coefficients + i, sum, precision);
        status = wgf_poll_at(ctx, i);
    }
    arb_clear(sum);
    return status;
}

static wgf_status prepare_arb(wgf_statistic *statistic, wgf_dball radius, wgf_effort effort,
                              wgf_context *ctx)
{
    (void)radius;
    stratified_count *self = (stratified_count *)statistic;
    slong precision = wgf_effort_precision(effort, statistic->factors);
    double steps =
        2 * (double)self->terms + 4 * (double)self->most_terms + 40 * (double)self->count;
    wgf_status status = wgf_check_work_and_memory(
        effort.uses * steps * wgf_ball_work(precision),
        3 * (double)self->terms * (sizeof(arb_struct) + (double)precision / 8),
        "summing over the strata", "ask for fewer digits", ctx);
    if (status != WGF_OK || precision <= self->precision) {
        return status;
    }
    if (self->coefficients == NULL) {
        self->coefficients = _arb_vec_init(self->terms + 1);
    }
    for (slong i = 0; status == WGF_OK && i < self->count; i++) {
        const pgf_factor *factor = self->factors + i;
        status =
            find_coefficients(self->coefficients + factor->start, &factor->law, precision, ctx);
    }
    self->precision = status == WGF_OK ? precision : 0;
    return status;
}

/* Arb holds a complex number in a rectangle, which each product turns and so widens. Hence powers
 * by halving in place of Horner's rule, and a balanced tree of factors. */
static wgf_status multiply_factors(acb_t product, const stratified_count *self, acb_srcptr powers,
                                   slong first, slong count, wgf_context *ctx)
{
    slong precision = self->precision;
    wgf_status status = WGF_OK;
    if (count == 1) {
        const pgf_factor *factor = self->factors + first;
        acb_zero(product);
        for (slong i = 0; status == WGF_OK && i < wgf_hypergeometric_terms(&factor->law); i++) {
            acb_addmul_arb(product, powers + i, self->coefficients + factor->start + i, precision);
            status = wgf_poll_at(ctx, factor->start + i);
        }
        acb_pow_ui(product, product, (ulong)factor->copies, precision);
        return status;
    }
    acb_t rest;
    acb_init(rest);
    status = multiply_factors(product, self, powers, first, count / 2, ctx);
    if (status == WGF_OK) {
        status = multiply_factors(rest, self, powers, first + count / 2, count - count / 2, ctx);
    }
    acb_mul(product, product, rest, precision);
    acb_clear(rest);
    return status;
}

static wgf_status node_in_arb(acb_t value, const wgf_statistic *statistic, const wgf_circle *circle,
                              slong node, wgf_effort effort, wgf_context *ctx)
{
    (void)effort;
    const stratified_count *self = count_of(statistic);
    acb_ptr powers = _acb_vec_init(self->most_terms + 2);
    acb_one(powers);
    wgf_node_power(powers + 1, circle, node, 1, self->precision);
    wgf_status status = wgf_poll(ctx);
    for (slong i = 2; status == WGF_OK && i < self->most_terms; i++) {
        acb_mul(powers + i, powers + i / 2, powers + i - i / 2, self->precision);
        status = wgf_poll_at(ctx, i);
    }
    acb_one(value);
    if (status == WGF_OK && self->count > 0) {
        status = multiply_factors(value, self, powers, 0, self->count, ctx);
    }
    wgf_node_power(powers, circle, node, self->least, self->precision);
    acb_mul(value, value, powers, self->precision);
    _acb_vec_clear(powers, self->most_terms + 2);
    return status;
}

static void clear(wgf_statistic *statistic)
{
    stratified_count *self = (stratified_count *)statistic;
    if (self->coefficients != NULL) {
        _arb_vec_clear(self->coefficients, self->terms + 1);
    }
    wgf_free(self->ratios);
    wgf_free(self->factors);
}

static const wgf_pgf_ops operations = {
    moments_in_doubles, moments_in_arb,   extreme,     upper_bounds, envelope,
    circle_work,        nodes_in_doubles, prepare_arb, node_in_arb,  clear};

static wgf_status add_stratum(stratified_count *self, wgf_hypergeometric law, slong copies,
                              wgf_context *ctx)
{
    double records = (double)law.targets + (double)law.controls;
    if (law.targets < 0 || law.controls < 0 || law.holders < 0 || copies < 0 ||
        (double)law.holders > records) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there cannot be %ld strata of %ld targets and %ld controls with %ld "
                        "holders" WGF_REMEDY "give counts, and no more holders than records",
                        copies, law.targets, law.controls, law.holders);
    }
    if ((double)self->base.factors + records * (double)copies > INT32_MAX) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the strata have 2^31 records or more" WGF_REMEDY "test fewer");
    }
    if (copies == 0) {
        return WGF_OK;
    }
    slong terms = wgf_hypergeometric_terms(&law);
    self->base.factors += copies * (law.targets + law.controls);
    self->least += copies * wgf_hypergeometric_least(&law);
    self->most += copies * FLINT_MIN(law.targets, law.holders);
    if (terms > 1) {
        self->factors[self->count++] = (pgf_factor){law, copies, self->terms};
        self->terms += terms;
        self->most_terms = FLINT_MAX(self->most_terms, terms);
    }
    return WGF_OK;
}

/* The ratios fix G up to a constant, which G(1) = 1 gives. */
static wgf_status find_ratios(stratified_count *self, wgf_context *ctx)
{
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, (double)self->terms * sizeof(wgf_dball),
                                  "the hypergeometric laws", NULL);
    self->ratios = WGF_NEW(wgf_dball, status == WGF_OK ? self->terms : 0);
    for (slong i = 0; status == WGF_OK && i < self->count; i++) {
        wgf_hypergeometric_ratios(self->ratios + self->factors[i].start, &self->factors[i].law);
        status = wgf_poll(ctx);
    }
    wgf_dball total = self->lowest = wgf_dball_real(1);
    if (status == WGF_OK) {
        status = value_at_radius(&total, NULL, self, wgf_dball_real(1), ctx);
    }
    self->lowest = wgf_dball_inv(total);
    return status;
}

wgf_status wgf_statistic_stratified(wgf_statistic **statistic, const slong *targets,
                                    const slong *controls, const slong *holders,
                                    const slong *copies, slong count, wgf_context *ctx)
{
    if (count < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there cannot be %ld strata" WGF_REMEDY "give 0 or more", count);
    }
    stratified_count *self = WGF_NEW(stratified_count, 1);
    wgf_statistic_init(&self->base, &operations, 0);
    self->factors = WGF_NEW(pgf_factor, count);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        wgf_hypergeometric law = {targets[i], controls[i], holders[i]};
        status = add_stratum(self, law, copies != NULL ? copies[i] : 1, ctx);
    }
    if (status == WGF_OK) {
        status = find_ratios(self, ctx);
    }
    if (status != WGF_OK) {
        wgf_statistic_free(&self->base);
        return status;
    }
    *statistic = &self->base;
    return WGF_OK;
}
