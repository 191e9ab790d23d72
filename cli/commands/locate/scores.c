#include "cli/commands/locate/scores.h"

#include <math.h>
#include <stdatomic.h>

#include "cli/output/formula.h"
#include "lib/format/decimal.h"
#include "lib/pattern/patterns_internal.h"

enum {
    DIGITS_OF_A_BALL = 12,
    SLOTS = 1 << 18,
    LEAST_SLOTS_A_MATRIX = 128
};

typedef enum {
    SLOT_EMPTY,
    SLOT_TAKEN, /* by a thread that is filling it */
    SLOT_FULL
} slot_state;

/* The first score that asks for a slot keeps it, so readers need no lock. */
typedef struct {
    atomic_int state;
    slong score;
    wgf_score_texts texts;
} cache_slot;

struct wgf_score_cache {
    const wgf_patterns *patterns;
    bool as_balls;
    slong *numbers; /* of each pattern among the matrices */
    slong matrices;
    slong slots_a_matrix;
    cache_slot *slots;
};

wgf_score_cache *wgf_score_cache_new(const wgf_patterns *patterns, bool as_balls)
{
    slong *numbers = WGF_NEW(slong, patterns->count);
    slong matrices = 0;
    for (slong i = 0; i < patterns->count; i++) {
        numbers[i] = matrices;
        matrices += wgf_patterns_matrix(patterns, i) != NULL;
    }
    if (matrices == 0) {
        wgf_free(numbers);
        return NULL;
    }
    slong slots = FLINT_MAX(SLOTS / matrices, LEAST_SLOTS_A_MATRIX);
    wgf_score_cache *cache = WGF_NEW(wgf_score_cache, 1);
    *cache = (wgf_score_cache){patterns, as_balls, numbers,
                               matrices, slots,    WGF_NEW(cache_slot, matrices * slots)};
    return cache;
}

void wgf_score_cache_free(wgf_score_cache *cache)
{
    if (cache != NULL) {
        wgf_free(cache->numbers);
        wgf_free(cache->slots);
        wgf_free(cache);
    }
}

/* A p-value that is too small for doubles has no certain digit. */
static void write_p_value(wgf_score_texts *texts, const wgf_site *site, bool as_ball)
{
    arb_t ball;
    arb_init(ball);
    arb_set_d(ball, site->p_value);
    mag_set_d(arb_radref(ball), site->p_value_error);
    char *value = NULL;
    char *radius = NULL;
    if (as_ball) {
        wgf_decimal_enclosure(&value, &radius, ball, DIGITS_OF_A_BALL);
    } else if ((value = wgf_decimal_of_arb(ball, WGF_DIGITS_TO_READ)) == NULL &&
               site->p_value_error < site->p_value / 4) {
        /* A narrow ball may straddle a rounding at every length. Its midpoint is then off by less
         * than one in the last of these digits. */
        slong digits = (slong)log10(site->p_value / site->p_value_error / 2);
        mag_zero(arb_radref(ball));
        value = wgf_decimal_of_arb(ball, FLINT_MAX(FLINT_MIN(digits, WGF_DIGITS_TO_READ), 1));
    }
    snprintf(texts->p_value, sizeof texts->p_value, "%s", value != NULL ? value : "");
    snprintf(texts->radius, sizeof texts->radius, "%s", radius != NULL ? radius : "");
    wgf_free(value);
    wgf_free(radius);
    arb_clear(ball);
}

const wgf_score_texts *wgf_texts_of_site(wgf_score_texts *room, wgf_score_cache *cache,
                                         const wgf_site *site)
{
    static const wgf_score_texts none = {0};
    if (isnan(site->score)) {
        return &none;
    }
    const wgf_matrix *matrix = wgf_patterns_matrix(cache->patterns, site->pattern);
    slong score = llround(site->score * (double)n_pow(10, (ulong)matrix->decimals));
    /* The common scores, those just above the thresholds, lie together. */
    slong row = (score - matrix->threshold) % cache->slots_a_matrix;
    cache_slot *slot = &cache->slots[row * cache->matrices + cache->numbers[site->pattern]];
    if (atomic_load(&slot->state) == SLOT_FULL && slot->score == score) {
        return &slot->texts;
    }
    char *text = wgf_matrix_score_text(matrix, score);
    snprintf(room->score, sizeof room->score, "%s", text);
    wgf_free(text);
    write_p_value(room, site, cache->as_balls);
    int empty = SLOT_EMPTY;
    if (atomic_compare_exchange_strong(&slot->state, &empty, SLOT_TAKEN)) {
        slot->score = score;
        slot->texts = *room;
        atomic_store(&slot->state, SLOT_FULL);
    }
    return room;
}
