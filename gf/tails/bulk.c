/* The discrete Fourier transform of the generating function on a grid of roots of unity gives the
 * probabilities of the counts modulo the sides of the grid. If the grid is as wide as a window for
 * each count, what lies outside the windows bounds the difference. */
#include "gf/tails/bulk.h"

#include <math.h>

#include "gf/tails/circle/plan.h"
#include "gf/tails/circle/window.h"
#include "lib/parallel.h"
#include "lib/report.h"

#include WGF_ARB_HEADER(acb_dft.h)

enum {
    MOST_ATTEMPTS = 6
};

static const char what[] = "the table of probabilities";
static const char remedy[] = "ask about fewer patterns, a shorter text or fewer digits";

struct wgf_bulk {
    slong rows;
    slong counts;
    slong *values;
    arb_ptr probabilities; /* and then that of what is left out */
};

/* Cells are numbered lexicographically by their places along the counts. */
typedef struct {
    const wgf_query *query;
    wgf_background *background;
    wgf_texts *texts;
    wgf_net *net;
    wgf_majorant majorant;
    slong counts;
    slong digits;
    wgf_window *windows;
    slong *sides;
    slong *cuts; /* the nodes of a count from here to the far side are left out */
    slong cells;
    wgf_disc error; /* of each probability, from aliasing and the nodes left out */
    wgf_effort effort;
    slong *needed; /* the cells whose values are computed; their conjugates follow from them */
    slong needed_count;
    acb_ptr values;
} grid;

static slong place_of(const grid *table, slong cell, slong count)
{
    for (slong later = table->counts - 1; later > count; later--) {
        cell /= table->sides[later];
    }
    return cell % table->sides[count];
}

static slong conjugate_of(const grid *table, slong cell)
{
    slong conjugate = 0;
    for (slong count = 0; count < table->counts; count++) {
        slong side = table->sides[count];
        conjugate = conjugate * side + (side - place_of(table, cell, count)) % side;
    }
    return conjugate;
}

/* The cell in which the transform leaves the row at these places in the windows. */
static slong wrapped(const grid *table, slong cell)
{
    slong result = 0;
    for (slong count = 0; count < table->counts; count++) {
        slong side = table->sides[count];
        result =
            result * side + (table->windows[count].first + place_of(table, cell, count)) % side;
    }
    return result;
}

/* At least `width`, with only small prime factors. */
static slong smooth_side(slong width)
{
    slong shift = FLINT_MAX(0, (slong)FLINT_BIT_COUNT((ulong)width) - 4);
    return (((width - 1) >> shift) + 1) << shift;
}

/* Returns the logarithm of the tolerance, which must allow for the number of cells. */
static wgf_status find_windows(double *log_tolerance, grid *table, int attempt, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    double cells = 1;
    double assumed = fmin(1e8, pow(1e6, (double)table->counts));
    *log_tolerance = -2 * M_LN10 * (double)table->digits - log(32 * assumed) - 16 * attempt;
    table->error = wgf_disc_real(0);
    for (slong count = 0; status == WGF_OK && count < table->counts; count++) {
        wgf_statistic *statistic = NULL;
        wgf_window *window = table->windows + count;
        status = wgf_statistic_occurrences(&statistic, table->query, count, table->background,
                                           table->texts, ctx);
        if (status == WGF_OK) {
            status = wgf_window_of(window, statistic, *log_tolerance, ctx);
        }
        wgf_statistic_free(statistic);
        if (status == WGF_OK) {
            table->sides[count] = smooth_side(window->width);
            table->error = wgf_disc_add(table->error, window->outside);
            cells *= (double)table->sides[count];
            status = wgf_check(ctx, WGF_LIMIT_TERMS, cells, what, remedy);
        }
    }
    table->effort = (wgf_effort){(slong)(-*log_tolerance / M_LN2), WORD(32) << attempt, 1};
    double ball_bytes = (double)sizeof(acb_struct) + (double)table->effort.goal / 2;
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 4 * cells * ball_bytes, what, remedy);
    }
    table->cells = status == WGF_OK ? (slong)cells : 0;
    return status;
}

static void choose_cells(grid *table, double log_tolerance)
{
    for (slong count = 0; count < table->counts; count++) {
        wgf_envelope envelope = {
            wgf_disc_upper(table->majorant.bound),
            wgf_decay(table->net, table->texts, &table->majorant, wgf_disc_real(1), count)};
        wgf_disc rest;
        table->cuts[count] = wgf_envelope_cut(&rest, envelope, table->sides[count], log_tolerance);
        table->error = wgf_disc_add(table->error, rest);
    }
    table->needed_count = 0;
    for (slong cell = 0; cell < table->cells; cell++) {
        bool near = true;
        for (slong count = 0; count < table->counts && near; count++) {
            slong place = place_of(table, cell, count);
            near = FLINT_MIN(place, table->sides[count] - place) < table->cuts[count];
        }
        if (near && cell <= conjugate_of(table, cell)) {
            table->needed[table->needed_count++] = cell;
        }
    }
    table->effort.uses = (double)table->needed_count;
}

