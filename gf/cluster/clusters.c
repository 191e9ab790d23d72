#include "gf/cluster/clusters.h"

#include <string.h>

#include "gf/cluster/right_extensions.h"
#include "gf/route.h"
#include "gf/solve/solve.h"
#include "lib/base/report.h"

struct wgf_clusters {
    wgf_extensions parts;
    char **words;
    const char **suffixes; /* the letters that each step adds, inside `words` */
    wgf_buckets steps;     /* of each entry of E, by rows */
    wgf_array *u;
    wgf_array *e;
    wgf_formula *zero; /* most entries of E are this one formula */
};

static void spell_words(wgf_clusters *clusters, const wgf_alphabet *alphabet)
{
    const wgf_extensions *parts = &clusters->parts;
    clusters->words = WGF_NEW(char *, parts->words.count);
    clusters->suffixes = WGF_NEW(const char *, parts->step_count);
    for (slong word = 0, step = 0; word < parts->words.count; word++) {
        const wgf_letter *letters = wgf_interner_key(&parts->words, word);
        slong length = wgf_interner_length(&parts->words, word);
        clusters->words[word] = wgf_alphabet_decode(alphabet, letters, length);
        const char *suffix = clusters->words[word] + strlen(clusters->words[word]);
        for (slong taken = 1; taken <= length; taken++) {
            suffix -= strlen(wgf_alphabet_letter(alphabet, letters[length - taken]));
            if (parts->steps[step].letters == taken) {
                clusters->suffixes[step++] = suffix;
            }
        }
    }
}

static wgf_buckets steps_by_entry(const wgf_extensions *parts)
{
    slong words = parts->words.count;
    wgf_ids pairs = {0};
    for (wgf_id step = 0; step < parts->step_count; step++) {
        const slong *first = parts->ending.first + parts->steps[step].overlap;
        for (slong i = first[0]; i < first[1]; i++) {
            wgf_id entry = parts->ending.items[i] * words + parts->steps[step].word;
            wgf_ids_append(&pairs, (wgf_id[]){entry, step}, 2);
        }
    }
    wgf_buckets buckets = wgf_buckets_of(&pairs, words * words);
    wgf_ids_clear(&pairs);
    return buckets;
}

/* The weight of some steps into one word, shortest first. */
static wgf_formula *sum_of_steps(const wgf_extensions *parts, const wgf_id *steps, slong count)
{
    const fmpz_mpoly_ctx_struct *ctx = parts->ring->ctx;
    wgf_formula *sum = wgf_formula_new(parts->ring);
    slong longest = parts->steps[steps[count - 1]].letters;
    ulong *exponents = WGF_NEW(ulong, parts->ring->count);
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, ctx);
    /* From the highest power of z down, so that the terms arrive in FLINT's order. */
    for (slong i = count - 1; i >= 0; i--) {
        wgf_step step = parts->steps[steps[i]];
        fmpz_mpoly_pow_ui(part, parts->weights.scale, (ulong)(longest - step.letters), ctx);
        fmpz_mpoly_mul(part, part, parts->coefficients.values + step.coefficient, ctx);
        for (slong term = 0; term < part->length; term++) {
            fmpz_mpoly_get_term_exp_ui(exponents, part, term, ctx);
            exponents[0] = (ulong)step.letters;
            fmpz_mpoly_push_term_fmpz_ui(sum->numerator, part->coeffs + term, exponents, ctx);
        }
    }
    fmpz_mpoly_pow_ui(sum->denominator, parts->weights.scale, (ulong)longest, ctx);
    wgf_formula_reduce(sum);
    fmpz_mpoly_clear(part, ctx);
    wgf_free(exponents);
    return sum;
}

static void fill_matrices(wgf_clusters *clusters)
{
    const wgf_extensions *parts = &clusters->parts;
    slong words = parts->words.count;
    clusters->zero = wgf_formula_new(parts->ring);
    clusters->u = wgf_array_new(parts->ring, words, 1);
    clusters->e = wgf_array_new(parts->ring, words, words);
    for (wgf_id step = 0; step < parts->step_count; step++) {
        if (parts->steps[step].overlap == 0) {
            clusters->u->entries[parts->steps[step].word] = sum_of_steps(parts, &step, 1);
        }
    }
    for (slong entry = 0; entry < words * words; entry++) {
        const slong *first = clusters->steps.first + entry;
        clusters->e->entries[entry] =
            first[0] == first[1]
                ? clusters->zero
                : sum_of_steps(parts, clusters->steps.items + first[0], first[1] - first[0]);
    }
}

