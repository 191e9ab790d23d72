/* The family of p-canonical strings. Let C(j, m) be the number of ways to add m letters to a prefix
 * that uses j; then C(j, m) = j C(j, m - 1) + C(j + 1, m - 1), as in Theorem 2.1 (d). Ranking holds
 * only the column C(j, .) of the prefix so far, and a new letter turns it into the next one. */
#include "lib/base/memory.h"
#include "lib/words/cost.h"
#include "lib/words/distinct/distinct_internal.h"
#include "lib/words/family_internal.h"

typedef struct {
    wgf_strings strings;
    wgf_loop loop;      /* whose step is one addition */
    fmpz *first_column; /* C(0, m) for m up to the length; NULL until a word is ranked */
} pattern_family;

static bool is_empty(const pattern_family *family)
{
    return family->strings.least > family->strings.most;
}

static wgf_status count_patterns(fmpz_t count, void *self, wgf_context *ctx)
{
    return is_empty(self) ? WGF_OK
                          : wgf_count_patterns(count, ((pattern_family *)self)->strings, ctx);
}

static wgf_status find_first_column(pattern_family *family, wgf_loop loop, wgf_context *ctx)
{
    wgf_strings strings = family->strings;
    fmpz *column = _fmpz_vec_init(strings.length + 1);
    fmpz *row = _fmpz_vec_init(strings.most + 2);
    for (slong j = strings.least; j <= strings.most; j++) {
        fmpz_one(row + j);
    }
    wgf_status status = WGF_OK;
    for (slong m = 1; m <= strings.length && status == WGF_OK; m++) {
        slong top = FLINT_MIN(strings.most, strings.length - m);
        for (slong j = FLINT_MAX(strings.least - m, 0); j <= top; j++) {
            fmpz_mul_si(row + j, row + j, j);
            fmpz_add(row + j, row + j, row + j + 1);
        }
        fmpz_set(column + m, row);
        status = wgf_loop_progress(loop, m, ctx);
    }
    _fmpz_vec_clear(row, strings.most + 2);
    if (status == WGF_OK) {
        family->first_column = column;
    } else {
        _fmpz_vec_clear(column, strings.length + 1);
    }
    return status;
}

static wgf_status prepare_ranks(void *self, wgf_context *ctx)
{
    pattern_family *family = self;
    wgf_strings strings = family->strings;
    if (family->first_column != NULL || is_empty(family) || strings.length == 0) {
        return WGF_OK;
    }
    double length = (double)strings.length;
    double bits = wgf_pattern_count_bits(strings);
    wgf_cost cost = {bits, length + (double)strings.most,
                     2 * length * (double)strings.most * wgf_addition_work(bits / 2)};
    wgf_status status = wgf_check_cost(cost, "ranking patterns this long",
                                       "ask for shorter strings, or only their count", ctx);
    family->loop = wgf_loop_of("ranking", 0, 2 * wgf_addition_work(bits));
    wgf_loop rows = wgf_loop_of("counting completions", strings.length, cost.work / length);
    return status == WGF_OK ? find_first_column(family, rows, ctx) : status;
}

/* A prefix that is being ranked or unranked. */
typedef struct {
    const pattern_family *family;
    slong used;         /* different letters */
    slong left;         /* places after the next letter */
    const fmpz *column; /* C(used, m), for m up to left + 1 */
    fmpz *own;          /* every column but the first */
    slong additions;
} pattern_prefix;

static pattern_prefix prefix_new(const pattern_family *family)
{
    slong length = family->strings.length;
    return (pattern_prefix){family, 0, length - 1, family->first_column, _fmpz_vec_init(length + 1),
                            0};
}

/* Appends a letter that is at most `used`. */
static wgf_status append(pattern_prefix *at, slong letter, wgf_context *ctx)
{
    wgf_status status = wgf_loop_progress(at->family->loop, at->additions++, ctx);
    if (letter == at->used) {
        for (slong m = 0; m <= at->left && status == WGF_OK; m++) {
            fmpz_mul_si(at->own + m, at->column + m, -at->used);
            fmpz_add(at->own + m, at->own + m, at->column + m + 1);
            status = wgf_loop_progress(at->family->loop, at->additions++, ctx);
        }
        at->column = at->own;
        at->used++;
    }
    at->left--;
    return status;
}

