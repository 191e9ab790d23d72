#include "gf/cluster/histories.h"

#include "lib/base/report.h"

typedef struct {
    wgf_extensions *made;
    const wgf_source *source;
    wgf_interner rows;     /* pairs of a word and a history */
    wgf_interner overlaps; /* likewise */
    wgf_ids to_overlaps;   /* triples: a row, 0, an overlap */
    wgf_ids to_rows;       /* triples: an overlap, a Phi, a row */
    wgf_ids ending;        /* for each overlap, the number of rows that it ends */
    wgf_phi *phis;
    slong phi_count;
    slong phi_capacity;
    wgf_ids reached;         /* the histories in which the paths in hand end */
    fmpz_mpoly_struct *now;  /* the weight of those paths, by history */
    fmpz_mpoly_struct *next; /* all 0 */
    fmpz_mpoly_t product;
    double work;
} history_splitter;

/* Lengthens the paths in hand by a letter, and their weights too if `weighs`. */
static void read_letter(history_splitter *self, wgf_letter letter, bool weighs)
{
    const wgf_source *source = self->source;
    const wgf_ring *ring = self->made->variables.ring;
    wgf_ids before = self->reached;
    self->reached = (wgf_ids){0};
    for (slong i = 0; i < before.length; i++) {
        wgf_id from = before.items[i];
        slong end = 0;
        for (slong arc = wgf_source_arcs(&end, source, from, letter); arc < end; arc++) {
            wgf_id weight = source->weight_of[arc];
            wgf_id to = source->graph.arcs[arc].target;
            if (weight != WGF_NONE) {
                wgf_ids_push(&self->reached, to);
            }
            if (weight != WGF_NONE && weighs) {
                const fmpz_mpoly_struct *factor = self->made->weights.numerators + weight;
                self->work += wgf_polynomial_bytes(self->now + from, ring) * (double)factor->length;
                fmpz_mpoly_mul(self->product, self->now + from, factor, ring->ctx);
                fmpz_mpoly_add(self->next + to, self->next + to, self->product, ring->ctx);
            }
            self->work += 50;
        }
        fmpz_mpoly_zero(self->now + from, ring->ctx);
    }
    fmpz_mpoly_struct *cleared = self->now;
    self->now = self->next;
    self->next = cleared;
    wgf_ids_make_set(&self->reached);
    wgf_ids_clear(&before);
}

static wgf_status read_suffix(history_splitter *self, slong word, slong letters, bool weighs,
                              wgf_context *ctx)
{
    const wgf_interner *words = &self->made->words;
    const wgf_letter *end = wgf_interner_key(words, word) + wgf_interner_length(words, word);
    wgf_status status = WGF_OK;
    for (const wgf_letter *at = end - letters; status == WGF_OK && at < end; at++) {
        read_letter(self, *at, weighs);
        status = wgf_check(ctx, WGF_LIMIT_WORK, self->work, WGF_WRITING_CLUSTERS,
                           WGF_WRITING_CLUSTERS_REMEDY);
    }
    return status;
}

/* The rows of a word, and their arcs to the overlaps that end it. */
static wgf_status add_rows(history_splitter *self, wgf_id word, wgf_context *ctx)
{
    const wgf_extensions *made = self->made;
    self->reached.length = 0;
    for (wgf_id history = 0; history < self->source->histories; history++) {
        wgf_ids_push(&self->reached, history);
    }
    wgf_status status =
        read_suffix(self, word, wgf_interner_length(&made->words, word), false, ctx);
    if (self->reached.length == 0) {
        wgf_ids_push(&self->reached, 0);
    }
    const slong *first = made->graph.first + made->overlaps + word;
    for (slong i = 0; i < self->reached.length; i++) {
        wgf_id history = self->reached.items[i];
        wgf_id row = wgf_intern(&self->rows, (wgf_id[]){word, history}, 2);
        for (slong k = first[0]; k < first[1]; k++) {
            wgf_id overlap =
                wgf_intern(&self->overlaps, (wgf_id[]){made->graph.arcs[k].target, history}, 2);
            if (overlap == self->ending.length) {
                wgf_ids_push(&self->ending, 0);
            }
            self->ending.items[overlap]++;
            wgf_ids_append(&self->to_overlaps, (wgf_id[]){row, 0, overlap}, 3);
        }
    }
    slong size = self->rows.count + self->source->histories;
    return status == WGF_OK ? wgf_extensions_check(self->made, size, ctx) : status;
}