wgf_status wgf_clusters_new(wgf_clusters **clusters, const wgf_query *query, wgf_context *ctx)
{
    wgf_status status = wgf_clusters_cover(query, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (query->condition_count > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the cluster system can forbid a pattern, as x1=0 does, but holds no other "
                        "condition; drop it, or ask gf");
    }
    wgf_clusters *made = WGF_NEW(wgf_clusters, 1);
    status = wgf_extensions_init(&made->parts, query, ctx);
    if (status != WGF_OK) {
        wgf_clusters_free(made);
        return status;
    }
    spell_words(made, query->source->alphabet);
    made->steps = steps_by_entry(&made->parts);
    fill_matrices(made);
    *clusters = made;
    return WGF_OK;
}

void wgf_clusters_free(wgf_clusters *clusters)
{
    if (clusters == NULL) {
        return;
    }
    slong words = clusters->e != NULL ? clusters->e->rows : 0;
    for (slong entry = 0; entry < words * words; entry++) {
        if (clusters->e->entries[entry] == clusters->zero) {
            clusters->e->entries[entry] = NULL;
        }
    }
    for (slong word = 0; word < words; word++) {
        wgf_free(clusters->words[word]);
    }
    wgf_formula_free(clusters->zero);
    wgf_array_free(clusters->e);
    wgf_array_free(clusters->u);
    wgf_buckets_clear(&clusters->steps);
    wgf_free(clusters->suffixes);
    wgf_free(clusters->words);
    wgf_extensions_clear(&clusters->parts);
    wgf_free(clusters);
}

slong wgf_clusters_words(const wgf_clusters *clusters)
{
    return clusters->parts.words.count;
}

const char *wgf_clusters_word(const wgf_clusters *clusters, slong word)
{
    return clusters->words[word];
}

slong wgf_clusters_extensions(const wgf_clusters *clusters, slong from, slong to)
{
    const slong *first = clusters->steps.first + from * wgf_clusters_words(clusters) + to;
    return first[1] - first[0];
}

const char *wgf_clusters_extension(const wgf_clusters *clusters, slong from, slong to, slong index)
{
    slong first = clusters->steps.first[from * wgf_clusters_words(clusters) + to];
    return clusters->suffixes[clusters->steps.items[first + index]];
}

const wgf_array *wgf_clusters_vector_u(const wgf_clusters *clusters)
{
    return clusters->u;
}

const wgf_array *wgf_clusters_matrix_e(const wgf_clusters *clusters)
{
    return clusters->e;
}

/* Unknown h is the weight of all ways to go on from overlap h, so unknown 0 is xi. After the
 * overlaps comes an unknown for each word: a cluster ends with it, or goes on from an overlap.
 * This has a term for each step, where E has one for each pair of words. */
static wgf_system *system_of_steps(const wgf_extensions *parts)
{
    wgf_ids pairs = {0};
    for (wgf_id step = 0; step < parts->step_count; step++) {
        wgf_ids_append(&pairs, (wgf_id[]){parts->steps[step].overlap, step}, 2);
    }
    wgf_buckets leaving = wgf_buckets_of(&pairs, parts->overlaps);
    wgf_system *system = wgf_system_new(parts->ring);
    fmpz_mpoly_set(system->scale, parts->weights.scale, parts->ring->ctx);
    pairs.length = 0;
    for (wgf_id overlap = 0; overlap < parts->overlaps; overlap++) {
        for (slong i = leaving.first[overlap]; i < leaving.first[overlap + 1]; i++) {
            wgf_step step = parts->steps[leaving.items[i]];
            wgf_id weight = wgf_coefficient(&system->coefficients,
                                            parts->coefficients.values + step.coefficient);
            wgf_system_add(system, (wgf_term){parts->overlaps + step.word, step.letters, weight});
        }
        wgf_system_end_equation(system);
        for (slong i = parts->ending.first[overlap]; i < parts->ending.first[overlap + 1]; i++) {
            wgf_ids_append(&pairs, (wgf_id[]){parts->ending.items[i], overlap}, 2);
        }
    }
    wgf_buckets suffixes = wgf_buckets_of(&pairs, parts->words.count);
    for (slong word = 0; word < parts->words.count; word++) {
        wgf_system_add(system, (wgf_term){WGF_NONE, 0, WGF_ONE});
        for (slong i = suffixes.first[word]; i < suffixes.first[word + 1]; i++) {
            wgf_system_add(system, (wgf_term){suffixes.items[i], 0, WGF_ONE});
        }
        wgf_system_end_equation(system);
    }
    wgf_buckets_clear(&suffixes);
    wgf_buckets_clear(&leaving);
    wgf_ids_clear(&pairs);
    return system;
}

wgf_status wgf_clusters_xi(wgf_formula **xi, const wgf_clusters *clusters, wgf_context *ctx)
{
    wgf_system *system = system_of_steps(&clusters->parts);
    wgf_status status = wgf_system_simplify(system, ctx);
    if (status == WGF_OK) {
        status = wgf_solve(xi, system, ctx);
    }
    wgf_system_free(system);
    return status;
}
