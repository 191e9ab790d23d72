#include "gf/solve/modular/crt.h"

#include <math.h>

#include "lib/base/parallel.h"
#include "lib/base/report.h"

enum {
    WITNESSES = 4,
    GRACE = 8,
    MOST_PRIMES = 300000, /* over 360,000 primes of 25 bits lie above the first that is taken */
    UNLUCKY_IN_A_ROW = 16,
    ENTRIES_A_TASK = 2048
};

/* Only a few sums of the entries, with random signs, are lifted prime by prime. They are about as
 * large as the largest entry, and so tell when there are primes enough. */
typedef struct {
    const wgf_interpolation_grid *grid;
    wgf_evaluator *evaluators;
    uint64_t signs;
    fmpz *witnesses;
    fmpz_t modulus;
    wgf_modular_function *layers; /* the lucky ones */
    slong count;
    slong capacity;
    slong unlucky;
    ulong next_prime;
    fmpz_comb_t comb;
    fmpz *entries;
} lifting;

static void add_to_witnesses(lifting *self, const wgf_modular_function *layer)
{
    slong sums[WITNESSES] = {0};
    wgf_random random = wgf_random_start(self->signs);
    uint64_t signs = 0;
    for (slong i = 0; i < wgf_grid_entries(self->grid); i++) {
        signs = i % (64 / WITNESSES) == 0 ? wgf_random_next(&random) : signs >> WITNESSES;
        for (int w = 0; w < WITNESSES; w++) {
            sums[w] += (2 * (slong)(signs >> w & 1) - 1) * layer->residues[i];
        }
    }
    slong prime = (slong)layer->prime;
    for (int w = 0; w < WITNESSES; w++) {
        slong residue = (sums[w] % prime + prime) % prime;
        if (self->count == 0) {
            fmpz_set_si(self->witnesses + w, (slong)wgf_centred((ulong)residue, layer->prime));
        } else {
            fmpz_CRT_ui(self->witnesses + w, self->witnesses + w, self->modulus, (ulong)residue,
                        layer->prime, 1);
        }
    }
    fmpz_mul_ui(self->modulus, self->modulus, layer->prime);
}

static void keep_layer(lifting *self, const wgf_modular_function *layer)
{
    add_to_witnesses(self, layer);
    WGF_RESERVE(wgf_modular_function, self->layers, self->capacity, self->count + 1);
    self->layers[self->count++] = *layer;
}

static bool is_taken(const lifting *self, ulong prime)
{
    return fmpz_fdiv_ui(self->modulus, prime) == 0;
}

/* Without axes an image is a whole layer, and the survey's eight are often all that is needed. */
static void keep_surveyed_images(lifting *self)
{
    const wgf_evaluator *evaluator = self->evaluators;
    slong length = wgf_grid_entries(self->grid);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        ulong prime = (ulong)evaluator->moduli.prime[lane];
        if (!evaluator->lucky[lane] || is_taken(self, prime)) {
            continue;
        }
        wgf_modular_function layer = {.prime = prime, .residues = WGF_NEW(uint32_t, length)};
        for (slong i = 0; i < length; i++) {
            layer.residues[i] = (uint32_t)wgf_nonnegative(evaluator->image.at[i][lane], prime);
        }
        keep_layer(self, &layer);
    }
}

static ulong take_prime(lifting *self)
{
    do {
        self->next_prime = n_nextprime(self->next_prime, 1);
    } while (is_taken(self, self->next_prime));
    return self->next_prime;
}

static bool has_enough(const lifting *self, slong headroom)
{
    slong bits = FLINT_ABS(_fmpz_vec_max_bits(self->witnesses, WITNESSES));
    return self->count > 0 && bits + headroom <= (slong)fmpz_bits(self->modulus);
}

static double guess_primes(const lifting *self)
{
    return wgf_compiled_primes(self->evaluators->compiled, self->grid->order);
}

/* Enough to keep every lane of every thread busy, and more as the integers prove to be long. */
static slong layers_wanted(const lifting *self, const wgf_context *ctx)
{
    if (wgf_grid_entries(self->grid) > 1 << 20) {
        return 1;
    }
    slong one_a_thread = (slong)fmin((double)wgf_worker_count(ctx), guess_primes(self) + 1);
    slong least = FLINT_MAX(one_a_thread, WGF_LANES * wgf_worker_count(ctx) / self->grid->points);
    return least * (1 + FLINT_MIN(self->count / (16 * least), 7));
}

