/* The rows that matter, as balls. Without conditions they are the bulk. Under conditions they come
 * from the exact rows if those are cheap, and else from the bulk of all counts, with so many more
 * digits that what it leaves out is small even beside the texts that meet the conditions. Exact
 * rows are 60 times as fast for two counts in 100 letters, and the bulk over 100 times for one in a
 * million. */
#include "gf/stats/distribution/distribution_internal.h"

#include <math.h>
#include <string.h>

#include "gf/stats/tails/digits.h"
#include "lib/model/query_internal.h"

enum {
    SPARE_BITS = 3,
    PILOT_DIGITS = 6,   /* of the bulk that estimates how often the conditions are met */
    CHEAP_DIVISOR = 100 /* exact rows are cheap within the limits divided by this */
};

/* Divides the masses by their total, and drops rows so small that all together they do not matter.
 * Without conditions there is no need: the bulk has dropped such rows already, its total is 1, and
 * what it has not seen belongs to no row. */
static wgf_distribution *rows_of(const wgf_masses *masses, bool conditional, slong digits)
{
    mag_ptr least = _mag_vec_init(2);
    mag_ptr size = least + 1;
    if (conditional) {
        arb_get_mag_lower(least, masses->total);
        mag_mul_2exp_si(least, least, -wgf_bits_of_digits(digits) - 1);
        mag_div_ui(least, least, (ulong)masses->rows + 1);
    }
    wgf_distribution *made = WGF_NEW(wgf_distribution, 1);
    for (slong row = 0; row < masses->rows; row++) {
        arb_get_mag(size, masses->masses + row);
        made->rows += mag_cmp(size, least) >= 0;
    }
    slong counts = made->counts = masses->counts;
    made->values = WGF_NEW(slong, made->rows * counts);
    made->balls = _arb_vec_init(made->rows * WGF_ROW_COLUMNS + 1);
    arb_ptr omitted = made->balls + made->rows * WGF_ROW_COLUMNS;
    for (slong row = 0, kept = 0; row < masses->rows; row++) {
        arb_get_mag(size, masses->masses + row);
        if (mag_cmp(size, least) < 0) {
            arb_add(omitted, omitted, masses->masses + row, masses->precision);
            continue;
        }
        memcpy(made->values + kept * counts, masses->values + row * counts,
               (size_t)counts * sizeof(slong));
        arb_ptr balls = made->balls + kept++ * WGF_ROW_COLUMNS;
        arb_ptr probability = balls + WGF_ROW_PROBABILITY;
        arb_set(probability, masses->masses + row);
        if (conditional) {
            arb_add_error_mag(probability, masses->unseen);
        }
        arb_mul(balls + WGF_ROW_WEIGHT, probability, masses->unit, masses->precision);
        if (conditional) {
            arb_div(probability, probability, masses->total, masses->precision);
        }
    }
    arb_add_error_mag(omitted, masses->unseen);
    if (conditional && !arb_is_zero(omitted)) {
        arb_div(omitted, omitted, masses->total, masses->precision);
    }
    _mag_vec_clear(least, 2);
    return made;
}

/* From the exact rows under conditions or up to symmetry, and else from the bulk. */
static wgf_status find_rows(wgf_distribution **distribution, const wgf_query *query, slong length,
                            slong digits, wgf_context *ctx)
{
    bool conditional = wgf_query_is_restricted(query) || wgf_traits_of(query).up_to_symmetry;
    wgf_masses masses = {0};
    wgf_status status = conditional ? wgf_masses_of_exact(&masses, query, length, digits, ctx)
                                    : wgf_masses_of_bulk(&masses, query, length, digits, ctx);
    if (status == WGF_OK) {
        *distribution = rows_of(&masses, conditional, digits);
    }
    wgf_masses_clear(&masses);
    return status;
}

static wgf_status from_cheap_exact(wgf_distribution **distribution, const wgf_query *query,
                                   slong length, slong digits, wgf_context *ctx)
{
    static const wgf_limit limits[] = {WGF_LIMIT_STATES, WGF_LIMIT_DIGITS, WGF_LIMIT_WORK};
    wgf_context *attempt = wgf_context_child(ctx);
    for (slong i = 0; i < WGF_LENGTH(limits); i++) {
        wgf_context_set_limit(attempt, limits[i],
                              wgf_context_limit(ctx, limits[i]) / CHEAP_DIVISOR);
    }
    wgf_status status = find_rows(distribution, query, length, digits, attempt);
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, attempt);
    }
    wgf_context_free(attempt);
    return status;
}

/* The digits of the bulk that make its unseen mass small beside the least row that is kept. The
 * rows will be more than in the pilot, but hardly ten times as many for each count. */
