/* Lifting by the Chinese remainder theorem. The entries are lifted once, at the end. Meanwhile a
 * few checksums, sums of the entries with random signs, are lifted prime by prime: they are about
 * as large as the largest entry, and so tell when there are primes enough. */
#include "gf/solve/modular/modular.h"

#include <math.h>

#include "lib/base/parallel.h"

enum {
    CHECKSUMS = 4,
    OVERRUN = 8,          /* the factor by which work that has begun may pass its limit */
    MOST_PRIMES = 300000, /* over 360,000 primes of 25 bits lie above the first that is taken */
    UNLUCKY_IN_A_ROW = 16,
    ENTRIES_A_TASK = 2048,
    PRIMES_TO_POLL = 64 /* with fewer, a whole task is short */
};

typedef struct {
    wgf_modular_solver *solver;
    uint64_t signs; /* the seed of the checksums */
    fmpz *checksums;
    fmpz_t modulus;
    wgf_modular_function *functions; /* modulo each lucky prime */
    slong count;
    slong capacity;
    slong unlucky; /* primes in a row */
    double likely_primes;
    ulong next_prime;
    fmpz_comb_t comb;
    fmpz *entries;
} crt_lifting;

/* Adds a function to the list and to the checksums. */
static void keep_function(crt_lifting *self, const wgf_modular_function *function)
{
    slong sums[CHECKSUMS] = {0};
    wgf_random random = wgf_random_start(self->signs);
    uint64_t signs = 0;
    for (slong i = 0; i < self->solver->grid.entries; i++) {
        signs = i % (64 / CHECKSUMS) == 0 ? wgf_random_next(&random) : signs >> CHECKSUMS;
        for (int w = 0; w < CHECKSUMS; w++) {
            sums[w] += (2 * (slong)(signs >> w & 1) - 1) * function->residues[i];
        }
    }
    slong prime = (slong)function->prime;
    for (int w = 0; w < CHECKSUMS; w++) {
        slong residue = (sums[w] % prime + prime) % prime;
        if (self->count == 0) {
            fmpz_set_si(self->checksums + w, (slong)wgf_centred((ulong)residue, function->prime));
        } else {
            fmpz_CRT_ui(self->checksums + w, self->checksums + w, self->modulus, (ulong)residue,
                        function->prime, 1);
        }
    }
    fmpz_mul_ui(self->modulus, self->modulus, function->prime);
    WGF_RESERVE(wgf_modular_function, self->functions, self->capacity, self->count + 1);
    self->functions[self->count++] = *function;
}

static bool is_taken(const crt_lifting *self, ulong prime)
{
    return fmpz_fdiv_ui(self->modulus, prime) == 0;
}

/* If z is the only variable, an image is the whole function modulo its prime, and the eight that
 * gave the order are often all that is needed. That saves a fifth of the time on 1000 words. */
static void keep_probed_images(crt_lifting *self)
{
    const wgf_evaluator *evaluator = self->solver->evaluators;
    slong length = self->solver->grid.entries;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        ulong prime = (ulong)evaluator->moduli.prime[lane];
        if (!evaluator->lucky[lane] || is_taken(self, prime)) {
            continue;
        }
        wgf_modular_function function = {.prime = prime, .residues = WGF_NEW(uint32_t, length)};
        for (slong i = 0; i < length; i++) {
            function.residues[i] = (uint32_t)wgf_nonnegative(evaluator->image.at[i][lane], prime);
        }
        keep_function(self, &function);
    }
}

static ulong take_prime(crt_lifting *self)
{
    do {
        self->next_prime = n_nextprime(self->next_prime, 1);
    } while (is_taken(self, self->next_prime));
    return self->next_prime;
}

static bool has_enough(const crt_lifting *self, slong headroom)
{
    slong bits = FLINT_ABS(_fmpz_vec_max_bits(self->checksums, CHECKSUMS));
    return self->count > 0 && bits + headroom <= (slong)fmpz_bits(self->modulus);
}

/* Enough to keep every lane of every thread busy, and more as the integers prove to be long. */
static slong primes_wanted(const crt_lifting *self, const wgf_context *ctx)
{
    if (self->solver->grid.entries > 1 << 20) {
        return 1;
    }
    slong one_a_thread = (slong)fmin((double)wgf_worker_count(ctx), self->likely_primes + 1);
    slong least =
        FLINT_MAX(one_a_thread, WGF_LANES * wgf_worker_count(ctx) / self->solver->grid.points);
    return least * (1 + FLINT_MIN(self->count / (16 * least), 7));
}