/* The arcs of a split overlap that stand for one arc of the whole one. */
static wgf_status add_phis(history_splitter *self, wgf_id overlap, wgf_arc arc, wgf_context *ctx)
{
    wgf_extensions *made = self->made;
    const wgf_ring *ring = made->variables.ring;
    wgf_phi whole = made->phis[arc.label];
    wgf_id word = arc.target - (wgf_id)made->overlaps;
    wgf_id history = wgf_interner_key(&self->overlaps, overlap)[1];
    self->reached.length = 0;
    wgf_ids_push(&self->reached, history);
    fmpz_mpoly_set(self->now + history, made->coefficients.values + whole.coefficient, ring->ctx);
    wgf_status status = read_suffix(self, word, whole.letters, true, ctx);
    for (slong i = 0; status == WGF_OK && i < self->reached.length; i++) {
        fmpz_mpoly_struct *weight = self->now + self->reached.items[i];
        wgf_id row = wgf_interner_find(&self->rows, (wgf_id[]){word, self->reached.items[i]}, 2);
        /* Only a row that no text reaches can lead to a history that the word has no row for. */
        if (row != WGF_NONE) {
            wgf_ids_append(&self->to_rows, (wgf_id[]){overlap, self->phi_count, row}, 3);
            WGF_RESERVE(wgf_phi, self->phis, self->phi_capacity, self->phi_count + 1);
            self->phis[self->phi_count++] = (wgf_phi){
                whole.letters, wgf_coefficient(&made->coefficients, weight), whole.suffix};
            status = wgf_extensions_make_room(made, weight, whole.letters,
                                              self->ending.items[overlap], ctx);
        }
        fmpz_mpoly_zero(weight, ring->ctx);
    }
    return status;
}

/* Puts the split graph and its Phi in place of the whole ones. */
static wgf_status replace_graph(history_splitter *self, wgf_context *ctx)
{
    wgf_extensions *made = self->made;
    made->starts = self->source->histories;
    made->overlaps = self->overlaps.count;
    for (slong i = 0; i < self->to_overlaps.length; i += 3) {
        self->to_overlaps.items[i] += (wgf_id)made->overlaps;
    }
    for (slong i = 0; i < self->to_rows.length; i += 3) {
        self->to_rows.items[i + 2] += (wgf_id)made->overlaps;
    }
    wgf_ids_append(&self->to_rows, self->to_overlaps.items, self->to_overlaps.length);
    made->rows.length = 0;
    wgf_ids_append(&made->rows, self->rows.items.items, self->rows.items.length);
    wgf_phi *whole = made->phis;
    made->phis = self->phis;
    made->phi_count = self->phi_count;
    self->phis = whole;
    wgf_graph_clear(&made->graph);
    return wgf_graph_of_triples(&made->graph, made->overlaps + self->rows.count, &self->to_rows,
                                ctx);
}

static wgf_status split(history_splitter *self, wgf_context *ctx)
{
    const wgf_graph *whole = &self->made->graph;
    for (wgf_id history = 0; history < self->source->histories; history++) {
        wgf_intern(&self->overlaps, (wgf_id[]){0, history}, 2);
        wgf_ids_push(&self->ending, 0);
    }
    wgf_status status = WGF_OK;
    for (wgf_id word = 0; status == WGF_OK && word < self->made->words.count; word++) {
        status = add_rows(self, word, ctx);
    }
    for (wgf_id overlap = 0; status == WGF_OK && overlap < self->overlaps.count; overlap++) {
        const slong *first = whole->first + wgf_interner_key(&self->overlaps, overlap)[0];
        for (slong k = first[0]; status == WGF_OK && k < first[1]; k++) {
            status = add_phis(self, overlap, whole->arcs[k], ctx);
        }
    }
    return status == WGF_OK ? replace_graph(self, ctx) : status;
}

wgf_status wgf_extensions_split(wgf_extensions *extensions, const wgf_source *source,
                                wgf_context *ctx)
{
    const wgf_ring *ring = extensions->variables.ring;
    history_splitter self = {extensions, source,
                             .now = wgf_polynomials_new(source->histories, ring),
                             .next = wgf_polynomials_new(source->histories, ring)};
    fmpz_mpoly_init(self.product, ring->ctx);
    wgf_status status = wgf_extensions_check(extensions, source->histories, ctx);
    status = status == WGF_OK ? split(&self, ctx) : status;
    fmpz_mpoly_clear(self.product, ring->ctx);
    wgf_polynomials_free(self.now, source->histories, ring);
    wgf_polynomials_free(self.next, source->histories, ring);
    wgf_interner_clear(&self.rows);
    wgf_interner_clear(&self.overlaps);
    wgf_ids_clear(&self.to_overlaps);
    wgf_ids_clear(&self.to_rows);
    wgf_ids_clear(&self.ending);
    wgf_ids_clear(&self.reached);
    wgf_free(self.phis);
    return status;
}
