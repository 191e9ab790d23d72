/* The bins of a covariate leave the least variance within them (W. D. Fisher's optimal grouping),
 * with targets and controls weighing the same in all. Unlike quantiles, such bins are narrow in the
 * tails, where the two kinds differ most, and set apart a length that all targets share.
 *
 * The bias left within bins is in proportion to their variance, and the test resolves differences
 * of order n^(-1/2). So bins are added until their deviation is a constant times n^(-1/4). */
#include "gf/stats/enrich/strata.h"

#include <math.h>

#include "lib/base/memory.h"

enum {
    GC_CELLS = 400,
    LENGTH_BITS = 6, /* a cell of lengths is known by so many bits after the leading one */
    CELLS = 32 << LENGTH_BITS,
    BYTES_PER_RECORD = 100,
    PLACES_PER_CUT = 10, /* that a usual motif loses */
    UNMATCHED_SHARE = 20 /* one target in so many deserves a note, and a test needs more matched */
};

/* The constants, for GC content and for the natural logarithm of the length. */
static const double DEVIATIONS[WGF_COVARIATES] = {0.04, 0.2};

/* Sums of weights, and of weights times a value and its square. */
typedef struct {
    double weight;
    double first;
    double second;
} moment_sums;

static double value_of(const wgf_matched_record *record, wgf_covariate covariate)
{
    return covariate == WGF_BY_GC ? (double)record->gc_letters / record->letters : record->letters;
}

/* Values are rounded to a grid without libm, so that all machines choose the same strata. */
static slong cell_of(const wgf_matched_record *record, wgf_covariate covariate)
{
    slong letters = record->letters;
    if (covariate == WGF_BY_GC) {
        return GC_CELLS * (slong)record->gc_letters / letters;
    }
    slong exponent = (slong)FLINT_BIT_COUNT((ulong)letters) - 1;
    return ((exponent - 1) * (1 << LENGTH_BITS)) + ((letters << LENGTH_BITS) >> exponent);
}

/* For lengths, a parabola through each octave is near enough to the logarithm. */
static double place_of(slong cell, wgf_covariate covariate)
{
    if (covariate == WGF_BY_GC) {
        return (double)cell / GC_CELLS;
    }
    double part = (double)(cell % (1 << LENGTH_BITS)) / (1 << LENGTH_BITS);
    return M_LN2 * ((double)(cell >> LENGTH_BITS) + part * (4 - part) / 3);
}

static double effective_size(slong targets, slong controls)
{
    return (double)targets * (double)controls / (double)(targets + controls);
}

double wgf_effective_size(const wgf_strata *strata)
{
    double size = 0;
    for (slong i = 0; i < strata->count; i++) {
        size += effective_size(strata->items[i].targets, strata->items[i].controls);
    }
    return size;
}

/* The sum of squares within a bin, from the running sums at its ends. */
static double squares_within(const moment_sums *from, const moment_sums *to)
{
    double first = to->first - from->first;
    return to->second - from->second - first * first / (to->weight - from->weight);
}

/* From the least squares of each prefix of the cells in some bins, to those with one bin more.
 * Sets where the last bin starts. */
static void add_bin(double *squares, wgf_id *starts, const moment_sums *sums, slong cells)
{
    for (slong end = cells; end > 0; end--) {
        double least = INFINITY;
        for (slong start = 0; start < end; start++) {
            double tried = squares[start] + squares_within(sums + start, sums + end);
            starts[end] = tried < least ? (wgf_id)start : starts[end];
            least = tried < least ? tried : least;
        }
        squares[end] = least;
    }
}

/* Sets the bin of each of the cells with these running sums, and the number of bins. */
static wgf_status group_cells(wgf_id *bin_of, slong *bins, const moment_sums *sums, slong cells,
                              double variance, slong most_bins, wgf_context *ctx)
{
    double *squares = WGF_NEW(double, cells + 1);
    for (slong end = 1; end <= cells; end++) {
        squares[end] = INFINITY;
    }
    wgf_ids starts = {0};
    wgf_status status = WGF_OK;
    for (*bins = 0; status == WGF_OK && *bins < FLINT_MIN(most_bins, cells) &&
                    squares[cells] > variance * sums[cells].weight;
         ++*bins) {
        WGF_RESERVE(wgf_id, starts.items, starts.capacity, (*bins + 1) * (cells + 1));
        add_bin(squares, starts.items + *bins * (cells + 1), sums, cells);
        status = wgf_poll(ctx);
    }
    for (slong bin = *bins - 1, end = cells; bin >= 0; bin--) {
        for (slong start = starts.items[bin * (cells + 1) + end]; end > start;) {
            bin_of[--end] = (wgf_id)bin;
        }
    }
    wgf_ids_clear(&starts);
    wgf_free(squares);
    return status;
}

