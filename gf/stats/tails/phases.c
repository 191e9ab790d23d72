#include "gf/stats/tails/phases.h"

#define WHAT "a source for each phase"
#define REMEDY "use a lower order or period"

enum {
    BYTES_AN_ARC = 100
};

wgf_status wgf_phase_backgrounds_init(wgf_phase_backgrounds *backgrounds,
                                      const wgf_background *background, const wgf_lengths *coded,
                                      slong period, wgf_context *ctx)
{
    const wgf_source *source = background->source;
    *backgrounds =
        (wgf_phase_backgrounds){source->period, WGF_NEW(wgf_background *, source->period)};
    const wgf_ids *codes = &coded->records.items;
    double bytes = 0;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < codes->length; i += 2) {
        slong phase = wgf_wide_number(codes->items + i) % period % source->period;
        if (backgrounds->each[phase] != NULL) {
            status = wgf_poll_at(ctx, i / 2);
            continue;
        }
        bytes += BYTES_AN_ARC * (double)wgf_graph_arc_count(&source->graph);
        wgf_source *shifted = NULL;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT, REMEDY);
        status = status == WGF_OK ? wgf_source_in_phase(&shifted, source, phase, ctx) : status;
        if (status == WGF_OK) {
            status = wgf_background_new(&backgrounds->each[phase], shifted, ctx);
        }
        wgf_source_free(shifted);
    }
    return status;
}

void wgf_phase_backgrounds_clear(wgf_phase_backgrounds *backgrounds)
{
    for (slong phase = 0; phase < backgrounds->period; phase++) {
        wgf_background_free(backgrounds->each[phase]);
    }
    wgf_free((void *)backgrounds->each);
}

/* Texts are in parts by their phase modulo `phases`, and by their cuts modulo `kinds`. */
typedef struct {
    wgf_text_coding coding;
    slong phases;
    slong kinds;
} text_partition;

static slong part_of_code(text_partition split, slong code)
{
    slong period = split.coding.period;
    return code % period % split.phases + split.phases * (code / period % split.kinds);
}

/* Fills a part with the texts that have this number. */
static wgf_status select_texts(wgf_text_part *part, const wgf_lengths *coded, text_partition split,
                               slong number, wgf_context *ctx)
{
    part->lengths = wgf_lengths_new();
    part->records = WGF_NEW(wgf_id, coded->records.count);
    wgf_status status = WGF_OK;
    for (slong record = 0; status == WGF_OK && record < coded->records.count; record++) {
        const wgf_id *key = wgf_interner_key(&coded->records, record);
        for (slong i = 0; i < wgf_record_texts(coded, record); i++) {
            slong code = wgf_wide_number(key + 2 * i);
            if (part_of_code(split, code) == number) {
                wgf_lengths_push(part->lengths, code / split.coding.period / split.coding.kinds);
            }
        }
        part->records[record] = wgf_lengths_end_record(part->lengths, coded->copies[record]);
        status = wgf_poll_at(ctx, record);
    }
    wgf_lengths_sort(part->lengths);
    return status;
}

wgf_status wgf_phased_texts_init(wgf_phased_texts *texts, const wgf_lengths *coded,
                                 wgf_text_coding coding, bool for_anchors,
                                 const wgf_phase_backgrounds *backgrounds, wgf_context *ctx)
{
    text_partition split = {coding, backgrounds->period, for_anchors ? coding.kinds : 1};
    slong parts = split.phases * split.kinds;
    wgf_text_part whole = {0};
    wgf_status status = select_texts(&whole, coded, (text_partition){coding, 1, 1}, 0, ctx);
    wgf_free(whole.records);
    *texts = (wgf_phased_texts){coded, whole.lengths, 0, WGF_NEW(wgf_text_part, parts)};
    bool *is_used = WGF_NEW(bool, parts);
    for (slong i = 0; i < coded->records.items.length; i += 2) {
        is_used[part_of_code(split, wgf_wide_number(coded->records.items.items + i))] = true;
    }
    for (slong number = 0; status == WGF_OK && number < parts; number++) {
        double bytes = sizeof(wgf_id) * (double)coded->records.count * (double)(texts->count + 1);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT, REMEDY);
        if (status == WGF_OK && is_used[number]) {
            wgf_text_part *part = &texts->parts[texts->count++];
            part->background = backgrounds->each[number % split.phases];
            part->cuts = (wgf_text_cuts)(number / split.phases);
            status = select_texts(part, coded, split, number, ctx);
        }
    }
    wgf_free(is_used);
    return status;
}

void wgf_phased_texts_clear(wgf_phased_texts *texts)
{
    for (slong i = 0; i < texts->count; i++) {
        wgf_lengths_free(texts->parts[i].lengths);
        wgf_free(texts->parts[i].records);
    }
    wgf_free(texts->parts);
    wgf_lengths_free(texts->all);
}
