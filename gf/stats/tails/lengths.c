#include "gf/stats/tails/lengths_internal.h"

#include "lib/base/report.h"

/* Sums of lengths stay exact in doubles. */
static const slong most_letters = WORD(1000000000000000);

enum {
    HALF_BITS = 30 /* a length is interned as two ids */
};

wgf_lengths *wgf_lengths_new(void)
{
    return WGF_NEW(wgf_lengths, 1);
}

void wgf_lengths_free(wgf_lengths *lengths)
{
    if (lengths != NULL) {
        wgf_interner_clear(&lengths->records);
        wgf_free(lengths->copies);
        wgf_free(lengths);
    }
}

void wgf_lengths_put(wgf_lengths *lengths, const slong *pieces, slong count, slong copies)
{
    wgf_ids key = {0};
    for (slong i = 0; i < count; i++) {
        wgf_ids_push(&key, (wgf_id)(pieces[i] >> HALF_BITS));
        wgf_ids_push(&key, (wgf_id)(pieces[i] % (WORD(1) << HALF_BITS)));
        lengths->letter_count += pieces[i] * copies;
    }
    wgf_ids_sort(&key, 2);
    wgf_id record = wgf_intern(&lengths->records, key.items, key.length);
    wgf_ids_clear(&key);
    WGF_RESERVE(slong, lengths->copies, lengths->capacity, (slong)record + 1);
    lengths->copies[record] += copies;
    lengths->text_count += count * copies;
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
    if (letters * (double)copies > (double)(most_letters - lengths->letter_count) ||
        (double)count * (double)copies > (double)(most_letters - lengths->text_count)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there are more than 10^15 letters or texts in all; ask about fewer");
    }
    if (count > 0 && copies > 0) {
        wgf_lengths_put(lengths, pieces, count, copies);
    }
    return WGF_OK;
}

wgf_status wgf_lengths_add(wgf_lengths *lengths, slong length, slong copies, wgf_context *ctx)
{
    return wgf_lengths_add_record(lengths, &length, 1, copies, ctx);
}

slong wgf_lengths_pieces(const wgf_lengths *lengths, slong record)
{
    return wgf_interner_length(&lengths->records, record) / 2;
}

slong wgf_lengths_piece(const wgf_lengths *lengths, slong record, slong index)
{
    const wgf_id *halves = wgf_interner_key(&lengths->records, record) + 2 * index;
    return ((slong)halves[0] << HALF_BITS) + halves[1];
}
