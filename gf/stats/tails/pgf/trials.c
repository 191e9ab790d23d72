#include "gf/stats/tails/pgf/trials.h"

#include "gf/stats/tails/balls/evaluate.h"
#include "gf/stats/tails/digits.h"
#include "gf/stats/tails/doubles/power_iteration.h"
#include "gf/stats/tails/matrix/extremes.h"

static bool any_positive(const wgf_text_record *record, const slong *counts)
{
    bool found = false;
    for (slong i = 0; i < record->piece_count; i++) {
        found = found || counts[record->groups[i]] > 0;
    }
    return found;
}

static wgf_status find_trials(wgf_trials *trials, wgf_context *ctx)
{
    const wgf_texts *texts = trials->texts;
    slong *least = WGF_NEW(slong, 2 * texts->group_count);
    slong *most = least + texts->group_count;
    wgf_status status = wgf_extreme_counts(least, trials->matrix, texts, WGF_LOWER, true, ctx);
    if (status == WGF_OK) {
        status = wgf_extreme_counts(most, trials->matrix, texts, WGF_UPPER, true, ctx);
    }
    trials->each = WGF_NEW(wgf_trial, texts->record_count);
    for (slong i = 0; status == WGF_OK && i < texts->record_count; i++) {
        const wgf_text_record *record = texts->records + i;
        if (any_positive(record, least)) {
            trials->certain += record->copies;
        } else if (any_positive(record, most)) {
            trials->each[trials->count++] = (wgf_trial){.record = record, .copies = record->copies};
        }
    }
    wgf_free(least);
    return status;
}

/* Returns whether doubles gave the chances well enough for the usual six digits. */
static bool find_rough_chances(wgf_trials *trials)
{
    const wgf_numeric_matrix *matrix = trials->matrix;
    const wgf_texts *texts = trials->texts;
    wgf_circle origin = {wgf_dball_real(0), 1};
    wgf_power_iteration walk;
    wgf_iteration_init(&walk, matrix, texts);
    wgf_iteration_circle(
        &walk, &origin, 0,
        (wgf_stopping_rule){2 * matrix->depth, wgf_iteration_max_steps(matrix), 0});
    double total_error = 0;
    for (wgf_trial *each = trials->each; each < trials->each + trials->count; each++) {
        each->miss = wgf_dball_real(1);
        for (slong i = 0; i < each->record->piece_count; i++) {
            slong length = texts->groups[each->record->groups[i]].length;
            each->miss = wgf_dball_mul(
                each->miss, wgf_iteration_class_value(
                                &walk, 1, wgf_length_class_of(length, 1, walk.convergence)));
        }
        each->hit = wgf_dball_sub(wgf_dball_real(1), each->miss);
        total_error += (double)each->copies * each->miss.radius / fabs(each->miss.re) +
                       each->hit.radius / fabs(each->hit.re) / (double)trials->count;
    }
    wgf_iteration_clear(&walk);
    return total_error < 3e-8;
}

/* Fills the balls, and returns the least relative accuracy among them. */
static slong fill_chances(wgf_trials *trials, const wgf_orbit *orbit)
{
    slong accuracy = ARF_PREC_EXACT;
    acb_poly_t series;
    acb_t value;
    acb_poly_init(series);
    acb_init(value);
    for (slong j = 0; j < trials->count; j++) {
        const wgf_text_record *record = trials->each[j].record;
        arb_one(trials->misses + j);
        for (slong i = 0; i < record->piece_count; i++) {
            wgf_orbit_at(series, orbit, trials->texts->groups[record->groups[i]].length);
            acb_poly_get_coeff_acb(value, series, 0);
            arb_mul(trials->misses + j, trials->misses + j, acb_realref(value), orbit->precision);
        }
        arb_one(trials->hits + j);
        arb_sub(trials->hits + j, trials->hits + j, trials->misses + j, orbit->precision);
        accuracy = FLINT_MIN(accuracy, arb_rel_accuracy_bits(trials->hits + j));
        accuracy = FLINT_MIN(accuracy, arb_rel_accuracy_bits(trials->misses + j));
    }
    acb_poly_clear(series);
    acb_clear(value);
    return accuracy;
}

wgf_status wgf_trials_refine(wgf_trials *trials, slong bits, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = trials->matrix;
    if (trials->bits >= bits) {
        return WGF_OK;
    }
    if (trials->hits == NULL) {
        trials->hits = _arb_vec_init(trials->count + 1);
        trials->misses = _arb_vec_init(trials->count + 1);
    }
    acb_ptr zeros = _acb_vec_init(matrix->kinds.length + 1);
    wgf_majorant majorant;
    wgf_majorant_init(&majorant, matrix, trials->texts, wgf_dball_real(0));
    wgf_pgf_point point = {matrix, trials->texts, &majorant, zeros, 1, {bits + 32, 24, 2}};
    wgf_status status = WGF_OK;
    for (int round = 0; status == WGF_OK && trials->bits < bits; round++) {
        wgf_orbit orbit;
        status = wgf_orbit_init(&orbit, &point, ctx);
        if (status == WGF_OK) {
            trials->bits = fill_chances(trials, &orbit);
        }
        wgf_orbit_clear(&orbit);
        point.effort.goal *= 2;
        if (status == WGF_OK && trials->bits < bits && round == 12) {
            status = wgf_fail_digits("a record's chance", bits / 3, ctx);
        }
    }
    wgf_free(majorant.h);
    _acb_vec_clear(zeros, matrix->kinds.length + 1);
    return status;
}

wgf_status wgf_trials_init(wgf_trials *trials, const wgf_numeric_matrix *matrix,
                           const wgf_texts *texts, wgf_context *ctx)
{
    *trials = (wgf_trials){.matrix = matrix, .texts = texts};
    wgf_status status = find_trials(trials, ctx);
    if (status != WGF_OK || find_rough_chances(trials)) {
        return status;
    }
    status = wgf_trials_refine(trials, 56, ctx);
    for (slong i = 0; status == WGF_OK && i < trials->count; i++) {
        trials->each[i].hit = wgf_dball_of_arb(trials->hits + i);
        trials->each[i].miss = wgf_dball_of_arb(trials->misses + i);
    }
    return status;
}

void wgf_trials_clear(wgf_trials *trials)
{
    if (trials->hits != NULL) {
        _arb_vec_clear(trials->hits, trials->count + 1);
        _arb_vec_clear(trials->misses, trials->count + 1);
    }
    wgf_free(trials->each);
}
