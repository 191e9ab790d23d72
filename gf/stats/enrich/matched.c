/* Reading targets and controls. The strata are known only at the end, so the rows that each record
 * holds are kept until then: as a list or as bits, whichever is shorter. */
#include "gf/stats/enrich/cutting.h"
#include "gf/stats/enrich/records.h"
#include "lib/io/sequences/sequences_internal.h"
#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/pattern/patterns_internal.h"

enum {
    BITS_PER_ITEM = 31,
    MOST_BINS = 100,
    WAITING_LETTERS = 1 << 22 /* of the first controls, which decide whether all are cut */
};

typedef struct {
    wgf_record_pass pass;
    slong count;
    slong capacity;
    wgf_matched_record *records;
    slong items_of_bits; /* that all rows take */
    wgf_ids held;        /* for each record, the number of its rows and then those rows */
    slong most_bins;
    wgf_cutter cutter;
    bool has_decided;
    wgf_ids waiting;         /* the controls until then, end to end */
    wgf_ids waiting_lengths; /* their letters, without WGF_NONE */
} matched_reading;

static wgf_status add_record(matched_reading *self, const wgf_ids *letters, wgf_context *ctx)
{
    const wgf_alphabet *alphabet = self->pass.enrichment->patterns->alphabet;
    bool is_nucleic = wgf_alphabet_is_nucleic(alphabet);
    wgf_letter g = wgf_alphabet_find(alphabet, 'G');
    wgf_letter c = wgf_alphabet_find(alphabet, 'C');
    wgf_matched_record record = {0};
    for (slong i = 0; i < letters->length; i++) {
        record.letters += letters->items[i] != WGF_NONE;
        record.cuts += letters->items[i] == WGF_NONE;
        record.gc_letters += is_nucleic & ((letters->items[i] == g) | (letters->items[i] == c));
    }
    WGF_RESERVE(wgf_matched_record, self->records, self->capacity, self->count + 1);
    self->records[self->count++] = record;
    wgf_status status = wgf_check_record_count((double)self->count, 0, ctx);
    return status == WGF_OK ? wgf_search_record(&self->pass, letters, ctx) : status;
}

static wgf_id *skip_letters(wgf_id *item, slong letters)
{
    for (; letters > 0; item++) {
        letters -= *item != WGF_NONE;
    }
    return item;
}

/* Adds the control of so many letters at `*next`, or its excerpts, and moves past it. */
static wgf_status add_control(matched_reading *self, wgf_id **next, slong letters, wgf_context *ctx)
{
    slong count = wgf_excerpt_count(&self->cutter, letters);
    slong passed = 0;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        wgf_excerpt_span span = wgf_next_excerpt(&self->cutter, letters, i);
        wgf_id *first = skip_letters(*next, span.start - passed + 1) - 1;
        *next = skip_letters(first, span.length);
        passed = span.start + span.length;
        self->pass.enrichment->cut += i == 0 && span.length < letters;
        status = add_record(self, &(wgf_ids){first, *next - first, 0}, ctx);
    }
    *next = skip_letters(*next, letters - passed);
    return status;
}

static wgf_status add_waiting_controls(void *data, wgf_context *ctx)
{
    matched_reading *self = data;
    const wgf_ids *lengths = &self->waiting_lengths;
    wgf_status status = self->has_decided
                            ? WGF_OK
                            : wgf_cutter_decide(&self->cutter, lengths, self->most_bins, ctx);
    self->has_decided = true;
    wgf_id *next = self->waiting.items;
    for (slong i = 0; status == WGF_OK && i < lengths->length; i++) {
        status = add_control(self, &next, lengths->items[i], ctx);
    }
    self->waiting.length = self->waiting_lengths.length = 0;
    return status;
}

