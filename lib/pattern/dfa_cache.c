#include "lib/pattern/dfa_cache.h"

#include <stdatomic.h>

#include "lib/pattern/matrix_internal.h"

enum {
    MEMORY_PARTS = 4 /* the DFAs of a list get one part of the limit, and the questions the rest */
};

static const wgf_limit limits_used[] = {WGF_LIMIT_STATES, WGF_LIMIT_MEMORY, WGF_LIMIT_WORK};

/* What came of building a DFA. It never changes once it is in a cache. */
typedef struct {
    wgf_dfa *dfa;      /* NULL if it is past a limit */
    wgf_error failure; /* that limit */
    fmpz_t words;      /* of a matrix; 0 if not even they could be counted */
    slong bytes;       /* that it takes of the allowance */
} cached_dfa;

struct wgf_dfa_cache {
    const wgf_matrix *matrix; /* one of these two is NULL */
    const wgf_regex *regex;
    const char *name;
    char *place; /* or NULL */
    slong limits[WGF_LENGTH(limits_used)];
    wgf_dfa_cache *first;          /* of the list's matrices, which outlives the others */
    _Atomic(slong) kept;           /* there, the bytes of all their DFAs */
    wgf_dfa_cache *original;       /* of a copy */
    _Atomic(cached_dfa *) content; /* NULL until it is asked for */
    _Atomic(cached_dfa *) told;    /* by a copy: the same without the DFA; or NULL */
};

static wgf_dfa_cache *new_cache(const char *name, const wgf_context *ctx)
{
    wgf_dfa_cache *cache = WGF_NEW(wgf_dfa_cache, 1);
    cache->name = name;
    cache->first = cache;
    for (slong i = 0; i < WGF_LENGTH(limits_used); i++) {
        cache->limits[i] = ctx != NULL ? wgf_context_limit(ctx, limits_used[i]) : WORD_MAX;
    }
    return cache;
}

wgf_dfa_cache *wgf_dfa_cache_of_matrix(const wgf_matrix *matrix, const char *name,
                                       wgf_dfa_cache *earlier, const wgf_context *ctx)
{
    wgf_dfa_cache *cache = new_cache(name, ctx);
    cache->matrix = matrix;
    cache->first = earlier != NULL ? earlier->first : cache;
    return cache;
}

wgf_dfa_cache *wgf_dfa_cache_of_regex(const wgf_regex *regex, const char *text,
                                      const wgf_context *ctx)
{
    wgf_dfa_cache *cache = new_cache(text, ctx);
    cache->regex = regex;
    return cache;
}

wgf_dfa_cache *wgf_dfa_cache_copy(wgf_dfa_cache *original, wgf_dfa_cache *earlier,
                                  const wgf_context *lower)
{
    wgf_dfa_cache *copy = wgf_dfa_cache_of_matrix(original->matrix, original->name, earlier, lower);
    copy->regex = original->regex;
    copy->original = lower == NULL && original->matrix != NULL ? original : NULL;
    for (slong i = 0; i < WGF_LENGTH(limits_used); i++) {
        copy->limits[i] = FLINT_MIN(copy->limits[i], original->limits[i]);
    }
    return copy;
}

void wgf_dfa_cache_locate(wgf_dfa_cache *cache, char *place)
{
    wgf_free(cache->place);
    cache->place = place;
}

static void free_content(cached_dfa *content, wgf_dfa_cache *cache)
{
    if (content != NULL) {
        atomic_fetch_sub(&cache->first->kept, content->bytes);
        wgf_dfa_free(content->dfa);
        wgf_error_clear(&content->failure);
        fmpz_clear(content->words);
        wgf_free(content);
    }
}

void wgf_dfa_cache_free(wgf_dfa_cache *cache)
{
    if (cache != NULL) {
        free_content(atomic_load(&cache->content), cache);
        free_content(atomic_load(&cache->told), cache);
        wgf_free(cache->place);
        wgf_free(cache);
    }
}

/* Threads that race build equal contents, and the first is kept. A lock would make a cancelled call
 * wait for another, and could be held across a fork. */