static slong digits_to_ask(const wgf_masses *pilot, slong digits)
{
    mag_t share;
    mag_init(share);
    arb_get_mag_lower(share, pilot->total);
    double lost = log10((double)pilot->rows + 1) - log10(mag_get_d(share));
    mag_clear(share);
    return 2 * digits + (slong)ceil(lost) + pilot->counts + 2;
}

static bool has_digits(const wgf_distribution *distribution, slong digits)
{
    slong bits = wgf_bits_of_digits(digits) + SPARE_BITS;
    bool enough = wgf_is_negligible(wgf_distribution_omitted(distribution), digits);
    for (slong row = 0; row < distribution->rows && enough; row++) {
        enough =
            arb_rel_accuracy_bits(wgf_distribution_probability_ball(distribution, row)) >= bits;
    }
    return enough;
}

/* Also WGF_PAST_LIMIT, with no message, if too few texts in the bulk meet the conditions. */
static wgf_status from_bulk(wgf_distribution **distribution, const wgf_query *query, slong length,
                            slong digits, wgf_context *ctx)
{
    wgf_masses masses = {0};
    wgf_status status = wgf_masses_of_bulk(&masses, query, length, PILOT_DIGITS, ctx);
    bool met = status == WGF_OK && arb_is_positive(masses.total);
    if (met) {
        slong asked = digits_to_ask(&masses, digits);
        wgf_masses_clear(&masses);
        status = wgf_masses_of_bulk(&masses, query, length, asked, ctx);
    }
    wgf_distribution *made = met && status == WGF_OK ? rows_of(&masses, true, digits) : NULL;
    wgf_masses_clear(&masses);
    if (made == NULL || !has_digits(made, digits)) {
        wgf_distribution_free(made);
        return status == WGF_OK ? WGF_PAST_LIMIT : status;
    }
    *distribution = made;
    return WGF_OK;
}

/* Where texts are only filtered, the bulk is conditional on that already, however rare it is. */
static wgf_status rows_of_kept_texts(wgf_distribution **distribution, const wgf_query *query,
                                     slong length, slong digits, wgf_context *ctx)
{
    wgf_status status = from_cheap_exact(distribution, query, length, digits, ctx);
    if (status != WGF_PAST_LIMIT) {
        return status;
    }
    wgf_masses masses = {0};
    status = wgf_masses_of_bulk(&masses, query, length, digits, ctx);
    if (status == WGF_OK) {
        *distribution = rows_of(&masses, false, digits);
    }
    wgf_masses_clear(&masses);
    return status;
}

static wgf_status rows_under_conditions(wgf_distribution **distribution, const wgf_query *query,
                                        slong length, slong digits, wgf_context *ctx)
{
    if (!wgf_query_has_conditions(query)) {
        return rows_of_kept_texts(distribution, query, length, digits, ctx);
    }
    wgf_status status = from_cheap_exact(distribution, query, length, digits, ctx);
    if (status == WGF_PAST_LIMIT || status == WGF_BAD_INPUT) {
        status = from_bulk(distribution, query, length, digits, ctx);
    }
    if (status == WGF_PAST_LIMIT || status == WGF_BAD_INPUT) {
        status = find_rows(distribution, query, length, digits, ctx);
    }
    if (status == WGF_PAST_LIMIT) {
        wgf_set_message(ctx,
                        "with conditions so rarely met, or so many counts, decimals need the exact "
                        "rows, and %s",
                        wgf_context_error(ctx)->marked);
        wgf_set_remedy(ctx, "ask for a shorter length, or with fewer conditions");
    }
    return status;
}

wgf_status wgf_distribution_of_balls(wgf_distribution **distribution, const wgf_query *query,
                                     slong length, slong digits, wgf_context *ctx)
{
    if (query->source->numbers == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "symbols have no digits" WGF_REMEDY
                        "give numbers for them, or ask for exact values");
    }
    /* Rescaled once, here, so that its note is neither lost in an attempt nor repeated. */
    wgf_query asked = *query;
    wgf_source *probabilities = NULL;
    wgf_status status = wgf_check_digits(digits, WORD_MAX, "each probability", ctx);
    if (status == WGF_OK && !query->source->counting) {
        status = wgf_source_probabilities(&probabilities, query->source, ctx);
        asked.source = probabilities;
    }
    if (status == WGF_OK) {
        status = wgf_query_is_restricted(query) && !wgf_traits_of(query).up_to_symmetry
                     ? rows_under_conditions(distribution, &asked, length, digits, ctx)
                     : find_rows(distribution, &asked, length, digits, ctx);
    }
    wgf_source_free(probabilities);
    return status;
}
