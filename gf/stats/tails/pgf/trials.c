#include "gf/stats/tails/pgf/trials.h"

#include "gf/stats/tails/balls/evaluation.h"
#include "lib/graph/graph.h"

static slong part_count(const wgf_trials *trials)
{
    return trials->phased != NULL ? trials->phased->count : 1;
}

static const wgf_numeric_matrix *matrix_of_part(const wgf_trials *trials, slong part)
{
    return trials->phased != NULL ? trials->matrices[part] : trials->base.matrix;
}

/* A record's number among the lengths of that matrix. */
static slong record_in_part(const wgf_trials *trials, slong part, slong record)
{
    return trials->phased != NULL ? trials->phased->parts[part].records[record] : record;
}

static bool any_positive(const wgf_lengths *lengths, slong record, const slong *counts)
{
    bool found = false;
    for (slong i = 0; i < wgf_record_texts(lengths, record); i++) {
        found = found || counts[wgf_record_groups(lengths, record)[i]] > 0;
    }
    return found;
}

/* Marks the records in which some text's smallest, or largest, count is positive. */
static wgf_status mark_records(bool *marked, slong records, const wgf_trials *trials,
                               wgf_tail_side side, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong part = 0; status == WGF_OK && part < part_count(trials); part++) {
        const wgf_numeric_matrix *matrix = matrix_of_part(trials, part);
        slong *counts = WGF_NEW(slong, matrix->lengths->group_count);
        status = wgf_extreme_counts(counts, matrix, side, true, ctx);
        for (slong record = 0; status == WGF_OK && record < records; record++) {
            marked[record] |=
                any_positive(matrix->lengths, record_in_part(trials, part, record), counts);
        }
        wgf_free(counts);
    }
    return status;
}

static wgf_status find_trials(wgf_trials *trials, wgf_context *ctx)
{
    const wgf_lengths *lengths =
        trials->phased != NULL ? trials->phased->coded : trials->base.matrix->lengths;
    slong records = lengths->records.count;
    bool *must_hit = WGF_NEW(bool, 2 * records);
    bool *may_hit = must_hit + records;
    wgf_status status = mark_records(must_hit, records, trials, WGF_LOWER, ctx);
    status = status == WGF_OK ? mark_records(may_hit, records, trials, WGF_UPPER, ctx) : status;
    trials->each = WGF_NEW(wgf_trial, records);
    for (slong record = 0; status == WGF_OK && record < records; record++) {
        if (must_hit[record]) {
            trials->certain += lengths->copies[record];
        } else if (may_hit[record]) {
            trials->uncertain += lengths->copies[record];
            trials->each[trials->count++] =
                (wgf_trial){record, lengths->copies[record], .miss = wgf_dball_real(1)};
        }
    }
    wgf_free(must_hit);
    return status;
}

/* One text of a record, as a class. */
static wgf_length_class text_of(const wgf_lengths *lengths, slong record, slong i,
                                wgf_convergence at)
{
    slong group = wgf_record_groups(lengths, record)[i];
    return wgf_length_class_of(lengths->groups[group].length, 1, at);
}

/* Multiplies each trial's chance to miss by that of its texts in one part. */
static wgf_status miss_in_doubles(wgf_trials *trials, slong part, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = matrix_of_part(trials, part);
    wgf_power_iteration run;
    wgf_iteration_init(&run, matrix);
    wgf_stopping_rule rule = {2 * matrix->depth, wgf_iteration_max_steps(matrix), 0};
    wgf_status status = wgf_iterate_nodes(&run, &(wgf_circle){wgf_dball_real(0), 1}, 0, rule, ctx);
    for (slong j = 0; status == WGF_OK && j < trials->count; j++) {
        wgf_trial *each = trials->each + j;
        slong record = record_in_part(trials, part, each->record);
        for (slong i = 0; i < wgf_record_texts(matrix->lengths, record); i++) {
            wgf_length_class text = text_of(matrix->lengths, record, i, run.convergence);
            each->miss = wgf_dball_mul(each->miss, wgf_iteration_class_value(&run, 1, text));
        }
        status = wgf_poll_at(ctx, j);
    }
    wgf_iteration_clear(&run);
    return status;
}

/* Also estimates the relative error that these chances leave in a tail. With Arb alone, a scan of
 * all words takes 2 to 4 times as long. */
static wgf_status chances_in_doubles(double *error, wgf_trials *trials, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong part = 0; status == WGF_OK && part < part_count(trials); part++) {
        status = miss_in_doubles(trials, part, ctx);
    }
    for (slong j = 0; status == WGF_OK && j < trials->count; j++) {
        wgf_trial *each = trials->each + j;
        each->hit = wgf_dball_sub(wgf_dball_real(1), each->miss);
        *error += (double)each->copies * each->miss.radius / fabs(each->miss.re) +
                  each->hit.radius / fabs(each->hit.re) / (double)trials->count;
        status = wgf_poll_at(ctx, j);
    }
    return status;
}

/* Multiplies a ball for each trial by the product over its texts in one part of the matrix's powers
 * at a point. */
