/* After round k, two histories have the same class if every word of k letters takes them to the
 * same history. A chain of order k then has just a class for each phase. */
#include "lib/model/source/order.h"

enum {
    MOST_ROUNDS = 64 /* a higher order would serve no method */
};

/* Runs a round, and sets the number of classes. */
static wgf_status merge_classes(wgf_id *classes, slong *count, const wgf_source *source,
                                wgf_context *ctx)
{
    slong letters = source->alphabet->size;
    wgf_interner rows = {0};
    wgf_id *row = WGF_NEW(wgf_id, letters);
    wgf_id *merged = WGF_NEW(wgf_id, source->histories);
    wgf_status status = WGF_OK;
    for (wgf_id history = 0; status == WGF_OK && history < source->histories; history++) {
        for (wgf_letter letter = 0; letter < letters; letter++) {
            row[letter] = classes[wgf_source_next(source, history, letter)];
        }
        merged[history] = wgf_intern(&rows, row, letters);
        status = wgf_poll_at(ctx, history);
    }
    for (slong history = 0; history < source->histories; history++) {
        classes[history] = merged[history];
    }
    *count = rows.count;
    wgf_interner_clear(&rows);
    wgf_free(merged);
    wgf_free(row);
    return status;
}

/* Whether every letter leads from the class of each entry to that of the next. */
static bool take_turns(const wgf_id *classes, const wgf_id *entries, slong period,
                       const wgf_source *source)
{
    for (slong phase = 0; phase < period; phase++) {
        for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
            wgf_id next = wgf_source_next(source, entries[phase], letter);
            if (classes[next] != classes[entries[(phase + 1) % period]]) {
                return false;
            }
        }
    }
    return true;
}

/* The history after any letter that has a weight, or WGF_NONE unless there is just one. */
static wgf_id only_successor(const wgf_source *source, wgf_id history)
{
    wgf_id only = WGF_NONE;
    for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
        if (wgf_source_weight(source, history, letter) != WGF_NONE) {
            wgf_id next = wgf_source_next(source, history, letter);
            if (only != WGF_NONE && only != next) {
                return WGF_NONE;
            }
            only = next;
        }
    }
    return only;
}

/* Histories are numbered breadth first, so those of a cycle are in order. */
static bool is_cycle(const wgf_source *source)
{
    for (wgf_id history = 0; history < source->histories; history++) {
        if (only_successor(source, history) != (history + 1) % source->histories) {
            return false;
        }
    }
    return true;
}

wgf_status wgf_source_find_order(wgf_source *source, wgf_context *ctx)
{
    wgf_id *classes = WGF_NEW(wgf_id, source->histories);
    for (wgf_id history = 0; history < source->histories; history++) {
        classes[history] = history;
    }
    if (source->period == 1 && is_cycle(source)) {
        wgf_free(source->entries);
        source->entries = classes;
        source->period = source->histories;
        source->order = 0;
        return WGF_OK;
    }
    slong count = source->histories;
    slong rounds = 0;
    wgf_status status = WGF_OK;
    for (slong before = count + 1;
         status == WGF_OK && count > source->period && count < before && rounds < MOST_ROUNDS;
         rounds++) {
        before = count;
        status = merge_classes(classes, &count, source, ctx);
    }
    bool is_chain =
        count <= source->period && take_turns(classes, source->entries, source->period, source);
    source->order = is_chain ? rounds : WGF_NONE;
    wgf_free(classes);
    return status;
}
