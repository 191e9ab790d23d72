#include "gf/stats/enrich/records.h"

#include "lib/io/sequences/sequences_internal.h"
#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/pattern/patterns_internal.h"

enum {
    BYTES_PER_LETTER = 32, /* a record with room to grow, its shuffle and their graph */
    LETTERS_PER_POLL = 1 << 16,
    SHORTEST_REMAINDER =
        20 /* what a mask leaves of a record may be the same by chance below this */
};

slong wgf_piece_length(const wgf_ids *record, slong start)
{
    slong end = start;
    while (end < record->length && record->items[end] != WGF_NONE) {
        end++;
    }
    return end - start;
}

wgf_status wgf_search_record(wgf_record_pass *pass, const wgf_ids *record, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong start = 0, length = 0; status == WGF_OK && start < record->length;
         start += length + 1) {
        length = wgf_piece_length(record, start);
        status = wgf_counter_feed(pass->counter, record->items + start, length, ctx);
        if (start + length < record->length) {
            wgf_counter_cut(pass->counter);
        }
    }
    return status == WGF_OK ? wgf_counter_end_record(pass->counter, ctx) : status;
}

/* Where both strands are searched, a record is the same as its reverse complement. */
static wgf_status hash_record(uint64_t *hash, const wgf_ids *record, const wgf_patterns *patterns,
                              wgf_context *ctx)
{
    wgf_letter complements[5] = {WGF_NONE};
    for (wgf_letter letter = 0; patterns->both_strands && letter < 4; letter++) {
        complements[letter + 1] = wgf_alphabet_complement(patterns->alphabet, letter);
    }
    uint64_t forward = 0;
    uint64_t backward = 0;
    for (slong i = 0; i < record->length; i++) {
        if (i % LETTERS_PER_POLL == 0 && wgf_poll(ctx) != WGF_OK) {
            return WGF_CANCELLED;
        }
        forward = wgf_hash_step(forward, (uint64_t)record->items[i] + 1);
        if (patterns->both_strands) {
            wgf_letter letter = complements[record->items[record->length - 1 - i] + 1];
            backward = wgf_hash_step(backward, (uint64_t)letter + 1);
        }
    }
    *hash = FLINT_MAX(forward, backward);
    return WGF_OK;
}

/* Records are compared by 64 bits of a hash, which is enough for a warning. */
static void count_record(wgf_record_pass *pass, uint64_t hash)
{
    wgf_record_totals *totals = &pass->enrichment->totals;
    totals->used[pass->kind]++;
    totals->digest = wgf_hash_step(totals->digest, hash);
    if (pass->is_cut && pass->record.length < SHORTEST_REMAINDER) {
        return;
    }
    wgf_id key[] = {(wgf_id)(uint32_t)hash, (wgf_id)(uint32_t)(hash >> 32)};
    wgf_id id = wgf_intern(&pass->hashes, key, WGF_LENGTH(key));
    if (id == pass->kinds.length) {
        wgf_ids_push(&pass->kinds, 0);
    }
    wgf_id *kinds = pass->kinds.items + id;
    totals->repeated[pass->kind] += (*kinds >> pass->kind) & 1;
    totals->shared += pass->kind == WGF_CONTROL && ((*kinds >> WGF_TARGET) & 1);
    *kinds |= 1 << pass->kind;
}

static bool has_anchors(const wgf_record_pass *pass)
{
    return pass->enrichment->patterns->anchored > 0;
}

static wgf_status end_record(wgf_record_pass *pass, wgf_context *ctx)
{
    wgf_ids *record = &pass->record;
    wgf_record_totals *totals = &pass->enrichment->totals;
    if (record->length == 0 || (record->length == 1 && record->items[0] == WGF_NONE)) {
        record->length = 0;
        totals->empty++;
        return WGF_OK;
    }
    double records = (double)(totals->used[WGF_TARGET] + totals->used[WGF_CONTROL] + 1);
    record->length -= !has_anchors(pass) && record->items[record->length - 1] == WGF_NONE;
    uint64_t hash = 0;
    wgf_status status = wgf_check_record_count(records, pass->enrichment->shuffles, ctx);
    if (status == WGF_OK) {
        status = hash_record(&hash, record, pass->enrichment->patterns, ctx);
    }
    if (status == WGF_OK) {
        count_record(pass, hash);
        status = pass->take_letters(pass->data, record, ctx);
    }
    record->length = 0;
    return status;
}

