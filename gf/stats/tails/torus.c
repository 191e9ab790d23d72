#include "gf/stats/tails/torus.h"

#include <math.h>

#include "gf/stats/tails/inversion/trapezoid.h"
#include "lib/base/parallel.h"
#include "lib/base/report.h"

#include WGF_ARB_HEADER(acb_dft.h)

static const char what[] = "the table of probabilities";
static const char remedy[] = "ask about fewer patterns, a shorter text or fewer digits";

slong wgf_torus_place(const wgf_torus *table, slong cell, slong count)
{
    for (slong later = table->counts - 1; later > count; later--) {
        cell /= table->sides[later];
    }
    return cell % table->sides[count];
}

static slong conjugate_of(const wgf_torus *table, slong cell)
{
    slong conjugate = 0;
    for (slong count = 0; count < table->counts; count++) {
        slong side = table->sides[count];
        conjugate = conjugate * side + (side - wgf_torus_place(table, cell, count)) % side;
    }
    return conjugate;
}

slong wgf_torus_wrapped(const wgf_torus *table, slong cell)
{
    slong result = 0;
    for (slong count = 0; count < table->counts; count++) {
        slong side = table->sides[count];
        result = result * side +
                 (table->windows[count].first + wgf_torus_place(table, cell, count)) % side;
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
static wgf_status find_windows(double *log_tolerance, wgf_torus *table, int attempt,
                               wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    double cells = 1;
    double assumed = fmin(1e8, pow(1e6, (double)table->counts));
    *log_tolerance = -2 * M_LN10 * (double)table->digits - log(32 * assumed) - 16 * attempt;
    table->error = wgf_dball_real(0);
    for (slong count = 0; status == WGF_OK && count < table->counts; count++) {
        wgf_statistic *statistic = NULL;
        wgf_count_window *window = table->windows + count;
        status = wgf_make_occurrences(&statistic, table->query, count, table->background,
                                      table->texts, ctx);
        if (status == WGF_OK) {
            status = wgf_count_window_of(window, statistic, *log_tolerance, ctx);
        }
        wgf_statistic_free(statistic);
        if (status == WGF_OK) {
            table->sides[count] = smooth_side(window->width);
            table->error = wgf_dball_add(table->error, window->outside);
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

static void choose_cells(wgf_torus *table, double log_tolerance)
{
    for (slong count = 0; count < table->counts; count++) {
        wgf_envelope envelope = {
            wgf_dball_upper(table->majorant.bound),
            wgf_decay(table->matrix, table->texts, &table->majorant, wgf_dball_real(1), count)};
        wgf_dball rest;
        table->cuts[count] = wgf_envelope_cut(&rest, envelope, table->sides[count], log_tolerance);
        table->error = wgf_dball_add(table->error, rest);
    }
    table->needed_count = 0;
    for (slong cell = 0; cell < table->cells; cell++) {
        bool near = true;
        for (slong count = 0; count < table->counts && near; count++) {
            slong place = wgf_torus_place(table, cell, count);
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
    wgf_torus *table = data;
    const wgf_numeric_matrix *matrix = table->matrix;
    slong cell = table->needed[index];
    slong precision = wgf_effort_precision(table->effort, table->texts);
    acb_ptr factors = _acb_vec_init(matrix->kinds.length + 1);
    acb_ptr root = factors + matrix->kinds.length;
    for (slong kind = 0; kind < matrix->kinds.length; kind++) {
        acb_one(factors + kind);
        for (slong count = 0; count < table->counts; count++) {
            wgf_circle circle = {wgf_dball_real(1), table->sides[count]};
            wgf_node_power(root, &circle, wgf_torus_place(table, cell, count),
                           wgf_monomial_exponent(matrix, kind, count), precision);
            acb_mul(factors + kind, factors + kind, root, precision);
        }
    }
    acb_poly_t series;
    acb_poly_init(series);
    wgf_pgf_point point = {matrix, table->texts, &table->majorant, factors, 1, table->effort};
    wgf_status status = wgf_pgf_in_arb(series, &point, ctx);
    acb_poly_get_coeff_acb(table->values + cell, series, 0);
    acb_conj(table->values + conjugate_of(table, cell), table->values + cell);
    acb_poly_clear(series);
    _acb_vec_clear(factors, matrix->kinds.length + 1);
    return status;
}

/* One count at a time; the values become the probabilities. */
static void transform(wgf_torus *table)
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
    wgf_dball_get_arb(error, table->error);
    for (slong cell = 0; cell < table->cells; cell++) {
        arb_add_error(acb_realref(table->values + cell), error);
    }
    arb_clear(error);
}

static void clear_cells(wgf_torus *table)
{
    if (table->values != NULL) {
        _acb_vec_clear(table->values, table->cells);
    }
    wgf_free(table->needed);
    table->values = NULL;
    table->needed = NULL;
}

wgf_status wgf_torus_fill(wgf_torus *table, int attempt, wgf_context *ctx)
{
    clear_cells(table);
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
    }
    return status;
}

wgf_status wgf_torus_init(wgf_torus *table, const wgf_query *query, slong length, slong digits,
                          wgf_context *ctx)
{
    *table = (wgf_torus){.query = query, .counts = wgf_query_counts(query), .digits = digits};
    table->windows = WGF_NEW(wgf_count_window, table->counts);
    table->sides = WGF_NEW(slong, table->counts);
    table->cuts = WGF_NEW(slong, table->counts);
    wgf_lengths *lengths = wgf_lengths_new();
    wgf_status status = wgf_lengths_add(lengths, length, 1, ctx);
    table->texts = wgf_texts_new(lengths);
    wgf_lengths_free(lengths);
    if (status == WGF_OK) {
        status = wgf_background_new(&table->background, query->source, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_numeric_matrix_new(&table->matrix, query, NULL, table->background, ctx);
    }
    if (status == WGF_OK) {
        wgf_majorant_init(&table->majorant, table->matrix, table->texts, wgf_dball_real(1));
    }
    return status;
}

void wgf_torus_clear(wgf_torus *table)
{
    clear_cells(table);
    wgf_free(table->majorant.h);
    wgf_free(table->windows);
    wgf_free(table->sides);
    wgf_free(table->cuts);
    wgf_numeric_matrix_free(table->matrix);
    wgf_texts_free(table->texts);
    wgf_background_free(table->background);
}
