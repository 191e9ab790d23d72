/* Ranking and unranking. The arches are walked; what follows them is a number in base s. A kind
 * with an excess is walked to the end, and a second walk takes the excess away. */
#include <math.h>

#include "lib/base/memory.h"
#include "lib/words/cost.h"
#include "lib/words/family_internal.h"
#include "lib/words/universal/radix.h"
#include "lib/words/universal/suffix_counts.h"

enum {
    LETTERS_BETWEEN_REPORTS = 256
};

typedef struct {
    wgf_universe universe;
    wgf_universal_kind kind;
    wgf_excess excess;
    bool is_expanded;
    wgf_powers start;
    wgf_powers excess_start;
} universal_family;

static bool has_excess(const universal_family *family)
{
    return family->excess.continuations > 0;
}

/* The excess is everything if there is one letter, or if the word must end with no arch. */
static bool is_empty(const universal_family *family)
{
    wgf_universe universe = family->universe;
    bool ends_at_once = family->kind == WGF_UNIVERSAL_ARCHES && universe.k == 0;
    return wgf_universe_is_empty(universe) ||
           (has_excess(family) && (universe.letters == 1 || ends_at_once));
}

static bool is_walked(const universal_family *family)
{
    return !is_empty(family) && (family->universe.k > 0 || has_excess(family));
}

static void expand_excess(wgf_powers *powers, wgf_excess excess, wgf_context *ctx)
{
    fmpz_t continuations;
    fmpz_init_set_si(continuations, excess.continuations);
    wgf_universe_expand(powers, excess.universe, ctx);
    wgf_powers_scale(powers, continuations);
    fmpz_clear(continuations);
}

