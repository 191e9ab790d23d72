/* Setting up an enrichment, and testing its rows. */
#include "gf/stats/enrich/enrichment_internal.h"

#include "gf/stats/enrich/stratified.h"
#include "gf/stats/scan/results_internal.h"
#include "lib/base/parallel.h"
#include "lib/pattern/patterns_internal.h"

enum {
    BYTES_PER_ROW = 500,
    NEARLY_ALL = 20,     /* all but one in so many */
    SATURATED_SHARE = 10 /* one row in so many deserves a note */
};

wgf_status wgf_enrichment_new(wgf_enrichment **enrichment, const wgf_patterns *patterns,
                              wgf_context *ctx)
{
    slong count = patterns->count;
    if (count == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "there is nothing to test" WGF_REMEDY "add a pattern");
    }
    *enrichment = WGF_NEW(wgf_enrichment, 1);
    **enrichment = (wgf_enrichment){patterns, count, .parts = 1, .rows = count};
    return WGF_OK;
}

void wgf_enrichment_free(wgf_enrichment *enrichment)
{
    if (enrichment != NULL) {
        wgf_free(enrichment->strata.items);
        wgf_free(enrichment->observed);
        wgf_free(enrichment->table);
        wgf_free(enrichment->control_table);
        wgf_free(enrichment);
    }
}

static wgf_status require_stage(const wgf_enrichment *self, bool is_read, wgf_context *ctx)
{
    const char *objection = NULL;
    if (self->patterns->count != self->pattern_count) {
        objection = "the list of patterns has grown" WGF_REMEDY "add them all first";
    } else if (self->has_begun && !self->is_read) {
        objection = "the enrichment failed to read its sequences" WGF_REMEDY "make a new one";
    } else if (self->is_read != is_read) {
        objection = is_read ? "the enrichment has no counts" WGF_REMEDY "read sequences first"
                            : "the enrichment has read its sequences" WGF_REMEDY
                              "set it up before, and read all files at once";
    }
    return objection != NULL ? wgf_fail(ctx, WGF_BAD_INPUT, "%s", objection) : WGF_OK;
}

wgf_status wgf_enrichment_set_shard(wgf_enrichment *enrichment, slong part, slong parts,
                                    wgf_context *ctx)
{
    if (part < 0 || part >= parts) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no part %ld of %ld" WGF_REMEDY "number them from 0", part, parts);
    }
    wgf_status status = require_stage(enrichment, false, ctx);
    if (status == WGF_OK) {
        slong count = enrichment->pattern_count;
        enrichment->part = part;
        enrichment->parts = parts;
        enrichment->rows = count / parts + (part < count % parts);
    }
    return status;
}

wgf_status wgf_enrichment_begin(wgf_enrichment *enrichment, wgf_context *ctx)
{
    wgf_status status = require_stage(enrichment, false, ctx);
    enrichment->has_begun |= status == WGF_OK;
    return status;
}

wgf_status wgf_enrichment_make_table(wgf_enrichment *enrichment, slong columns, wgf_context *ctx)
{
    slong control_columns = enrichment->shuffles > 0 ? 0 : columns;
    double bytes = (double)enrichment->rows *
                   ((double)(columns + control_columns) * sizeof(wgf_id) + BYTES_PER_ROW);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "the table of rows",
                                  "split them with " WGF_OPTION("shard"));
    if (status == WGF_OK) {
        enrichment->columns = columns;
        enrichment->table = WGF_NEW(wgf_id, enrichment->rows * columns);
        enrichment->control_table = WGF_NEW(wgf_id, enrichment->rows * control_columns);
        enrichment->observed = WGF_NEW(slong, enrichment->rows);
    }
    return status;
}

slong wgf_enrichment_strata(const wgf_enrichment *enrichment)
{
    return enrichment->is_read ? enrichment->strata.count : 0;
}

double wgf_enrichment_stratum(const wgf_enrichment *enrichment, slong stratum,
                              wgf_stratum_item item)
{
    if (stratum < 0 || stratum >= wgf_enrichment_strata(enrichment)) {
        return -1;
    }
    const wgf_stratum *found = enrichment->strata.items + stratum;
    const double items[] = {
        [WGF_STRATUM_TARGETS] = (double)found->targets,
        [WGF_STRATUM_CONTROLS] = (double)found->controls,
        [WGF_STRATUM_LEAST_GC] = found->least[WGF_BY_GC],
        [WGF_STRATUM_MOST_GC] = found->most[WGF_BY_GC],
        [WGF_STRATUM_LEAST_LENGTH] = found->least[WGF_BY_LENGTH],
        [WGF_STRATUM_MOST_LENGTH] = found->most[WGF_BY_LENGTH],
    };
    return (unsigned)item < WGF_LENGTH(items) ? items[item] : -1;
}

/* The statistic of a row, and the number of its holders in all. */
static wgf_status statistic_of_row(wgf_statistic **statistic, slong *all_holders,
                                   const wgf_enrichment *self, slong row, wgf_context *ctx)
{
    slong count = self->columns;
    slong *targets = WGF_NEW(slong, 4 * count);
    slong *controls = targets + count;
    slong *holders = controls + count;
    slong *copies = holders + count;
    bool is_shuffled = self->shuffles > 0;
    for (slong i = 0; i < count; i++) {
        slong entry = self->table[row * count + i];
        targets[i] = is_shuffled ? 1 : self->strata.items[i].targets;
        controls[i] = is_shuffled ? self->shuffles : self->strata.items[i].controls;
        holders[i] = is_shuffled ? i : entry;
        copies[i] = is_shuffled ? entry : 1;
        *all_holders += holders[i] * copies[i];
    }
    wgf_status status =
        wgf_statistic_stratified(statistic, targets, controls, holders, copies, count, ctx);
    wgf_free(targets);
    return status;
}

