#include "gf/stats/tails/lengths_internal.h"

#include <stdlib.h>

#include "lib/base/report.h"

/* Up to here, sums of lengths are exact in doubles. */
static const slong max_letters = WORD(1000000000000000);

wgf_lengths *wgf_lengths_new(void)
{
    return WGF_NEW(wgf_lengths, 1);
}

void wgf_lengths_free(wgf_lengths *lengths)
{
    if (lengths != NULL) {
        wgf_interner_clear(&lengths->records);
        wgf_ids_clear(&lengths->open);
        wgf_free(lengths->copies);
        wgf_free(lengths->groups);
        wgf_free(lengths->group_of);
        wgf_free(lengths);
    }
}

void wgf_lengths_push(wgf_lengths *lengths, slong length)
{
    wgf_ids_push_wide(&lengths->open, length);
}

wgf_id wgf_lengths_end_record(wgf_lengths *lengths, slong copies)
{
    wgf_ids *key = &lengths->open;
    if (key->length > 2) {
        wgf_ids_sort(key, 2);
    }
    for (slong i = 0; i < key->length; i += 2) {
        lengths->text_count += copies;
        lengths->letter_count += copies * wgf_wide_number(key->items + i);
        lengths->longest = FLINT_MAX(lengths->longest, wgf_wide_number(key->items + i));
    }
    wgf_id record = wgf_intern(&lengths->records, key->items, key->length);
    key->length = 0;
    WGF_RESERVE(slong, lengths->copies, lengths->capacity, (slong)record + 1);
    lengths->copies[record] += copies;
    return record;
}

wgf_status wgf_lengths_add_record(wgf_lengths *lengths, const slong *pieces, slong count,
                                  slong copies, wgf_context *ctx)
{
    double letters = 0;
    bool negative = count < 0 || copies < 0;
    for (slong i = 0; i < count; i++) {
        letters += (double)pieces[i];
        negative = negative || pieces[i] < 0;
    }
    if (negative) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "lengths and numbers of texts cannot be negative");
    }
    if (letters * (double)copies > (double)(max_letters - lengths->letter_count) ||
        (double)count * (double)copies > (double)(max_letters - lengths->text_count)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there are more than 10^15 letters or texts in all" WGF_REMEDY
                        "ask about fewer");
    }
    if (count > 0 && copies > 0) {
        for (slong i = 0; i < count; i++) {
            wgf_lengths_push(lengths, pieces[i]);
        }
        wgf_lengths_end_record(lengths, copies);
    }
    return WGF_OK;
}

wgf_status wgf_lengths_add(wgf_lengths *lengths, slong length, slong copies, wgf_context *ctx)
{
    return wgf_lengths_add_record(lengths, &length, 1, copies, ctx);
}

static int by_length(const void *left, const void *right)
{
    slong first = ((const wgf_length_group *)left)->length;
    slong second = ((const wgf_length_group *)right)->length;
    return (first > second) - (first < second);
}

/* Only the distinct lengths are sorted: n letters hold at most sqrt(2 n) + 1 of them. */
void wgf_lengths_sort(wgf_lengths *lengths)
{
    const wgf_ids *keys = &lengths->records.items;
    wgf_interner distinct = {0};
    for (slong i = 0; i < keys->length; i += 2) {
        wgf_intern(&distinct, keys->items + i, 2);
    }
    slong count = lengths->group_count = distinct.count;
    wgf_length_group *groups = lengths->groups = WGF_NEW(wgf_length_group, count + 1);
    for (slong i = 0; i < count; i++) {
        groups[i].length = wgf_wide_number(wgf_interner_key(&distinct, i));
    }
    wgf_interner_clear(&distinct);
    qsort(groups, (size_t)count, sizeof *groups, by_length);
    lengths->group_of = WGF_NEW(slong, keys->length / 2);
    for (slong record = 0, text = 0; record < lengths->records.count; record++) {
        for (slong end = text + wgf_record_texts(lengths, record); text < end; text++) {
            wgf_length_group key = {.length = wgf_wide_number(keys->items + 2 * text)};
            wgf_length_group *group = bsearch(&key, groups, (size_t)count, sizeof key, by_length);
            group->copies += lengths->copies[record];
            lengths->group_of[text] = group - groups;
        }
    }
    for (slong i = count - 1; i >= 0; i--) {
        groups[i].texts_from = groups[i + 1].texts_from + groups[i].copies;
        groups[i].letters_from = groups[i + 1].letters_from + groups[i].copies * groups[i].length;
    }
}

wgf_lengths *wgf_lengths_select(const wgf_lengths *lengths, wgf_id record)
{
    wgf_lengths *chosen = wgf_lengths_new();
    bool all = record == WGF_NONE;
    for (slong i = all ? 0 : record; i < (all ? lengths->records.count : record + 1); i++) {
        wgf_ids_append(&chosen->open, wgf_interner_key(&lengths->records, i),
                       wgf_interner_length(&lengths->records, i));
        wgf_lengths_end_record(chosen, all ? lengths->copies[i] : 1);
    }
    wgf_lengths_sort(chosen);
    return chosen;
}