static wgf_status expand_once(void *self, wgf_context *ctx)
{
    universal_family *family = self;
    if (family->is_expanded || !is_walked(family)) {
        return WGF_OK;
    }
    wgf_universe universe = family->universe;
    double walks = has_excess(family) ? 2 : 1;
    double letters = (double)universe.letters;
    double bits = (double)universe.length * log2(letters);
    double walking = (double)universe.length * letters * 8 * wgf_addition_work(bits / 2);
    wgf_cost cost = {bits, walks * (3 * letters + 12),
                     walks * (wgf_universe_expansion_work(universe) + walking)};
    wgf_status status = wgf_check_cost(cost, "ranking universal words this long",
                                       "ask for shorter words, or only for their count", ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_universe_expand(&family->start, universe, ctx);
    if (has_excess(family)) {
        expand_excess(&family->excess_start, family->excess, ctx);
    }
    family->is_expanded = true;
    return WGF_OK;
}

/* A prefix of the members. */
typedef struct {
    const universal_family *family;
    slong length;
    wgf_arch_walk all;
    wgf_arch_walk excess;
    fmpz_t difference;
} prefix;

static void prefix_init(prefix *at, const universal_family *family)
{
    *at = (prefix){.family = family};
    fmpz_init(at->difference);
    wgf_arch_walk_init(&at->all, family->universe, &family->start);
    if (has_excess(family)) {
        wgf_arch_walk_init(&at->excess, family->excess.universe, &family->excess_start);
    }
}

static void prefix_clear(prefix *at)
{
    fmpz_clear(at->difference);
    wgf_arch_walk_clear(&at->all);
    if (has_excess(at->family)) {
        wgf_arch_walk_clear(&at->excess);
    }
}

/* Whether every completion is a member. */
static bool is_settled(const prefix *at)
{
    return has_excess(at->family) ? at->length == at->family->universe.length : at->all.need == 0;
}

/* The members that start with the prefix and then `letter`; valid until the next call. */
static const fmpz *members_after(prefix *at, wgf_letter letter)
{
    if (!has_excess(at->family)) {
        return wgf_arch_walk_after(&at->all, letter);
    }
    fmpz_sub(at->difference, wgf_arch_walk_after(&at->all, letter),
             wgf_arch_walk_after(&at->excess, letter));
    return at->difference;
}

static void append(prefix *at, wgf_letter letter, wgf_context *ctx)
{
    wgf_arch_walk_read(&at->all, letter);
    if (has_excess(at->family)) {
        wgf_arch_walk_read(&at->excess, letter);
    }
    if (++at->length % LETTERS_BETWEEN_REPORTS == 0) {
        wgf_progress(ctx, "ranking", (double)at->length, (double)at->family->universe.length);
    }
}

/* Adds the members that branch off below the word until it is settled. Returns where that is, or
 * -1 if it is no member. */
static slong rank_prefix(fmpz_t rank, const universal_family *family, const wgf_letter *word,
                         wgf_context *ctx)
{
    prefix at;
    prefix_init(&at, family);
    bool is_member = true;
    while (is_member && !is_settled(&at)) {
        wgf_letter letter = word[at.length];
        for (wgf_letter smaller = 0; smaller < letter; smaller++) {
            fmpz_add(rank, rank, members_after(&at, smaller));
        }
        is_member = !fmpz_is_zero(members_after(&at, letter));
        append(&at, letter, ctx);
    }
    prefix_clear(&at);
    return is_member ? at.length : -1;
}

static wgf_status rank_word(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                            wgf_context *ctx)
{
    universal_family *family = self;
    wgf_universe universe = family->universe;
    *is_member = false;
    wgf_status status = expand_once(family, ctx);
    if (status != WGF_OK || is_empty(family)) {
        return status;
    }
    slong place = is_walked(family) ? rank_prefix(rank, family, word, ctx) : 0;
    if (place >= 0) {
        *is_member = true;
        fmpz_t rest;
        fmpz_init(rest);
        wgf_read_numeral(rest, word + place, universe.length - place, universe.letters);
        fmpz_add(rank, rank, rest);
        fmpz_clear(rest);
    }
    return WGF_OK;
}

/* Writes the word until it is settled, leaves its rank among the completions, and returns where
 * those start. */
static slong unrank_prefix(wgf_letter *word, fmpz_t rank, const universal_family *family,
                           wgf_context *ctx)
{
    prefix at;
    prefix_init(&at, family);
    while (!is_settled(&at)) {
        wgf_letter letter = 0;
        while (fmpz_cmp(rank, members_after(&at, letter)) >= 0) {
            fmpz_sub(rank, rank, members_after(&at, letter++));
        }
        word[at.length] = letter;
        append(&at, letter, ctx);
    }
    prefix_clear(&at);
    return at.length;
}

static wgf_status unrank_word(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    universal_family *family = self;
    wgf_universe universe = family->universe;
    wgf_status status = expand_once(family, ctx);
    if (status == WGF_OK) {
        fmpz_t left;
        fmpz_init_set(left, rank);
        slong place = is_walked(family) ? unrank_prefix(word, left, family, ctx) : 0;
        wgf_write_numeral(word + place, universe.length - place, left, universe.letters);
        fmpz_clear(left);
    }
    return status;
}

static wgf_status count_words(fmpz_t count, void *self, wgf_context *ctx)
{
    const universal_family *family = self;
    wgf_universe universe = family->universe;
    return wgf_universal_count(count, family->kind, universe.letters, universe.k, universe.length,
                               ctx);
}

static wgf_status list_words(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    const universal_family *family = self;
    wgf_universal_kind kind = has_excess(family) ? family->kind : WGF_UNIVERSAL_AT_LEAST;
    return is_empty(family) ? WGF_OK : wgf_universe_list(family->universe, kind, visit, data, ctx);
}

static void free_family(void *self)
{
    universal_family *family = self;
    if (family->is_expanded) {
        wgf_powers_clear(&family->start);
    }
    if (family->is_expanded && has_excess(family)) {
        wgf_powers_clear(&family->excess_start);
    }
    wgf_free(family);
}

wgf_status wgf_family_of_universal(wgf_family **family, wgf_universal_kind kind, slong letters,
                                   slong k, slong length, wgf_context *ctx)
{
    static const wgf_family_operations operations = {count_words, list_words,  rank_word,
                                                     unrank_word, free_family, expand_once};
    wgf_universe universe = {letters, k, length};
    wgf_status status = wgf_universe_check(universe, kind, ctx);
    if (status == WGF_OK) {
        universal_family *self = WGF_NEW(universal_family, 1);
        self->universe = universe;
        self->kind = kind;
        self->excess = wgf_universe_excess(universe, kind);
        *family = wgf_family_new(&operations, self, letters, length);
    }
    return status;
}
