/* How rows are stored. Rows that ask the same question share one test, as those of reads with the
 * same length and count do. */
#ifndef WGF_GF_STATS_SCAN_RESULTS_INTERNAL_H
#define WGF_GF_STATS_SCAN_RESULTS_INTERNAL_H

#include "gf/stats/scan/results.h"
#include "lib/base/buffer.h"
#include "lib/base/report.h"

enum {
    WGF_OWN_VALUES = WGF_SCAN_VALUE_AT_MOST + 1, /* the others follow from these */
    WGF_OWN_LABELS = WGF_SCAN_LABEL_NOTE,        /* the note belongs to the test */
    WGF_SHARES = 2,                              /* from WGF_SCAN_VALUE_TARGET_SHARE on */
    WGF_MOST_SCAN_DIGITS = 1000
};

/* Values that are not proved: only their midpoints count, and missing ones are indeterminate. */
typedef struct {
    arb_struct values[WGF_OWN_VALUES];
    double log10_error; /* or NaN */
} wgf_estimate;

/* What is known of a value. */
typedef enum {
    WGF_VALUE_MISSING,
    WGF_VALUE_CERTIFIED,
    WGF_VALUE_ESTIMATED
} wgf_value_kind;

/* Values that are missing are indeterminate. */
typedef struct {
    slong observed;
    slong control_observed; /* in an enrichment */
    arb_struct values[WGF_OWN_VALUES];
    arb_t q;
    arb_ptr shares;         /* NULL but in an enrichment */
    wgf_estimate *estimate; /* NULL unless the tails are estimated */
    char *note;             /* or NULL */
} wgf_test;

typedef struct {
    slong labels[WGF_OWN_LABELS]; /* places in the text of its list, or WGF_NONE */
    slong test;
} wgf_scan_row;

/* `{0}` has no rows. */
typedef struct {
    slong count;
    slong capacity;
    wgf_scan_row *items;
    wgf_buffer text;
} wgf_scan_rows;

struct wgf_scan_results {
    slong digits;
    bool has_controls;  /* they are an enrichment's, whose q is of the upper tail alone */
    bool names_methods; /* estimates were allowed, so each row is written with its method */
    bool q_is_estimated;
    wgf_scan_rows rows;
    slong test_count;
    slong test_capacity;
    wgf_test *tests;
};

/* Stores a label and returns its place, which is WGF_NONE for NULL. */
slong wgf_scan_rows_store(wgf_scan_rows *rows, const char *label);

/* Adds a row. */
void wgf_scan_rows_add(wgf_scan_rows *rows, wgf_scan_row row);

/* Makes `copy`, which has no rows, equal to `rows`. */
void wgf_scan_rows_copy(wgf_scan_rows *copy, const wgf_scan_rows *rows);

/* Frees the rows and leaves none. */
void wgf_scan_rows_clear(wgf_scan_rows *rows);

/* WGF_BAD_INPUT unless a scan can have so many digits. */
wgf_status wgf_scan_check_digits(slong digits, wgf_context *ctx);

/* A precision at which derived values lose nothing of so many digits. */
slong wgf_scan_precision(slong digits);

/* Results without rows or tests. */
wgf_scan_results *wgf_scan_results_new(slong digits);

/* Adds a test whose values are all missing. It stays in place until the next is added. */
wgf_test *wgf_scan_results_add_test(wgf_scan_results *results, slong observed);

/* Gives a test an estimate whose values are all missing, and which the results will free. */
wgf_estimate *wgf_test_add_estimate(wgf_test *test);

/* Gives a test shares that are missing, and which the results will free. */
arb_ptr wgf_test_add_shares(wgf_test *test);

/* One of a test's own values if it is proved, and else its estimate; it may be indeterminate. */
arb_srcptr wgf_test_best_value(const wgf_test *test, wgf_scan_value value);

/* Sets `ball` to a row's value if that is proved, and else to its estimate, with radius 0. */
wgf_value_kind wgf_scan_results_best_value(arb_t ball, const wgf_scan_results *results, slong row,
                                           wgf_scan_value value);

/* Gives every test that has tails its q. Only cancelling makes it fail. */
WGF_MUST_CHECK wgf_status wgf_scan_results_adjust(wgf_scan_results *results, wgf_context *ctx);

#endif
