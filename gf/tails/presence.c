/* The law of the number of records with an occurrence. A record misses with probability q, the
 * product of G(0) over its texts, so the generating function is the product of q + (1 - q) x. */
#include <math.h>

#include "gf/tails/doubles/walk.h"
#include "gf/tails/statistic.h"
#include "lib/report.h"

/* Records of the same lengths, for which both outcomes are possible. */
typedef struct {
    wgf_id record;
    slong copies;
    wgf_disc hit;
    wgf_disc miss;
} trial;

typedef struct {
    wgf_statistic base;
    slong certain; /* the records that cannot miss */
    slong trial_count;
    trial *trials;
    slong *group_of; /* each length's id */
    slong bits;      /* the relative accuracy of the balls below; 0 before there are any */
    arb_ptr hits;
    arb_ptr misses;
} presence;

static const presence *own_part(const wgf_statistic *self)
{
    return (const presence *)self;
}

static slong record_size(const presence *own, wgf_id record)
{
    return wgf_interner_length(&own->base.texts->records.keys, record);
}

/* The group of one of a record's texts. */
static slong record_group(const presence *own, wgf_id record, slong index)
{
    return own->group_of[wgf_interner_key(&own->base.texts->records.keys, record)[index]];
}

static bool any_positive(const presence *own, wgf_id record, const slong *counts)
{
    bool found = false;
    for (slong i = 0; i < record_size(own, record); i++) {
        found = found || counts[record_group(own, record, i)] > 0;
    }
    return found;
}

static wgf_status find_trials(presence *own, wgf_context *ctx)
{
    const wgf_texts *texts = own->base.texts;
    slong *least = WGF_NEW(slong, 2 * texts->group_count);
    slong *most = least + texts->group_count;
    wgf_status status = wgf_extreme_counts(least, own->base.net, texts, WGF_LOWER, true, ctx);
    if (status == WGF_OK) {
        status = wgf_extreme_counts(most, own->base.net, texts, WGF_UPPER, true, ctx);
    }
    own->trials = WGF_NEW(trial, texts->records.keys.count);
    for (wgf_id record = 0; status == WGF_OK && record < texts->records.keys.count; record++) {
        slong copies = texts->records.copies[record];
        if (any_positive(own, record, least)) {
            own->certain += copies;
        } else if (any_positive(own, record, most)) {
            own->trials[own->trial_count++] = (trial){.record = record, .copies = copies};
        }
    }
    wgf_free(least);
    return status;
}

/* Returns whether doubles gave the chances well enough for the usual six digits. */
static bool find_rough_chances(presence *own)
{
    const wgf_net *net = own->base.net;
    const wgf_texts *texts = own->base.texts;
    wgf_circle origin = {wgf_disc_real(0), 1};
    wgf_walk walk;
    wgf_walk_init(&walk, net, texts);
    wgf_walk_circle(&walk, &origin, 0, (wgf_pace){2 * net->depth, wgf_walk_patience(net), 0});
    double total_error = 0;
    for (trial *each = own->trials; each < own->trials + own->trial_count; each++) {
        each->miss = wgf_disc_real(1);
        for (slong i = 0; i < record_size(own, each->record); i++) {
            slong length = texts->groups[record_group(own, each->record, i)].length;
            each->miss = wgf_disc_mul(
                each->miss, wgf_walk_stretch(&walk, 1, wgf_stretch_of(length, 1, walk.settling)));
        }
        each->hit = wgf_disc_sub(wgf_disc_real(1), each->miss);
        total_error += (double)each->copies * each->miss.radius / fabs(each->miss.re) +
                       each->hit.radius / fabs(each->hit.re) / (double)own->trial_count;
    }
    wgf_walk_clear(&walk);
    return total_error < 3e-8;
}

/* Fills the balls, and returns the least relative accuracy among them. */
static slong fill_chances(presence *own, const wgf_orbit *orbit)
{
    slong accuracy = ARF_PREC_EXACT;
    acb_poly_t series;
    acb_t value;
    acb_poly_init(series);
    acb_init(value);
    for (slong j = 0; j < own->trial_count; j++) {
        wgf_id record = own->trials[j].record;
        arb_one(own->misses + j);
        for (slong i = 0; i < record_size(own, record); i++) {
            wgf_orbit_at(series, orbit,
                         own->base.texts->groups[record_group(own, record, i)].length);
            acb_poly_get_coeff_acb(value, series, 0);
            arb_mul(own->misses + j, own->misses + j, acb_realref(value), orbit->precision);
        }
        arb_one(own->hits + j);
        arb_sub(own->hits + j, own->hits + j, own->misses + j, orbit->precision);
        accuracy = FLINT_MIN(accuracy, arb_rel_accuracy_bits(own->hits + j));
        accuracy = FLINT_MIN(accuracy, arb_rel_accuracy_bits(own->misses + j));
    }
    acb_poly_clear(series);
    acb_clear(value);
    return accuracy;
}

