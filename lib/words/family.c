#include "lib/words/family_internal.h"

#include "lib/base/memory.h"
#include "lib/base/random.h"
#include "lib/base/report.h"

enum {
    MOST_DIGITS_IN_MESSAGE = 60
};

struct wgf_family {
    const wgf_family_operations *operations;
    void *self;
    slong letters;
    slong length;
    bool is_counted;
    fmpz_t count;
};

wgf_family *wgf_family_new(const wgf_family_operations *operations, void *self, slong letters,
                           slong length)
{
    wgf_family *family = WGF_NEW(wgf_family, 1);
    *family = (wgf_family){operations, self, letters, length, .is_counted = false};
    fmpz_init(family->count);
    return family;
}

void wgf_family_free(wgf_family *family)
{
    if (family != NULL) {
        family->operations->free(family->self);
        fmpz_clear(family->count);
        wgf_free(family);
    }
}

slong wgf_family_length(const wgf_family *family)
{
    return family->length;
}

static wgf_status count_once(wgf_family *family, wgf_context *ctx)
{
    if (family->is_counted) {
        return WGF_OK;
    }
    fmpz_zero(family->count);
    wgf_status status = family->operations->count(family->count, family->self, ctx);
    family->is_counted = status == WGF_OK;
    return status;
}

wgf_status wgf_family_count(fmpz_t count, wgf_family *family, wgf_context *ctx)
{
    wgf_status status = count_once(family, ctx);
    if (status == WGF_OK) {
        fmpz_set(count, family->count);
    }
    return status;
}

static wgf_status check_room_for_word(const wgf_family *family, wgf_context *ctx)
{
    return wgf_check(ctx, WGF_LIMIT_MEMORY, (double)family->length * sizeof(wgf_letter),
                     "a word of this length", "ask for shorter words");
}

wgf_status wgf_family_list(wgf_family *family, wgf_word_visitor *visit, void *data,
                           wgf_context *ctx)
{
    wgf_status status = check_room_for_word(family, ctx);
    return status == WGF_OK ? family->operations->list(family->self, visit, data, ctx) : status;
}

static wgf_status check_word(const wgf_family *family, wgf_word word, wgf_context *ctx)
{
    if (word.length != family->length) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the word has length %ld and the family's words have %ld" WGF_REMEDY
                        "make them agree",
                        word.length, family->length);
    }
    for (slong i = 0; i < word.length; i++) {
        if (word.letters[i] < 0 || word.letters[i] >= family->letters) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "letter %ld of the word is not among the %ld of the alphabet" WGF_REMEDY
                            "correct it",
                            i + 1, family->letters);
        }
    }
    return WGF_OK;
}

wgf_status wgf_family_rank(fmpz_t rank, bool *is_member, wgf_family *family, wgf_word word,
                           wgf_context *ctx)
{
    fmpz_t smaller;
    fmpz_init(smaller);
    bool found = false;
    wgf_status status = check_word(family, word, ctx);
    if (status == WGF_OK) {
        status = family->operations->rank(smaller, &found, family->self, word.letters, ctx);
    }
    if (status == WGF_OK) {
        fmpz_swap(rank, smaller);
        if (is_member != NULL) {
            *is_member = found;
        }
    }
    fmpz_clear(smaller);
    return status;
}

static wgf_status prepare_to_pick(wgf_family *family, wgf_context *ctx)
{
    wgf_status status = check_room_for_word(family, ctx);
    if (status == WGF_OK && family->operations->prepare != NULL) {
        status = family->operations->prepare(family->self, ctx);
    }
    if (status == WGF_OK) {
        status = count_once(family, ctx);
    }
    if (status == WGF_OK && fmpz_is_zero(family->count)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there are 0 such words of length %ld, so none to pick" WGF_REMEDY
                        "change the length or ask less of them",
                        family->length);
    }
    return status;
}

static wgf_status refuse_rank(const fmpz_t count, wgf_context *ctx)
{
    if (fmpz_sizeinbase(count, 10) > MOST_DIGITS_IN_MESSAGE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "no word has this rank" WGF_REMEDY
                        "give one from 0 to one less than the count, which has about %zu digits",
                        fmpz_sizeinbase(count, 10));
    }
    char digits[MOST_DIGITS_IN_MESSAGE + 2];
    char last_digits[MOST_DIGITS_IN_MESSAGE + 2];
    fmpz_t last;
    fmpz_init(last);
    fmpz_sub_ui(last, count, 1);
    fmpz_get_str(digits, 10, count);
    fmpz_get_str(last_digits, 10, last);
    fmpz_clear(last);
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "no word has this rank, as the count is %s" WGF_REMEDY "give one from 0 to %s",
                    digits, last_digits);
}

wgf_status wgf_family_unrank(wgf_letter **word, wgf_family *family, const fmpz_t rank,
                             wgf_context *ctx)
{
    wgf_status status = prepare_to_pick(family, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (fmpz_sgn(rank) < 0 || fmpz_cmp(rank, family->count) >= 0) {
        return refuse_rank(family->count, ctx);
    }
    wgf_letter *letters = WGF_NEW(wgf_letter, family->length);
    status = family->operations->unrank(letters, family->self, rank, ctx);
    if (status != WGF_OK) {
        wgf_free(letters);
        return status;
    }
    *word = letters;
    return WGF_OK;
}

wgf_status wgf_family_sample(wgf_family *family, slong size, uint64_t seed, wgf_word_visitor *visit,
                             void *data, wgf_context *ctx)
{
    if (size < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the size of the sample is negative" WGF_REMEDY "give 0 or more");
    }
    if (size > 0 && family->operations->sample != NULL) {
        wgf_status status = check_room_for_word(family, ctx);
        return status == WGF_OK
                   ? family->operations->sample(family->self, size, seed, visit, data, ctx)
                   : status;
    }
    wgf_status status = size > 0 ? prepare_to_pick(family, ctx) : WGF_OK;
    if (size == 0 || status != WGF_OK) {
        return status;
    }
    wgf_random random = wgf_random_start(seed);
    wgf_letter *word = WGF_NEW(wgf_letter, family->length);
    fmpz_t rank;
    fmpz_init(rank);
    bool wanted = true;
    for (slong i = 0; i < size && wanted; i++) {
        wgf_random_below(rank, &random, family->count);
        status = wgf_poll(ctx);
        if (status == WGF_OK) {
            status = family->operations->unrank(word, family->self, rank, ctx);
        }
        wanted = status == WGF_OK && visit(data, (wgf_word){word, family->length});
    }
    fmpz_clear(rank);
    wgf_free(word);
    return status;
}