/* An excerpt has no ends that anchors could mean, so with those no control waits or is cut. */
static wgf_status note_uncut_controls(void *data, wgf_context *ctx)
{
    matched_reading *self = data;
    wgf_status status =
        wgf_cutter_decide(&self->cutter, &self->waiting_lengths, self->most_bins, ctx);
    if (status == WGF_OK && self->cutter.spacing > 0) {
        wgf_note(ctx,
                 "the controls are too long for the targets, but are not cut, since anchored "
                 "patterns (%ld) mean the ends of whole records" WGF_REMEDY "test those apart",
                 self->pass.enrichment->patterns->anchored);
    }
    return status;
}

static wgf_status take_letters(void *data, const wgf_ids *record, wgf_context *ctx)
{
    matched_reading *self = data;
    wgf_id letters = 0;
    for (slong i = 0; i < record->length; i++) {
        letters += record->items[i] != WGF_NONE;
    }
    if (self->pass.kind == WGF_TARGET) {
        wgf_ids_push(&self->cutter.target_lengths, letters);
        return add_record(self, record, ctx);
    }
    wgf_ids_push(&self->waiting_lengths, letters);
    if (self->pass.enrichment->patterns->anchored > 0) {
        return add_record(self, record, ctx);
    }
    wgf_ids_append(&self->waiting, record->items, record->length);
    return self->has_decided || self->waiting.length >= WAITING_LETTERS
               ? add_waiting_controls(self, ctx)
               : WGF_OK;
}

static wgf_status take_patterns(void *data, slong record, const wgf_pattern_count *found,
                                slong count, wgf_context *ctx)
{
    (void)record;
    matched_reading *self = data;
    wgf_ids *held = &self->held;
    slong start = held->length + 1;
    slong end = start + FLINT_MIN(count, self->items_of_bits);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, 2.0 * sizeof(wgf_id) * (double)end,
                  "the patterns of each record", "split them with " WGF_OPTION("shard"));
    if (status != WGF_OK) {
        return status;
    }
    WGF_RESERVE(wgf_id, held->items, held->capacity, end);
    held->items[start - 1] = (wgf_id)count;
    held->length = end;
    for (slong i = 0; i < count; i++) {
        wgf_id row = (wgf_id)(found[i].pattern / self->pass.enrichment->parts);
        if (count <= self->items_of_bits) {
            held->items[start + i] = row;
        } else {
            held->items[start + row / BITS_PER_ITEM] |= 1 << (row % BITS_PER_ITEM);
        }
    }
    return WGF_OK;
}

static void add_holder(wgf_enrichment *enrichment, slong row, slong record, wgf_id stratum)
{
    bool is_target = record < enrichment->totals.used[WGF_TARGET];
    enrichment->table[row * enrichment->columns + stratum]++;
    enrichment->control_table[row * enrichment->columns + stratum] += !is_target;
    enrichment->observed[row] += is_target;
}

static wgf_status fill_table(wgf_enrichment *enrichment, const matched_reading *self,
                             wgf_context *ctx)
{
    const wgf_id *held = self->held.items;
    wgf_status status = wgf_enrichment_make_table(enrichment, enrichment->strata.count, ctx);
    for (slong record = 0; status == WGF_OK && record < self->count; record++) {
        wgf_id stratum = self->records[record].stratum;
        slong count = *held++;
        bool is_list = count <= self->items_of_bits;
        for (slong i = 0; i < (is_list ? count : enrichment->rows); i++) {
            if (is_list || ((held[i / BITS_PER_ITEM] >> (i % BITS_PER_ITEM)) & 1)) {
                add_holder(enrichment, is_list ? held[i] : i, record, stratum);
            }
        }
        held += FLINT_MIN(count, self->items_of_bits);
        status = wgf_poll(ctx);
    }
    return status;
}

