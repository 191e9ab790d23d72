#include "gf/stats/tails/torus.h"

#include "gf/stats/tails/balls/evaluation.h"
#include "gf/stats/tails/balls/kept.h"
#include "gf/stats/tails/pgf/matrix_statistic.h"
#include "lib/base/parallel.h"

#include WGF_ARB_HEADER(acb_dft.h)

/* Arb's transform cannot be cancelled, so a long side is split by one step of Cooley and Tukey: its
 * places are laid out in rows, and the columns and then the rows are transformed. */
enum {
    LONGEST_UNSPLIT = 16384,
    ROW_LENGTH = 1024 /* divides every longer side */
};

/* The transforms of the lines of `length` cells that lie `stride` apart. */
typedef struct {
    acb_ptr values;
    slong length;
    slong stride;
    slong row_length; /* if the lines are the columns of a split side; else 1 */
    slong precision;
    acb_dft_pre_t prepared;
} line_transforms;

static const char what[] = "the table of probabilities";
static const char remedy[] = "ask about fewer patterns, a shorter text or fewer digits";

static slong row_length_of(slong side)
{
    return side > LONGEST_UNSPLIT ? ROW_LENGTH : 1;
}

slong wgf_torus_place(const wgf_torus *torus, slong cell, slong count)
{
    for (slong later = torus->counts - 1; later > count; later--) {
        cell /= torus->axes[later].side;
    }
    return cell % torus->axes[count].side;
}

static slong conjugate_of(const wgf_torus *torus, slong cell)
{
    slong conjugate = 0;
    for (slong count = 0; count < torus->counts; count++) {
        slong side = torus->axes[count].side;
        conjugate = conjugate * side + (side - wgf_torus_place(torus, cell, count)) % side;
    }
    return conjugate;
}

slong wgf_torus_wrapped(const wgf_torus *torus, slong cell)
{
    slong result = 0;
    for (slong count = 0; count < torus->counts; count++) {
        slong side = torus->axes[count].side;
        slong value = torus->axes[count].window.first + wgf_torus_place(torus, cell, count);
        slong rows = side / row_length_of(side); /* the transform leaves a split side transposed */
        result = result * side + value % rows * row_length_of(side) + value % side / rows;
    }
    return result;
}

/* At least `width`, and a power of 2 times a number up to 16, for a quick transform. */
static slong smooth_side(slong width)
{
    slong shift = FLINT_MAX(0, (slong)FLINT_BIT_COUNT((ulong)width) - 4);
    return (((width - 1) >> shift) + 1) << shift;
}

/* Sets each axis's window and side, and the number of cells if that is within the limits. */
static wgf_status find_windows(wgf_torus *torus, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    double cells = 1;
    for (slong count = 0; status == WGF_OK && count < torus->counts; count++) {
        wgf_statistic *statistic = NULL;
        wgf_count_window *window = &torus->axes[count].window;
        status = wgf_matrix_statistic_new(&statistic, &wgf_occurrences_kind, torus->query, count,
                                          torus->background, torus->lengths, ctx);
        if (status == WGF_OK) {
            status = wgf_count_window_of(window, statistic, torus->log_tolerance, ctx);
        }
        wgf_statistic_free(statistic);
        if (status == WGF_OK) {
            torus->axes[count].side = smooth_side(window->width);
            torus->error = wgf_dball_add(torus->error, window->outside);
            cells *= (double)torus->axes[count].side;
            status = wgf_check(ctx, WGF_LIMIT_TERMS, cells, what, remedy);
        }
    }
    double ball_bytes = (double)sizeof(acb_struct) + (double)torus->effort.goal / 2;
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 4 * cells * ball_bytes, what, remedy);
    }
    torus->cells = status == WGF_OK ? (slong)cells : 0;
    return status;
}

/* Lists the cells that no count's envelope leaves out, one of each conjugate pair. Without the
 * envelopes, GATC in a million letters takes 9 times as long. */
