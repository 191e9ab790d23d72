/* How rows are stored. Rows that ask the same, as those of reads of one length do, share a test. */
#ifndef WGF_GF_SCAN_RESULTS_INTERNAL_H
#define WGF_GF_SCAN_RESULTS_INTERNAL_H

#include "gf/scan/results.h"
#include "lib/buffer.h"

enum {
    WGF_OWN_VALUES = WGF_VALUE_AT_MOST + 1,
    WGF_MOST_SCAN_DIGITS = 1000
};

/* Values that are missing are indeterminate. */
typedef struct {
    slong observed;
    arb_struct values[WGF_OWN_VALUES];
    arb_t q;
    char *note; /* or NULL */
} wgf_test;

typedef struct {
    slong labels[WGF_LABEL_NOTE]; /* places in the results' text, or -1 */
    slong test;
} wgf_row;

struct wgf_results {
    slong digits;
    slong row_count;
    slong row_capacity;
    wgf_row *rows;
    slong test_count;
    slong test_capacity;
    wgf_test *tests;
    wgf_buffer text;
    bool adjusted;
};

/* Stores a label and returns its place, which is -1 for NULL. */
slong wgf_results_store(wgf_results *results, const char *label);

/* Adds a test whose values are all missing. It stays in place until the next is added. */
wgf_test *wgf_results_add_test(wgf_results *results, slong observed);

/* Adds a row. */
void wgf_results_add_row(wgf_results *results, wgf_row row);

/* A precision at which derived values lose nothing of so many digits. */
slong wgf_scan_precision(slong digits);

#endif
