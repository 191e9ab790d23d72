/* Ranking and unranking. The arches are walked; what follows them is a number in base s. */
#include <math.h>

#include "lib/memory.h"
#include "lib/words/cost.h"
#include "lib/words/family_internal.h"
#include "lib/words/universal/walk.h"

enum {
    SHORT_NUMERAL = 32,
    LETTERS_BETWEEN_REPORTS = 256
};

typedef struct {
    wgf_universe universe;
    bool is_expanded;
    wgf_powers start;
} universal_family;

static void read_numeral(fmpz_t value, const wgf_letter *digits, slong length, slong base)
{
    fmpz_zero(value);
    if (length <= SHORT_NUMERAL) {
        for (slong i = 0; i < length; i++) {
            fmpz_mul_si(value, value, base);
            fmpz_add_si(value, value, digits[i]);
        }
        return;
    }
    fmpz_t high;
    fmpz_t unit;
    fmpz_init(high);
    fmpz_init_set_si(unit, base);
    fmpz_pow_ui(unit, unit, (ulong)(length - length / 2));
    read_numeral(high, digits, length / 2, base);
    read_numeral(value, digits + length / 2, length - length / 2, base);
    fmpz_addmul(value, high, unit);
    fmpz_clear(high);
    fmpz_clear(unit);
}

/* Spends `value`. */
static void write_numeral(wgf_letter *digits, slong length, fmpz_t value, slong base)
{
    if (length <= SHORT_NUMERAL) {
        for (slong i = length - 1; i >= 0; i--) {
            digits[i] = (wgf_letter)fmpz_fdiv_ui(value, (ulong)base);
            fmpz_fdiv_q_ui(value, value, (ulong)base);
        }
        return;
    }
    fmpz_t high;
    fmpz_t unit;
    fmpz_init(high);
    fmpz_init_set_si(unit, base);
    fmpz_pow_ui(unit, unit, (ulong)(length - length / 2));
    fmpz_fdiv_qr(high, value, value, unit);
    write_numeral(digits, length / 2, high, base);
    write_numeral(digits + length / 2, length - length / 2, value, base);
    fmpz_clear(high);
    fmpz_clear(unit);
}

static wgf_status expand_once(void *self, wgf_context *ctx)
{
    universal_family *family = self;
    wgf_universe universe = family->universe;
    if (family->is_expanded || universe.k == 0 || wgf_universe_is_empty(universe)) {
        return WGF_OK;
    }
    double letters = (double)universe.letters;
    double bits = (double)universe.length * log2(letters);
    double walking = (double)universe.length * letters * 8 * wgf_addition_work(bits / 2);
    wgf_cost cost = {bits, 3 * letters + 12, wgf_universe_expansion_work(universe) + walking};
    wgf_status status = wgf_check_cost(cost, "ranking universal words this long",
                                       "ask for shorter words, or only for their count", ctx);
    if (status == WGF_OK) {
        wgf_universe_expand(&family->start, universe, ctx);
        family->is_expanded = true;
    }
    return status;
}

static void report(wgf_context *ctx, slong place, slong length)
{
    if (place % LETTERS_BETWEEN_REPORTS == LETTERS_BETWEEN_REPORTS - 1) {
        wgf_progress(ctx, "ranking", (double)place, (double)length);
    }
}

/* Adds the members that branch off below the word's k arches. Returns where those end, or -1 if
 * it has fewer. */
static slong rank_arches(fmpz_t rank, const universal_family *family, const wgf_letter *word,
                         wgf_context *ctx)
{
    wgf_arch_walk walk;
    wgf_arch_walk_init(&walk, family->universe, &family->start);
    slong place = 0;
    for (; walk.need > 0; place++) {
        for (wgf_letter smaller = 0; smaller < word[place]; smaller++) {
            fmpz_add(rank, rank, wgf_arch_walk_after(&walk, smaller));
        }
        if (fmpz_is_zero(wgf_arch_walk_after(&walk, word[place]))) {
            place = -1;
            break;
        }
        wgf_arch_walk_read(&walk, word[place]);
        report(ctx, place, family->universe.length);
    }
    wgf_arch_walk_clear(&walk);
    return place;
}

static wgf_status rank_word(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                            wgf_context *ctx)
{
    universal_family *family = self;
    wgf_universe universe = family->universe;
    *is_member = false;
    if (wgf_universe_is_empty(universe)) {
        return WGF_OK;
    }
    wgf_status status = expand_once(family, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong place = universe.k > 0 ? rank_arches(rank, family, word, ctx) : 0;
    if (place >= 0) {
        *is_member = true;
        fmpz_t rest;
        fmpz_init(rest);
        read_numeral(rest, word + place, universe.length - place, universe.letters);
        fmpz_add(rank, rank, rest);
        fmpz_clear(rest);
    }
    return WGF_OK;
}

/* Writes the k arches, leaves the rank among their completions, and returns where they end. */
static slong unrank_arches(wgf_letter *word, fmpz_t rank, const universal_family *family,
                           wgf_context *ctx)
{
    wgf_arch_walk walk;
    wgf_arch_walk_init(&walk, family->universe, &family->start);
    slong place = 0;
    for (; walk.need > 0; place++) {
        wgf_letter letter = 0;
        while (fmpz_cmp(rank, wgf_arch_walk_after(&walk, letter)) >= 0) {
            fmpz_sub(rank, rank, wgf_arch_walk_after(&walk, letter++));
        }
        word[place] = letter;
        wgf_arch_walk_read(&walk, letter);
        report(ctx, place, family->universe.length);
    }
    wgf_arch_walk_clear(&walk);
    return place;
}

static wgf_status unrank_word(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    universal_family *family = self;
    wgf_universe universe = family->universe;
    wgf_status status = expand_once(family, ctx);
    if (status == WGF_OK) {
        fmpz_t left;
        fmpz_init_set(left, rank);
        slong place = universe.k > 0 ? unrank_arches(word, left, family, ctx) : 0;
        write_numeral(word + place, universe.length - place, left, universe.letters);
        fmpz_clear(left);
    }
    return status;
}

static wgf_status count_words(fmpz_t count, void *self, wgf_context *ctx)
{
    wgf_universe universe = ((universal_family *)self)->universe;
    return wgf_universal_count(count, WGF_UNIVERSAL_AT_LEAST, universe.letters, universe.k,
                               universe.length, ctx);
}

static wgf_status list_words(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    wgf_universe universe = ((universal_family *)self)->universe;
    return wgf_universe_is_empty(universe) ? WGF_OK : wgf_universe_list(universe, visit, data, ctx);
}

static void free_family(void *self)
{
    universal_family *family = self;
    if (family->is_expanded) {
        wgf_powers_clear(&family->start);
    }
    wgf_free(family);
}

wgf_status wgf_family_of_universal(wgf_family **family, slong letters, slong k, slong length,
                                   wgf_context *ctx)
{
    static const wgf_family_operations operations = {count_words, list_words,  rank_word,
                                                     unrank_word, free_family, expand_once};
    wgf_universe universe = {letters, k, length};
    wgf_status status = wgf_universe_check(universe, ctx);
    if (status == WGF_OK) {
        universal_family *self = WGF_NEW(universal_family, 1);
        self->universe = universe;
        *family = wgf_family_new(&operations, self, letters, length);
    }
    return status;
}
