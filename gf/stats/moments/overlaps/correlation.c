#include "gf/stats/moments/overlaps/correlation.h"

/* The two states that a word can be in besides those of its automaton. */
enum {
    NOT_BEGUN = -1,
    ENDED = -2
};

enum {
    WORK_A_PAIR = 150,
    MOST_PAIRS_KEPT = 1024
};

/* The weight of each pair of states after the same number of letters. Short motifs meet in the same
 * few pairs again and again, so a pair keeps its number, and weighs 0 while it is not reached. */
typedef struct {
    wgf_interner pairs;
    wgf_ids reached;
    fmpz_mpoly_struct *weights;
    slong capacity;
} state_pairs;

struct wgf_correlator {
    const wgf_source *source;
    const wgf_scaled_weights *weights;
    const wgf_ring *ring;
    const wgf_graph *sets[2];
    state_pairs tables[2];
    state_pairs *next;
    fmpz_mpoly_struct *span; /* the coefficient for the letters read so far */
    fmpz_mpoly_t one;
    fmpz_mpoly_t run; /* the weight of some letters that lead to the same pair */
    fmpz_mpoly_t scratch;
};

/* What a word may do after a letter: go on from its state, or end there as often as it counts. */
typedef struct {
    wgf_id states[2];
    wgf_id ways[2];
    int count;
} continuations;

wgf_correlator *wgf_correlator_new(const wgf_source *source, const wgf_scaled_weights *weights)
{
    wgf_correlator *correlator = WGF_NEW(wgf_correlator, 1);
    *correlator = (wgf_correlator){source, weights, weights->ring, .next = correlator->tables};
    fmpz_mpoly_init(correlator->one, correlator->ring->ctx);
    fmpz_mpoly_init(correlator->run, correlator->ring->ctx);
    fmpz_mpoly_init(correlator->scratch, correlator->ring->ctx);
    fmpz_mpoly_one(correlator->one, correlator->ring->ctx);
    return correlator;
}

void wgf_correlator_free(wgf_correlator *correlator)
{
    for (state_pairs *each = correlator->tables; each < correlator->tables + 2; each++) {
        wgf_interner_clear(&each->pairs);
        wgf_ids_clear(&each->reached);
        wgf_polynomials_free(each->weights, each->capacity, correlator->ring);
    }
    fmpz_mpoly_clear(correlator->one, correlator->ring->ctx);
    fmpz_mpoly_clear(correlator->run, correlator->ring->ctx);
    fmpz_mpoly_clear(correlator->scratch, correlator->ring->ctx);
    wgf_free(correlator);
}

static fmpz_mpoly_struct *weight_of_pair(wgf_correlator *self, wgf_id left, wgf_id right)
{
    state_pairs *next = self->next;
    wgf_id id = wgf_intern(&next->pairs, (const wgf_id[]){left, right}, 2);
    if (id >= next->capacity) {
        slong old = next->capacity;
        WGF_RESERVE(fmpz_mpoly_struct, next->weights, next->capacity, id + 1);
        for (slong i = old; i < next->capacity; i++) {
            fmpz_mpoly_init(next->weights + i, self->ring->ctx);
        }
    }
    if (next->weights[id].length == 0) {
        wgf_ids_push(&next->reached, id);
    }
    return next->weights + id;
}

static inline continuations continuations_at(const wgf_graph *set, wgf_id state)
{
    if (state < 0) {
        return (continuations){{state}, {1}, 1};
    }
    continuations made = {.count = 0};
    if (set->first[state] < set->first[state + 1]) {
        made.states[made.count] = state;
        made.ways[made.count++] = 1;
    }
    if (set->colours[state] > 0) {
        made.states[made.count] = ENDED;
        made.ways[made.count++] = set->colours[state];
    }
    return made;
}

/* Passes on `weight` times `run` to each continuation of a pair of states. If one word ends before
 * the other begins they share no letter, and if both have ended the span is complete. */
static void arrive(wgf_correlator *self, const wgf_id *pair, const fmpz_mpoly_t weight,
                   const fmpz_mpoly_t run)
{
    continuations left = continuations_at(self->sets[0], pair[0]);
    continuations right = continuations_at(self->sets[1], pair[1]);
    for (int i = 0; i < left.count; i++) {
        for (int j = 0; j < right.count; j++) {
            wgf_id s = left.states[i];
            wgf_id r = right.states[j];
            if ((s == ENDED && r == NOT_BEGUN) || (r == ENDED && s == NOT_BEGUN)) {
                continue;
            }
            slong ways = (slong)left.ways[i] * right.ways[j];
            if (ways > 1) {
                fmpz_mpoly_scalar_mul_si(self->scratch, run, ways, self->ring->ctx);
            }
            fmpz_mpoly_struct *sum =
                s == ENDED && r == ENDED ? self->span : weight_of_pair(self, s, r);
            wgf_polynomial_addmul(sum, weight, ways > 1 ? self->scratch : run, self->ring);
        }
    }
}

