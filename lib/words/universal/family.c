/* Ranking and unranking, as in Theorems 3 and 4 of Adamson: the rank of a word is the sum, over its
 * prefixes, of the members that go on with a smaller letter. Once the k arches are complete, the
 * rest of the word is a number in base s. If the kind leaves words out, their suffix counts are
 * kept too and subtracted, up to the end of the word. */
#include <math.h>

#include "lib/base/memory.h"
#include "lib/words/cost.h"
#include "lib/words/family_internal.h"
#include "lib/words/universal/suffix_counts.h"

typedef struct {
    wgf_universal_set set;
    wgf_universal_kind kind;
    wgf_excluded_words excluded;
    wgf_loop loop;               /* over the letters of a word */
    slong expansions;            /* in `starts`; none until a word is ranked or unranked */
    wgf_power_product starts[2]; /* of the set, and of the words that are left out */
} universal_family;

static bool excludes_words(const universal_family *family)
{
    return family->excluded.continuations > 0;
}

/* Every word is left out if there is one letter, or if the word must end with no arch. */
static bool is_empty(const universal_family *family)
{
    wgf_universal_set set = family->set;
    bool ends_at_once = family->kind == WGF_UNIVERSAL_ARCHES && set.k == 0;
    return wgf_universal_set_is_empty(set) ||
           (excludes_words(family) && (set.letters == 1 || ends_at_once));
}

static void clear_expansions(universal_family *family)
{
    while (family->expansions > 0) {
        wgf_power_product_clear(&family->starts[--family->expansions]);
    }
}

/* The family of all words, for k = 0, needs no expansion. */
static wgf_status expand_once(void *self, wgf_context *ctx)
{
    universal_family *family = self;
    wgf_universal_set set = family->set;
    if (family->expansions > 0 || is_empty(family) || (set.k == 0 && !excludes_words(family))) {
        return WGF_OK;
    }
    double sets = excludes_words(family) ? 2 : 1;
    double letters = (double)set.letters;
    double bits = (double)set.length * log2(letters);
    double of_letter = letters * 8 * wgf_addition_work(bits / 2);
    family->loop = wgf_loop_of("ranking", set.length, sets * of_letter);
    wgf_cost cost = {bits, sets * (3 * letters + 12),
                     sets *
                         (wgf_universal_set_expansion_work(set) + (double)set.length * of_letter)};
    wgf_status status = wgf_check_cost(cost, "ranking universal words this long",
                                       "ask for shorter words, or only for their count", ctx);
    if (status == WGF_OK) {
        status = wgf_universal_set_expand(&family->starts[family->expansions++], set, 1, ctx);
    }
    if (status == WGF_OK && excludes_words(family)) {
        status =
            wgf_universal_set_expand(&family->starts[family->expansions++], family->excluded.set,
                                     family->excluded.continuations, ctx);
    }
    if (status != WGF_OK) {
        clear_expansions(family);
    }
    return status;
}

typedef struct {
    const universal_family *family;
    slong length;
    wgf_suffix_counts counts[2]; /* one for each expansion */
    fmpz_t difference;
} member_prefix;

static void prefix_init(member_prefix *at, const universal_family *family)
{
    *at = (member_prefix){.family = family};
    fmpz_init(at->difference);
    for (slong i = 0; i < family->expansions; i++) {
        wgf_suffix_counts_init(at->counts + i, i == 0 ? family->set : family->excluded.set,
                               family->starts + i);
    }
}

static void prefix_clear(member_prefix *at)
{
    fmpz_clear(at->difference);
    for (slong i = 0; i < at->family->expansions; i++) {
        wgf_suffix_counts_clear(at->counts + i);
    }
}

/* Whether every completion is a member. */
static bool has_free_rest(const member_prefix *at)
{
    return excludes_words(at->family) ? at->length == at->family->set.length
                                      : at->counts[0].need == 0;
}

/* The members that start with the prefix and then `letter`; valid until the next call. */
static const fmpz *members_after(member_prefix *at, wgf_letter letter)
{
    const fmpz *all = wgf_suffix_counts_after(at->counts, letter);
    if (!excludes_words(at->family)) {
        return all;
    }
    fmpz_sub(at->difference, all, wgf_suffix_counts_after(at->counts + 1, letter));
    return at->difference;
}

static wgf_status append(member_prefix *at, wgf_letter letter, wgf_context *ctx)
{
    for (slong i = 0; i < at->family->expansions; i++) {
        wgf_suffix_counts_read(at->counts + i, letter);
    }
    return wgf_loop_progress(at->family->loop, at->length++, ctx);
}

static wgf_status rank_word(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                            wgf_context *ctx)
{
    universal_family *family = self;
    wgf_universal_set set = family->set;
    *is_member = !is_empty(family);
    wgf_status status = expand_once(family, ctx);
    member_prefix at;
    prefix_init(&at, family);
    while (status == WGF_OK && *is_member && !has_free_rest(&at)) {
        wgf_letter letter = word[at.length];
        for (wgf_letter smaller = 0; smaller < letter; smaller++) {
            fmpz_add(rank, rank, members_after(&at, smaller));
        }
        *is_member = !fmpz_is_zero(members_after(&at, letter));
        status = append(&at, letter, ctx);
    }
    if (status == WGF_OK && *is_member) {
        status = wgf_digits_value(at.difference, word + at.length, set.length - at.length,
                                  set.letters, ctx);
        fmpz_add(rank, rank, at.difference);
    }
    prefix_clear(&at);
    return status;
}

static wgf_status unrank_word(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    const universal_family *family = self;
    wgf_universal_set set = family->set;
    fmpz_t left; /* the rank among the members that start with the prefix */
    fmpz_init_set(left, rank);
    member_prefix at;
    prefix_init(&at, family);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && !has_free_rest(&at)) {
        wgf_letter letter = 0;
        while (fmpz_cmp(left, members_after(&at, letter)) >= 0) {
            fmpz_sub(left, left, members_after(&at, letter++));
        }
        word[at.length] = letter;
        status = append(&at, letter, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_value_digits(word + at.length, set.length - at.length, left, set.letters, ctx);
    }
    prefix_clear(&at);
    fmpz_clear(left);
    return status;
}

static wgf_status count_words(fmpz_t count, void *self, wgf_context *ctx)
{
    const universal_family *family = self;
    wgf_universal_set set = family->set;
    return wgf_universal_count(count, family->kind, set.letters, set.k, set.length, ctx);
}

static wgf_status list_words(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    const universal_family *family = self;
    wgf_universal_kind kind = excludes_words(family) ? family->kind : WGF_UNIVERSAL_AT_LEAST;
    return is_empty(family) ? WGF_OK : wgf_universal_set_list(family->set, kind, visit, data, ctx);
}

static void free_family(void *self)
{
    clear_expansions(self);
    wgf_free(self);
}

wgf_status wgf_family_of_universal(wgf_family **family, wgf_universal_kind kind, slong letters,
                                   slong k, slong length, wgf_context *ctx)
{
    static const wgf_family_operations operations = {
        count_words, list_words, rank_word, unrank_word, free_family, .prepare = expand_once};
    wgf_universal_set set = {letters, k, length};
    wgf_status status = wgf_universal_set_check(set, kind, ctx);
    if (status == WGF_OK) {
        universal_family *self = WGF_NEW(universal_family, 1);
        *self = (universal_family){set, kind, .excluded = wgf_excluded_words_of(set, kind)};
        *family = wgf_family_new(&operations, self, letters, length);
    }
    return status;
}