static wgf_status rank_pattern(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                               wgf_context *ctx)
{
    pattern_family *family = self;
    *is_member = !is_empty(family);
    wgf_status status = prepare_ranks(family, ctx);
    if (status != WGF_OK || !*is_member) {
        return status;
    }
    pattern_prefix at = prefix_new(family);
    for (; at.left >= 0 && *is_member && status == WGF_OK; word++) {
        if (*word > at.used) {
            fmpz_add(rank, rank, at.column + at.left + 1);
            *is_member = false;
        } else {
            fmpz_addmul_ui(rank, at.column + at.left, (ulong)*word);
            status = append(&at, *word, ctx);
            *is_member = !fmpz_is_zero(at.column + at.left + 1);
        }
    }
    _fmpz_vec_clear(at.own, family->strings.length + 1);
    return status;
}

static wgf_status unrank_pattern(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    const pattern_family *family = self;
    fmpz_t rest;
    fmpz_t quotient;
    fmpz_init_set(rest, rank);
    fmpz_init(quotient);
    pattern_prefix at = prefix_new(family);
    wgf_status status = WGF_OK;
    while (at.left >= 0 && status == WGF_OK) {
        const fmpz *after_old_letter = at.column + at.left;
        slong letter = at.used;
        if (!fmpz_is_zero(after_old_letter)) {
            fmpz_fdiv_q(quotient, rest, after_old_letter);
            letter = fmpz_cmp_si(quotient, at.used) < 0 ? fmpz_get_si(quotient) : at.used;
        }
        fmpz_submul_ui(rest, after_old_letter, (ulong)letter);
        *word++ = (wgf_letter)letter;
        status = append(&at, letter, ctx);
    }
    fmpz_clear(rest);
    fmpz_clear(quotient);
    _fmpz_vec_clear(at.own, family->strings.length + 1);
    return status;
}

/* Listing takes constant amortised time, as in Theorem 2.2, but keeps no tree in memory. Once a
 * prefix has only as many places left as it lacks letters, the rest is forced, and the letter
 * forced at a place is always the same. Places keep that letter whenever the search is not in them,
 * so every node that it visits has two children or more. */
typedef struct {
    wgf_strings strings;
    wgf_letter *word;
    wgf_letter *used; /* different letters in the prefix of each length */
    slong depth;      /* the places before this one are chosen, and the others forced */
} pattern_cursor;

static wgf_letter forced_letter(const pattern_cursor *at, slong place)
{
    return (wgf_letter)(at->strings.least - (at->strings.length - place));
}

static void choose(pattern_cursor *at, wgf_letter letter)
{
    at->word[at->depth] = letter;
    at->used[at->depth + 1] = FLINT_MAX(at->used[at->depth], letter + 1);
    at->depth++;
}

static void descend(pattern_cursor *at)
{
    while (at->depth < at->strings.length && at->used[at->depth] > forced_letter(at, at->depth)) {
        choose(at, 0);
    }
}

static bool advance(pattern_cursor *at)
{
    while (at->depth > 0) {
        slong place = --at->depth;
        wgf_letter next = at->word[place] + 1;
        if (next <= at->used[place] && next < at->strings.most) {
            choose(at, next);
            descend(at);
            return true;
        }
        at->word[place] = forced_letter(at, place);
    }
    return false;
}

static wgf_status list_patterns(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    if (is_empty(self)) {
        return WGF_OK;
    }
    wgf_strings strings = ((pattern_family *)self)->strings;
    wgf_status status = wgf_check_string_memory(strings, 2 * sizeof(wgf_letter), ctx);
    if (status != WGF_OK) {
        return status;
    }
    pattern_cursor at = {.strings = strings,
                         .word = WGF_NEW(wgf_letter, strings.length),
                         .used = WGF_NEW(wgf_letter, strings.length + 1)};
    for (slong place = 0; place < strings.length; place++) {
        at.word[place] = forced_letter(&at, place);
    }
    descend(&at);
    wgf_loop loop = wgf_listing_loop(strings.length);
    slong done = 0;
    while (status == WGF_OK && visit(data, (wgf_word){at.word, strings.length}) && advance(&at)) {
        status = wgf_loop_progress(loop, done++, ctx);
    }
    wgf_free(at.word);
    wgf_free(at.used);
    return status;
}

static void free_family(void *self)
{
    pattern_family *family = self;
    if (family->first_column != NULL) {
        _fmpz_vec_clear(family->first_column, family->strings.length + 1);
    }
    wgf_free(family);
}

wgf_family *wgf_pattern_family(wgf_strings strings)
{
    static const wgf_family_operations operations = {count_patterns, list_patterns,
                                                     rank_pattern,   unrank_pattern,
                                                     free_family,    .prepare = prepare_ranks};
    pattern_family *self = WGF_NEW(pattern_family, 1);
    self->strings = strings;
    return wgf_family_new(&operations, self, INT32_MAX, strings.length);
}
