/* The probability of a site, by a pass from the last layer of its automaton to the first. */
#include "lib/pattern/matrix_internal.h"

#include "lib/report.h"
#include "lib/source_internal.h"

enum {
    STEPS_FOR_A_PRODUCT = 200
};

/* The states of a dawg whose words have one length, by distance from the start. */
typedef struct {
    wgf_ids order;
    wgf_ids starts; /* of each layer in `order`, and its end */
    wgf_id *place;  /* of each state in its layer */
    slong widest;
} layering;

typedef struct {
    const wgf_source *source;
    arb_ptr weights;
    slong prec;
    wgf_context *ctx;
} weighing;

static layering layers_of(const wgf_dawg *dawg)
{
    layering layers = {.place = WGF_NEW(wgf_id, dawg->states)};
    bool *seen = WGF_NEW(bool, dawg->states);
    wgf_ids_push(&layers.order, 0);
    wgf_ids_push(&layers.starts, 0);
    for (slong start = 0; start < layers.order.length;) {
        slong end = layers.order.length;
        wgf_ids_push(&layers.starts, (wgf_id)end);
        layers.widest = FLINT_MAX(layers.widest, end - start);
        for (; start < end; start++) {
            wgf_id state = layers.order.items[start];
            for (slong i = dawg->first[state]; i < dawg->first[state + 1]; i++) {
                wgf_id target = dawg->arcs[i].target;
                if (!seen[target]) {
                    seen[target] = true;
                    layers.place[target] = (wgf_id)(layers.order.length - end);
                    wgf_ids_push(&layers.order, target);
                }
            }
        }
    }
    wgf_free(seen);
    return layers;
}

static void weigh_state(arb_ptr chances, const wgf_dawg *dawg, wgf_id state, const layering *layers,
                        arb_srcptr later, const weighing *how)
{
    const wgf_source *source = how->source;
    for (wgf_id history = 0; history < source->histories; history++) {
        arb_set_si(chances + history, dawg->labels[state]);
        for (slong i = dawg->first[state]; i < dawg->first[state + 1]; i++) {
            wgf_arc arc = dawg->arcs[i];
            wgf_id weight = wgf_source_weight(source, history, arc.letter);
            slong next = layers->place[arc.target] * source->histories +
                         wgf_source_next(source, history, arc.letter);
            if (weight != WGF_NONE) {
                arb_addmul(chances + history, how->weights + weight, later + next, how->prec);
            }
        }
    }
}

static void weigh_layers(arb_ptr chances, const wgf_dawg *dawg, const layering *layers,
                         const weighing *how)
{
    slong histories = how->source->histories;
    slong room = layers->widest * histories;
    arb_ptr tables = _arb_vec_init(2 * room);
    for (slong depth = layers->starts.length - 2; depth >= 0; depth--) {
        for (slong i = layers->starts.items[depth]; i < layers->starts.items[depth + 1]; i++) {
            wgf_id state = layers->order.items[i];
            weigh_state(tables + depth % 2 * room + layers->place[state] * histories, dawg, state,
                        layers, tables + (depth + 1) % 2 * room, how);
        }
    }
    _arb_vec_set(chances, tables, histories);
    _arb_vec_clear(tables, 2 * room);
}

/* Frees the dawg. */
static wgf_status weigh_dawg(arb_ptr chances, wgf_dawg *dawg, const weighing *how)
{
    static const char what[] = "the probability of a site";
    static const char remedy[] = "use a model of lower order";
    layering layers = layers_of(dawg);
    double histories = (double)how->source->histories;
    double bytes =
        2 * (double)layers.widest * histories * (sizeof(arb_struct) + (double)how->prec / 4);
    double steps = STEPS_FOR_A_PRODUCT * (double)dawg->first[dawg->states] * histories;
    wgf_status status = wgf_check(how->ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(how->ctx, WGF_LIMIT_WORK, steps, what, remedy);
    }
    if (status == WGF_OK) {
        weigh_layers(chances, dawg, &layers, how);
    }
    wgf_ids_clear(&layers.order);
    wgf_ids_clear(&layers.starts);
    wgf_free(layers.place);
    wgf_dawg_free(dawg);
    return status;
}

static wgf_status weigh_scores(arb_ptr chances, const wgf_matrix *matrix, const slong *scores,
                               slong threshold, const weighing *how)
{
    wgf_dawg *dawg = NULL;
    wgf_status status = wgf_scores_dawg(&dawg, matrix, scores, threshold, how->ctx);
    return status == WGF_OK ? weigh_dawg(chances, dawg, how) : status;
}

/* Bounds the chance of a word that is a site on both strands: its two scores then sum to twice the
 * threshold or more. */
static wgf_status bound_overlap(arb_ptr bounds, const wgf_matrix *matrix, const weighing *how)
{
    slong size = matrix->width * matrix->alphabet->size;
    slong *sums = WGF_NEW(slong, size);
    for (slong i = 0; i < size; i++) {
        sums[i] = matrix->scores[i] + matrix->reverse[i];
    }
    wgf_status status = weigh_scores(bounds, matrix, sums, 2 * matrix->threshold, how);
    wgf_free(sums);
    return status;
}

static wgf_status enclose_both_strands(arb_ptr chances, const wgf_matrix *matrix,
                                       const weighing *how)
{
    slong histories = how->source->histories;
    arb_ptr forward = _arb_vec_init(3 * histories);
    arb_ptr reverse = forward + histories;
    arb_ptr overlap = reverse + histories;
    wgf_status status = weigh_scores(forward, matrix, matrix->scores, matrix->threshold, how);
    if (status == WGF_OK) {
        status = weigh_scores(reverse, matrix, matrix->reverse, matrix->threshold, how);
    }
    if (status == WGF_OK) {
        status = bound_overlap(overlap, matrix, how);
    }
    for (slong i = 0; status == WGF_OK && i < histories; i++) {
        arb_min(overlap + i, overlap + i, forward + i, how->prec);
        arb_min(overlap + i, overlap + i, reverse + i, how->prec);
        arb_add(chances + i, forward + i, reverse + i, how->prec);
        arb_sub(overlap + i, chances + i, overlap + i, how->prec);
        arb_union(chances + i, chances + i, overlap + i, how->prec);
    }
    _arb_vec_clear(forward, 3 * histories);
    return status;
}

wgf_status wgf_matrix_chances(arb_ptr chances, const wgf_matrix *matrix, const wgf_source *source,
                              slong prec, wgf_context *ctx)
{
    weighing how = {source, _arb_vec_init(source->weight_count), prec, ctx};
    for (slong i = 0; i < source->weight_count; i++) {
        arb_set_fmpq(how.weights + i, source->numbers + i, prec);
    }
    wgf_dawg *dawg = NULL;
    wgf_status status = wgf_matrix_dawg(&dawg, matrix, ctx);
    if (status == WGF_OK) {
        status = weigh_dawg(chances, dawg, &how);
    }
    if (status == WGF_PAST_LIMIT && matrix->reverse != NULL) {
        status = enclose_both_strands(chances, matrix, &how);
    }
    _arb_vec_clear(how.weights, source->weight_count);
    return status;
}
