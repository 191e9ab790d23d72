/* The masses of the losses are the coefficients of the product over positions of
 * sum_a p(a) x^loss(a), kept as a sorted list and cut off at the budget.
 *
 * Scores with many decimals can make that list as long as the list of sites. It is then thinned: a
 * mass moves to the loss before it if that raises the distribution function by a factor of at most
 * 1 + e. Later products keep such a bound, so the factors of all thinnings multiply. */
#include "lib/pattern/score_tail.h"

#include <float.h>
#include <math.h>

#include "lib/pattern/matrix_internal.h"

enum {
    ROUNDINGS_A_LETTER = 4 /* of its probability, a product and a sum, with room to spare */
};

/* All that underflows in a tail sums to less. */
#define UNDERFLOW_BOUND 0x1p-1000

typedef struct {
    slong loss;
    double mass;
} loss_mass;

typedef struct {
    loss_mass *items;
    slong length;
    slong capacity;
} loss_list;

struct wgf_score_tail {
    slong best;
    slong last_loss;
    loss_list sums;  /* of the masses up to each loss */
    double excess;   /* the factor by which thinning may have raised them */
    double rounding; /* a bound on their relative error from doubles */
};

/* Sets sum = left + weight x^shift right, up to the budget. */
static void add_shifted(loss_list *sum, const loss_list *left, const loss_list *right, slong shift,
                        double weight, slong budget)
{
    WGF_RESERVE(loss_mass, sum->items, sum->capacity, left->length + right->length);
    slong length = 0;
    slong i = 0;
    for (slong j = 0; j < right->length && right->items[j].loss + shift <= budget; j++) {
        loss_mass term = {right->items[j].loss + shift, weight * right->items[j].mass};
        while (i < left->length && left->items[i].loss < term.loss) {
            sum->items[length++] = left->items[i++];
        }
        if (i < left->length && left->items[i].loss == term.loss) {
            term.mass += left->items[i++].mass;
        }
        sum->items[length++] = term;
    }
    while (i < left->length) {
        sum->items[length++] = left->items[i++];
    }
    sum->length = length;
}

/* Keeps about `most` losses, and returns the factor 1 + e. */
static double thin(loss_list *list, slong most)
{
    double least = fmax(list->items[0].mass, DBL_MIN);
    double total = least;
    for (slong i = 1; i < list->length; i++) {
        total += list->items[i].mass;
    }
    double factor = exp((log(total) - log(least)) / (double)most);
    double sum = list->items[0].mass;
    double allowed = factor * sum;
    slong kept = 1;
    for (slong i = 1; i < list->length; i++) {
        sum += list->items[i].mass;
        if (sum <= allowed) {
            list->items[kept - 1].mass += list->items[i].mass;
        } else {
            list->items[kept++] = list->items[i];
            allowed = factor * sum;
        }
    }
    list->length = kept;
    return factor;
}

static void swap_lists(loss_list *one, loss_list *other)
{
    loss_list held = *one;
    *one = *other;
    *other = held;
}

/* Leaves the masses in `tail->sums`. */
static wgf_status multiply_positions(wgf_score_tail *tail, const wgf_losses *losses,
                                     const double *background, slong most, wgf_context *ctx)
{
    loss_list *masses = &tail->sums;
    *masses = (loss_list){WGF_NEW(loss_mass, 1), 1, 1};
    masses->items[0].mass = 1;
    loss_list product = {0};
    loss_list spare = {0};
    wgf_status status = WGF_OK;
    for (slong cell = 0; status == WGF_OK && cell < losses->width * losses->letters; cell++) {
        slong letter = cell % losses->letters;
        add_shifted(&spare, &product, masses, losses->losses[cell], background[letter],
                    losses->budget);
        swap_lists(&spare, &product);
        bool is_whole = letter + 1 == losses->letters;
        if (product.length > (is_whole ? most : 4 * most)) {
            tail->rounding += 4 * (double)product.length * DBL_EPSILON;
            tail->excess *= thin(&product, most);
        }
        if (is_whole) {
            swap_lists(&product, masses);
            product.length = 0;
        }
        tail->rounding += ROUNDINGS_A_LETTER * DBL_EPSILON;
        status = wgf_poll(ctx);
    }
    wgf_free(product.items);
    wgf_free(spare.items);
    return status;
}

wgf_status wgf_score_tail_new(wgf_score_tail **tail, const wgf_matrix *matrix, slong most_scores,
                              wgf_context *ctx)
{
    wgf_losses losses = wgf_losses_of(matrix, matrix->scores, matrix->threshold);
    wgf_score_tail *self = WGF_NEW(wgf_score_tail, 1);
    *self = (wgf_score_tail){.best = losses.best, .excess = 1};
    wgf_status status = multiply_positions(self, &losses, matrix->background, most_scores, ctx);
    wgf_free(losses.losses);
    if (status != WGF_OK) {
        wgf_score_tail_free(self);
        return status;
    }
    for (slong i = 1; i < self->sums.length; i++) {
        self->sums.items[i].mass += self->sums.items[i - 1].mass;
    }
    self->rounding += (double)(self->sums.length + 4) * DBL_EPSILON;
    self->last_loss = self->sums.items[self->sums.length - 1].loss;
    *tail = self;
    return WGF_OK;
}

void wgf_score_tail_free(wgf_score_tail *tail)
{
    if (tail != NULL) {
        wgf_free(tail->sums.items);
        wgf_free(tail);
    }
}

double wgf_score_tail_at(double *error, const wgf_score_tail *tail, slong score)
{
    /* Most sites are near the threshold, where as a rule every loss occurs. Counting back from the
     * end then finds the place with one miss of the cache, where a binary search has several. */
    const loss_mass *items = tail->sums.items;
    slong loss = tail->best - score;
    slong first = FLINT_MAX(tail->sums.length - 1 - (tail->last_loss - loss), 0);
    const loss_mass *found = items + FLINT_MIN(first, tail->sums.length - 1);
    for (slong left = items + tail->sums.length - found; left > 1 && found->loss < loss;
         left -= left / 2) {
        found += found[left / 2].loss <= loss ? left / 2 : 0;
    }
    double most = fmin(found->mass, tail->excess);
    double least = most / tail->excess;
    *error = (most - least) / 2 + 2 * tail->rounding * most + UNDERFLOW_BOUND;
    return (most + least) / 2;
}
