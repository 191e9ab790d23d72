#include "gf/stats/tails/texts.h"

#include <stdlib.h>

#include "gf/stats/tails/lengths_internal.h"
#include "lib/base/report.h"

/* One text of a record, and its place among those of all records. */
typedef struct {
    slong length;
    slong copies;
    slong place;
} piece;

static int compare_pieces(const void *left, const void *right)
{
    slong first = ((const piece *)left)->length;
    slong second = ((const piece *)right)->length;
    return (first > second) - (first < second);
}

static void list_records(wgf_texts *texts, piece *pieces, const wgf_lengths *lengths)
{
    slong place = 0;
    for (slong record = 0; record < texts->record_count; record++) {
        slong copies = lengths->copies[record];
        slong count = wgf_lengths_pieces(lengths, record);
        texts->records[record] = (wgf_text_record){copies, count, texts->record_groups + place};
        for (slong i = 0; i < count; i++, place++) {
            pieces[place] = (piece){wgf_lengths_piece(lengths, record, i), copies, place};
        }
    }
}

static void group_pieces(wgf_texts *texts, piece *pieces, slong count)
{
    qsort(pieces, (size_t)count, sizeof *pieces, compare_pieces);
    wgf_text_group *groups = WGF_NEW(wgf_text_group, count + 1);
    slong last = -1;
    for (slong i = 0; i < count; i++) {
        if (i == 0 || pieces[i].length > pieces[i - 1].length) {
            groups[++last].length = pieces[i].length;
        }
        groups[last].copies += pieces[i].copies;
        texts->record_groups[pieces[i].place] = last;
    }
    for (slong i = last; i >= 0; i--) {
        groups[i].texts_from = groups[i + 1].texts_from + groups[i].copies;
        groups[i].letters_from = groups[i + 1].letters_from + groups[i].copies * groups[i].length;
    }
    texts->groups = groups;
    texts->group_count = last + 1;
    texts->longest = last >= 0 ? groups[last].length : 0;
}

wgf_texts *wgf_texts_new(const wgf_lengths *lengths)
{
    slong piece_count = 0;
    for (slong record = 0; record < lengths->records.count; record++) {
        piece_count += wgf_lengths_pieces(lengths, record);
    }
    wgf_texts *texts = WGF_NEW(wgf_texts, 1);
    texts->text_count = lengths->text_count;
    texts->letter_count = lengths->letter_count;
    texts->record_count = lengths->records.count;
    texts->records = WGF_NEW(wgf_text_record, texts->record_count);
    texts->record_groups = WGF_NEW(slong, piece_count);
    piece *pieces = WGF_NEW(piece, piece_count);
    list_records(texts, pieces, lengths);
    group_pieces(texts, pieces, piece_count);
    wgf_free(pieces);
    return texts;
}

wgf_status wgf_texts_single(wgf_texts **texts, slong length, wgf_context *ctx)
{
    if (length < 0 || length > WORD(1) << 60) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the length must be from 0 to 10^18");
    }
    wgf_lengths *lengths = wgf_lengths_new();
    wgf_lengths_put(lengths, &length, 1, 1);
    *texts = wgf_texts_new(lengths);
    wgf_lengths_free(lengths);
    return WGF_OK;
}

void wgf_texts_free(wgf_texts *texts)
{
    if (texts != NULL) {
        wgf_free(texts->groups);
        wgf_free(texts->records);
        wgf_free(texts->record_groups);
        wgf_free(texts);
    }
}

wgf_length_class wgf_length_class_of(slong length, slong copies, wgf_convergence convergence)
{
    slong leaps =
        length < convergence.steps ? 0 : (length - convergence.steps) / convergence.period;
    return (wgf_length_class){.steps = length - leaps * convergence.period,
                              .texts = copies,
                              .total_power = leaps * copies,
                              .min_power = leaps,
                              .max_power = leaps};
}

wgf_length_class wgf_next_length_class(slong *group, const wgf_texts *texts,
                                       wgf_convergence convergence)
{
    const wgf_text_group *first = texts->groups + *group;
    if (first->length < convergence.steps || convergence.period > 1) {
        ++*group;
        return wgf_length_class_of(first->length, first->copies, convergence);
    }
    *group = texts->group_count;
    return (wgf_length_class){.steps = convergence.steps,
                              .texts = first->texts_from,
                              .total_power =
                                  first->letters_from - first->texts_from * convergence.steps,
                              .min_power = first->length - convergence.steps,
                              .max_power = texts->longest - convergence.steps};
}
