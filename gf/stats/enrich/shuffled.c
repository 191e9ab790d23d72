/* Reading targets that have their own shuffles for controls. Each is searched, and then its copies;
 * all that remains of them is how many hold each pattern. */
#include <string.h>

#include "gf/stats/enrich/records.h"
#include "gf/stats/enrich/shuffle.h"
#include "lib/pattern/patterns_internal.h"

enum {
    ONE_IN = 20,         /* the usual level of q */
    UNCHANGED_SHARE = 10 /* one copy in so many that equals its record deserves a note */
};

typedef struct {
    wgf_record_pass pass;
    slong keep;
    uint64_t seed;
    wgf_shuffler shuffler;
    wgf_ids copy;
    slong unchanged;
    wgf_id *holders;   /* for each row, in the stratum whose patterns are coming in */
    wgf_ids held_rows; /* those where that is not 0 */
} shuffled_reading;

static wgf_status shuffle_pieces(shuffled_reading *self, const wgf_ids *record, bool is_first,
                                 wgf_random *random, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong start = 0, length = 0; status == WGF_OK && start < record->length;
         start += length + 1) {
        length = wgf_piece_length(record, start);
        if (is_first || length < record->length) {
            status = wgf_shuffler_set_text(&self->shuffler, record->items + start, length,
                                           self->keep, ctx);
        }
        if (status == WGF_OK) {
            status = wgf_shuffle(self->copy.items + start, &self->shuffler, random, ctx);
        }
        status = status == WGF_OK ? wgf_poll(ctx) : status;
    }
    return status;
}

static wgf_status take_letters(void *data, const wgf_ids *record, wgf_context *ctx)
{
    shuffled_reading *self = data;
    const wgf_enrichment *enrichment = self->pass.enrichment;
    uint64_t place = (uint64_t)enrichment->totals.used[WGF_TARGET];
    wgf_random random = wgf_random_start(wgf_random_start(self->seed).state + place);
    self->copy.length = 0;
    wgf_ids_append(&self->copy, record->items, record->length);
    wgf_status status = wgf_search_record(&self->pass, record, ctx);
    for (slong i = 0; status == WGF_OK && i < enrichment->shuffles; i++) {
        status = shuffle_pieces(self, record, i == 0, &random, ctx);
        if (status == WGF_OK) {
            size_t bytes = (size_t)record->length * sizeof(wgf_letter);
            self->unchanged += memcmp(self->copy.items, record->items, bytes) == 0;
            status = wgf_search_record(&self->pass, &self->copy, ctx);
        }
    }
    return status;
}

static wgf_status take_patterns(void *data, slong record, const wgf_pattern_count *found,
                                slong count, wgf_context *ctx)
{
    (void)ctx;
    shuffled_reading *self = data;
    wgf_enrichment *enrichment = self->pass.enrichment;
    slong copy = record % (enrichment->shuffles + 1);
    for (slong i = 0; i < count; i++) {
        wgf_id row = (wgf_id)(found[i].pattern / enrichment->parts);
        enrichment->observed[row] += copy == 0;
        if (self->holders[row]++ == 0) {
            wgf_ids_push(&self->held_rows, row);
        }
    }
    while (copy == enrichment->shuffles && self->held_rows.length > 0) {
        wgf_id row = self->held_rows.items[--self->held_rows.length];
        enrichment->table[row * enrichment->columns + self->holders[row]]++;
        self->holders[row] = 0;
    }
    return WGF_OK;
}

static void note_what_is_kept(const shuffled_reading *self, wgf_context *ctx)
{
    const wgf_enrichment *enrichment = self->pass.enrichment;
    slong copies = enrichment->totals.used[WGF_TARGET] * enrichment->shuffles;
    const char *remedy = self->keep > 1
                             ? "lower " WGF_OPTION("keep") ", or give " WGF_OPTION("control")
                             : "give " WGF_OPTION("control");
    if (UNCHANGED_SHARE * self->unchanged >= copies) {
        wgf_note(ctx,
                 "%ld of %ld shuffles are the same as their record, which hides "
                 "enrichment" WGF_REMEDY "%s",
                 self->unchanged, copies, remedy);
    }
    slong kept = 0;
    for (slong i = 0; i < enrichment->pattern_count; i++) {
        slong shortest = 0;
        slong longest = 0;
        wgf_pattern_lengths(&shortest, &longest, enrichment->patterns, i);
        kept += longest <= self->keep && !wgf_patterns_by_ends(enrichment->patterns, i);
    }
    if (enrichment->patterns->anchored > 0 && self->keep > 1) {
        wgf_note(ctx,
                 "shuffles keep %ld letter%s at each end of a record, which hides enrichment of "
                 "anchored patterns (%ld)" WGF_REMEDY "%s",
                 self->keep - 1, self->keep > 2 ? "s" : "", enrichment->patterns->anchored, remedy);
    }
    if (kept > 0) {
        wgf_note(ctx,
                 "shuffles keep every word of %ld letter%s, which leaves nothing to test for %ld "
                 "pattern%s" WGF_REMEDY "%s",
                 self->keep, self->keep > 1 ? "s" : "", kept, kept > 1 ? "s" : "", remedy);
    }
}

/* The least p-value is that of a pattern that all targets hold, and no shuffle. */
static void note_few_targets(const wgf_enrichment *enrichment, wgf_context *ctx)
{
    slong targets = enrichment->totals.used[WGF_TARGET];
    double enough = ONE_IN * (double)enrichment->pattern_count;
    double choices = 1;
    for (slong i = 0; i < targets && choices <= enough; i++) {
        choices *= (double)enrichment->shuffles + 1;
    }
    if (choices <= enough) {
        wgf_note(ctx,
                 "with %ld target%s no p-value can be below 1/%ld, which is too large to stand "
                 "out" WGF_REMEDY "raise " WGF_OPTION("shuffles"),
                 targets, targets > 1 ? "s" : "", (slong)choices);
    }
}

wgf_status wgf_enrichment_read_shuffled(wgf_enrichment *enrichment, wgf_sequences *targets,
                                        slong shuffles, slong keep, ulong seed, wgf_context *ctx)
{
    if (shuffles < 1 || shuffles >= INT32_MAX || keep < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there cannot be %ld shuffles that keep words of %ld letters" WGF_REMEDY
                        "give 1 or more for each, and fewer than 2^31 shuffles",
                        shuffles, keep);
    }
    wgf_status status = wgf_enrichment_begin(enrichment, ctx);
    if (status != WGF_OK) {
        return status;
    }
    shuffled_reading self = {.pass = {enrichment, take_letters, take_patterns, .data = &self},
                             .keep = keep,
                             .seed = seed};
    self.holders = WGF_NEW(wgf_id, enrichment->rows);
    enrichment->shuffles = shuffles;
    status = wgf_enrichment_make_table(enrichment, shuffles + 2, ctx);
    if (status == WGF_OK) {
        status = wgf_pass_records(&self.pass, targets, NULL, ctx);
    }
    if (status == WGF_OK) {
        note_what_is_kept(&self, ctx);
        note_few_targets(enrichment, ctx);
    }
    enrichment->is_read = status == WGF_OK;
    wgf_shuffler_clear(&self.shuffler);
    wgf_ids_clear(&self.copy);
    wgf_ids_clear(&self.held_rows);
    wgf_free(self.holders);
    return status;
}
