#include "lib/words/universal/suffix_counts.h"

/* Uses T_i(r - 1) = (T_i(r) - g(r)) / a_i and (r + sum of e_i) g(r) = sum of e_i T_i(r). */
static void lower_degree(wgf_arch_walk *walk)
{
    const wgf_powers *powers = &walk->powers;
    slong divisor = powers->degree - 1;
    for (slong i = 0; i < powers->count; i++) {
        if (powers->exponents[i] > 0) {
            fmpz_sub(walk->lowered + i, powers->quotients + i, powers->coefficient);
            fmpz_divexact_si(walk->lowered + i, walk->lowered + i, i + 1);
            fmpz_addmul_si(walk->after_seen, walk->lowered + i, powers->exponents[i]);
            divisor += powers->exponents[i];
        }
    }
    fmpz_divexact_si(walk->after_seen, walk->after_seen, divisor);
}

/* Shares the completions among the letters that may come next: equally, after the k-th arch. */
static void look_ahead(wgf_arch_walk *walk)
{
    if (walk->need == 0 || fmpz_is_zero(walk->powers.coefficient)) {
        fmpz_fdiv_q_ui(walk->after_seen, walk->powers.coefficient, (ulong)walk->arch.letters);
        fmpz_set(walk->after_fresh, walk->after_seen);
        return;
    }
    slong seen = walk->arch.letters - walk->arch.fresh;
    fmpz_zero(walk->after_seen);
    if (seen > 0) {
        lower_degree(walk);
    }
    fmpz_set(walk->after_fresh, walk->powers.coefficient);
    fmpz_submul_ui(walk->after_fresh, walk->after_seen, (ulong)seen);
    fmpz_divexact_si(walk->after_fresh, walk->after_fresh, walk->arch.fresh);
}

void wgf_arch_walk_init(wgf_arch_walk *walk, wgf_universe universe, const wgf_powers *start)
{
    *walk = (wgf_arch_walk){.arch = wgf_arch_new(universe.letters),
                            .need = universe.k * universe.letters,
                            .lowered = _fmpz_vec_init(start->count)};
    wgf_powers_init(&walk->powers, start->count);
    for (slong i = 0; i < start->count; i++) {
        walk->powers.exponents[i] = start->exponents[i];
    }
    walk->powers.degree = start->degree;
    _fmpz_vec_set(walk->powers.quotients, start->quotients, start->count);
    fmpz_set(walk->powers.coefficient, start->coefficient);
    fmpz_init(walk->after_seen);
    fmpz_init(walk->after_fresh);
    look_ahead(walk);
}

void wgf_arch_walk_clear(wgf_arch_walk *walk)
{
    _fmpz_vec_clear(walk->lowered, walk->powers.count);
    wgf_powers_clear(&walk->powers);
    wgf_arch_clear(&walk->arch);
    fmpz_clear(walk->after_seen);
    fmpz_clear(walk->after_fresh);
}

/* Multiplies the product by (1 - seen u) / fresh. */
static void drop_factor(wgf_arch_walk *walk, slong fresh)
{
    wgf_powers *powers = &walk->powers;
    slong seen = walk->arch.letters - fresh;
    if (seen > 0) {
        powers->exponents[seen - 1]--;
    }
    for (slong i = 0; i < powers->count; i++) {
        if (powers->exponents[i] > 0) {
            fmpz_submul_ui(powers->quotients + i, walk->lowered + i, (ulong)seen);
            fmpz_divexact_si(powers->quotients + i, powers->quotients + i, fresh);
        }
    }
}

void wgf_arch_walk_read(wgf_arch_walk *walk, wgf_letter letter)
{
    slong fresh = walk->arch.fresh;
    if (walk->need == 0 || fmpz_is_zero(wgf_arch_walk_after(walk, letter))) {
        fmpz_set(walk->powers.coefficient, wgf_arch_walk_after(walk, letter));
    } else if (wgf_arch_read(&walk->arch, letter)) {
        drop_factor(walk, fresh);
        fmpz_swap(walk->powers.coefficient, walk->after_fresh);
        walk->need--;
    } else {
        _fmpz_vec_swap(walk->powers.quotients, walk->lowered, walk->powers.count);
        fmpz_swap(walk->powers.coefficient, walk->after_seen);
        walk->powers.degree--;
    }
    look_ahead(walk);
}
