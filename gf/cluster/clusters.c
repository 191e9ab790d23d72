#include "gf/cluster/clusters.h"

#include <string.h>

#include "gf/cluster/histories.h"
#include "gf/cluster/inclusion_exclusion.h"
#include "gf/solve/solve.h"

enum {
    WORK_AN_ARC = 1000 /* at least, in solving for one entry of xi */
};

struct wgf_clusters {
    wgf_extensions extensions;
    const wgf_source *source;
    char **words;
    const char **suffixes; /* the letters that each Phi adds, inside `words` */
    wgf_graph terms;       /* a state for each entry of E, by rows, with arcs labelled by its Phi */
    wgf_array *a;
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
    slong words = extensions->rows.length / 2;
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

static wgf_array *zero_array(const wgf_ring *ring, slong rows, slong columns)
{
    wgf_array *array = wgf_array_new(ring, rows, columns);
    for (slong entry = 0; entry < rows * columns; entry++) {
        array->entries[entry] = wgf_formula_new(ring);
    }
    return array;
}

static wgf_status fill_a(wgf_clusters *clusters, wgf_context *ctx)
{
    const wgf_source *source = clusters->source;
    const wgf_ring *ring = clusters->extensions.variables.ring;
    const wgf_scaled_weights *weights = &clusters->extensions.weights;
    clusters->a = zero_array(ring, source->histories, source->histories);
    wgf_status status = WGF_OK;
    for (slong from = 0; status == WGF_OK && from < source->histories; from++) {
        wgf_formula **row = clusters->a->entries + from * source->histories;
        for (slong i = source->graph.first[from]; i < source->graph.first[from + 1]; i++) {
            wgf_formula *entry = row[source->graph.arcs[i].target];
            if (source->weight_of[i] != WGF_NONE) {
                fmpz_mpoly_add(entry->numerator, entry->numerator,
                               weights->numerators + source->weight_of[i], ring->ctx);
                fmpz_mpoly_set(entry->denominator, weights->scale, ring->ctx);
            }
        }
        for (slong to = 0; status == WGF_OK && to < source->histories; to++) {
            wgf_formula_reduce(row[to]);
            status = wgf_poll(ctx);
        }
    }
    return status;
}

/* Equation (25). */
static wgf_status fill_u_and_e(wgf_clusters *clusters, wgf_context *ctx)
{
    const wgf_extensions *extensions = &clusters->extensions;
    const wgf_graph *graph = &extensions->graph;
    slong words = wgf_clusters_words(clusters);
    clusters->zero = wgf_formula_new(extensions->variables.ring);
    clusters->u = zero_array(extensions->variables.ring, words, extensions->starts);
    clusters->e = wgf_array_new(extensions->variables.ring, words, words);
    wgf_status status = find_terms_of_e(&clusters->terms, extensions, ctx);
    for (slong start = 0; start < extensions->starts; start++) {
        for (slong i = graph->first[start]; i < graph->first[start + 1] && status == WGF_OK; i++) {
            slong word = graph->arcs[i].target - extensions->overlaps;
            status = sum_of_phis(wgf_array_at(clusters->u, word, start), extensions,
                                 graph->arcs + i, 1, ctx);
        }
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
    made->source = query->source;
    status = wgf_extensions_init(&made->extensions, query, ctx);
    if (status == WGF_OK) {
        spell_words(made, query->source->alphabet);
    }
    if (status == WGF_OK && !wgf_source_is_independent(query->source)) {
        status = wgf_extensions_split(&made->extensions, query->source, ctx);
    }
    status = status == WGF_OK ? fill_a(made, ctx) : status;
    status = status == WGF_OK ? fill_u_and_e(made, ctx) : status;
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
    for (slong word = 0; clusters->words != NULL && word < clusters->extensions.words.count;
         word++) {
        wgf_free(clusters->words[word]);
    }
    wgf_formula_free(clusters->zero);
    wgf_array_free(clusters->e);
    wgf_array_free(clusters->u);
    wgf_array_free(clusters->a);
    wgf_graph_clear(&clusters->terms);
    wgf_free(clusters->suffixes);
    wgf_free(clusters->words);
    wgf_extensions_clear(&clusters->extensions);
    wgf_free(clusters);
}

slong wgf_clusters_words(const wgf_clusters *clusters)
{
    return clusters->extensions.rows.length / 2;
}

const char *wgf_clusters_word(const wgf_clusters *clusters, slong word)
{
    return clusters->words[clusters->extensions.rows.items[2 * word]];
}

slong wgf_clusters_end_state(const wgf_clusters *clusters, slong word)
{
    return clusters->extensions.rows.items[2 * word + 1];
}

const char *wgf_clusters_state_name(const wgf_clusters *clusters, slong state)
{
    const wgf_state_label *labels = clusters->source->labels;
    return labels != NULL && labels[state].name != NULL ? labels[state].name : "";
}

slong wgf_clusters_extensions(const wgf_clusters *clusters, slong from, slong to)
{
    const slong *first = clusters->terms.first + from * wgf_clusters_words(clusters) + to;
    return first[1] - first[0];
}

const char *wgf_clusters_extension(const wgf_clusters *clusters, slong from, slong to, slong index)
{
    slong first = clusters->terms.first[from * wgf_clusters_words(clusters) + to];
    wgf_id phi = clusters->terms.arcs[first + index].label;
    return clusters->suffixes[clusters->extensions.phis[phi].suffix];
}

const wgf_array *wgf_clusters_matrix_a(const wgf_clusters *clusters)
{
    return clusters->a;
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
 * there. After a word a cluster ends, or goes on from an overlap. This system has a term for each
 * arc, where E has an entry for each pair of words. No arc leads to a start, so unknown 0 can stand
 * for the one in history `from`. */
static wgf_status solve_for_xi(wgf_formula **xi, const wgf_clusters *clusters, slong from, slong to,
                               wgf_context *ctx)
{
    const wgf_extensions *extensions = &clusters->extensions;
    const wgf_graph *graph = &extensions->graph;
    wgf_system *system = wgf_system_new(extensions->variables.ring);
    fmpz_mpoly_set(system->scale, extensions->weights.scale, system->ring->ctx);
    for (slong unknown = 0; unknown < graph->states; unknown++) {
        slong state = unknown > 0 ? unknown : from;
        bool is_word = state >= extensions->overlaps;
        bool ends = is_word && wgf_clusters_end_state(clusters, state - extensions->overlaps) == to;
        wgf_system_add(system, (wgf_term){WGF_NONE, 0, ends ? WGF_ONE : WGF_ZERO});
        bool is_used = unknown == 0 || unknown >= extensions->starts;
        for (slong i = graph->first[state]; is_used && i < graph->first[state + 1]; i++) {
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

wgf_status wgf_clusters_xi(wgf_formula **xi, const wgf_clusters *clusters, wgf_context *ctx)
{
    if (clusters->extensions.starts > 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the source has several states, so xi is a matrix" WGF_REMEDY
                        "call wgf_clusters_matrix_xi");
    }
    return solve_for_xi(xi, clusters, 0, 0, ctx);
}

wgf_status wgf_clusters_matrix_xi(wgf_array **xi, const wgf_clusters *clusters, wgf_context *ctx)
{
    const wgf_extensions *extensions = &clusters->extensions;
    const wgf_ring *ring = extensions->variables.ring;
    slong states = extensions->starts;
    wgf_ids ends = {0};
    for (slong word = 0; word < wgf_clusters_words(clusters); word++) {
        wgf_ids_push(&ends, (wgf_id)wgf_clusters_end_state(clusters, word));
    }
    wgf_ids_make_set(&ends);
    double work = (double)(states * ends.length) * WORK_AN_ARC *
                  (double)(extensions->graph.states + wgf_graph_arc_count(&extensions->graph));
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, states > 1 ? work : 0, "the matrix xi", "ask gf for F");
    wgf_array *matrix = zero_array(ring, states, states);
    double terms = 0;
    for (slong i = 0; status == WGF_OK && i < states * ends.length; i++) {
        wgf_formula **entry = matrix->entries + i % states * states + ends.items[i / states];
        wgf_formula_free(*entry);
        *entry = NULL;
        status = solve_for_xi(entry, clusters, i % states, ends.items[i / states], ctx);
        if (status == WGF_OK) {
            terms += (double)((*entry)->numerator->length + (*entry)->denominator->length);
            status = wgf_check(ctx, WGF_LIMIT_TERMS, terms, "the matrix xi", "ask gf for F");
        }
    }
    wgf_ids_clear(&ends);
    if (status != WGF_OK) {
        wgf_array_free(matrix);
        return status;
    }
    *xi = matrix;
    return WGF_OK;
}
