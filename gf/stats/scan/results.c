#include "gf/stats/scan/results_internal.h"

#include <math.h>
#include <string.h>

#include "lib/base/interner.h"
#include "lib/base/memory.h"

enum {
    BITS_PER_DIGIT = 4,
    GUARD_BITS = 32
};

slong wgf_scan_rows_store(wgf_scan_rows *rows, const char *label)
{
    if (label == NULL) {
        return WGF_NONE;
    }
    slong place = rows->text.length;
    wgf_buffer_append(&rows->text, label, (slong)strlen(label) + 1);
    return place;
}

void wgf_scan_rows_add(wgf_scan_rows *rows, wgf_scan_row row)
{
    WGF_RESERVE(wgf_scan_row, rows->items, rows->capacity, rows->count + 1);
    rows->items[rows->count++] = row;
}

void wgf_scan_rows_copy(wgf_scan_rows *copy, const wgf_scan_rows *rows)
{
    WGF_RESERVE(wgf_scan_row, copy->items, copy->capacity, rows->count);
    for (slong i = 0; i < rows->count; i++) {
        copy->items[copy->count++] = rows->items[i];
    }
    wgf_buffer_append(&copy->text, wgf_buffer_text(&rows->text), rows->text.length);
}

void wgf_scan_rows_clear(wgf_scan_rows *rows)
{
    wgf_free(rows->items);
    wgf_buffer_clear(&rows->text);
    *rows = (wgf_scan_rows){0};
}

wgf_status wgf_scan_check_digits(slong digits, wgf_context *ctx)
{
    return wgf_check_digits(digits, WGF_MOST_SCAN_DIGITS, "a scan", ctx);
}

slong wgf_scan_precision(slong digits)
{
    return BITS_PER_DIGIT * digits + GUARD_BITS;
}

wgf_scan_results *wgf_scan_results_new(slong digits)
{
    wgf_scan_results *results = WGF_NEW(wgf_scan_results, 1);
    results->digits = digits;
    return results;
}

void wgf_scan_results_free(wgf_scan_results *results)
{
    if (results == NULL) {
        return;
    }
    for (slong i = 0; i < results->test_count; i++) {
        wgf_estimate *estimate = results->tests[i].estimate;
        for (int value = 0; value < WGF_OWN_VALUES; value++) {
            arb_clear(results->tests[i].values + value);
            if (estimate != NULL) {
                arb_clear(estimate->values + value);
            }
        }
        wgf_free(estimate);
        if (results->tests[i].shares != NULL) {
            _arb_vec_clear(results->tests[i].shares, WGF_SHARES);
        }
        arb_clear(results->tests[i].q);
        wgf_free(results->tests[i].note);
    }
    wgf_free(results->tests);
    wgf_scan_rows_clear(&results->rows);
    wgf_free(results);
}

wgf_test *wgf_scan_results_add_test(wgf_scan_results *results, slong observed)
{
    WGF_RESERVE(wgf_test, results->tests, results->test_capacity, results->test_count + 1);
    wgf_test *test = &results->tests[results->test_count++];
    test->observed = observed;
    for (int i = 0; i < WGF_OWN_VALUES; i++) {
        arb_init(test->values + i);
        arb_indeterminate(test->values + i);
    }
    arb_init(test->q);
    arb_indeterminate(test->q);
    return test;
}

slong wgf_scan_results_rows(const wgf_scan_results *results)
{
    return results->rows.count;
}

static const wgf_test *test_of(const wgf_scan_results *results, slong row)
{
    return &results->tests[results->rows.items[row].test];
}

const char *wgf_scan_results_label(const wgf_scan_results *results, slong row, wgf_scan_label label)
{
    if (label == WGF_SCAN_LABEL_NOTE) {
        return test_of(results, row)->note;
    }
    const wgf_scan_rows *rows = &results->rows;
    slong place = (unsigned)label < WGF_OWN_LABELS ? rows->items[row].labels[label] : WGF_NONE;
    return place != WGF_NONE ? rows->text.bytes + place : NULL;
}

slong wgf_scan_results_observed(const wgf_scan_results *results, slong row)
{
    return test_of(results, row)->observed;
}