static wgf_status check_primes(const lifting *self, double primes, double grace, wgf_context *ctx)
{
    const wgf_compiled_system *compiled = self->evaluators->compiled;
    double entries = (double)wgf_grid_entries(self->grid);
    double work = primes * (wgf_grid_work(self->grid, compiled) + 64 * entries + 4 * primes);
    if (primes > MOST_PRIMES) {
        work = INFINITY;
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, entries * (8 * primes + 48),
                                  "lifting the generating function", wgf_solver_remedy(compiled));
    return status == WGF_OK ? wgf_check_solver_work(work / grace, compiled, ctx) : status;
}

/* A round is cut to fit the limits, so that no refusal depends on the number of threads. */
static slong layers_a_round(const lifting *self, const wgf_context *ctx)
{
    wgf_context *trial = wgf_context_child(ctx);
    slong layers = layers_wanted(self, ctx);
    while (layers > 1 &&
           check_primes(self, (double)(self->count + layers), GRACE, trial) != WGF_OK) {
        layers /= 2;
    }
    wgf_context_free(trial);
    return layers;
}

static wgf_status take_round(lifting *self, wgf_random *random, wgf_context *ctx)
{
    slong count = layers_a_round(self, ctx);
    wgf_status status = check_primes(self, (double)(self->count + count), GRACE, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_modular_function *round = WGF_NEW(wgf_modular_function, count);
    for (slong i = 0; i < count; i++) {
        round[i] = (wgf_modular_function){
            .prime = take_prime(self), .number = self->count + i, .seed = wgf_random_next(random)};
    }
    wgf_grid_interpolate(round, count, self->grid, self->evaluators, ctx);
    for (slong i = 0; i < count; i++) {
        self->unlucky = round[i].residues == NULL ? self->unlucky + 1 : 0;
        if (round[i].residues != NULL) {
            keep_layer(self, &round[i]);
        }
    }
    wgf_free(round);
    return WGF_OK;
}

static wgf_status combine_entries(void *data, slong task, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const lifting *self = data;
    ulong *residues = WGF_NEW(ulong, self->count);
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, self->comb);
    slong end = FLINT_MIN(wgf_grid_entries(self->grid), (task + 1) * ENTRIES_A_TASK);
    for (slong i = task * ENTRIES_A_TASK; i < end; i++) {
        ulong any = 0;
        for (slong k = 0; k < self->count; k++) {
            residues[k] = self->layers[k].residues[i];
            any |= residues[k];
        }
        if (any != 0) {
            fmpz_multi_CRT_ui(self->entries + i, residues, self->comb, scratch, 1);
        }
    }
    fmpz_comb_temp_clear(scratch);
    wgf_free(residues);
    return WGF_OK;
}

static void combine(lifting *self, wgf_context *ctx)
{
    ulong *primes = WGF_NEW(ulong, self->count);
    for (slong k = 0; k < self->count; k++) {
        primes[k] = self->layers[k].prime;
    }
    fmpz_comb_init(self->comb, primes, self->count);
    wgf_parallel(combine_entries, self, (wgf_grid_entries(self->grid) - 1) / ENTRIES_A_TASK + 1,
                 "lifting", ctx);
    fmpz_comb_clear(self->comb);
    wgf_free(primes);
}

wgf_status wgf_lift_by_crt(fmpz *entries, const wgf_interpolation_grid *grid,
                           wgf_evaluator *evaluators, slong headroom, wgf_random *random,
                           wgf_context *ctx)
{
    const ulong half = UWORD(1) << (WGF_PRIME_BITS - 1);
    lifting self = {.grid = grid,
                    .evaluators = evaluators,
                    .signs = wgf_random_next(random),
                    .witnesses = _fmpz_vec_init(WITNESSES),
                    .next_prime = half + half / 2 + wgf_random_next(random) % (half / 8)};
    self.entries = entries;
    fmpz_init_set_ui(self.modulus, 1);
    if (grid->axes == 0) {
        keep_surveyed_images(&self);
    }
    /* The work is judged by a guess before it begins. To give up later would waste all that was
     * done, so a guess that was too low is forgiven, up to a point. */
    wgf_status status = check_primes(&self, guess_primes(&self), 1, ctx);
    while (status == WGF_OK && !has_enough(&self, headroom) && self.unlucky < UNLUCKY_IN_A_ROW) {
        status = take_round(&self, random, ctx);
    }
    if (status == WGF_OK && has_enough(&self, headroom)) {
        combine(&self, ctx);
    }
    for (slong k = 0; k < self.count; k++) {
        wgf_free(self.layers[k].residues);
    }
    wgf_free(self.layers);
    _fmpz_vec_clear(self.witnesses, WITNESSES);
    fmpz_clear(self.modulus);
    return status;
}