static wgf_status find_chances(presence *own, slong bits, wgf_context *ctx)
{
    const wgf_net *net = own->base.net;
    if (own->bits >= bits) {
        return WGF_OK;
    }
    if (own->hits == NULL) {
        own->hits = _arb_vec_init(own->trial_count + 1);
        own->misses = _arb_vec_init(own->trial_count + 1);
    }
    acb_ptr zeros = _acb_vec_init(net->kinds.length + 1);
    wgf_majorant majorant;
    wgf_majorant_init(&majorant, net, own->base.texts, wgf_disc_real(0));
    wgf_point point = {net, own->base.texts, &majorant, zeros, 1, {bits + 32, 24, 2}};
    wgf_status status = WGF_OK;
    for (int round = 0; status == WGF_OK && own->bits < bits; round++) {
        wgf_orbit orbit;
        status = wgf_orbit_init(&orbit, &point, ctx);
        if (status == WGF_OK) {
            own->bits = fill_chances(own, &orbit);
        }
        wgf_orbit_clear(&orbit);
        point.effort.goal *= 2;
        if (status == WGF_OK && own->bits < bits && round == 12) {
            status = wgf_fail_digits("a record's chance", bits / 3, ctx);
        }
    }
    wgf_free(majorant.h);
    _acb_vec_clear(zeros, net->kinds.length + 1);
    return status;
}

static void rough_moments(arb_t mean, arb_t sd, wgf_statistic *self, slong digits)
{
    (void)digits;
    const presence *own = own_part(self);
    wgf_disc means = wgf_disc_real((double)own->certain);
    wgf_disc variances = wgf_disc_real(0);
    for (const trial *each = own->trials; each < own->trials + own->trial_count; each++) {
        wgf_disc hits = wgf_disc_mul(each->hit, wgf_disc_real((double)each->copies));
        means = wgf_disc_add(means, hits);
        variances = wgf_disc_add(variances, wgf_disc_mul(hits, each->miss));
    }
    wgf_disc_get_arb(mean, means);
    wgf_disc_get_arb(sd, variances);
    arb_sqrtpos(sd, sd, FLINT_BITS);
}

static wgf_status moments(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                          wgf_context *ctx)
{
    presence *own = (presence *)self;
    wgf_status status = find_chances(own, effort.goal, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong precision = wgf_effort_precision(effort, self->texts);
    arb_t hits;
    arb_init(hits);
    arb_set_si(mean, own->certain);
    arb_zero(sd);
    for (slong i = 0; i < own->trial_count; i++) {
        arb_mul_si(hits, own->hits + i, own->trials[i].copies, precision);
        arb_add(mean, mean, hits, precision);
        arb_addmul(sd, hits, own->misses + i, precision);
    }
    arb_sqrtpos(sd, sd, precision);
    arb_clear(hits);
    return WGF_OK;
}

static wgf_status extreme(slong *value, const wgf_statistic *self, wgf_side side, wgf_context *ctx)
{
    (void)ctx;
    const presence *own = own_part(self);
    *value = own->certain;
    for (slong i = 0; side == WGF_UPPER && i < own->trial_count; i++) {
        *value += own->trials[i].copies;
    }
    return WGF_OK;
}

static wgf_disc rough_value(const presence *own, wgf_disc x)
{
    wgf_disc product = wgf_disc_pow(x, own->certain);
    for (const trial *each = own->trials; each < own->trials + own->trial_count; each++) {
        wgf_disc factor = wgf_disc_add(each->miss, wgf_disc_mul(each->hit, x));
        product = wgf_disc_mul(product, wgf_disc_pow(factor, each->copies));
    }
    return product;
}

static void sound(wgf_soundings *soundings, wgf_statistic *self, bool careful, wgf_context *ctx)
{
    (void)careful;
    (void)ctx;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        soundings->bounds[lane] =
            wgf_disc_upper(rough_value(own_part(self), soundings->radii[lane]));
        soundings->loose[lane] = false;
    }
}

/* |q + p e^(it)| is at most (q + p) exp(-(1 - cos t) p q / (q + p)^2). */
static wgf_envelope envelope(wgf_statistic *self, wgf_disc radius)
{
    const presence *own = own_part(self);
    wgf_disc decay = wgf_disc_real(0);
    for (const trial *each = own->trials; each < own->trials + own->trial_count; each++) {
        wgf_disc hit = wgf_disc_mul(each->hit, radius);
        wgf_disc inverse = wgf_disc_inv(wgf_disc_add(hit, each->miss));
        wgf_disc gain = wgf_disc_mul(wgf_disc_mul(hit, inverse), wgf_disc_mul(each->miss, inverse));
        decay = wgf_disc_add(decay, wgf_disc_mul(gain, wgf_disc_real((double)each->copies)));
    }
    return (wgf_envelope){wgf_disc_upper(rough_value(own, radius)), wgf_disc_lower(decay)};
}

