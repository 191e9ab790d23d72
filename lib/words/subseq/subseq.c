/* From a question to the tallies that answer it. */
#include "lib/interner.h"
#include "lib/words/subseq/tally.h"

const char wgf_subseq_remedy[] =
    "count only short subsequences with -k, or shorten the sequences, as --collapse does";

slong wgf_slots_for(wgf_lengths lengths, slong longest)
{
    if (lengths.least > FLINT_MIN(lengths.most, longest)) {
        return 0;
    }
    return wgf_takes_total(lengths, longest) ? lengths.least : lengths.most + 1;
}

void wgf_sum_lengths(fmpz_t count, const fmpz_poly_t slots, const fmpz_poly_t total,
                     wgf_lengths lengths, slong longest)
{
    bool subtracts = wgf_takes_total(lengths, longest);
    fmpz_zero(count);
    for (slong k = subtracts ? 0 : lengths.least; k < slots->length; k++) {
        fmpz_add(count, count, slots->coeffs + k);
    }
    if (subtracts && total->length > 0) {
        fmpz_sub(count, total->coeffs, count);
    }
}

wgf_status wgf_check_lengths(wgf_lengths lengths, wgf_context *ctx)
{
    if (lengths.least < 0 || lengths.most < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a length is negative; give 0 or more");
    }
    return WGF_OK;
}

wgf_word *wgf_dense_words(slong *letters, const wgf_word *words, slong count)
{
    slong bytes = count * (slong)sizeof(wgf_word);
    for (slong i = 0; i < count; i++) {
        bytes += words[i].length * (slong)sizeof(wgf_letter);
    }
    wgf_word *copies = wgf_allocate(bytes, 1);
    wgf_letter *next = (wgf_letter *)(copies + count);
    wgf_interner names = {0};
    for (slong i = 0; i < count; i++) {
        copies[i] = (wgf_word){next, words[i].length};
        for (slong j = 0; j < words[i].length; j++) {
            *next++ = wgf_intern(&names, words[i].letters + j, 1);
        }
    }
    *letters = names.count;
    wgf_interner_clear(&names);
    return copies;
}

static bool has_two_words(const wgf_subseq_question *question)
{
    return question->measure == WGF_SUBSEQ_COMMON || question->measure == WGF_SUBSEQ_MATCHING;
}

static slong longest_counted(const wgf_subseq_question *question)
{
    slong length = question->x.length;
    if (question->measure == WGF_SUBSEQ_RUNS) {
        return length <= (WORD_MAX - 1) / question->bound ? length * question->bound : WORD_MAX - 1;
    }
    return has_two_words(question) ? FLINT_MIN(length, question->y.length) : length;
}

static wgf_status take_tally(fmpz_poly_t tally, const wgf_subseq_question *question, slong letters,
                             slong slots, wgf_context *ctx)
{
    if (has_two_words(question)) {
        return wgf_tally_pair(tally, question, letters, slots, ctx);
    }
    return question->measure == WGF_SUBSEQ_GAPPED
               ? wgf_tally_gapped(tally, question, letters, slots, ctx)
               : wgf_tally_single(tally, question, letters, slots, ctx);
}

wgf_status wgf_count_dense(fmpz_t count, const wgf_subseq_question *question, slong letters,
                           wgf_context *ctx)
{
    slong longest = longest_counted(question);
    slong slots = wgf_slots_for(question->lengths, longest);
    fmpz_poly_t by_length;
    fmpz_poly_t total;
    fmpz_poly_init(by_length);
    fmpz_poly_init(total);
    wgf_status status = slots > 0 ? take_tally(by_length, question, letters, slots, ctx) : WGF_OK;
    if (status == WGF_OK && wgf_takes_total(question->lengths, longest)) {
        status = take_tally(total, question, letters, WGF_ONE_SUM, ctx);
    }
    if (status == WGF_OK) {
        wgf_sum_lengths(count, by_length, total, question->lengths, longest);
    }
    fmpz_poly_clear(by_length);
    fmpz_poly_clear(total);
    return status;
}

/* A valid question in dense letters, which are in `words`, for wgf_free. */
typedef struct {
    wgf_subseq_question question;
    slong letters;
    wgf_word *words;
} dense_question;

static wgf_status make_dense(dense_question *dense, const wgf_subseq_question *question,
                             wgf_context *ctx)
{
    bool has_bound = question->measure == WGF_SUBSEQ_RUNS || question->measure == WGF_SUBSEQ_GAPPED;
    if (has_bound && question->bound < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a run or a step cannot be held to %ld; give 1 or more",
                        question->bound);
    }
    wgf_word words[] = {question->x, has_two_words(question) ? question->y : (wgf_word){0}};
    dense->words = wgf_dense_words(&dense->letters, words, 2);
    dense->question = *question;
    dense->question.x = dense->words[0];
    dense->question.y = dense->words[1];
    return wgf_check_lengths(question->lengths, ctx);
}

wgf_status wgf_subseq_count(fmpz_t count, const wgf_subseq_question *question, wgf_context *ctx)
{
    dense_question dense = {0};
    wgf_status status = make_dense(&dense, question, ctx);
    if (status == WGF_OK) {
        status = wgf_count_dense(count, &dense.question, dense.letters, ctx);
    }
    wgf_free(dense.words);
    return status;
}

wgf_status wgf_subseq_by_length(fmpz_poly_t counts, const wgf_subseq_question *question,
                                wgf_context *ctx)
{
    dense_question dense = {0};
    fmpz_poly_t tally;
    fmpz_poly_init(tally);
    wgf_status status = make_dense(&dense, question, ctx);
    if (status == WGF_OK) {
        slong slots = FLINT_MIN(question->lengths.most, longest_counted(question)) + 1;
        status = take_tally(tally, &dense.question, dense.letters, slots, ctx);
    }
    if (status == WGF_OK) {
        for (slong k = 0; k < question->lengths.least && k < tally->length; k++) {
            fmpz_poly_set_coeff_ui(tally, k, 0);
        }
        fmpz_poly_swap(counts, tally);
    }
    fmpz_poly_clear(tally);
    wgf_free(dense.words);
    return status;
}
