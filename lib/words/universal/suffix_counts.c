#include "lib/words/universal/suffix_counts.h"

#include <string.h>

/* Uses T_i(r - 1) = (T_i(r) - g(r)) / a_i and (r + sum of e_i) g(r) = sum of e_i T_i(r). */
static void lower_degree(wgf_suffix_counts *counts)
{
    const wgf_power_product *powers = &counts->powers;
    slong divisor = powers->degree - 1;
    for (slong i = 0; i < powers->count; i++) {
        if (powers->exponents[i] > 0) {
            fmpz_sub(counts->lowered + i, powers->quotients + i, powers->coefficient);
            fmpz_divexact_si(counts->lowered + i, counts->lowered + i, i + 1);
            fmpz_addmul_si(counts->after_seen, counts->lowered + i, powers->exponents[i]);
            divisor += powers->exponents[i];
        }
    }
    fmpz_divexact_si(counts->after_seen, counts->after_seen, divisor);
}

/* Divides the completions among the letters that may come next: equally, after the k-th arch. */
static void count_after_next_letter(wgf_suffix_counts *counts)
{
    if (counts->need == 0 || fmpz_is_zero(counts->powers.coefficient)) {
        fmpz_fdiv_q_ui(counts->after_seen, counts->powers.coefficient, (ulong)counts->arch.letters);
        fmpz_set(counts->after_unseen, counts->after_seen);
        return;
    }
    slong seen = counts->arch.letters - counts->arch.unseen;
    fmpz_zero(counts->after_seen);
    if (seen > 0) {
        lower_degree(counts);
    }
    fmpz_set(counts->after_unseen, counts->powers.coefficient);
    fmpz_submul_ui(counts->after_unseen, counts->after_seen, (ulong)seen);
    fmpz_divexact_si(counts->after_unseen, counts->after_unseen, counts->arch.unseen);
}

void wgf_suffix_counts_init(wgf_suffix_counts *counts, wgf_universal_set set,
                            const wgf_power_product *start)
{
    *counts = (wgf_suffix_counts){.arch = wgf_arch_new(set.letters),
                                  .need = set.k * set.letters,
                                  .lowered = _fmpz_vec_init(start->count)};
    wgf_power_product_init(&counts->powers, start->count);
    memcpy(counts->powers.exponents, start->exponents, (size_t)start->count * sizeof(slong));
    counts->powers.degree = start->degree;
    _fmpz_vec_set(counts->powers.quotients, start->quotients, start->count);
    fmpz_set(counts->powers.coefficient, start->coefficient);
    fmpz_init(counts->after_seen);
    fmpz_init(counts->after_unseen);
    count_after_next_letter(counts);
}

void wgf_suffix_counts_clear(wgf_suffix_counts *counts)
{
    _fmpz_vec_clear(counts->lowered, counts->powers.count);
    wgf_power_product_clear(&counts->powers);
    wgf_arch_clear(&counts->arch);
    fmpz_clear(counts->after_seen);
    fmpz_clear(counts->after_unseen);
}

/* Multiplies the product by (1 - seen u) / unseen. */
static void drop_factor(wgf_suffix_counts *counts, slong unseen)
{
    wgf_power_product *powers = &counts->powers;
    slong seen = counts->arch.letters - unseen;
    if (seen > 0) {
        powers->exponents[seen - 1]--;
    }
    for (slong i = 0; i < powers->count; i++) {
        if (powers->exponents[i] > 0) {
            fmpz_submul_ui(powers->quotients + i, counts->lowered + i, (ulong)seen);
            fmpz_divexact_si(powers->quotients + i, powers->quotients + i, unseen);
        }
    }
}

void wgf_suffix_counts_read(wgf_suffix_counts *counts, wgf_letter letter)
{
    slong unseen = counts->arch.unseen;
    if (counts->need == 0 || fmpz_is_zero(wgf_suffix_counts_after(counts, letter))) {
        fmpz_set(counts->powers.coefficient, wgf_suffix_counts_after(counts, letter));
    } else if (wgf_arch_read(&counts->arch, letter)) {
        drop_factor(counts, unseen);
        fmpz_swap(counts->powers.coefficient, counts->after_unseen);
        counts->need--;
    } else {
        _fmpz_vec_swap(counts->powers.quotients, counts->lowered, counts->powers.count);
        fmpz_swap(counts->powers.coefficient, counts->after_seen);
        counts->powers.degree--;
    }
    count_after_next_letter(counts);
}
