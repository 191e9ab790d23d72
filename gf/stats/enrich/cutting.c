/* The test takes controls to be independent, and neighbouring excerpts share repeats. So a control
 * gives only its middle, unless it is long enough, like a genome, for excerpts to lie far apart. */
#include "gf/stats/enrich/cutting.h"

enum {
    SPACING = 10 /* in mean lengths of a target */
};

/* Cutting discards letters, so it must multiply the test's effective size by this. */
static const double LEAST_GAIN = 1.5;

/* 2^32 over the golden ratio, whose multiples spread evenly however many are taken. */
static const uint32_t GOLDEN_STEP = 0x9E3779B9;

slong wgf_excerpt_count(const wgf_cutter *cutter, slong letters)
{
    return cutter->spacing > 0 ? FLINT_MAX(letters / cutter->spacing, 1) : 1;
}

wgf_excerpt_span wgf_next_excerpt(wgf_cutter *cutter, slong letters, slong index)
{
    slong room = letters / wgf_excerpt_count(cutter, letters);
    slong length = room;
    if (cutter->spacing > 0) {
        const wgf_ids *lengths = &cutter->target_lengths;
        cutter->turn += GOLDEN_STEP;
        length = FLINT_MIN(room, lengths->items[(cutter->turn * (uint64_t)lengths->length) >> 32]);
    }
    return (wgf_excerpt_span){index * room + (room - length) / 2, length};
}

/* That of a test that is matched by length alone. The cutter is a copy, and keeps its turn. */
static wgf_status find_size(double *size, wgf_cutter cutter, const wgf_ids *controls,
                            slong most_bins, wgf_context *ctx)
{
    slong targets = cutter.target_lengths.length;
    slong count = targets;
    for (slong i = 0; i < controls->length; i++) {
        count += wgf_excerpt_count(&cutter, controls->items[i]);
    }
    wgf_status status = wgf_check_record_count((double)count, 0, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_matched_record *records = WGF_NEW(wgf_matched_record, count);
    for (slong i = 0; i < targets; i++) {
        records[i].letters = cutter.target_lengths.items[i];
    }
    for (slong i = 0, place = targets; i < controls->length; i++) {
        for (slong j = 0; j < wgf_excerpt_count(&cutter, controls->items[i]); j++) {
            records[place++].letters =
                (wgf_id)wgf_next_excerpt(&cutter, controls->items[i], j).length;
        }
    }
    wgf_strata strata = {0};
    status = wgf_choose_strata(&strata, records, targets, count, most_bins, ctx);
    *size = wgf_effective_size(&strata);
    wgf_free(strata.items);
    wgf_free(records);
    return status;
}

wgf_status wgf_cutter_decide(wgf_cutter *cutter, const wgf_ids *control_lengths, slong most_bins,
                             wgf_context *ctx)
{
    if (most_bins == 1) {
        return WGF_OK;
    }
    wgf_cutter cutting = *cutter;
    for (slong i = 0; i < cutter->target_lengths.length; i++) {
        cutting.spacing += SPACING * (slong)cutter->target_lengths.items[i];
    }
    cutting.spacing /= cutter->target_lengths.length;
    double whole_size = 0;
    double cut_size = 0;
    wgf_status status = find_size(&whole_size, *cutter, control_lengths, most_bins, ctx);
    if (status == WGF_OK) {
        status = find_size(&cut_size, cutting, control_lengths, most_bins, ctx);
    }
    if (status == WGF_OK && cut_size > LEAST_GAIN * whole_size) {
        *cutter = cutting;
    }
    return status;
}