/* The weight of a run of letters, or NULL for none, with one more. */
static const fmpz_mpoly_struct *extend_run(wgf_correlator *self, const fmpz_mpoly_struct *run,
                                           wgf_id letter_weight)
{
    const fmpz_mpoly_struct *letter = self->weights->numerators + letter_weight;
    if (run == NULL) {
        return letter;
    }
    if (run != self->run) {
        fmpz_mpoly_zero(self->run, self->ring->ctx);
        wgf_polynomial_addmul(self->run, run, self->one, self->ring);
    }
    wgf_polynomial_addmul(self->run, letter, self->one, self->ring);
    return self->run;
}

/* Follows the arcs of a word that is under way, and those of the other with the same letters.
 * Consecutive letters with the same targets, as in a class or a gap, share one multiplication. */
static void follow(wgf_correlator *self, const wgf_id *pair, const fmpz_mpoly_t weight)
{
    int lead = pair[0] >= 0 ? 0 : 1;
    const wgf_graph *set = self->sets[lead];
    const wgf_graph *other = self->sets[1 - lead];
    wgf_id state = pair[1 - lead];
    slong cursor = state >= 0 ? other->first[state] : 0;
    slong end = state >= 0 ? other->first[state + 1] : 0;
    wgf_id targets[2] = {ENDED, ENDED};
    const fmpz_mpoly_struct *run = NULL;
    for (slong a = set->first[pair[lead]]; a < set->first[pair[lead] + 1]; a++) {
        wgf_arc arc = set->arcs[a];
        wgf_id letter_weight = wgf_source_weight(self->source, 0, arc.label);
        while (cursor < end && other->arcs[cursor].label < arc.label) {
            cursor++;
        }
        bool common = state < 0 || (cursor < end && other->arcs[cursor].label == arc.label);
        if (!common || letter_weight == WGF_NONE) {
            continue;
        }
        wgf_id other_target = state < 0 ? state : other->arcs[cursor].target;
        if (run != NULL && (targets[lead] != arc.target || targets[1 - lead] != other_target)) {
            arrive(self, targets, weight, run);
            run = NULL;
        }
        targets[lead] = arc.target;
        targets[1 - lead] = other_target;
        run = extend_run(self, run, letter_weight);
    }
    if (run != NULL) {
        arrive(self, targets, weight, run);
    }
}

/* Reads one more letter, which empties `now` into the next table. A word that has not begun may
 * begin with it. Adds to `words` the machine words that the weights filled. */
static wgf_status read_letter(wgf_correlator *self, double *words, state_pairs *now,
                              wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < now->reached.length && status == WGF_OK; i++) {
        const wgf_id *pair = wgf_interner_key(&now->pairs, now->reached.items[i]);
        fmpz_mpoly_struct *weight = now->weights + now->reached.items[i];
        *words += wgf_polynomial_words(weight);
        follow(self, pair, weight);
        if (pair[0] == NOT_BEGUN || pair[1] == NOT_BEGUN) {
            follow(self, (const wgf_id[]){FLINT_MAX(pair[0], 0), FLINT_MAX(pair[1], 0)}, weight);
        }
        status = wgf_poll_entry(i, weight, ctx);
        fmpz_mpoly_zero(weight, self->ring->ctx);
    }
    now->reached.length = 0;
    if (now->pairs.count > MOST_PAIRS_KEPT) {
        wgf_interner_clear(&now->pairs);
    }
    return status;
}

static wgf_status read_letters(wgf_correlator *self, double *work, wgf_context *ctx)
{
    const char *what = "following the overlaps";
    const char *remedy = "use shorter or simpler patterns";
    double work_a_word = self->ring->count > 0 ? 100 : 8;
    wgf_status status = WGF_OK;
    while (self->next->reached.length > 0 && status == WGF_OK) {
        state_pairs *now = self->next;
        self->next = self->tables + (now == self->tables);
        self->span++;
        *work += WORK_A_PAIR * (double)now->reached.length;
        double words = 0;
        status = read_letter(self, &words, now, ctx);
        *work += work_a_word * words;
        double bytes = 1000 * (double)self->next->reached.length + 100 * words;
        status = status == WGF_OK ? wgf_progress(ctx, what, *work, 0) : status;
        status = status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, *work, what, remedy) : status;
        status = status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
    }
    return status;
}

wgf_status wgf_add_correlation(fmpz_mpoly_struct *spans, double *work, wgf_correlator *correlator,
                               const wgf_graph *left, const wgf_graph *right, wgf_context *ctx)
{
    correlator->sets[0] = left;
    correlator->sets[1] = right != NULL ? right : left;
    correlator->span = spans + 1;
    follow(correlator, (const wgf_id[]){0, right != NULL ? 0 : ENDED}, correlator->one);
    if (right != NULL) {
        follow(correlator, (const wgf_id[]){0, NOT_BEGUN}, correlator->one);
        follow(correlator, (const wgf_id[]){NOT_BEGUN, 0}, correlator->one);
    }
    return read_letters(correlator, work, ctx);
}