slong wgf_scan_results_control_observed(const wgf_scan_results *results, slong row)
{
    return results->has_controls ? test_of(results, row)->control_observed : -1;
}

wgf_estimate *wgf_test_add_estimate(wgf_test *test)
{
    test->estimate = WGF_NEW(wgf_estimate, 1);
    for (int i = 0; i < WGF_OWN_VALUES; i++) {
        arb_init(test->estimate->values + i);
        arb_indeterminate(test->estimate->values + i);
    }
    test->estimate->log10_error = NAN;
    return test->estimate;
}

arb_ptr wgf_test_add_shares(wgf_test *test)
{
    test->shares = _arb_vec_init(WGF_SHARES);
    _arb_vec_indeterminate(test->shares, WGF_SHARES);
    return test->shares;
}

static bool is_estimate(const wgf_test *test, wgf_scan_value value)
{
    return test->estimate != NULL && !arb_is_finite(test->values + value);
}

arb_srcptr wgf_test_best_value(const wgf_test *test, wgf_scan_value value)
{
    return (is_estimate(test, value) ? test->estimate->values : test->values) + value;
}

wgf_value_kind wgf_scan_results_best_value(arb_t ball, const wgf_scan_results *results, slong row,
                                           wgf_scan_value value)
{
    const wgf_test *test = test_of(results, row);
    arb_srcptr expected = wgf_test_best_value(test, WGF_SCAN_VALUE_EXPECTED);
    slong prec = wgf_scan_precision(results->digits);
    bool estimated = is_estimate(test, WGF_SCAN_VALUE_EXPECTED);
    if ((unsigned)value < WGF_OWN_VALUES) {
        arb_set(ball, wgf_test_best_value(test, value));
        estimated = is_estimate(test, value);
    } else if (value == WGF_SCAN_VALUE_FOLD) {
        arb_ui_div(ball, (ulong)test->observed, expected, prec);
    } else if (value == WGF_SCAN_VALUE_Z) {
        arb_sub_si(ball, expected, test->observed, prec);
        arb_neg(ball, ball);
        arb_div(ball, ball, wgf_test_best_value(test, WGF_SCAN_VALUE_SD), prec);
        estimated = estimated || is_estimate(test, WGF_SCAN_VALUE_SD);
    } else if (value == WGF_SCAN_VALUE_Q) {
        arb_set(ball, test->q);
        estimated = results->q_is_estimated;
    } else if ((unsigned)value <= WGF_SCAN_VALUE_CONTROL_SHARE && test->shares != NULL) {
        arb_set(ball, test->shares + (value - WGF_SCAN_VALUE_TARGET_SHARE));
    } else {
        arb_indeterminate(ball);
    }
    if (!arb_is_finite(ball)) {
        return WGF_VALUE_MISSING;
    }
    if (estimated) {
        mag_zero(arb_radref(ball));
    }
    return estimated ? WGF_VALUE_ESTIMATED : WGF_VALUE_CERTIFIED;
}

bool wgf_scan_results_value(arb_t ball, const wgf_scan_results *results, slong row,
                            wgf_scan_value value)
{
    wgf_value_kind kind = wgf_scan_results_best_value(ball, results, row, value);
    if (kind == WGF_VALUE_ESTIMATED) {
        arb_indeterminate(ball);
    }
    return kind == WGF_VALUE_CERTIFIED;
}

bool wgf_scan_results_is_estimated(const wgf_scan_results *results, slong row)
{
    return test_of(results, row)->estimate != NULL;
}

bool wgf_scan_results_estimate(arf_t number, const wgf_scan_results *results, slong row,
                               wgf_scan_value value)
{
    arb_t ball;
    arb_init(ball);
    bool estimated = wgf_scan_results_best_value(ball, results, row, value) == WGF_VALUE_ESTIMATED;
    if (estimated) {
        arf_set(number, arb_midref(ball));
    } else {
        arf_nan(number);
    }
    arb_clear(ball);
    return estimated;
}

double wgf_scan_results_log10_error(const wgf_scan_results *results, slong row)
{
    const wgf_estimate *estimate = test_of(results, row)->estimate;
    return estimate != NULL ? estimate->log10_error : NAN;
}
