#include "gf/scan/results_internal.h"

#include <string.h>

#include "lib/memory.h"

enum {
    BITS_PER_DIGIT = 4,
    GUARD_BITS = 32
};

wgf_results *wgf_results_new(slong digits)
{
    wgf_results *results = WGF_NEW(wgf_results, 1);
    results->digits = FLINT_MAX(1, FLINT_MIN(digits, WGF_MOST_SCAN_DIGITS));
    return results;
}

void wgf_results_free(wgf_results *results)
{
    if (results == NULL) {
        return;
    }
    for (wgf_test *test = results->tests; results->test_count-- > 0; test++) {
        for (int i = 0; i < WGF_OWN_VALUES; i++) {
            arb_clear(test->values + i);
        }
        arb_clear(test->q);
        wgf_free(test->note);
    }
    wgf_free(results->tests);
    wgf_free(results->rows);
    wgf_buffer_clear(&results->text);
    wgf_free(results);
}

slong wgf_results_store(wgf_results *results, const char *label)
{
    if (label == NULL) {
        return -1;
    }
    slong place = results->text.length;
    wgf_buffer_append(&results->text, label, (slong)strlen(label) + 1);
    return place;
}

wgf_test *wgf_results_add_test(wgf_results *results, slong observed)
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

void wgf_results_add_row(wgf_results *results, wgf_row row)
{
    WGF_RESERVE(wgf_row, results->rows, results->row_capacity, results->row_count + 1);
    results->rows[results->row_count++] = row;
    results->adjusted = false;
}

void wgf_results_add(wgf_results *results, const char *const *labels, slong observed,
                     arb_srcptr values)
{
    wgf_row row = {.test = results->test_count};
    for (int label = 0; label < WGF_LABEL_NOTE; label++) {
        row.labels[label] = wgf_results_store(results, labels[label]);
    }
    wgf_test *test = wgf_results_add_test(results, observed);
    _arb_vec_set(test->values, values, WGF_OWN_VALUES);
    test->note = wgf_copy_text(labels[WGF_LABEL_NOTE]);
    wgf_results_add_row(results, row);
}

slong wgf_results_rows(const wgf_results *results)
{
    return results->row_count;
}

static const wgf_test *test_of(const wgf_results *results, slong row)
{
    return &results->tests[results->rows[row].test];
}

const char *wgf_results_label(const wgf_results *results, slong row, wgf_label label)
{
    if (label == WGF_LABEL_NOTE) {
        return test_of(results, row)->note;
    }
    slong place = results->rows[row].labels[label];
    return place >= 0 ? results->text.bytes + place : NULL;
}

slong wgf_results_observed(const wgf_results *results, slong row)
{
    return test_of(results, row)->observed;
}

slong wgf_scan_precision(slong digits)
{
    return BITS_PER_DIGIT * digits + GUARD_BITS;
}

bool wgf_results_value(arb_t ball, const wgf_results *results, slong row, wgf_value value)
{
    const wgf_test *test = test_of(results, row);
    const arb_struct *expected = test->values + WGF_VALUE_EXPECTED;
    slong prec = wgf_scan_precision(results->digits);
    if (value == WGF_VALUE_FOLD) {
        arb_ui_div(ball, (ulong)test->observed, expected, prec);
    } else if (value == WGF_VALUE_Z) {
        arb_sub_si(ball, expected, test->observed, prec);
        arb_neg(ball, ball);
        arb_div(ball, ball, test->values + WGF_VALUE_SD, prec);
    } else if (value != WGF_VALUE_Q) {
        arb_set(ball, test->values + value);
    } else if (results->adjusted) {
        arb_set(ball, test->q);
    } else {
        arb_indeterminate(ball);
    }
    return arb_is_finite(ball);
}
