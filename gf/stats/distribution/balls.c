/* The rows that matter, as balls. Without conditions they are the bulk. Under conditions they come
 * from the exact rows if those are cheap, and else from the bulk of all counts, with so many more
 * digits that what it leaves out is small even beside the texts that meet the conditions. */
#include "gf/stats/distribution/distribution_internal.h"

#include <math.h>
#include <string.h>

#include "gf/stats/distribution/masses.h"
#include "gf/stats/tails/digits.h"
#include "lib/model/query_internal.h"

enum {
    SPARE_BITS = 3,
    PILOT_DIGITS = 6, /* of the bulk that estimates how often the conditions are met */
    SHARE_OF_A_FIRST_TRY = 100
};

/* Copies the rows whose mass may reach `least`, widened by `error`, and sums the others as omitted.
 */
static wgf_distribution *keep_rows(const wgf_masses *masses, const mag_t least, const mag_t error)
{
    wgf_ids kept = {0};
    arb_t omitted;
    mag_t size;
    arb_init(omitted);
    mag_init(size);
    for (wgf_id row = 0; row < masses->rows; row++) {
        arb_get_mag(size, masses->masses + row);
        if (mag_cmp(size, least) >= 0) {
            wgf_ids_push(&kept, row);
        } else {
            arb_add(omitted, omitted, masses->masses + row, masses->precision);
        }
    }
    wgf_distribution *made = WGF_NEW(wgf_distribution, 1);
    *made = (wgf_distribution){.rows = kept.length,
                               .counts = masses->counts,
                               .values = WGF_NEW(slong, kept.length * masses->counts),
                               .balls = _arb_vec_init(kept.length * WGF_ROW_COLUMNS + 1)};
    for (slong row = 0; row < made->rows; row++) {
        memcpy(made->values + row * made->counts, masses->values + kept.items[row] * made->counts,
               (size_t)made->counts * sizeof(slong));
        arb_ptr mass = made->balls + row * WGF_ROW_COLUMNS + WGF_ROW_PROBABILITY;
        arb_set(mass, masses->masses + kept.items[row]);
        arb_add_error_mag(mass, error);
    }
    arb_add_error_mag(omitted, masses->unseen);
    arb_swap(made->balls + made->rows * WGF_ROW_COLUMNS, omitted);
    arb_clear(omitted);
    mag_clear(size);
    wgf_ids_clear(&kept);
    return made;
}

static void set_weights(wgf_distribution *made, const wgf_masses *masses)
{
    for (slong row = 0; row < made->rows; row++) {
        arb_ptr balls = made->balls + row * WGF_ROW_COLUMNS;
        arb_mul(balls + WGF_ROW_WEIGHT, balls + WGF_ROW_PROBABILITY, masses->unit,
                masses->precision);
    }
}

/* The bulk has dropped its least rows already, its total is 1, and what it omits belongs to no row.
 */
static wgf_status rows_of_all_texts(wgf_distribution **distribution, const wgf_query *query,
                                    slong length, slong digits, wgf_context *ctx)
{
    wgf_masses masses;
    wgf_status status = wgf_masses_of_bulk(&masses, query, length, digits, ctx);
    if (status == WGF_OK) {
        mag_t zero;
        mag_init(zero);
        *distribution = keep_rows(&masses, zero, zero);
        set_weights(*distribution, &masses);
        mag_clear(zero);
        wgf_masses_clear(&masses);
    }
    return status;
}

/* Divides by the total, and drops rows so small that all together they do not matter. */
static wgf_distribution *conditional_rows(const wgf_masses *masses, slong digits)
{
    mag_t least;
    mag_init(least);
    arb_get_mag_lower(least, masses->total);
    mag_mul_2exp_si(least, least, -wgf_bits_of_digits(digits) - 1);
    mag_div_ui(least, least, (ulong)masses->rows + 1);
    wgf_distribution *made = keep_rows(masses, least, masses->unseen);
    mag_clear(least);
    set_weights(made, masses);
    for (slong row = 0; row < made->rows; row++) {
        arb_ptr ball = made->balls + row * WGF_ROW_COLUMNS + WGF_ROW_PROBABILITY;
        arb_div(ball, ball, masses->total, masses->precision);
    }
    arb_ptr omitted = made->balls + made->rows * WGF_ROW_COLUMNS;
    if (!arb_is_zero(omitted)) {
        arb_div(omitted, omitted, masses->total, masses->precision);
    }
    return made;
}

