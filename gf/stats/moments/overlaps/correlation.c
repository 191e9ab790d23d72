#include "gf/stats/moments/overlaps/correlation.h"

#include "lib/base/report.h"

/* Besides being at one of its states, a word may not have begun, or may be over. */
enum {
    WAITING = -1,
    OVER = -2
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
} layer;

struct wgf_sweep {
    const wgf_source *source;
    const wgf_scaled_weights *weights;
    const wgf_ring *ring;
    const wgf_word_bag *bags[2];
    layer layers[2];
    layer *next;
    fmpz_mpoly_struct *span; /* where the placements that end with this letter go */
    fmpz_mpoly_t one;
    fmpz_mpoly_t run; /* the weight of some letters that lead to the same pair */
    fmpz_mpoly_t scratch;
};

/* What a word may do after a letter, and in how many ways. */
typedef struct {
    wgf_id states[2];
    wgf_id ways[2];
    int count;
} choices;

wgf_sweep *wgf_sweep_new(const wgf_source *source, const wgf_scaled_weights *weights)
{
    wgf_sweep *sweep = WGF_NEW(wgf_sweep, 1);
    sweep->source = source;
    sweep->weights = weights;
    sweep->ring = weights->ring;
    sweep->next = sweep->layers;
    fmpz_mpoly_init(sweep->one, sweep->ring->ctx);
    fmpz_mpoly_init(sweep->run, sweep->ring->ctx);
    fmpz_mpoly_init(sweep->scratch, sweep->ring->ctx);
    fmpz_mpoly_one(sweep->one, sweep->ring->ctx);
    return sweep;
}

void wgf_sweep_free(wgf_sweep *sweep)
{
    for (layer *each = sweep->layers; each < sweep->layers + 2; each++) {
        wgf_interner_clear(&each->pairs);
        wgf_ids_clear(&each->reached);
        wgf_polynomials_free(each->weights, each->capacity, sweep->ring);
    }
    fmpz_mpoly_clear(sweep->one, sweep->ring->ctx);
    fmpz_mpoly_clear(sweep->run, sweep->ring->ctx);
    fmpz_mpoly_clear(sweep->scratch, sweep->ring->ctx);
    wgf_free(sweep);
}

const wgf_scaled_weights *wgf_sweep_weights(const wgf_sweep *sweep)
{
    return sweep->weights;
}

static fmpz_mpoly_struct *weight_of_pair(wgf_sweep *self, wgf_id left, wgf_id right)
{
    layer *next = self->next;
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

static inline choices choices_at(const wgf_word_bag *bag, wgf_id state)
{
    if (state < 0) {
        return (choices){{state}, {1}, 1};
    }
    choices made = {.count = 0};
    if (bag->first[state] < bag->first[state + 1]) {
        made.states[made.count] = state;
        made.ways[made.count++] = 1;
    }
    if (bag->times[state] > 0) {
        made.states[made.count] = OVER;
        made.ways[made.count++] = bag->times[state];
    }
    return made;
}

/* Passes on `weight` times `run` to all that can follow from a pair of states. */
static void arrive(wgf_sweep *self, const wgf_id *pair, const fmpz_mpoly_t weight,
                   const fmpz_mpoly_t run)
{
    choices left = choices_at(self->bags[0], pair[0]);
    choices right = choices_at(self->bags[1], pair[1]);
    for (int i = 0; i < left.count; i++) {
        for (int j = 0; j < right.count; j++) {
            wgf_id s = left.states[i];
            wgf_id r = right.states[j];
            if ((s == OVER && r == WAITING) || (r == OVER && s == WAITING)) {
                continue;
            }
            slong ways = (slong)left.ways[i] * right.ways[j];
            if (ways > 1) {
                fmpz_mpoly_scalar_mul_si(self->scratch, run, ways, self->ring->ctx);
            }
            fmpz_mpoly_struct *sum =
                s == OVER && r == OVER ? self->span : weight_of_pair(self, s, r);
            wgf_polynomial_addmul(sum, weight, ways > 1 ? self->scratch : run, self->ring);
        }
    }
}

/* The weight of a run of letters, or NULL for none, with one more. */
static const fmpz_mpoly_struct *extend_run(wgf_sweep *self, const fmpz_mpoly_struct *run,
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

/* Follows the arcs of a word that is under way, and those of the other with the same letters. */
static void follow(wgf_sweep *self, const wgf_id *pair, const fmpz_mpoly_t weight)
{
    int lead = pair[0] >= 0 ? 0 : 1;
    const wgf_word_bag *bag = self->bags[lead];
    const wgf_word_bag *other = self->bags[1 - lead];
    wgf_id state = pair[1 - lead];
    slong cursor = state >= 0 ? other->first[state] : 0;
    slong end = state >= 0 ? other->first[state + 1] : 0;
    wgf_id targets[2] = {OVER, OVER};
    const fmpz_mpoly_struct *run = NULL;
    for (slong a = bag->first[pair[lead]]; a < bag->first[pair[lead] + 1]; a++) {
        wgf_arc arc = bag->arcs[a];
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

/* Reads one more letter, which empties `now` into the next layer. A word that has been waiting may
 * begin with it. Returns the machine words that the weights filled. */
static double read_letter(wgf_sweep *self, layer *now)
{
    double words = 0;
    for (slong i = 0; i < now->reached.length; i++) {
        const wgf_id *pair = wgf_interner_key(&now->pairs, now->reached.items[i]);
        fmpz_mpoly_struct *weight = now->weights + now->reached.items[i];
        words += wgf_polynomial_words(weight);
        follow(self, pair, weight);
        if (pair[0] == WAITING || pair[1] == WAITING) {
            follow(self, (const wgf_id[]){FLINT_MAX(pair[0], 0), FLINT_MAX(pair[1], 0)}, weight);
        }
        fmpz_mpoly_zero(weight, self->ring->ctx);
    }
    now->reached.length = 0;
    if (now->pairs.count > MOST_PAIRS_KEPT) {
        wgf_interner_clear(&now->pairs);
    }
    return words;
}

static wgf_status read_letters(wgf_sweep *self, double *work, wgf_context *ctx)
{
    const char *what = "following the overlaps";
    const char *remedy = "use shorter or simpler patterns";
    double work_a_word = self->ring->count > 0 ? 100 : 8;
    wgf_status status = WGF_OK;
    while (self->next->reached.length > 0 && status == WGF_OK) {
        layer *now = self->next;
        self->next = self->layers + (now == self->layers);
        self->span++;
        *work += WORK_A_PAIR * (double)now->reached.length;
        double words = read_letter(self, now);
        *work += work_a_word * words;
        wgf_progress(ctx, what, *work, 0);
        status = wgf_check(ctx, WGF_LIMIT_WORK, *work, what, remedy);
        if (status == WGF_OK) {
            double bytes = 1000 * (double)self->next->reached.length + 100 * words;
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
        }
    }
    return status;
}

wgf_status wgf_add_placements(fmpz_mpoly_struct *spans, double *work, wgf_sweep *sweep,
                              const wgf_word_bag *left, const wgf_word_bag *right, wgf_context *ctx)
{
    sweep->bags[0] = left;
    sweep->bags[1] = right != NULL ? right : left;
    sweep->span = spans + 1;
    follow(sweep, (const wgf_id[]){0, right != NULL ? 0 : OVER}, sweep->one);
    if (right != NULL) {
        follow(sweep, (const wgf_id[]){0, WAITING}, sweep->one);
        follow(sweep, (const wgf_id[]){WAITING, 0}, sweep->one);
    }
    return read_letters(sweep, work, ctx);
}