static wgf_status choose_cells(wgf_torus *torus, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong count = 0; status == WGF_OK && count < torus->counts; count++) {
        wgf_torus_axis *axis = torus->axes + count;
        wgf_envelope envelope;
        wgf_dball rest;
        status = wgf_majorant_envelope(&envelope, &torus->majorant, count, ctx);
        if (torus->matrix->filtered) {
            envelope.bound =
                wgf_dball_mul(envelope.bound, wgf_dball_inv(wgf_dball_of_arb(torus->kept)));
        }
        envelope.bound = wgf_dball_upper(envelope.bound);
        axis->cut = wgf_envelope_cut(&rest, envelope, axis->side, torus->log_tolerance);
        torus->error = wgf_dball_add(torus->error, rest);
    }
    for (slong cell = 0; status == WGF_OK && cell < torus->cells; cell++) {
        bool near = true;
        for (slong count = 0; count < torus->counts && near; count++) {
            slong place = wgf_torus_place(torus, cell, count);
            near = FLINT_MIN(place, torus->axes[count].side - place) < torus->axes[count].cut;
        }
        if (near && cell <= conjugate_of(torus, cell)) {
            torus->needed[torus->needed_count++] = cell;
        }
    }
    torus->effort.uses = (double)torus->needed_count;
    return status;
}

static wgf_status evaluate(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    wgf_torus *torus = data;
    const wgf_numeric_matrix *matrix = torus->matrix;
    slong cell = torus->needed[index];
    slong precision = wgf_effort_precision(torus->effort, torus->lengths->letter_count);
    acb_ptr factors = _acb_vec_init(matrix->monomials.length + 1);
    acb_ptr root = factors + matrix->monomials.length;
    for (slong i = 0; i < matrix->monomials.length; i++) {
        acb_one(factors + i);
        for (slong count = 0; count < torus->counts; count++) {
            wgf_circle circle = {wgf_dball_real(1), torus->axes[count].side};
            wgf_node_power(root, &circle, wgf_torus_place(torus, cell, count),
                           wgf_monomial_exponent(matrix, i, count), precision);
            acb_mul(factors + i, factors + i, root, precision);
        }
    }
    acb_poly_t series;
    acb_poly_init(series);
    wgf_pgf_point point = {matrix, &torus->majorant, factors, 1, torus->effort};
    wgf_status status = wgf_pgf_in_arb(series, &point, ctx);
    acb_poly_get_coeff_acb(torus->values + cell, series, 0);
    if (matrix->filtered) {
        acb_div_arb(torus->values + cell, torus->values + cell, torus->kept, precision);
    }
    acb_conj(torus->values + conjugate_of(torus, cell), torus->values + cell);
    acb_poly_clear(series);
    _acb_vec_clear(factors, matrix->monomials.length + 1);
    return status;
}

static wgf_status transform_line(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const line_transforms *lines = data;
    slong length = lines->length;
    slong stride = lines->stride;
    acb_ptr start = lines->values + index / stride * stride * length + index % stride;
    acb_ptr line = _acb_vec_init(2 * length);
    acb_ptr result = line + length;
    for (slong i = 0; i < length; i++) {
        acb_swap(line + i, start + i * stride);
    }
    acb_dft_precomp(result, line, lines->prepared, lines->precision);
    if (lines->row_length > 1) { /* the twiddle factors, powers of the conjugate of node `column` */
        wgf_circle circle = {wgf_dball_real(1), length * lines->row_length};
        slong column = index % stride / (stride / lines->row_length);
        wgf_node_power(start, &circle, column, circle.nodes - 1, lines->precision);
        _acb_vec_set_powers(line, start, length, lines->precision);
        for (slong i = 0; i < length; i++) {
            acb_mul(result + i, result + i, line + i, lines->precision);
        }
    }
    for (slong i = 0; i < length; i++) {
        acb_div_si(start + i * stride, result + i, length, lines->precision);
    }
    _acb_vec_clear(line, 2 * length);
    return WGF_OK;
}