static wgf_status from_exact(wgf_distribution **distribution, const wgf_query *query, slong length,
                             slong digits, wgf_context *ctx)
{
    wgf_masses masses;
    wgf_status status = wgf_masses_of_exact(&masses, query, length, digits, ctx);
    if (status == WGF_OK) {
        *distribution = conditional_rows(&masses, digits);
        wgf_masses_clear(&masses);
    }
    return status;
}

static wgf_status from_cheap_exact(wgf_distribution **distribution, const wgf_query *query,
                                   slong length, slong digits, wgf_context *ctx)
{
    static const wgf_limit limits[] = {WGF_LIMIT_STATES, WGF_LIMIT_DIGITS, WGF_LIMIT_WORK};
    wgf_context *attempt = wgf_context_child(ctx);
    for (slong i = 0; i < WGF_LENGTH(limits); i++) {
        wgf_context_set_limit(attempt, limits[i],
                              wgf_context_limit(ctx, limits[i]) / SHARE_OF_A_FIRST_TRY);
    }
    wgf_status status = from_exact(distribution, query, length, digits, attempt);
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
    slong bits = wgf_bits_of_digits(digits);
    mag_t omitted;
    mag_init(omitted);
    arb_get_mag(omitted, wgf_distribution_omitted(distribution));
    bool enough = mag_cmp_2exp_si(omitted, -bits) <= 0;
    mag_clear(omitted);
    for (slong row = 0; row < distribution->rows && enough; row++) {
        enough = arb_rel_accuracy_bits(wgf_distribution_probability_ball(distribution, row)) >=
                 bits + SPARE_BITS;
    }
    return enough;
}

/* Also WGF_PAST_LIMIT, without a message, if the bulk has too few texts that meet the conditions.
 */
static wgf_status from_bulk(wgf_distribution **distribution, const wgf_query *query, slong length,
                            slong digits, wgf_context *ctx)
{
    wgf_masses masses;
    wgf_status status = wgf_masses_of_bulk(&masses, query, length, PILOT_DIGITS, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong asked = arb_is_positive(masses.total) ? digits_to_ask(&masses, digits) : 0;
    wgf_masses_clear(&masses);
    status = asked > 0 ? wgf_masses_of_bulk(&masses, query, length, asked, ctx) : WGF_PAST_LIMIT;
    if (status != WGF_OK) {
        return status;
    }
    wgf_distribution *made = conditional_rows(&masses, digits);
    wgf_masses_clear(&masses);
    if (!has_digits(made, digits)) {
        wgf_distribution_free(made);
        return WGF_PAST_LIMIT;
    }
    *distribution = made;
    return WGF_OK;
}

static wgf_status rows_under_conditions(wgf_distribution **distribution, const wgf_query *query,
                                        slong length, slong digits, wgf_context *ctx)
{
    wgf_status status = from_cheap_exact(distribution, query, length, digits, ctx);
    if (status == WGF_PAST_LIMIT || status == WGF_BAD_INPUT) {
        status = from_bulk(distribution, query, length, digits, ctx);
    }
    if (status == WGF_PAST_LIMIT || status == WGF_BAD_INPUT) {
        status = from_exact(distribution, query, length, digits, ctx);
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
        status = wgf_query_is_restricted(query)
                     ? rows_under_conditions(distribution, &asked, length, digits, ctx)
                     : rows_of_all_texts(distribution, &asked, length, digits, ctx);
    }
    wgf_source_free(probabilities);
    return status;
}
