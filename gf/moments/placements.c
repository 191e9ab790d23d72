#include "gf/moments/placements.h"

#include "lib/report.h"

/* Besides being at one of its states, a word may not have begun, or may be over. */
enum {
    WAITING = -1,
    OVER = -2,
    WORK_A_PAIR = 300
};

/* The weight of each pair of states after the same number of letters. */
typedef struct {
    wgf_interner pairs;
    fmpz_mpoly_struct *weights;
    slong capacity;
} layer;

typedef struct {
    const wgf_word_bag *bags[2];
    wgf_letter_weights letters;
    const wgf_ring *ring;
    layer next;
    fmpz_mpoly_struct *span; /* where the placements that end with this letter go */
    fmpz_mpoly_t one;
    fmpz_mpoly_t run; /* the weight of some letters that lead to the same pair */
    fmpz_mpoly_t scratch;
} sweep;

/* What a word may do after a letter, and in how many ways. */
typedef struct {
    wgf_id states[2];
    wgf_id ways[2];
    int count;
} choices;

static fmpz_mpoly_struct *weight_of_pair(layer *self, wgf_id left, wgf_id right,
                                         const wgf_ring *ring)
{
    slong known = self->pairs.count;
    wgf_id id = wgf_intern(&self->pairs, (const wgf_id[]){left, right}, 2);
    if (id >= self->capacity) {
        slong old = self->capacity;
        WGF_RESERVE(fmpz_mpoly_struct, self->weights, self->capacity, id + 1);
        for (slong i = old; i < self->capacity; i++) {
            fmpz_mpoly_init(self->weights + i, ring->ctx);
        }
    }
    if (id == known) {
        fmpz_mpoly_zero(self->weights + id, ring->ctx);
    }
    return self->weights + id;
}

static choices choices_at(const wgf_word_bag *bag, wgf_id state)
{
    if (state < 0) {
        return (choices){{state, 0}, {1, 1}, state == WAITING ? 2 : 1};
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

/* Passes on `weight` times the run to all that can follow from a pair of states. */
static void arrive(sweep *self, const wgf_id *pair, const fmpz_mpoly_t weight)
{
    choices left = choices_at(self->bags[0], pair[0]);
    choices right = choices_at(self->bags[1], pair[1]);
    for (int i = 0; i < left.count; i++) {
        for (int j = 0; j < right.count; j++) {
            wgf_id s = left.states[i];
            wgf_id r = right.states[j];
            if ((s == OVER && pair[1] == WAITING) || (r == OVER && pair[0] == WAITING)) {
                continue;
            }
            slong ways = (slong)left.ways[i] * right.ways[j];
            if (ways > 1) {
                fmpz_mpoly_scalar_mul_si(self->scratch, self->run, ways, self->ring->ctx);
            }
            fmpz_mpoly_struct *sum =
                s == OVER && r == OVER ? self->span : weight_of_pair(&self->next, s, r, self->ring);
            wgf_polynomial_addmul(sum, weight, ways > 1 ? self->scratch : self->run, self->ring);
        }
    }
    fmpz_mpoly_zero(self->run, self->ring->ctx);
}

/* Follows the arcs of a word that is under way, and those of the other with the same letters. */
static void follow(sweep *self, const wgf_id *pair, const fmpz_mpoly_t weight)
{
    int lead = pair[0] >= 0 ? 0 : 1;
    const wgf_word_bag *bag = self->bags[lead];
    const wgf_word_bag *other = self->bags[1 - lead];
    wgf_id state = pair[1 - lead];
    slong cursor = state >= 0 ? other->first[state] : 0;
    slong end = state >= 0 ? other->first[state + 1] : 0;
    wgf_id targets[2] = {OVER, OVER};
    for (slong a = bag->first[pair[lead]]; a < bag->first[pair[lead] + 1]; a++) {
        wgf_arc arc = bag->arcs[a];
        wgf_id letter_weight = wgf_source_weight(self->letters.source, 0, arc.letter);
        while (cursor < end && other->arcs[cursor].letter < arc.letter) {
            cursor++;
        }
        bool common = state < 0 || (cursor < end && other->arcs[cursor].letter == arc.letter);
        if (!common || letter_weight == WGF_NONE) {
            continue;
        }
        wgf_id other_target = state < 0 ? state : other->arcs[cursor].target;
        if (self->run->length > 0 &&
            (targets[lead] != arc.target || targets[1 - lead] != other_target)) {
            arrive(self, targets, weight);
        }
        targets[lead] = arc.target;
        targets[1 - lead] = other_target;
        wgf_polynomial_addmul(self->run, self->letters.weights->numerators + letter_weight,
                              self->one, self->ring);
    }
    if (self->run->length > 0) {
        arrive(self, targets, weight);
    }
}

/* Reads one more letter, from `now` into the next layer. Returns the words that weights fill. */
static double read_letter(sweep *self, const layer *now)
{
    double words = 0;
    for (slong id = 0; id < now->pairs.count; id++) {
        words += wgf_polynomial_words(now->weights + id);
        follow(self, wgf_interner_key(&now->pairs, id), now->weights + id);
    }
    return words;
}

static wgf_status read_letters(sweep *self, double *work, wgf_context *ctx)
{
    const char *what = "following the overlaps";
    const char *remedy = "use shorter or simpler patterns";
    double work_a_word = self->ring->count > 0 ? 100 : 8;
    wgf_status status = WGF_OK;
    layer now = {0};
    while (self->next.pairs.count > 0 && status == WGF_OK) {
        layer spent = now;
        now = self->next;
        self->next = spent;
        wgf_interner_clear(&self->next.pairs);
        self->span++;
        double words = read_letter(self, &now);
        *work += WORK_A_PAIR * (double)now.pairs.count + work_a_word * words;
        status = wgf_check(ctx, WGF_LIMIT_WORK, *work, what, remedy);
        if (status == WGF_OK) {
            double bytes = 1000 * (double)self->next.pairs.count + 100 * words;
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
        }
    }
    wgf_interner_clear(&now.pairs);
    wgf_polynomials_free(now.weights, now.capacity, self->ring);
    return status;
}

wgf_status wgf_add_placements(fmpz_mpoly_struct *spans, double *work, const wgf_word_bag *left,
                              const wgf_word_bag *right, wgf_letter_weights letters,
                              wgf_context *ctx)
{
    const wgf_ring *ring = letters.weights->ring;
    sweep self = {.bags = {left, right != NULL ? right : left},
                  .letters = letters,
                  .ring = ring,
                  .span = spans};
    fmpz_mpoly_init(self.one, ring->ctx);
    fmpz_mpoly_init(self.run, ring->ctx);
    fmpz_mpoly_init(self.scratch, ring->ctx);
    fmpz_mpoly_one(self.one, ring->ctx);
    fmpz_mpoly_one(weight_of_pair(&self.next, 0, right != NULL ? 0 : OVER, ring), ring->ctx);
    if (right != NULL) {
        fmpz_mpoly_one(weight_of_pair(&self.next, 0, WAITING, ring), ring->ctx);
        fmpz_mpoly_one(weight_of_pair(&self.next, WAITING, 0, ring), ring->ctx);
    }
    wgf_status status = read_letters(&self, work, ctx);
    wgf_interner_clear(&self.next.pairs);
    wgf_polynomials_free(self.next.weights, self.next.capacity, ring);
    fmpz_mpoly_clear(self.one, ring->ctx);
    fmpz_mpoly_clear(self.run, ring->ctx);
    fmpz_mpoly_clear(self.scratch, ring->ctx);
    return status;
}