static wgf_status evaluate(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    grid *table = data;
    const wgf_net *net = table->net;
    slong cell = table->needed[index];
    slong precision = wgf_effort_precision(table->effort, table->texts);
    acb_ptr factors = _acb_vec_init(net->kinds.length + 1);
    acb_ptr root = factors + net->kinds.length;
    for (slong kind = 0; kind < net->kinds.length; kind++) {
        acb_one(factors + kind);
        for (slong count = 0; count < table->counts; count++) {
            wgf_circle circle = {wgf_disc_real(1), table->sides[count]};
            wgf_node_point(root, &circle, place_of(table, cell, count),
                           wgf_net_times_of(net, kind, count), precision);
            acb_mul(factors + kind, factors + kind, root, precision);
        }
    }
    acb_poly_t series;
    acb_poly_init(series);
    wgf_point point = {net, table->texts, &table->majorant, factors, 1, table->effort};
    wgf_status status = wgf_point_value(series, &point, ctx);
    acb_poly_get_coeff_acb(table->values + cell, series, 0);
    acb_conj(table->values + conjugate_of(table, cell), table->values + cell);
    acb_poly_clear(series);
    _acb_vec_clear(factors, net->kinds.length + 1);
    return status;
}

/* One count at a time; the values become the probabilities. */
static void transform(grid *table)
{
    slong precision = table->effort.goal + table->effort.guard;
    slong stride = table->cells;
    for (slong count = 0; count < table->counts; count++) {
        slong side = table->sides[count];
        stride /= side;
        acb_ptr line = _acb_vec_init(2 * side);
        acb_dft_pre_t prepared;
        acb_dft_precomp_init(prepared, side, precision);
        for (slong index = 0; index < table->cells / side; index++) {
            acb_ptr start = table->values + index / stride * stride * side + index % stride;
            for (slong i = 0; i < side; i++) {
                acb_swap(line + i, start + i * stride);
            }
            acb_dft_precomp(line + side, line, prepared, precision);
            for (slong i = 0; i < side; i++) {
                acb_div_si(start + i * stride, line + side + i, side, precision);
            }
        }
        acb_dft_precomp_clear(prepared);
        _acb_vec_clear(line, 2 * side);
    }
    arb_t error;
    arb_init(error);
    wgf_disc_get_arb(error, table->error);
    for (slong cell = 0; cell < table->cells; cell++) {
        arb_add_error(acb_realref(table->values + cell), error);
    }
    arb_clear(error);
}

/* The binary order of magnitude of a probability: 0 from 1/2 on, and at most `levels` - 1. */
static slong level_of(const arb_t probability, slong levels)
{
    slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(probability));
    return FLINT_MAX(0, FLINT_MIN(-exponent, levels - 1));
}

/* Rows are kept by whole orders of magnitude, so that equally likely ones stay or go together. */
static slong count_kept_levels(const grid *table, slong levels)
{
    mag_ptr sums = _mag_vec_init(levels + 1);
    mag_ptr size = sums + levels;
    for (slong cell = 0; cell < table->cells; cell++) {
        mag_ptr sum = sums + level_of(acb_realref(table->values + cell), levels);
        arb_get_mag(size, acb_realref(table->values + cell));
        mag_add(sum, sum, size);
    }
    slong kept = levels;
    while (kept > 1 &&
           mag_cmp_2exp_si(sums + kept - 1, -wgf_bits_of_digits(table->digits) - 1) < 0) {
        kept--;
        mag_add(sums + kept - 1, sums + kept - 1, sums + kept);
    }
    _mag_vec_clear(sums, levels + 1);
    return kept;
}

