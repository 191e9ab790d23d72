#include "gf/system/conditions.h"

#include <string.h>

#include "automata/product/condition_product.h"
#include "gf/system/parts.h"
#include "lib/base/report.h"

typedef struct {
    wgf_parts parts;
    wgf_query bounded; /* the query without its comparisons */
    wgf_system *new;
    wgf_interner counters;
    wgf_id *key;
    bool at_horizon; /* values of the counters that are new by now need too many letters */
    bool is_cut_short;
} restriction;

/* A shallow copy, whose list of conditions is for wgf_free. */
static wgf_query without_comparisons(const wgf_query *query)
{
    wgf_query bounded = *query;
    bounded.conditions = WGF_NEW(wgf_condition, query->condition_count);
    bounded.condition_count = 0;
    for (slong i = 0; i < query->condition_count; i++) {
        if (!query->conditions[i].compares) {
            bounded.conditions[bounded.condition_count++] = query->conditions[i];
        }
    }
    return bounded;
}

/* Sets the key to the counters after a part. Returns false if a condition is lost. */
static bool advance(restriction *self, wgf_id counters, slong part)
{
    const wgf_query *query = &self->bounded;
    if (query->condition_count == 0) {
        return true;
    }
    memcpy(self->key, wgf_interner_key(&self->counters, counters),
           (size_t)wgf_condition_state_length(query) * sizeof *self->key);
    return wgf_condition_state_add(self->key, query,
                                   self->parts.amounts + part * query->condition_count);
}

/* The unknown that stands for an old one with the key's counters, or WGF_NONE past the horizon. */
static wgf_id split_unknown(restriction *self, wgf_id unknown)
{
    slong length = wgf_condition_state_length(&self->bounded);
    wgf_id counters = self->at_horizon ? wgf_interner_find(&self->counters, self->key, length)
                                       : wgf_intern(&self->counters, self->key, length);
    if (counters == WGF_NONE) {
        self->is_cut_short = true;
        return WGF_NONE;
    }
    return (wgf_id)(counters * self->parts.old->unknowns + unknown);
}

static void add_term(restriction *self, wgf_term term, wgf_id counters)
{
    wgf_part_range range = wgf_parts_of(&self->parts, &self->new->coefficients, term);
    for (slong part = range.begin; part < range.end; part++) {
        wgf_term split = {WGF_NONE, term.delay, self->parts.coefficients.items[part]};
        bool is_kept = advance(self, counters, part);
        if (is_kept && term.source == WGF_NONE) {
            is_kept = wgf_condition_state_hold(self->key, &self->bounded);
        } else if (is_kept) {
            split.source = split_unknown(self, term.source);
            is_kept = split.source != WGF_NONE;
        }
        if (is_kept) {
            wgf_system_add(self->new, split);
        }
    }
}

static wgf_status check_size(const restriction *self, wgf_context *ctx)
{
    const char *what = "following the conditions";
    const char *remedy = "use fewer conditions or smaller numbers, or read the answer off `dist`";
    double unknowns = (double)self->counters.count * (double)self->parts.old->unknowns;
    double bytes =
        wgf_interner_bytes(&self->counters) + (double)self->parts.amount_capacity * sizeof(slong);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, unknowns, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
    }
    return status == WGF_OK ? wgf_system_check(self->new, ctx) : status;
}

/* Terms of delay 0 leave the counters alone. Numbering all the old unknowns at once for each
 * value of the counters therefore keeps such terms pointing backwards. */
static wgf_status add_equations(restriction *self, wgf_id counters, wgf_context *ctx)
{
    const wgf_system *old = self->parts.old;
    wgf_status status = WGF_OK;
    for (slong unknown = 0; unknown < old->unknowns && status == WGF_OK; unknown++) {
        for (slong i = old->first[unknown]; i < old->first[unknown + 1]; i++) {
            add_term(self, old->terms[i], counters);
        }
        wgf_system_end_equation(self->new);
        status = check_size(self, ctx);
    }
    return status;
}

/* Breadth first: each move of the counters takes a letter or more. */
static wgf_status explore(restriction *self, slong horizon, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    wgf_id counters =
        wgf_intern(&self->counters, self->key, wgf_condition_state_length(&self->bounded));
    for (slong moves = 0; counters < self->counters.count && status == WGF_OK; moves++) {
        self->at_horizon = moves >= horizon;
        self->new->repeats = moves;
        for (slong end = self->counters.count; counters < end && status == WGF_OK; counters++) {
            status = add_equations(self, counters, ctx);
        }
        wgf_progress(ctx, "following the conditions", (double)self->new->unknowns, 0);
    }
    return status;
}

/* The old function has a realisation of its order_bound, which could be split in the same way.
 * Returns 0, which bounds nothing, where that does not help. */
static slong bound_order(const restriction *self)
{
    double order_bound = (double)wgf_system_order_bound(self->parts.old);
    for (slong i = 0; i < self->bounded.condition_count; i++) {
        const wgf_condition *condition = &self->bounded.conditions[i];
        order_bound *= condition->modulus != 0 ? (double)condition->modulus
                                               : FLINT_MAX(0, (double)condition->bound) + 2;
    }
    return order_bound < (double)INT32_MAX && !self->is_cut_short ? (slong)order_bound : 0;
}

wgf_status wgf_system_apply_conditions(wgf_system **restricted, slong *drifts,
                                       const wgf_system *system, const wgf_query *query,
                                       slong horizon, wgf_context *ctx)
{
    restriction self = {.bounded = without_comparisons(query)};
    self.key = WGF_NEW(wgf_id, wgf_condition_state_length(&self.bounded));
    wgf_parts_init(&self.parts, drifts, system, query);
    self.new = wgf_system_new(self.parts.ring);
    wgf_ring_convert(self.new->scale, self.parts.ring, system->scale, system->ring);
    wgf_status status = explore(&self, horizon, ctx);
    if (status == WGF_OK) {
        self.new->order_bound = bound_order(&self);
        *restricted = self.new;
    } else {
        wgf_system_free(self.new);
    }
    wgf_parts_clear(&self.parts);
    wgf_interner_clear(&self.counters);
    wgf_free(self.key);
    wgf_free(self.bounded.conditions);
    return status;
}