/* The controls of a stratum weigh as much as its targets, and targets without any are left out. */
static void set_shares(arb_ptr shares, const wgf_enrichment *self, slong row, slong control_holders,
                       slong precision)
{
    slong targets = self->totals.used[WGF_TARGET] - self->strata.unmatched;
    arb_ptr controls = shares + WGF_CONTROL;
    slong target_holders = self->observed[row];
    arb_set_si(controls, self->shuffles > 0 ? control_holders : 0);
    arb_div_si(controls, controls, FLINT_MAX(self->shuffles, 1), precision);
    arb_t term;
    arb_init(term);
    for (slong i = 0; i < self->strata.count; i++) {
        const wgf_stratum *stratum = self->strata.items + i;
        slong cell = row * self->columns + i;
        if (stratum->controls == 0) {
            target_holders -= self->table[cell];
        } else if (self->control_table[cell] > 0) {
            arb_set_si(term, stratum->targets * self->control_table[cell]);
            arb_div_si(term, term, stratum->controls, precision);
            arb_add(controls, controls, term, precision);
        }
    }
    arb_clear(term);
    arb_div_si(controls, controls, targets, precision);
    arb_set_si(shares + WGF_TARGET, target_holders);
    arb_div_si(shares + WGF_TARGET, shares + WGF_TARGET, targets, precision);
}

typedef struct {
    const wgf_enrichment *enrichment;
    wgf_scan_results *results;
} row_testing;

static wgf_status test_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const row_testing *self = data;
    wgf_test *test = self->results->tests + row;
    arb_ptr values = test->values;
    slong digits = self->results->digits + 1; /* to spare for the values that follow from these */
    wgf_statistic *statistic = NULL;
    slong holders = 0;
    wgf_status status = statistic_of_row(&statistic, &holders, self->enrichment, row, ctx);
    test->control_observed = holders - test->observed;
    if (wgf_strata_are_unmatched(&self->enrichment->strata)) {
        test->note = wgf_copy_text("not tested: too few targets have a comparable control");
        wgf_statistic_free(statistic);
        return status;
    }
    set_shares(wgf_test_add_shares(test), self->enrichment, row, test->control_observed,
               wgf_scan_precision(digits));
    if (status == WGF_OK) {
        status = wgf_statistic_moments(values + WGF_SCAN_VALUE_EXPECTED, values + WGF_SCAN_VALUE_SD,
                                       statistic, digits, ctx);
    }
    if (status == WGF_OK) {
        status =
            wgf_statistic_tails(values + WGF_SCAN_VALUE_AT_LEAST, values + WGF_SCAN_VALUE_AT_MOST,
                                statistic, test->observed, digits, ctx);
    }
    wgf_statistic_free(statistic);
    return status;
}

static wgf_status add_rows(wgf_scan_results *results, const wgf_enrichment *self, wgf_context *ctx)
{
    wgf_scan_rows *rows = &results->rows;
    wgf_status status = WGF_OK;
    for (slong row = 0; status == WGF_OK && row < self->rows; row++) {
        slong pattern = self->part + row * self->parts;
        slong name = wgf_scan_rows_store(rows, wgf_patterns_name(self->patterns, pattern));
        slong text = wgf_scan_rows_store(rows, wgf_patterns_text(self->patterns, pattern));
        wgf_scan_rows_add(rows, (wgf_scan_row){{WGF_NONE, name, text}, row});
        wgf_scan_results_add_test(results, self->observed[row]);
        status = wgf_poll_at(ctx, row);
    }
    return status;
}

/* Such rows look dull whatever their sites are, as all do when the records are chromosomes. */
static void note_saturated_rows(const wgf_scan_results *results, const wgf_enrichment *self,
                                wgf_context *ctx)
{
    slong controls =
        self->strata.records[WGF_CONTROL] + self->shuffles * self->totals.used[WGF_TARGET];
    slong rows = 0;
    for (slong row = 0; row < self->rows; row++) {
        rows += NEARLY_ALL * (controls - results->tests[row].control_observed) <= controls;
    }
    if (rows > 0 && SATURATED_SHARE * rows >= self->rows) {
        wgf_note(ctx,
                 "nearly every control holds %ld of the %ld patterns, so those can hardly be "
                 "enriched" WGF_REMEDY "use shorter records, or count occurrences with scan",
                 rows, self->rows);
    }
}

wgf_status wgf_enrichment_test(wgf_scan_results **results, const wgf_enrichment *enrichment,
                               slong digits, wgf_context *ctx)
{
    wgf_status status = require_stage(enrichment, true, ctx);
    if (status == WGF_OK) {
        status = wgf_check_digits(digits, WGF_MOST_SCAN_DIGITS, "an enrichment", ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    row_testing self = {enrichment, wgf_scan_results_new(digits)};
    self.results->has_controls = true;
    status = add_rows(self.results, enrichment, ctx);
    if (status == WGF_OK) {
        status = wgf_parallel(test_row, &self, enrichment->rows, "testing", ctx);
    }
    if (status == WGF_OK && enrichment->parts == 1) {
        status = wgf_scan_results_adjust(self.results, ctx);
    }
    if (status != WGF_OK) {
        wgf_scan_results_free(self.results);
        return status;
    }
    note_saturated_rows(self.results, enrichment, ctx);
    *results = self.results;
    return WGF_OK;
}
