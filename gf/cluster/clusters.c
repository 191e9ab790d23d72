#include "gf/cluster/clusters.h"

#include <string.h>

#include "gf/cluster/inclusion_exclusion.h"
#include "gf/cluster/right_extensions.h"
#include "gf/solve/solve.h"

struct wgf_clusters {
    wgf_extensions extensions;
    char **words;
    const char **suffixes; /* the letters that each Phi adds, inside `words` */
    wgf_graph terms;       /* a state for each entry of E, by rows, with arcs labelled by its Phi */
    wgf_array *u;
    wgf_array *e;
    wgf_formula *zero; /* most entries of E are this one formula */
};

static void spell_words(wgf_clusters *clusters, const wgf_alphabet *alphabet)
{
    const wgf_extensions *extensions = &clusters->extensions;
    clusters->words = WGF_NEW(char *, extensions->words.count);
    clusters->suffixes = WGF_NEW(const char *, extensions->phi_count);
    for (slong word = 0, phi = 0; word < extensions->words.count; word++) {
        const wgf_letter *letters = wgf_interner_key(&extensions->words, word);
        slong length = wgf_interner_length(&extensions->words, word);
        clusters->words[word] = wgf_alphabet_decode(alphabet, letters, length);
        const char *suffix = clusters->words[word] + strlen(clusters->words[word]);
        for (slong taken = 1; taken <= length; taken++) {
            suffix -= strlen(wgf_alphabet_letter(alphabet, letters[length - taken]));
            if (extensions->phis[phi].letters == taken) {
                clusters->suffixes[phi++] = suffix;
            }
        }
    }
}

/* The sum of the Phi on some arcs into one word. They come shortest first, and FLINT wants the
 * highest power of z first. */
static wgf_status sum_of_phis(wgf_formula *sum, const wgf_extensions *extensions,
                              const wgf_arc *arcs, slong count, wgf_context *ctx)
{
    for (slong i = count - 1; i >= 0; i--) {
        wgf_phi phi = extensions->phis[arcs[i].label];
        wgf_push_times_z(sum->numerator, extensions->coefficients.values + phi.coefficient,
                         phi.letters, sum->ring);
    }
    wgf_status status = wgf_poll(ctx);
    return status == WGF_OK ? wgf_unscale(sum, extensions->weights.scale, ctx) : status;
}

/* The terms of E_ij are the paths of two arcs from word i to word j. */
static wgf_status find_terms_of_e(wgf_graph *terms, const wgf_extensions *extensions,
                                  wgf_context *ctx)
{
    const wgf_graph *graph = &extensions->graph;
    slong words = extensions->words.count;
    wgf_ids triples = {0};
    for (slong from = 0; from < words; from++) {
        const slong *first = graph->first + extensions->overlaps + from;
        for (const wgf_arc *end = graph->arcs + first[0]; end < graph->arcs + first[1]; end++) {
            for (slong k = graph->first[end->target]; k < graph->first[end->target + 1]; k++) {
                wgf_id entry = from * words + graph->arcs[k].target - extensions->overlaps;
                wgf_ids_append(&triples, (wgf_id[]){entry, graph->arcs[k].label, entry}, 3);
            }
        }
    }
    wgf_status status = wgf_graph_of_triples(terms, words * words, &triples, ctx);
    wgf_ids_clear(&triples);
    return status;
}

/* Equation (25). */
static wgf_status fill_u_and_e(wgf_clusters *clusters, wgf_context *ctx)
{
    const wgf_extensions *extensions = &clusters->extensions;
    slong words = extensions->words.count;
    clusters->zero = wgf_formula_new(extensions->variables.ring);
    clusters->u = wgf_array_new(extensions->variables.ring, words, 1);
    clusters->e = wgf_array_new(extensions->variables.ring, words, words);
    wgf_status status = find_terms_of_e(&clusters->terms, extensions, ctx);
    for (slong word = 0; word < words && status == WGF_OK; word++) {
        status = sum_of_phis(wgf_array_at(clusters->u, word, 0), extensions,
                             extensions->graph.arcs + word, 1, ctx);
    }
    for (slong entry = 0; entry < words * words && status == WGF_OK; entry++) {
        const slong *first = clusters->terms.first + entry;
        clusters->e->entries[entry] =
            first[0] == first[1] ? clusters->zero : wgf_formula_new(clusters->e->ring);
        if (first[0] < first[1]) {
            status = sum_of_phis(clusters->e->entries[entry], extensions,
                                 clusters->terms.arcs + first[0], first[1] - first[0], ctx);
        }
    }
    return status;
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
                        "condition" WGF_REMEDY "drop it, or ask gf");
    }
    wgf_clusters *made = WGF_NEW(wgf_clusters, 1);
    status = wgf_extensions_init(&made->extensions, query, ctx);
    if (status == WGF_OK) {
        spell_words(made, query->source->alphabet);
        status = fill_u_and_e(made, ctx);
    }
    if (status != WGF_OK) {
        wgf_clusters_free(made);
        return status;
    }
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
    wgf_graph_clear(&clusters->terms);
    wgf_free(clusters->suffixes);
    wgf_free(clusters->words);
    wgf_extensions_clear(&clusters->extensions);
    wgf_free(clusters);
}

slong wgf_clusters_words(const wgf_clusters *clusters)
{
    return clusters->extensions.words.count;
}

const char *wgf_clusters_word(const wgf_clusters *clusters, slong word)
{
    return clusters->words[word];
}

slong wgf_clusters_extensions(const wgf_clusters *clusters, slong from, slong to)
{
    const slong *first = clusters->terms.first + from * wgf_clusters_words(clusters) + to;
    return first[1] - first[0];
}

const char *wgf_clusters_extension(const wgf_clusters *clusters, slong from, slong to, slong index)
{
    slong first = clusters->terms.first[from * wgf_clusters_words(clusters) + to];
    return clusters->suffixes[clusters->terms.arcs[first + index].label];
}

const wgf_array *wgf_clusters_vector_u(const wgf_clusters *clusters)
{
    return clusters->u;
}

const wgf_array *wgf_clusters_matrix_e(const wgf_clusters *clusters)
{
    return clusters->e;
}

/* Equation (19), with an unknown for each state of the graph: the weight of all ways to go on from
 * there, so that unknown 0 is xi. After a word a cluster ends, or goes on from an overlap. This
 * system has a term for each arc, where E has an entry for each pair of words. */
wgf_status wgf_clusters_xi(wgf_formula **xi, const wgf_clusters *clusters, wgf_context *ctx)
{
    const wgf_extensions *extensions = &clusters->extensions;
    const wgf_graph *graph = &extensions->graph;
    wgf_system *system = wgf_system_new(extensions->variables.ring);
    fmpz_mpoly_set(system->scale, extensions->weights.scale, system->ring->ctx);
    for (slong state = 0; state < graph->states; state++) {
        bool is_word = state >= extensions->overlaps;
        wgf_system_add(system, (wgf_term){WGF_NONE, 0, is_word ? WGF_ONE : WGF_ZERO});
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            wgf_term term = {graph->arcs[i].target, 0, WGF_ONE};
            if (!is_word) {
                wgf_phi phi = extensions->phis[graph->arcs[i].label];
                term.delay = phi.letters;
                term.coefficient = wgf_coefficient(
                    &system->coefficients, extensions->coefficients.values + phi.coefficient);
            }
            wgf_system_add(system, term);
        }
        wgf_system_end_equation(system);
    }
    wgf_status status = wgf_system_simplify(system, ctx);
    status = status == WGF_OK ? wgf_solve(xi, system, ctx) : status;
    wgf_system_free(system);
    return status;
}