typedef struct {
    wgf_matched_record *items;
    slong targets;
    slong count;
} record_list;

/* Splits the records' strata by one more covariate. */
static wgf_status split_strata(slong *bins, record_list records, wgf_covariate covariate,
                               slong most_bins, wgf_context *ctx)
{
    slong controls = records.count - records.targets;
    double weights[CELLS] = {0};
    for (slong i = 0; i < records.count; i++) {
        weights[cell_of(records.items + i, covariate)] +=
            (double)(i < records.targets ? controls : records.targets);
    }
    moment_sums *sums = WGF_NEW(moment_sums, CELLS + 1);
    wgf_id rank_of[CELLS];
    wgf_id bin_of[CELLS] = {0};
    wgf_id used = 0;
    for (slong cell = 0; cell < CELLS; cell++) {
        double weight = weights[cell];
        double place = place_of(cell, covariate);
        sums[used + 1] =
            (moment_sums){sums[used].weight + weight, sums[used].first + weight * place,
                          sums[used].second + weight * place * place};
        rank_of[cell] = used;
        used += weight > 0;
    }
    double variance = DEVIATIONS[covariate] * DEVIATIONS[covariate] /
                      sqrt(effective_size(records.targets, controls));
    wgf_status status = group_cells(bin_of, bins, sums, used, variance, most_bins, ctx);
    for (slong i = 0; status == WGF_OK && i < records.count; i++) {
        wgf_matched_record *record = records.items + i;
        record->stratum =
            record->stratum * (wgf_id)*bins + bin_of[rank_of[cell_of(record, covariate)]];
        status = wgf_poll_at(ctx, i);
    }
    wgf_free(sums);
    return status;
}

/* Numbers the strata that have records, and describes them. */
static void list_strata(wgf_strata *strata, record_list records)
{
    slong possible = strata->bins[WGF_BY_GC] * strata->bins[WGF_BY_LENGTH];
    wgf_id *number_of = WGF_NEW(wgf_id, possible);
    for (slong i = 0; i < records.count; i++) {
        number_of[records.items[i].stratum] = true;
    }
    for (slong i = 0; i < possible; i++) {
        number_of[i] = number_of[i] ? (wgf_id)strata->count++ : WGF_NONE;
    }
    strata->items = WGF_NEW(wgf_stratum, strata->count);
    for (slong i = 0; i < records.count; i++) {
        wgf_matched_record *record = records.items + i;
        record->stratum = number_of[record->stratum];
        wgf_stratum *stratum = strata->items + record->stratum;
        for (wgf_covariate by = 0; by < WGF_COVARIATES; by++) {
            double value = value_of(record, by);
            bool is_first = stratum->targets + stratum->controls == 0;
            stratum->least[by] = is_first ? value : FLINT_MIN(stratum->least[by], value);
            stratum->most[by] = FLINT_MAX(stratum->most[by], value);
        }
        *(i < records.targets ? &stratum->targets : &stratum->controls) += 1;
    }
    wgf_free(number_of);
}

static void count_unmatched(wgf_strata *strata, record_list records)
{
    wgf_id longest = 0;
    for (slong i = records.targets; i < records.count; i++) {
        longest = FLINT_MAX(longest, records.items[i].letters);
    }
    for (slong i = 0; i < records.targets; i++) {
        bool is_unmatched = strata->items[records.items[i].stratum].controls == 0;
        strata->unmatched += is_unmatched;
        strata->too_long += is_unmatched && records.items[i].letters > longest;
    }
}

static void find_means(wgf_strata *strata, record_list records)
{
    double matched = (double)FLINT_MAX(records.targets - strata->unmatched, 1);
    for (slong i = 0; i < records.count; i++) {
        const wgf_stratum *stratum = strata->items + records.items[i].stratum;
        bool is_target = i < records.targets;
        double *means = is_target ? strata->target_means : strata->control_means;
        double weight = is_target ? stratum->controls > 0
                                  : (double)stratum->targets / (double)stratum->controls;
        for (wgf_covariate by = 0; by < WGF_COVARIATES; by++) {
            means[by] += weight * value_of(records.items + i, by) / matched;
        }
        strata->mean_cuts[is_target ? WGF_TARGET : WGF_CONTROL] +=
            weight * records.items[i].cuts / matched;
    }
}