static wgf_status transform(wgf_torus *torus, slong length, slong stride, slong row_length,
                            wgf_context *ctx)
{
    line_transforms lines = {torus->values, length, stride, row_length,
                             .precision = torus->effort.goal + torus->effort.guard};
    acb_dft_precomp_init(lines.prepared, length, lines.precision);
    wgf_status status = wgf_parallel(transform_line, &lines, torus->cells / length, NULL, ctx);
    acb_dft_precomp_clear(lines.prepared);
    return status;
}

/* Evaluates the PGF on the grid, and transforms the values into probabilities. */
static wgf_status find_probabilities(wgf_torus *torus, wgf_context *ctx)
{
    torus->needed = WGF_NEW(slong, torus->cells);
    torus->values = _acb_vec_init(torus->cells);
    wgf_status status = choose_cells(torus, ctx);
    if (status == WGF_OK) {
        status = wgf_parallel(evaluate, torus, torus->needed_count, "summing over the grid", ctx);
    }
    for (slong i = 0, stride = torus->cells; status == WGF_OK && i < torus->counts; i++) {
        slong side = torus->axes[i].side;
        slong row = row_length_of(side);
        stride /= side;
        status = transform(torus, side / row, stride * row, row, ctx);
        status = status == WGF_OK && row > 1 ? transform(torus, row, stride, 1, ctx) : status;
    }
    arb_t error;
    arb_init(error);
    wgf_dball_get_arb(error, torus->error);
    for (slong cell = 0; status == WGF_OK && cell < torus->cells; cell++) {
        arb_add_error(acb_realref(torus->values + cell), error);
    }
    arb_clear(error);
    return status;
}

wgf_status wgf_torus_init(wgf_torus *torus, const wgf_query *query, slong length, slong digits,
                          int attempt, wgf_context *ctx)
{
    *torus = (wgf_torus){.query = query, .counts = wgf_query_counts(query)};
    arb_init(torus->kept);
    /* The tolerance must allow for the number of cells before that is known. */
    double cells = fmin(1e8, pow(1e6, (double)torus->counts));
    torus->log_tolerance = -2 * M_LN10 * (double)digits - log(32 * cells) - 16 * attempt;
    torus->effort = (wgf_effort){(slong)(-torus->log_tolerance / M_LN2), WORD(32) << attempt, 1};
    torus->axes = WGF_NEW(wgf_torus_axis, torus->counts);
    torus->lengths = wgf_lengths_new();
    wgf_status status = wgf_lengths_add(torus->lengths, length, 1, ctx);
    wgf_lengths_sort(torus->lengths);
    if (status == WGF_OK) {
        status = wgf_background_new(&torus->background, query->source, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_numeric_matrix_new(&torus->matrix, query, NULL, torus->background,
                                        torus->lengths, ctx);
    }
    slong empty = -1;
    status = status == WGF_OK ? wgf_find_empty_length(&empty, torus->matrix, ctx) : status;
    if (status != WGF_OK || empty >= 0) {
        return status;
    }
    slong bits = torus->effort.goal + torus->effort.guard;
    status = wgf_kept_chance(torus->kept, torus->matrix, bits, ctx);
    if (status == WGF_OK) {
        status = wgf_majorant_init(&torus->majorant, torus->matrix, wgf_dball_real(1), ctx);
    }
    status = status == WGF_OK ? find_windows(torus, ctx) : status;
    return status == WGF_OK ? find_probabilities(torus, ctx) : status;
}

void wgf_torus_clear(wgf_torus *torus)
{
    if (torus->values != NULL) {
        _acb_vec_clear(torus->values, torus->cells);
    }
    arb_clear(torus->kept);
    wgf_free(torus->needed);
    wgf_free(torus->majorant.h);
    wgf_free(torus->axes);
    wgf_numeric_matrix_free(torus->matrix);
    wgf_lengths_free(torus->lengths);
    wgf_background_free(torus->background);
}
