#include "gf/tails/texts_internal.h"

#include <stdlib.h>

#include "lib/report.h"

/* Sums of lengths stay exact in doubles. */
static const slong most_letters = WORD(1000000000000000);

enum {
    HALF_BITS = 30 /* a length is interned as two ids */
};

static double nearest_double(const fmpq_t number)
{
    arf_t rounded;
    arf_init(rounded);
    arf_set_fmpq(rounded, number, 53, ARF_RND_NEAR);
    double value = arf_get_d(rounded, ARF_RND_NEAR);
    arf_clear(rounded);
    return value;
}

wgf_status wgf_background_new(wgf_background **background, const wgf_source *source,
                              wgf_context *ctx)
{
    wgf_source *probabilities = NULL;
    wgf_status status = wgf_source_probabilities(&probabilities, source, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (probabilities->numbers == NULL) {
        wgf_source_free(probabilities);
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "certified decimals need numbers, but the source has symbols; give each "
                        "letter a probability");
    }
    wgf_background *made = WGF_NEW(wgf_background, 1);
    made->source = probabilities;
    made->weights = WGF_NEW(double, probabilities->weight_count);
    made->fits_doubles = true;
    for (slong i = 0; i < probabilities->weight_count; i++) {
        made->weights[i] = nearest_double(probabilities->numbers + i);
        if (made->weights[i] < 0x1p-300 && !fmpq_is_zero(probabilities->numbers + i)) {
            made->fits_doubles = false;
        }
    }
    *background = made;
    return WGF_OK;
}

void wgf_background_free(wgf_background *background)
{
    if (background != NULL) {
        wgf_source_free(background->source);
        wgf_free(background->weights);
        wgf_free(background);
    }
}

static wgf_id tally_add(wgf_key_counts *tally, const wgf_id *key, slong length, slong copies)
{
    wgf_id id = wgf_intern(&tally->keys, key, length);
    WGF_RESERVE(slong, tally->copies, tally->capacity, (slong)id + 1);
    tally->copies[id] += copies;
    return id;
}

static void tally_clear(wgf_key_counts *tally)
{
    wgf_interner_clear(&tally->keys);
    wgf_free(tally->copies);
}

wgf_texts *wgf_texts_new(void)
{
    return WGF_NEW(wgf_texts, 1);
}

void wgf_texts_free(wgf_texts *texts)
{
    if (texts != NULL) {
        tally_clear(&texts->lengths);
        tally_clear(&texts->records);
        wgf_free(texts->groups);
        wgf_free(texts);
    }
}

static wgf_status check_room(const wgf_texts *texts, double letters, double copies, bool negative,
                             wgf_context *ctx)
{
    if (negative) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "lengths and numbers of texts cannot be negative");
    }
    if (letters > (double)(most_letters - texts->letter_count) ||
        copies > (double)(most_letters - texts->text_count)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there are more than 10^15 letters or texts in all; ask about fewer");
    }
    return WGF_OK;
}

static wgf_id add_length(wgf_texts *texts, slong length, slong copies)
{
    wgf_free(texts->groups);
    texts->groups = NULL;
    texts->text_count += copies;
    texts->letter_count += length * copies;
    texts->longest = FLINT_MAX(texts->longest, length);
    wgf_id key[] = {(wgf_id)(length >> HALF_BITS), (wgf_id)(length % (WORD(1) << HALF_BITS))};
    return tally_add(&texts->lengths, key, WGF_LENGTH(key), copies);
}

wgf_status wgf_texts_add(wgf_texts *texts, slong length, slong copies, wgf_context *ctx)
{
    wgf_status status = check_room(texts, (double)length * (double)copies, (double)copies,
                                   length < 0 || copies < 0, ctx);
    if (status == WGF_OK && copies > 0) {
        wgf_id id = add_length(texts, length, copies);
        tally_add(&texts->records, &id, 1, copies);
    }
    return status;
}

wgf_status wgf_texts_add_record(wgf_texts *texts, const slong *lengths, slong count,
                                wgf_context *ctx)
{
    double letters = 0;
    bool negative = count < 0;
    for (slong i = 0; i < count; i++) {
        letters += (double)lengths[i];
        negative = negative || lengths[i] < 0;
    }
    wgf_status status = check_room(texts, letters, (double)count, negative, ctx);
    if (status != WGF_OK || count == 0) {
        return status;
    }
    wgf_ids key = {0};
    for (slong i = 0; i < count; i++) {
        wgf_ids_push(&key, add_length(texts, lengths[i], 1));
    }
    wgf_ids_sort(&key, 1);
    tally_add(&texts->records, key.items, key.length, 1);
    wgf_ids_clear(&key);
    return WGF_OK;
}

static int compare_groups(const void *left, const void *right)
{
    slong first = ((const wgf_text_group *)left)->length;
    slong second = ((const wgf_text_group *)right)->length;
    return (first > second) - (first < second);
}

void wgf_texts_finish(wgf_texts *texts)
{
    slong count = texts->lengths.keys.count;
    wgf_text_group *groups = WGF_NEW(wgf_text_group, count + 1);
    for (wgf_id id = 0; id < count; id++) {
        const wgf_id *key = wgf_interner_key(&texts->lengths.keys, id);
        groups[id].length = ((slong)key[0] << HALF_BITS) + key[1];
        groups[id].copies = texts->lengths.copies[id];
        groups[id].id = id;
    }
    qsort(groups, (size_t)count, sizeof *groups, compare_groups);
    for (slong i = count - 1; i >= 0; i--) {
        groups[i].texts_from = groups[i + 1].texts_from + groups[i].copies;
        groups[i].letters_from = groups[i + 1].letters_from + groups[i].copies * groups[i].length;
    }
    wgf_free(texts->groups);
    texts->groups = groups;
    texts->group_count = count;
}

wgf_status wgf_texts_single(wgf_texts **texts, slong length, wgf_context *ctx)
{
    if (length < 0 || length > WORD(1) << (2 * HALF_BITS)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the length must be from 0 to 10^18");
    }
    wgf_texts *made = wgf_texts_new();
    add_length(made, length, 1);
    wgf_texts_finish(made);
    *texts = made;
    return WGF_OK;
}

wgf_stretch wgf_stretch_of(slong length, slong copies, wgf_settling settling)
{
    slong leaps = length < settling.steps ? 0 : (length - settling.steps) / settling.period;
    return (wgf_stretch){.head = length - leaps * settling.period,
                         .texts = copies,
                         .leaps = leaps * copies,
                         .fewest_leaps = leaps,
                         .most_leaps = leaps};
}

wgf_stretch wgf_next_stretch(slong *group, const wgf_texts *texts, wgf_settling settling)
{
    const wgf_text_group *first = texts->groups + *group;
    if (first->length < settling.steps || settling.period > 1) {
        ++*group;
        return wgf_stretch_of(first->length, first->copies, settling);
    }
    *group = texts->group_count;
    return (wgf_stretch){.head = settling.steps,
                         .texts = first->texts_from,
                         .leaps = first->letters_from - first->texts_from * settling.steps,
                         .fewest_leaps = first->length - settling.steps,
                         .most_leaps = texts->longest - settling.steps};
}