wgf_status wgf_choose_strata(wgf_strata *strata, wgf_matched_record *records, slong targets,
                             slong count, slong most_bins, wgf_context *ctx)
{
    record_list list = {records, targets, count};
    strata->records[WGF_TARGET] = targets;
    strata->records[WGF_CONTROL] = count - targets;
    wgf_status status = WGF_OK;
    for (slong i = 0; i < count; i++) {
        records[i].stratum = 0;
    }
    for (wgf_covariate by = 0; status == WGF_OK && by < WGF_COVARIATES; by++) {
        status = split_strata(strata->bins + by, list, by, most_bins, ctx);
    }
    if (status == WGF_OK) {
        list_strata(strata, list);
        count_unmatched(strata, list);
        find_means(strata, list);
    }
    return status;
}

wgf_status wgf_check_record_count(double records, slong shuffles, wgf_context *ctx)
{
    if (records * (double)(shuffles + 1) > INT32_MAX) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "targets and controls come to 2^31 records or more" WGF_REMEDY "use fewer");
    }
    return wgf_check(ctx, WGF_LIMIT_MEMORY, BYTES_PER_RECORD * records, "the list of records",
                     "test a sample of them");
}

bool wgf_strata_are_unmatched(const wgf_strata *strata)
{
    slong targets = strata->records[WGF_TARGET];
    return UNMATCHED_SHARE * (targets - strata->unmatched) < targets;
}

/* A difference matters if it could move a motif's count by a standard deviation: for GC content
 * that of ten G and C in one record of 25, and for length that of a motif in half the records. */
static void note_differences(const wgf_strata *strata, double size, wgf_context *ctx)
{
    static const char remedy[] =
        WGF_REMEDY "allow more " WGF_OPTION("strata") ", or give controls more like the targets";
    const double *targets = strata->target_means;
    const double *controls = strata->control_means;
    if (fabs(targets[WGF_BY_GC] - controls[WGF_BY_GC]) > 0.25 / sqrt(size)) {
        wgf_note(ctx,
                 "within the strata, targets have %ld G or C in 1000 letters and controls %ld, "
                 "which alone can make motifs seem enriched%s",
                 lround(1000 * targets[WGF_BY_GC]), lround(1000 * controls[WGF_BY_GC]), remedy);
    }
    if (fabs(log(targets[WGF_BY_LENGTH] / controls[WGF_BY_LENGTH])) > 1.5 / sqrt(size)) {
        wgf_note(ctx,
                 "within the strata, targets have %ld letters on average and controls %ld, which "
                 "alone can make motifs seem enriched or rare%s",
                 lround(targets[WGF_BY_LENGTH]), lround(controls[WGF_BY_LENGTH]), remedy);
    }
    const double *cuts = strata->mean_cuts;
    if (PLACES_PER_CUT * fabs(cuts[WGF_TARGET] - cuts[WGF_CONTROL]) >
        1.5 / sqrt(size) * targets[WGF_BY_LENGTH]) {
        wgf_note(
            ctx,
            "N or masks split 100 targets at %ld places and 100 controls at %ld, and no site spans "
            "one, which alone can make motifs seem %s" WGF_REMEDY
            "mask both alike, or drop %s to use shuffles",
            lround(100 * cuts[WGF_TARGET]), lround(100 * cuts[WGF_CONTROL]),
            cuts[WGF_TARGET] > cuts[WGF_CONTROL] ? "rare" : "enriched", WGF_OPTION("control"));
    }
}

void wgf_note_strata(const wgf_strata *strata, wgf_context *ctx)
{
    slong targets = strata->records[WGF_TARGET];
    bool is_tested = !wgf_strata_are_unmatched(strata);
    if (UNMATCHED_SHARE * strata->unmatched >= targets) {
        wgf_note(ctx,
                 "%ld of %ld targets have no comparable control, of like GC content and length, so "
                 "%s" WGF_REMEDY "%s, or drop %s to use shuffles",
                 strata->unmatched, targets,
                 is_tested ? "they add nothing to the test" : "nothing is tested",
                 2 * strata->too_long > strata->unmatched
                     ? "give controls at least as long as the targets, trim the targets"
                     : "give controls more like the targets",
                 WGF_OPTION("control"));
    }
    if (is_tested) {
        note_differences(strata, wgf_effective_size(strata), ctx);
    }
}