static wgf_status take_run(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    static const char remedy[] = "cut it into regions, or count its occurrences with scan";
    wgf_record_pass *pass = data;
    wgf_ids *record = &pass->record;
    double length = (double)(record->length + run->length + 1);
    if (length > INT32_MAX) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a record has 2^31 letters or more" WGF_REMEDY "%s",
                        remedy);
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, BYTES_PER_LETTER * length,
                                  "holding a whole record", remedy);
    if (status != WGF_OK) {
        return status;
    }
    wgf_ids_append(record, run->letters, run->length);
    if (run->end == WGF_END_AT_CUT &&
        (record->length > 0 ? record->items[record->length - 1] != WGF_NONE : has_anchors(pass))) {
        wgf_ids_push(record, WGF_NONE);
    }
    pass->is_cut |= run->end == WGF_END_AT_CUT;
    if (run->end == WGF_END_OF_RECORD) {
        status = end_record(pass, ctx);
        pass->is_cut = false;
    }
    return status;
}

static void note_totals(const wgf_record_totals *totals, wgf_context *ctx)
{
    static const char *const kinds[] = {[WGF_TARGET] = "targets", [WGF_CONTROL] = "controls"};
    if (totals->empty > 0) {
        wgf_note(ctx, "records without a usable letter are left out: %ld", totals->empty);
    }
    for (int kind = WGF_TARGET; kind <= WGF_CONTROL; kind++) {
        if (totals->repeated[kind] > 0) {
            wgf_note(ctx,
                     "repeated records among the %s: %ld of %ld, and each counts as new evidence, "
                     "which makes p-values too small" WGF_REMEDY "remove the duplicates",
                     kinds[kind], totals->repeated[kind], totals->used[kind]);
        }
    }
    if (totals->shared > 0) {
        wgf_note(ctx,
                 "targets are repeated among the controls: %ld of %ld controls, which hides "
                 "enrichment" WGF_REMEDY "remove them from the controls",
                 totals->shared, totals->used[WGF_CONTROL]);
    }
}

wgf_status wgf_pass_records(wgf_record_pass *pass, wgf_sequences *targets, wgf_sequences *controls,
                            wgf_context *ctx)
{
    wgf_enrichment *enrichment = pass->enrichment;
    const wgf_patterns *patterns = enrichment->patterns;
    wgf_sequences_require_one_kind(targets);
    if (controls != NULL) {
        wgf_sequences_require_one_kind(controls);
    }
    wgf_ids chosen = {0};
    for (slong row = 0; row < enrichment->rows; row++) {
        wgf_ids_push(&chosen, (wgf_id)(enrichment->part + row * enrichment->parts));
    }
    wgf_status status =
        wgf_counter_new(&pass->counter, patterns, &chosen, WGF_COUNT_POSITIONS, ctx);
    if (status == WGF_OK) {
        wgf_counter_by_record(pass->counter, pass->take_patterns, pass->data);
        pass->kind = WGF_TARGET;
        wgf_sequences_expect_anchors(targets, has_anchors(pass));
        status = wgf_sequences_read(targets, patterns->alphabet, take_run, pass, ctx);
    }
    if (status == WGF_OK && controls != NULL) {
        pass->kind = WGF_CONTROL;
        wgf_sequences_expect_anchors(controls, has_anchors(pass));
        status = wgf_sequences_read(controls, patterns->alphabet, take_run, pass, ctx);
    }
    if (status == WGF_OK && pass->end_letters != NULL) {
        status = pass->end_letters(pass->data, ctx);
    }
    status = status == WGF_OK ? wgf_counter_flush(pass->counter, ctx) : status;
    if (status == WGF_OK) {
        note_totals(&enrichment->totals, ctx);
    }
    wgf_counter_free(pass->counter);
    wgf_ids_clear(&chosen);
    wgf_ids_clear(&pass->record);
    wgf_ids_clear(&pass->kinds);
    wgf_interner_clear(&pass->hashes);
    return status;
}
