#include "cli/commands/scan/report.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gf/export/export.h"
#include "lib/base/memory.h"

enum {
    DISCOVERIES_PER_FALSE_ONE = 20 /* q < 0.05 */
};

const char *const wgf_scan_label_keys[] = {
    [WGF_SCAN_LABEL_RECORD] = "record",
    [WGF_SCAN_LABEL_NAME] = "name",
    [WGF_SCAN_LABEL_PATTERN] = "pattern",
    [WGF_SCAN_LABEL_NOTE] = "note",
};

const char *const wgf_scan_value_keys[] = {
    [WGF_SCAN_VALUE_EXPECTED] = "expected",
    [WGF_SCAN_VALUE_SD] = "sd",
    [WGF_SCAN_VALUE_AT_LEAST] = "p_at_least",
    [WGF_SCAN_VALUE_AT_MOST] = "p_at_most",
    [WGF_SCAN_VALUE_FOLD] = "fold",
    [WGF_SCAN_VALUE_Z] = "z",
    [WGF_SCAN_VALUE_Q] = "q",
    [WGF_SCAN_VALUE_TARGET_SHARE] = "target_share",
    [WGF_SCAN_VALUE_CONTROL_SHARE] = "control_share",
};

void wgf_scan_report_clear(wgf_scan_report *report)
{
    json_decref(report->summary);
    wgf_scan_results_free(report->results);
    wgf_free(report->by_tail);
    wgf_buffer_clear(&report->untested);
    wgf_buffer_clear(&report->many_calls);
    *report = (wgf_scan_report){0};
}

slong wgf_scan_report_row(const wgf_scan_report *report, slong place)
{
    return report->is_sorted ? report->by_tail[place] : place;
}

wgf_verdict wgf_row_verdict(const wgf_scan_results *results, slong row)
{
    arb_ptr balls = _arb_vec_init(2);
    wgf_verdict verdict = WGF_AS_EXPECTED;
    arb_one(balls + 1);
    arb_div_ui(balls + 1, balls + 1, DISCOVERIES_PER_FALSE_ONE, FLINT_BITS);
    if (wgf_scan_results_best_value(balls, results, row, WGF_SCAN_VALUE_Q) &&
        arb_lt(balls, balls + 1)) {
        wgf_scan_results_best_value(balls, results, row, WGF_SCAN_VALUE_AT_LEAST);
        wgf_scan_results_best_value(balls + 1, results, row, WGF_SCAN_VALUE_AT_MOST);
        verdict = arb_lt(balls, balls + 1) ? WGF_ENRICHED : WGF_DEPLETED;
    }
    _arb_vec_clear(balls, 2);
    return verdict;
}

static slong significant_digits(const char *text)
{
    slong count = 0;
    for (text += strspn(text, "0."); *text != '\0' && *text != 'e'; text++) {
        count += *text != '.';
    }
    return count;
}

/* A share is a fraction of small numbers, so it often lies on a tie, as 33.75 % does at three
 * digits. Its ball then has only two, or else four. Takes `text`, and returns it or the longer. */
static char *without_lost_digit(char *text, const arb_t ball, slong digits)
{
    char *longer = significant_digits(text) < digits ? wgf_decimal_of_arb(ball, digits + 1) : NULL;
    wgf_free(longer != NULL ? text : NULL);
    return longer != NULL ? longer : text;
}

char *wgf_scan_value_text(const arb_t ball, wgf_scan_value value, slong digits)
{
    if (value == WGF_SCAN_VALUE_Z && arb_contains_zero(ball) &&
        mag_cmp_2exp_si(arb_radref(ball), -8) < 0) {
        return wgf_copy_text("0");
    }
    double size = value == WGF_SCAN_VALUE_EXPECTED ? arf_get_d(arb_midref(ball), ARF_RND_UP) : 0;
    slong shown = size >= 1 ? FLINT_MAX(digits, (slong)log10(size + 1) + 1) : digits;
    char *text = wgf_decimal_of_arb(ball, shown);
    if (value >= WGF_SCAN_VALUE_TARGET_SHARE && text != NULL) {
        text = without_lost_digit(text, ball, shown);
    }
    /* However narrow, a ball round 0.25 cannot be rounded to one digit, but it can to two. */
    return text != NULL ? text : wgf_decimal_of_arb(ball, shown + 1);
}

const char *wgf_row_method(const wgf_scan_results *results, slong row)
{
    if (wgf_scan_results_is_estimated(results, row)) {
        return "estimated";
    }
    return wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE) == NULL ? "certified" : NULL;
}

char *wgf_row_error_text(const wgf_scan_results *results, slong row)
{
    double error = wgf_scan_results_log10_error(results, row);
    if (!isfinite(error)) {
        return NULL;
    }
    /* Rounded first, so that it is written the same after a merge has read it back. */
    char rounded[32];
    snprintf(rounded, sizeof rounded, "%.1e", error);
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, strtod(rounded, NULL));
    char *text = wgf_decimal_of_arb(ball, 2);
    arb_clear(ball);
    return text;
}
