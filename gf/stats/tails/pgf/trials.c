#include "gf/stats/tails/pgf/trials.h"

#include "gf/stats/tails/balls/evaluation.h"
#include "lib/graph/graph.h"

static bool any_positive(const wgf_lengths *lengths, slong record, const slong *counts)
{
    bool found = false;
    for (slong i = 0; i < wgf_record_texts(lengths, record); i++) {
        found = found || counts[wgf_record_groups(lengths, record)[i]] > 0;
    }
    return found;
}

static wgf_status find_trials(wgf_trials *trials, wgf_context *ctx)
{
    const wgf_lengths *lengths = trials->base.matrix->lengths;
    slong *least = WGF_NEW(slong, 2 * lengths->group_count);
    slong *most = least + lengths->group_count;
    wgf_status status = wgf_extreme_counts(least, trials->base.matrix, WGF_LOWER, true, ctx);
    if (status == WGF_OK) {
        status = wgf_extreme_counts(most, trials->base.matrix, WGF_UPPER, true, ctx);
    }
    trials->each = WGF_NEW(wgf_trial, lengths->records.count);
    for (slong record = 0; status == WGF_OK && record < lengths->records.count; record++) {
        if (any_positive(lengths, record, least)) {
            trials->certain += lengths->copies[record];
        } else if (any_positive(lengths, record, most)) {
            trials->uncertain += lengths->copies[record];
            trials->each[trials->count++] = (wgf_trial){record, .copies = lengths->copies[record]};
        }
    }
    wgf_free(least);
    return status;
}

/* One text of a record, as a class. */
static wgf_length_class text_of(const wgf_lengths *lengths, slong record, slong i,
                                wgf_convergence at)
{
    slong group = wgf_record_groups(lengths, record)[i];
    return wgf_length_class_of(lengths->groups[group].length, 1, at);
}

/* Also estimates the relative error that these chances leave in a tail. With Arb alone, a scan of
 * all words takes 2 to 4 times as long. */
static wgf_status chances_in_doubles(double *error, wgf_trials *trials, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = trials->base.matrix;
    wgf_power_iteration run;
    wgf_iteration_init(&run, matrix);
    wgf_stopping_rule rule = {2 * matrix->depth, wgf_iteration_max_steps(matrix), 0};
    wgf_status status = wgf_iterate_nodes(&run, &(wgf_circle){wgf_dball_real(0), 1}, 0, rule, ctx);
    for (slong j = 0; status == WGF_OK && j < trials->count; j++) {
        wgf_trial *each = trials->each + j;
        each->miss = wgf_dball_real(1);
        for (slong i = 0; i < wgf_record_texts(matrix->lengths, each->record); i++) {
            wgf_length_class text = text_of(matrix->lengths, each->record, i, run.convergence);
            each->miss = wgf_dball_mul(each->miss, wgf_iteration_class_value(&run, 1, text));
        }
        each->hit = wgf_dball_sub(wgf_dball_real(1), each->miss);
        *error += (double)each->copies * each->miss.radius / fabs(each->miss.re) +
                  each->hit.radius / fabs(each->hit.re) / (double)trials->count;
        status = wgf_poll_at(ctx, j);
    }
    wgf_iteration_clear(&run);
    return status;
}

/* Sets a ball for each trial to the product over its texts of the matrix's powers at a point. */
static wgf_status evaluate_records(arb_ptr products, const wgf_trials *trials,
                                   const wgf_pgf_point *point, wgf_context *ctx)
{
    const wgf_lengths *lengths = trials->base.matrix->lengths;
    wgf_evaluation shared;
    wgf_status status = wgf_evaluation_init(&shared, point, ctx);
    acb_poly_t series;
    acb_t value;
    acb_poly_init(series);
    acb_init(value);
    for (slong j = 0; status == WGF_OK && j < trials->count; j++) {
        slong record = trials->each[j].record;
        arb_one(products + j);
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
static wgf_status records_at(arb_ptr products, const wgf_trials *trials, int x, wgf_effort effort,
                             wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = trials->base.matrix;
    acb_ptr factors = _acb_vec_init(matrix->monomials.length + 1);
    for (slong i = 0; i < matrix->monomials.length; i++) {
        acb_set_si(factors + i, x);
    }
    wgf_majorant majorant = {0};
    wgf_pgf_point point = {matrix, &majorant, factors, 1, effort};
    wgf_status status = wgf_majorant_init(&majorant, matrix, wgf_dball_real(x), ctx);
    status = status == WGF_OK ? evaluate_records(products, trials, &point, ctx) : status;
    wgf_free(majorant.h);
    _acb_vec_clear(factors, matrix->monomials.length + 1);
    return status;
}

/* For filtered texts, `hits` first holds each record's chance to be kept. */
static wgf_status chances_in_arb(wgf_trials *trials, wgf_effort effort, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = trials->base.matrix;
    slong precision = wgf_effort_precision(effort, matrix->lengths->letter_count);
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
    bool filtered = trials->base.matrix->filtered;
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
    wgf_free(trials->each);
    wgf_matrix_statistic_clear(&trials->base);
}