static wgf_bulk *collect_rows(const grid *table)
{
    slong levels = table->effort.goal;
    slong kept = count_kept_levels(table, levels);
    wgf_bulk *bulk = WGF_NEW(wgf_bulk, 1);
    bulk->counts = table->counts;
    for (slong cell = 0; cell < table->cells; cell++) {
        bulk->rows += level_of(acb_realref(table->values + cell), levels) < kept;
    }
    bulk->values = WGF_NEW(slong, bulk->rows * bulk->counts);
    bulk->probabilities = _arb_vec_init(bulk->rows + 1);
    arb_ptr omitted = bulk->probabilities + bulk->rows;
    arb_one(omitted);
    for (slong cell = 0, row = 0; cell < table->cells; cell++) {
        arb_srcptr probability = acb_realref(table->values + wrapped(table, cell));
        if (level_of(probability, levels) < kept) {
            for (slong count = 0; count < table->counts; count++) {
                bulk->values[row * bulk->counts + count] =
                    table->windows[count].first + place_of(table, cell, count);
            }
            arb_set(bulk->probabilities + row++, probability);
            arb_sub(omitted, omitted, probability, levels + FLINT_BITS);
        }
    }
    return bulk;
}

static bool is_enough(const wgf_bulk *bulk, slong digits)
{
    mag_t omitted;
    mag_init(omitted);
    arb_get_mag(omitted, wgf_bulk_omitted(bulk));
    bool enough = mag_cmp_2exp_si(omitted, -wgf_bits_of_digits(digits)) <= 0;
    for (slong row = 0; row < bulk->rows && enough; row++) {
        enough = wgf_has_digits(bulk->probabilities + row, digits);
    }
    mag_clear(omitted);
    return enough;
}

/* Leaves `*bulk` NULL if the rows lack their digits. */
static wgf_status attempt_rows(wgf_bulk **bulk, grid *table, int attempt, wgf_context *ctx)
{
    double log_tolerance = 0;
    wgf_status status = find_windows(&log_tolerance, table, attempt, ctx);
    if (status != WGF_OK) {
        return status;
    }
    table->needed = WGF_NEW(slong, table->cells);
    table->values = _acb_vec_init(table->cells);
    choose_cells(table, log_tolerance);
    status = wgf_parallel(evaluate, table, table->needed_count, "summing over the grid", ctx);
    if (status == WGF_OK) {
        transform(table);
        *bulk = collect_rows(table);
    }
    if (status == WGF_OK && !is_enough(*bulk, table->digits)) {
        wgf_bulk_free(*bulk);
        *bulk = NULL;
    }
    wgf_free(table->needed);
    _acb_vec_clear(table->values, table->cells);
    return status;
}

static wgf_status find_rows(wgf_bulk **bulk, grid *table, wgf_context *ctx)
{
    table->windows = WGF_NEW(wgf_window, table->counts);
    table->sides = WGF_NEW(slong, table->counts);
    table->cuts = WGF_NEW(slong, table->counts);
    wgf_majorant_init(&table->majorant, table->net, table->texts, wgf_disc_real(1));
    wgf_bulk *made = NULL;
    wgf_status status = WGF_OK;
    for (int attempt = 0; status == WGF_OK && made == NULL; attempt++) {
        status = attempt < MOST_ATTEMPTS ? attempt_rows(&made, table, attempt, ctx)
                                         : wgf_fail_digits(what, table->digits, ctx);
    }
    if (status == WGF_OK) {
        *bulk = made;
    }
    wgf_free(table->majorant.h);
    wgf_free(table->windows);
    wgf_free(table->sides);
    wgf_free(table->cuts);
    return status;
}

wgf_status wgf_bulk_new(wgf_bulk **bulk, const wgf_query *query, slong length, slong digits,
                        wgf_context *ctx)
{
    grid table = {.query = query, .counts = wgf_query_counts(query), .digits = digits};
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    if (status == WGF_OK) {
        status = wgf_background_new(&table.background, query->source, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_texts_single(&table.texts, length, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_net_new(&table.net, query, NULL, table.background, ctx);
    }
    if (status == WGF_OK) {
        status = find_rows(bulk, &table, ctx);
    }
    wgf_net_free(table.net);
    wgf_texts_free(table.texts);
    wgf_background_free(table.background);
    return status;
}

void wgf_bulk_free(wgf_bulk *bulk)
{
    if (bulk != NULL) {
        _arb_vec_clear(bulk->probabilities, bulk->rows + 1);
        wgf_free(bulk->values);
        wgf_free(bulk);
    }
}

slong wgf_bulk_rows(const wgf_bulk *bulk)
{
    return bulk->rows;
}

slong wgf_bulk_counts(const wgf_bulk *bulk)
{
    return bulk->counts;
}

slong wgf_bulk_count(const wgf_bulk *bulk, slong row, slong index)
{
    return bulk->values[row * bulk->counts + index];
}

arb_srcptr wgf_bulk_probability(const wgf_bulk *bulk, slong row)
{
    return bulk->probabilities + row;
}

arb_srcptr wgf_bulk_omitted(const wgf_bulk *bulk)
{
    return bulk->probabilities + bulk->rows;
}