/* NULL if they seem to be over `usual`, or over no biological alphabet. */
static wgf_alphabet *other_alphabet(wgf_sequences *sequences, const wgf_alphabet *usual,
                                    wgf_context *ctx)
{
    wgf_context *silent = wgf_context_child(ctx);
    wgf_alphabet *found = NULL;
    if (wgf_alphabet_of_sequences(&found, sequences, silent) == WGF_OK &&
        found->kind == usual->kind) {
        wgf_alphabet_free(found);
        found = NULL;
    }
    wgf_context_free(silent);
    return found;
}

static wgf_status refuse_letters(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    const wgf_alphabet *const *alphabets = data;
    if (run->length == 0) {
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "the controls are in another alphabet: they are %s, and the targets "
                    "%s" WGF_REMEDY "give controls of the same kind",
                    alphabets[WGF_CONTROL]->name, alphabets[WGF_TARGET]->name);
}

/* DNA can be read as protein, so reading alone would not tell. An alphabet that was chosen against
 * the look of the targets holds for the controls too. Controls without letters look like DNA, and
 * are left to say that they are empty. */
static wgf_status check_controls(wgf_sequences *targets, wgf_sequences *controls,
                                 const wgf_alphabet *alphabet, wgf_context *ctx)
{
    bool is_plain = alphabet->kind == WGF_ALPHABET_PLAIN;
    wgf_alphabet *other = is_plain ? NULL : other_alphabet(controls, alphabet, ctx);
    wgf_alphabet *overruled = other != NULL ? other_alphabet(targets, alphabet, ctx) : NULL;
    wgf_status status = wgf_poll(ctx);
    if (status == WGF_OK && other != NULL && overruled == NULL) {
        const wgf_alphabet *alphabets[] = {[WGF_TARGET] = alphabet, [WGF_CONTROL] = other};
        status = wgf_sequences_read(controls, other, refuse_letters, (void *)alphabets, ctx);
    }
    wgf_alphabet_free(other);
    wgf_alphabet_free(overruled);
    return status;
}

static void note_cutting(const wgf_enrichment *enrichment, wgf_context *ctx)
{
    if (enrichment->cut > 0) {
        wgf_note(ctx,
                 "controls are cut to the targets' lengths: %ld of %ld, which gives %ld in all",
                 enrichment->cut, enrichment->totals.used[WGF_CONTROL],
                 enrichment->strata.records[WGF_CONTROL]);
    }
}

wgf_status wgf_enrichment_read_matched(wgf_enrichment *enrichment, wgf_sequences *targets,
                                       wgf_sequences *controls, slong bins, wgf_context *ctx)
{
    if (bins < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there cannot be %ld bins" WGF_REMEDY "give 0 to leave it to the data",
                        bins);
    }
    matched_reading self = {
        .pass = {enrichment, take_letters, take_patterns,
                 enrichment->patterns->anchored > 0 ? note_uncut_controls : add_waiting_controls,
                 .data = &self},
        .most_bins = bins > 0 ? bins : MOST_BINS,
        .items_of_bits = enrichment->rows / BITS_PER_ITEM + 1};
    wgf_status status = wgf_enrichment_begin(enrichment, ctx);
    if (status != WGF_OK) {
        return status;
    }
    status = check_controls(targets, controls, enrichment->patterns->alphabet, ctx);
    if (status == WGF_OK) {
        status = wgf_pass_records(&self.pass, targets, controls, ctx);
    }
    if (status == WGF_OK) {
        status =
            wgf_choose_strata(&enrichment->strata, self.records,
                              enrichment->totals.used[WGF_TARGET], self.count, self.most_bins, ctx);
    }
    if (status == WGF_OK) {
        note_cutting(enrichment, ctx);
        wgf_note_strata(&enrichment->strata, ctx);
        status = fill_table(enrichment, &self, ctx);
    }
    enrichment->is_read = status == WGF_OK;
    wgf_free(self.records);
    wgf_ids_clear(&self.held);
    wgf_ids_clear(&self.cutter.target_lengths);
    wgf_ids_clear(&self.waiting);
    wgf_ids_clear(&self.waiting_lengths);
    return status;
}