static void store(_Atomic(cached_dfa *) *slot, cached_dfa *content, wgf_dfa_cache *cache)
{
    cached_dfa *empty = NULL;
    if (!atomic_compare_exchange_strong(slot, &empty, content)) {
        free_content(content, cache);
    }
}

/* Counts the words, and keeps the DFA if the allowance has room for it. */
static wgf_status build_for_matrix(cached_dfa *content, wgf_dfa_cache *cache, wgf_context *ctx)
{
    wgf_dfa *dfa = NULL;
    wgf_status status = wgf_matrix_dfa(&dfa, cache->matrix, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong bytes = dfa->graph.states * (slong)(sizeof(slong) + sizeof(wgf_id)) +
                  wgf_graph_arc_count(&dfa->graph) * (slong)sizeof(wgf_arc);
    status = wgf_dfa_count_words(content->words, dfa, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_STATES, (double)dfa->graph.states, WGF_MATRIX_DFA,
                           WGF_MATRIX_DFA_REMEDY);
    }
    slong kept = atomic_fetch_add(&cache->first->kept, bytes) + bytes;
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, MEMORY_PARTS * (double)kept,
                           "keeping the automata of all matrices", "give fewer at a time");
    }
    if (status != WGF_OK) {
        atomic_fetch_sub(&cache->first->kept, bytes);
        wgf_dfa_free(dfa);
        return status;
    }
    content->dfa = dfa;
    content->bytes = bytes;
    return WGF_OK;
}

static wgf_status fill_cache(wgf_dfa_cache *cache, wgf_context *ctx)
{
    cached_dfa *content = WGF_NEW(cached_dfa, 1);
    wgf_context *attempt = wgf_context_child(ctx);
    for (slong i = 0; i < WGF_LENGTH(limits_used); i++) {
        wgf_context_set_limit(attempt, limits_used[i], cache->limits[i]);
    }
    wgf_status status = cache->matrix != NULL ? build_for_matrix(content, cache, attempt)
                                              : wgf_regex_dfa(&content->dfa, cache->regex, attempt);
    if (status != WGF_OK && status != WGF_PAST_LIMIT) {
        wgf_context_adopt(ctx, attempt);
        wgf_context_free(attempt);
        free_content(content, cache);
        return status;
    }
    if (status == WGF_PAST_LIMIT) {
        wgf_locate(attempt, cache->matrix != NULL ? "%s" : "pattern '%s'",
                   wgf_excerpt_of(cache->name).text);
        if (cache->place != NULL) {
            wgf_locate(attempt, "%s", cache->place);
        }
        wgf_error_save(&content->failure, attempt);
    }
    if (cache->original != NULL) {
        cached_dfa *told = WGF_NEW(cached_dfa, 1);
        fmpz_set(told->words, content->words);
        wgf_error_save(&told->failure, attempt);
        store(&cache->original->told, told, cache->original);
    }
    store(&cache->content, content, cache);
    wgf_context_free(attempt);
    return WGF_OK;
}

wgf_status wgf_dfa_cache_dfa(const wgf_dfa **dfa, wgf_dfa_cache *cache, wgf_context *ctx)
{
    wgf_status status = atomic_load(&cache->content) == NULL ? fill_cache(cache, ctx) : WGF_OK;
    if (status != WGF_OK) {
        return status;
    }
    const cached_dfa *content = atomic_load(&cache->content);
    if (content->dfa == NULL) {
        wgf_set_error(ctx, &content->failure);
        return WGF_PAST_LIMIT;
    }
    *dfa = content->dfa;
    return WGF_OK;
}

wgf_status wgf_dfa_cache_words(fmpz_t words, wgf_dfa_cache *cache, wgf_context *ctx)
{
    const cached_dfa *known = atomic_load(&cache->told);
    if (known == NULL) {
        wgf_status status = atomic_load(&cache->content) == NULL ? fill_cache(cache, ctx) : WGF_OK;
        if (status != WGF_OK) {
            return status;
        }
        known = atomic_load(&cache->content);
    }
    if (fmpz_is_zero(known->words)) {
        wgf_set_error(ctx, &known->failure);
        return WGF_PAST_LIMIT;
    }
    fmpz_set(words, known->words);
    return WGF_OK;
}