static wgf_status check_primes(const crt_lifting *self, double primes, double overrun,
                               wgf_context *ctx)
{
    const wgf_compiled_system *compiled = &self->solver->compiled;
    double entries = (double)self->solver->grid.entries;
    double work = primes * (wgf_interpolation_work(self->solver) + 64 * entries + 4 * primes);
    work = primes > MOST_PRIMES ? INFINITY : work;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, entries * (8 * primes + 48),
                                  "lifting the generating function", wgf_solver_remedy(compiled));
    return status == WGF_OK ? wgf_check_solver_work(work / overrun, compiled, ctx) : status;
}

/* A round is cut to fit the limits, so that no refusal depends on the number of threads. */
static wgf_status take_round(crt_lifting *self, wgf_context *ctx)
{
    slong count = primes_wanted(self, ctx);
    wgf_status status = check_primes(self, (double)(self->count + count), OVERRUN, ctx);
    while (status == WGF_PAST_LIMIT && count > 1) {
        count /= 2;
        status = check_primes(self, (double)(self->count + count), OVERRUN, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    wgf_modular_function *round = WGF_NEW(wgf_modular_function, count);
    for (slong i = 0; i < count; i++) {
        round[i] = (wgf_modular_function){.prime = take_prime(self),
                                          .number = self->count + i,
                                          .seed = wgf_random_next(&self->solver->random)};
    }
    status = wgf_interpolate(round, count, self->solver, ctx);
    for (slong i = 0; i < count; i++) {
        self->unlucky = round[i].residues == NULL ? self->unlucky + 1 : 0;
        if (status == WGF_OK && round[i].residues != NULL) {
            keep_function(self, &round[i]);
        } else {
            wgf_free(round[i].residues);
        }
    }
    wgf_free(round);
    return status;
}

static wgf_status combine_entries(void *data, slong task, slong worker, wgf_context *ctx)
{
    (void)worker;
    const crt_lifting *self = data;
    ulong *residues = WGF_NEW(ulong, self->count);
    fmpz_comb_temp_t scratch;
    fmpz_comb_temp_init(scratch, self->comb);
    slong end = FLINT_MIN(self->solver->grid.entries, (task + 1) * ENTRIES_A_TASK);
    wgf_status status = WGF_OK;
    for (slong i = task * ENTRIES_A_TASK; i < end && status == WGF_OK; i++) {
        ulong any = 0;
        for (slong k = 0; k < self->count; k++) {
            residues[k] = self->functions[k].residues[i];
            any |= residues[k];
        }
        if (any != 0) {
            fmpz_multi_CRT_ui(self->entries + i, residues, self->comb, scratch, 1);
            status = self->count >= PRIMES_TO_POLL ? wgf_poll(ctx) : WGF_OK;
        }
    }
    fmpz_comb_temp_clear(scratch);
    wgf_free(residues);
    return status;
}

static wgf_status combine(crt_lifting *self, wgf_context *ctx)
{
    ulong *primes = WGF_NEW(ulong, self->count);
    for (slong k = 0; k < self->count; k++) {
        primes[k] = self->functions[k].prime;
    }
    fmpz_comb_init(self->comb, primes, self->count);
    slong tasks = (self->solver->grid.entries - 1) / ENTRIES_A_TASK + 1;
    wgf_status status = wgf_parallel(combine_entries, self, tasks, "lifting", ctx);
    fmpz_comb_clear(self->comb);
    wgf_free(primes);
    return status;
}

wgf_status wgf_lift_by_crt(fmpz *entries, wgf_modular_solver *solver, slong headroom,
                           wgf_context *ctx)
{
    const ulong half = UWORD(1) << (WGF_PRIME_BITS - 1);
    crt_lifting self = {.solver = solver, .checksums = _fmpz_vec_init(CHECKSUMS)};
    self.signs = wgf_random_next(&solver->random);
    self.next_prime = half + half / 2 + wgf_random_next(&solver->random) % (half / 8);
    self.likely_primes = wgf_compiled_primes(&solver->compiled, solver->grid.order);
    self.entries = entries;
    fmpz_init_set_ui(self.modulus, 1);
    if (solver->grid.axes == 0) {
        keep_probed_images(&self);
    }
    /* The work is judged by a guess before it begins. To give up later would waste all that was
     * done, so a guess that was too low is forgiven, up to a point. */
    wgf_status status = check_primes(&self, self.likely_primes, 1, ctx);
    while (status == WGF_OK && !has_enough(&self, headroom) && self.unlucky < UNLUCKY_IN_A_ROW) {
        status = take_round(&self, ctx);
    }
    if (status == WGF_OK && has_enough(&self, headroom)) {
        status = combine(&self, ctx);
    }
    for (slong k = 0; k < self.count; k++) {
        wgf_free(self.functions[k].residues);
    }
    wgf_free(self.functions);
    _fmpz_vec_clear(self.checksums, CHECKSUMS);
    fmpz_clear(self.modulus);
    return status;
}