static wgf_circle_work rough_work(const wgf_statistic *self, wgf_disc radius)
{
    (void)radius;
    double node = 300 * (double)(own_part(self)->trial_count + 3);
    return (wgf_circle_work){.node = node, .envelope = 4 * node};
}

static void rough_nodes(wgf_disc *values, const wgf_statistic *self, const wgf_circle *circle,
                        slong first, slong count)
{
    for (slong i = 0; i < count; i++) {
        wgf_disc x = wgf_disc_mul(circle->radius, wgf_disc_root(first + i, circle->nodes));
        values[i] = rough_value(own_part(self), x);
    }
}

static wgf_status focus(wgf_statistic *self, wgf_disc radius, wgf_effort effort, wgf_context *ctx)
{
    (void)radius;
    presence *own = (presence *)self;
    slong precision = wgf_effort_precision(effort, self->texts);
    double work = effort.uses * (double)own->trial_count * 40 * wgf_ball_work(precision);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, work, "summing over the records", "ask for fewer digits");
    return status == WGF_OK ? find_chances(own, precision, ctx) : status;
}

/* Each product turns the rectangle that holds it, which could cost half a bit; so the factors are
 * multiplied in a balanced tree. */
static void multiply_trials(acb_t product, const presence *own, const acb_t x, slong first,
                            slong count, slong precision)
{
    if (count == 1) {
        acb_mul_arb(product, x, own->hits + first, precision);
        acb_add_arb(product, product, own->misses + first, precision);
        acb_pow_ui(product, product, (ulong)own->trials[first].copies, precision);
        return;
    }
    acb_t rest;
    acb_init(rest);
    multiply_trials(product, own, x, first, count / 2, precision);
    multiply_trials(rest, own, x, first + count / 2, count - count / 2, precision);
    acb_mul(product, product, rest, precision);
    acb_clear(rest);
}

static wgf_status node_value(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                             slong node, wgf_effort effort, wgf_context *ctx)
{
    (void)ctx;
    const presence *own = own_part(self);
    slong precision = wgf_effort_precision(effort, self->texts);
    acb_t x;
    acb_init(x);
    wgf_node_point(x, circle, node, 1, precision);
    acb_one(value);
    if (own->trial_count > 0) {
        multiply_trials(value, own, x, 0, own->trial_count, precision);
    }
    acb_pow_ui(x, x, (ulong)own->certain, precision);
    acb_mul(value, value, x, precision);
    acb_clear(x);
    return WGF_OK;
}

static void clear(wgf_statistic *self)
{
    presence *own = (presence *)self;
    if (own->hits != NULL) {
        _arb_vec_clear(own->hits, own->trial_count + 1);
        _arb_vec_clear(own->misses, own->trial_count + 1);
    }
    wgf_free(own->trials);
    wgf_free(own->group_of);
}

static const wgf_law law = {rough_moments, moments,     extreme, sound,      envelope,
                            rough_work,    rough_nodes, focus,   node_value, clear};

static wgf_status prepare(presence *own, wgf_context *ctx)
{
    const wgf_texts *texts = own->base.texts;
    own->group_of = WGF_NEW(slong, texts->group_count);
    for (slong group = 0; group < texts->group_count; group++) {
        own->group_of[texts->groups[group].id] = group;
    }
    wgf_status status = find_trials(own, ctx);
    if (status != WGF_OK || find_rough_chances(own)) {
        return status;
    }
    status = find_chances(own, 56, ctx);
    for (slong i = 0; status == WGF_OK && i < own->trial_count; i++) {
        own->trials[i].hit = wgf_disc_of_arb(own->hits + i);
        own->trials[i].miss = wgf_disc_of_arb(own->misses + i);
    }
    return status;
}

wgf_status wgf_statistic_presence(wgf_statistic **statistic, const wgf_query *query, slong count,
                                  const wgf_background *background, const wgf_texts *texts,
                                  wgf_context *ctx)
{
    wgf_net *net = NULL;
    wgf_status status = wgf_statistic_net(&net, query, count, background, texts, ctx);
    if (status != WGF_OK) {
        return status;
    }
    presence *made = WGF_NEW(presence, 1);
    wgf_statistic_init(&made->base, &law, net, texts);
    status = prepare(made, ctx);
    if (status != WGF_OK) {
        wgf_statistic_free(&made->base);
        return status;
    }
    *statistic = &made->base;
    return WGF_OK;
}