static wgf_status evaluate_records(arb_ptr products, const wgf_trials *trials, slong part,
                                   const wgf_pgf_point *point, wgf_context *ctx)
{
    const wgf_lengths *lengths = matrix_of_part(trials, part)->lengths;
    wgf_evaluation shared;
    wgf_status status = wgf_evaluation_init(&shared, point, ctx);
    acb_poly_t series;
    acb_t value;
    acb_poly_init(series);
    acb_init(value);
    for (slong j = 0; status == WGF_OK && j < trials->count; j++) {
        slong record = record_in_part(trials, part, trials->each[j].record);
        for (slong i = 0; status == WGF_OK && i < wgf_record_texts(lengths, record); i++) {
            wgf_evaluate_class(series, &shared, text_of(lengths, record, i, shared.convergence));
            acb_poly_get_coeff_acb(value, series, 0);
            arb_mul(products + j, products + j, acb_realref(value), shared.precision);
            status = wgf_poll(ctx);
        }
    }
    acb_poly_clear(series);
    acb_clear(value);
    wgf_evaluation_clear(&shared);
    return status;
}

/* The same at x = 0 or x = 1. */
static wgf_status part_at(arb_ptr products, const wgf_trials *trials, slong part, int x,
                          wgf_effort effort, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = matrix_of_part(trials, part);
    acb_ptr factors = _acb_vec_init(matrix->monomials.length + 1);
    for (slong i = 0; i < matrix->monomials.length; i++) {
        acb_set_si(factors + i, x);
    }
    wgf_majorant majorant = {0};
    wgf_pgf_point point = {matrix, &majorant, factors, 1, effort};
    wgf_status status = wgf_majorant_init(&majorant, matrix, wgf_dball_real(x), ctx);
    status = status == WGF_OK ? evaluate_records(products, trials, part, &point, ctx) : status;
    wgf_free(majorant.h);
    _acb_vec_clear(factors, matrix->monomials.length + 1);
    return status;
}

/* Sets the balls to the products over all parts. */
static wgf_status records_at(arb_ptr products, const wgf_trials *trials, int x, wgf_effort effort,
                             wgf_context *ctx)
{
    for (slong j = 0; j < trials->count; j++) {
        arb_one(products + j);
    }
    wgf_status status = WGF_OK;
    for (slong part = 0; status == WGF_OK && part < part_count(trials); part++) {
        status = part_at(products, trials, part, x, effort, ctx);
    }
    return status;
}

/* For filtered texts, `hits` first holds each record's chance to be kept. */
static wgf_status chances_in_arb(wgf_trials *trials, wgf_effort effort, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = matrix_of_part(trials, 0);
    slong precision = wgf_effort_precision(effort, trials->base.base.factors);
    wgf_status status = records_at(trials->misses, trials, 0, effort, ctx);
    if (status == WGF_OK && matrix->filtered) {
        status = records_at(trials->hits, trials, 1, effort, ctx);
    }
    slong bits = ARF_PREC_EXACT;
    for (slong j = 0; status == WGF_OK && j < trials->count; j++) {
        arb_ptr miss = trials->misses + j;
        arb_ptr hit = trials->hits + j;
        if (matrix->filtered) {
            arb_div(miss, miss, hit, precision);
        }
        arb_one(hit);
        arb_sub(hit, hit, miss, precision);
        bits = FLINT_MIN(bits, FLINT_MIN(arb_rel_accuracy_bits(hit), arb_rel_accuracy_bits(miss)));
        status = wgf_poll_at(ctx, j);
    }
    trials->bits = status == WGF_OK ? bits : 0;
    return status;
}

wgf_status wgf_trials_refine(wgf_trials *trials, slong bits, wgf_context *ctx)
{
    if (trials->bits >= bits) {
        return WGF_OK;
    }
    if (trials->hits == NULL) {
        trials->hits = _arb_vec_init(2 * trials->count + 1);
        trials->misses = trials->hits + trials->count;
    }
    wgf_effort effort = {bits + 32, 24, 2};
    wgf_status status = WGF_OK;
    for (int round = 0; status == WGF_OK && trials->bits < bits; round++) {
        status = round <= 12 ? chances_in_arb(trials, effort, ctx)
                             : wgf_fail_digits("a record's chance", bits / 3, ctx);
        effort.goal *= 2;
    }
    return status;
}

wgf_status wgf_trials_init(wgf_statistic *self, wgf_context *ctx)
{
    wgf_trials *trials = (wgf_trials *)self;
    bool filtered = matrix_of_part(trials, 0)->filtered;
    double error = filtered ? INFINITY : 0;
    wgf_status status = find_trials(trials, ctx);
    if (status == WGF_OK && !filtered) {
        status = chances_in_doubles(&error, trials, ctx);
    }
    if (status != WGF_OK || error < 3e-8) { /* enough for the usual six digits */
        return status;
    }
    status = wgf_trials_refine(trials, 56, ctx);
    for (slong i = 0; status == WGF_OK && i < trials->count; i++) {
        trials->each[i].hit = wgf_dball_of_arb(trials->hits + i);
        trials->each[i].miss = wgf_dball_of_arb(trials->misses + i);
    }
    return status;
}

void wgf_trials_clear(wgf_statistic *self)
{
    wgf_trials *trials = (wgf_trials *)self;
    if (trials->hits != NULL) {
        _arb_vec_clear(trials->hits, 2 * trials->count + 1);
    }
    for (slong part = 0; trials->phased != NULL && part < trials->phased->count; part++) {
        wgf_numeric_matrix_free(trials->matrices[part]);
    }
    wgf_free((void *)trials->matrices);
    wgf_free(trials->each);
    wgf_matrix_statistic_clear(&trials->base);
}
