#include "gf/stats/moments/result.h"

#include "lib/base/report.h"
#include "lib/model/query_internal.h"

wgf_status wgf_moments_check_request(const wgf_query *query, slong length, slong orders,
                                     wgf_context *ctx)
{
    if (wgf_traits_of(query).up_to_symmetry) {
        return wgf_query_refuse_classes(query, ctx);
    }
    if (length < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the length is negative" WGF_REMEDY "give 0 or more");
    }
    if (orders < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the order of cumulants is negative" WGF_REMEDY "give 0 for none");
    }
    for (slong count = 0; count < wgf_query_counts(query); count++) {
        if (wgf_query_is_free(query, count)) {
            return WGF_OK;
        }
    }
    if (wgf_query_counts(query) == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "moments are those of counts" WGF_REMEDY "give a pattern");
    }
    return wgf_fail(
        ctx, WGF_BAD_INPUT,
        "every count is named by a condition, so none is left to have moments" WGF_REMEDY
        "give a pattern twice to keep one copy free");
}

wgf_moments *wgf_moments_empty(const wgf_query *query, slong length, slong orders)
{
    wgf_moments *moments = WGF_NEW(wgf_moments, 1);
    moments->variables = WGF_NEW(char *, wgf_query_counts(query));
    for (slong count = 0; count < wgf_query_counts(query); count++) {
        if (wgf_query_is_free(query, count)) {
            moments->variables[moments->rows++] = wgf_copy_text(wgf_query_variable(query, count));
        }
    }
    moments->is_conditional = wgf_query_is_restricted(query);
    moments->length = length;
    moments->orders = orders;
    moments->exact_from = WGF_NEVER;
    return moments;
}

void wgf_moments_free(wgf_moments *moments)
{
    if (moments == NULL) {
        return;
    }
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        for (int part = 0; part < WGF_PARTS; part++) {
            wgf_array_free(moments->exact[part][kind]);
        }
        for (slong i = 0;
             moments->higher[kind] != NULL && i + 2 <= wgf_moments_order(moments, kind); i++) {
            wgf_array_free(moments->higher[kind][i]);
        }
        wgf_free((void *)moments->higher[kind]);
        if (moments->balls[kind] != NULL) {
            _arb_vec_clear(moments->balls[kind], wgf_moments_entries(moments, kind));
        }
    }
    for (slong row = 0; row < moments->rows; row++) {
        wgf_free(moments->variables[row]);
    }
    wgf_free(moments->variables);
    wgf_free(moments->mean_exact_from);
    wgf_free(moments->covariance_exact_from);
    wgf_free(moments);
}

slong wgf_moments_length(const wgf_moments *moments)
{
    return moments->length;
}

slong wgf_moments_rows(const wgf_moments *moments)
{
    return moments->rows;
}

slong wgf_moments_columns(const wgf_moments *moments, wgf_moment_kind kind)
{
    const slong columns[] = {[WGF_MOMENT_MEAN] = 1,
                             [WGF_MOMENT_COVARIANCE] = moments->rows,
                             [WGF_MOMENT_CUMULANTS] = moments->orders};
    return (unsigned)kind < WGF_MOMENT_KINDS ? columns[kind] : 0;
}

slong wgf_moments_entries(const wgf_moments *moments, wgf_moment_kind kind)
{
    return moments->rows * wgf_moments_columns(moments, kind);
}

const wgf_array *wgf_moments_get(const wgf_moments *moments, wgf_moment_kind kind,
                                 wgf_moment_part part)
{
    bool exists = wgf_moments_columns(moments, kind) > 0 && (unsigned)part < WGF_PARTS;
    return exists ? moments->exact[part][kind] : NULL;
}

slong wgf_moments_order(const wgf_moments *moments, wgf_moment_kind kind)
{
    return kind == WGF_MOMENT_MEAN ? 1 : kind == WGF_MOMENT_COVARIANCE ? 2 : moments->orders;
}

wgf_array *wgf_moments_power(const wgf_moments *moments, wgf_moment_kind kind, slong power)
{
    if (wgf_moments_columns(moments, kind) == 0 || power < 0) {
        return NULL;
    }
    if (power < 2) {
        return moments->exact[power == 0 ? WGF_PART_CONSTANT : WGF_PART_RATE][kind];
    }
    bool exists = moments->higher[kind] != NULL && power <= wgf_moments_order(moments, kind);
    return exists ? moments->higher[kind][power - 2] : NULL;
}

const wgf_array *wgf_moments_coefficients(const wgf_moments *moments, wgf_moment_kind kind,
                                          slong power)
{
    return wgf_moments_power(moments, kind, power);
}

slong wgf_moment_degree(const wgf_moments *moments, wgf_moment_index at)
{
    slong degree = moments->higher[at.kind] != NULL ? wgf_moments_order(moments, at.kind) : 1;
    for (; degree > 1; degree--) {
        const wgf_formula *coefficient =
            wgf_array_entry(wgf_moments_power(moments, at.kind, degree), at.row, at.column);
        if (coefficient == NULL || !wgf_formula_is_zero(coefficient)) {
            break;
        }
    }
    return degree;
}

bool wgf_moment_has_rate(const wgf_moments *moments, wgf_moment_index at)
{
    return wgf_moment_degree(moments, at) == 1 &&
           wgf_array_entry(moments->exact[WGF_PART_RATE][at.kind], at.row, at.column) != NULL;
}

slong wgf_moments_nonlinear_degree(const wgf_moments *moments, wgf_moment_kind kind)
{
    bool has_forms = wgf_moments_power(moments, kind, 1) != NULL;
    slong columns = has_forms ? wgf_moments_columns(moments, kind) : 0;
    slong degree = 0;
    for (slong i = 0; i < moments->rows * columns; i++) {
        wgf_moment_index at = {kind, i / columns, i % columns};
        if (!wgf_moment_has_rate(moments, at)) {
            degree = FLINT_MAX(degree, wgf_moment_degree(moments, at));
        }
    }
    return degree;
}

slong wgf_moment_exact_from(const wgf_moments *moments, wgf_moment_index at)
{
    if (moments->mean_exact_from == NULL) {
        return moments->exact_from;
    }
    if (at.kind != WGF_MOMENT_COVARIANCE && at.column == 0) {
        return moments->mean_exact_from[at.row];
    }
    slong column = at.kind == WGF_MOMENT_COVARIANCE ? at.column : at.row;
    return moments->covariance_exact_from[at.row * moments->rows + column];
}

arb_srcptr wgf_moments_ball(const wgf_moments *moments, wgf_moment_kind kind, slong row,
                            slong column)
{
    slong columns = wgf_moments_columns(moments, kind);
    if (columns == 0 || moments->balls[kind] == NULL) {
        return NULL;
    }
    return moments->balls[kind] + row * columns + column;
}

slong wgf_moments_exact_from(const wgf_moments *moments)
{
    return moments->exact_from;
}
