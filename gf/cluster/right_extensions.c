#include "gf/cluster/right_extensions.h"

#include "automata/build/automaton_internal.h"
#include "lib/base/report.h"

#define WHAT WGF_WRITING_CLUSTERS
#define REMEDY WGF_WRITING_CLUSTERS_REMEDY

enum {
    ENTRY_BYTES = 64, /* of E, with its text, if it is 0 */
    WORK_A_WORD = 20, /* to multiply one machine word of a polynomial */
    COPIES = 4        /* of a weight: in E, as text, and in the writer's buffers */
};

typedef struct {
    wgf_extensions *made;
    const wgf_query *query;
    wgf_automaton *automaton;
    wgf_ids own_marks;  /* of each word, in the automaton's table */
    wgf_id listed_mark; /* that of the pattern being listed */
    wgf_id *overlap_of; /* for each state, or WGF_NONE */
    wgf_ids ending;     /* for each overlap, the number of words that it ends */
    wgf_ids arcs;       /* of the graph, as triples */
    slong phi_capacity;
} extension_builder;

wgf_status wgf_extensions_check(wgf_extensions *extensions, slong size, wgf_context *ctx)
{
    size = FLINT_MAX(size, extensions->size);
    double entries = (double)size * (double)size;
    extensions->bytes +=
        (entries - (double)extensions->size * (double)extensions->size) * ENTRY_BYTES * COPIES;
    extensions->size = size;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, extensions->bytes, WHAT, REMEDY);
    /* Entries are indexed in 32 bits, like states. */
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_STATES, entries / 2, WHAT, REMEDY) : status;
}

static void list_word(void *data, const wgf_letter *word, slong length)
{
    extension_builder *self = data;
    wgf_id id = wgf_intern(&self->made->words, word, length);
    if (id == self->own_marks.length) {
        wgf_ids_push(&self->own_marks, WGF_UNMARKED);
    }
    wgf_id *marks = self->own_marks.items + id;
    *marks = wgf_marks_combine(&self->automaton->marks, *marks, self->listed_mark, false);
}

static wgf_status list_words(extension_builder *self, wgf_context *ctx)
{
    const wgf_query *query = self->query;
    wgf_status status = WGF_OK;
    for (slong pattern = 0; status == WGF_OK && pattern < wgf_query_patterns(query); pattern++) {
        slong count = wgf_query_count_of(query, pattern);
        const wgf_dfa *dfa = NULL;
        self->listed_mark = wgf_query_is_free(query, count)
                                ? wgf_marks_single(&self->automaton->marks, count)
                                : WGF_MARKED_FORBIDDEN;
        status = wgf_patterns_dfa(&dfa, query->patterns, pattern, ctx);
        if (status == WGF_OK) {
            status = wgf_dfa_visit(dfa, list_word, self, ctx);
        }
    }
    for (wgf_id word = 0; word < self->made->words.count; word++) {
        wgf_ids_append(&self->made->rows, (wgf_id[]){word, 0}, 2);
    }
    return status == WGF_OK ? wgf_extensions_check(self->made, self->made->words.count, ctx)
                            : status;
}

/* The states of a word's prefixes, from the empty one to the word. */
static void prefix_states(wgf_ids *path, const extension_builder *self, slong word)
{
    const wgf_interner *words = &self->made->words;
    path->length = 0;
    wgf_ids_push(path, 0);
    for (slong i = 0; i < wgf_interner_length(words, word); i++) {
        wgf_letter letter = wgf_interner_key(words, word)[i];
        wgf_ids_push(path, wgf_automaton_next(self->automaton, path->items[i], letter));
    }
}

/* The sets of equation (24): the overlaps of a word lie along its suffix links. */
static void find_overlaps(extension_builder *self)
{
    const wgf_id *links = self->automaton->links;
    self->overlap_of = WGF_NEW(wgf_id, self->automaton->states);
    for (slong state = 1; state < self->automaton->states; state++) {
        self->overlap_of[state] = WGF_NONE;
    }
    wgf_ids_push(&self->ending, 0);
    wgf_ids path = {0};
    for (wgf_id word = 0; word < self->made->words.count; word++) {
        prefix_states(&path, self, word);
        for (wgf_id state = links[path.items[path.length - 1]]; state > 0; state = links[state]) {
            if (self->overlap_of[state] == WGF_NONE) {
                self->overlap_of[state] = (wgf_id)self->ending.length;
                wgf_ids_push(&self->ending, 0);
            }
            self->ending.items[self->overlap_of[state]]++;
            wgf_ids_append(&self->arcs, (wgf_id[]){word, 0, self->overlap_of[state]}, 3);
        }
    }
    self->made->starts = 1;
    self->made->overlaps = self->ending.length;
    for (slong i = 0; i < self->arcs.length; i += 3) {
        self->arcs.items[i] += (wgf_id)self->made->overlaps;
    }
    wgf_ids_clear(&path);
}

static double machine_words(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    slong bits = FLINT_ABS(fmpz_mpoly_max_bits(polynomial)) + ring->count * polynomial->bits;
    return (double)polynomial->length * (2 + (double)bits / FLINT_BITS);
}

wgf_status wgf_extensions_make_room(wgf_extensions *extensions, const fmpz_mpoly_t weight,
                                    slong letters, slong rows, wgf_context *ctx)
{
    double bytes =
        8 * machine_words(weight, extensions->variables.ring) + ENTRY_BYTES + (double)letters;
    extensions->bytes += (double)(rows + 1) * COPIES * bytes;
    return wgf_check(ctx, WGF_LIMIT_MEMORY, extensions->bytes, WHAT, REMEDY);
}

/* Multiplies by 1 + t for each occurrence in `marks`; a forbidden one has t = -1. */
static wgf_status times_marks(fmpz_mpoly_t weight, const extension_builder *self, wgf_id marks,
                              wgf_context *ctx)
{
    const wgf_ring *ring = self->made->variables.ring;
    if (marks == WGF_MARKED_FORBIDDEN) {
        fmpz_mpoly_zero(weight, ring->ctx);
    }
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, ring->ctx);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < wgf_marks_length(&self->automaton->marks, marks);
         i++) {
        wgf_mark mark = wgf_marks_at(&self->automaton->marks, marks, i);
        double bytes = 8 * machine_words(weight, ring) * (mark.times + 1) * COPIES;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, self->made->bytes + bytes, WHAT, REMEDY);
        if (status == WGF_OK) {
            fmpz_mpoly_gen(factor, self->made->variables.of_count[mark.count], ring->ctx);
            fmpz_mpoly_add_ui(factor, factor, 1, ring->ctx);
            fmpz_mpoly_pow_ui(factor, factor, (ulong)mark.times, ring->ctx);
            fmpz_mpoly_mul(weight, weight, factor, ring->ctx);
        }
    }
    fmpz_mpoly_clear(factor, ring->ctx);
    return status;
}

static void times_letter(fmpz_mpoly_t weight, const extension_builder *self, wgf_letter letter)
{
    const fmpz_mpoly_ctx_struct *ring = self->made->variables.ring->ctx;
    if (!wgf_source_is_independent(self->query->source)) {
        return;
    }
    wgf_id index = wgf_source_weight(self->query->source, 0, letter);
    if (index == WGF_NONE) {
        fmpz_mpoly_zero(weight, ring);
    } else {
        fmpz_mpoly_mul(weight, weight, self->made->weights.numerators + index, ring);
    }
}

static wgf_status add_phi(extension_builder *self, wgf_id overlap, wgf_id word, wgf_id letters,
                          const fmpz_mpoly_t weight, wgf_context *ctx)
{
    wgf_extensions *made = self->made;
    wgf_ids_append(&self->arcs, (wgf_id[]){overlap, made->phi_count, made->overlaps + word}, 3);
    WGF_RESERVE(wgf_phi, made->phis, self->phi_capacity, made->phi_count + 1);
    made->phis[made->phi_count] =
        (wgf_phi){letters, wgf_coefficient(&made->coefficients, weight), (wgf_id)made->phi_count};
    made->phi_count++;
    return wgf_extensions_make_room(made, weight, letters, self->ending.items[overlap], ctx);
}

/* Equation (26), from the end of a word to its start. */
static wgf_status add_phis(extension_builder *self, wgf_id word, const wgf_ids *path,
                           wgf_context *ctx)
{
    const wgf_automaton *automaton = self->automaton;
    const wgf_ring *ring = self->made->variables.ring;
    const wgf_letter *letters = wgf_interner_key(&self->made->words, word);
    slong length = path->length - 1;
    fmpz_mpoly_t weight;
    fmpz_mpoly_init(weight, ring->ctx);
    fmpz_mpoly_one(weight, ring->ctx);
    wgf_status status = times_marks(weight, self, self->own_marks.items[word], ctx);
    fmpz_mpoly_sub_ui(weight, weight, 1, ring->ctx);
    for (slong end = length; status == WGF_OK && end > 0; end--) {
        /* At the word's own end, the others that end there are those of its suffix link. */
        wgf_id state = end == length ? automaton->links[path->items[end]] : path->items[end];
        wgf_id overlap = self->overlap_of[path->items[end - 1]];
        times_letter(weight, self, letters[end - 1]);
        status = times_marks(weight, self, automaton->outputs[state], ctx);
        if (status == WGF_OK) {
            double ahead = machine_words(weight, ring) * (double)end * WORK_A_WORD;
            status = wgf_check(ctx, WGF_LIMIT_WORK, ahead, WHAT, REMEDY);
        }
        if (status == WGF_OK && overlap != WGF_NONE) {
            status = add_phi(self, overlap, word, length - end + 1, weight, ctx);
        }
    }
    fmpz_mpoly_clear(weight, ring->ctx);
    return status;
}

static wgf_status add_all_phis(extension_builder *self, wgf_context *ctx)
{
    wgf_extensions *made = self->made;
    wgf_coefficients_init(&made->coefficients, made->variables.ring);
    wgf_status status =
        wgf_scaled_weights_init(&made->weights, self->query->source, made->variables.ring, ctx);
    find_overlaps(self);
    wgf_ids path = {0};
    for (wgf_id word = 0; status == WGF_OK && word < made->words.count; word++) {
        prefix_states(&path, self, word);
        status = add_phis(self, word, &path, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_graph_of_triples(&made->graph, made->overlaps + made->words.count, &self->arcs,
                                      ctx);
    }
    wgf_ids_clear(&path);
    return status;
}

wgf_status wgf_extensions_init(wgf_extensions *extensions, const wgf_query *query, wgf_context *ctx)
{
    extension_builder self = {.made = extensions, .query = query};
    wgf_status status = wgf_automaton_aho_corasick(&self.automaton, query, ctx);
    status = status == WGF_OK ? list_words(&self, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_variables_init(&extensions->variables, query, WGF_MARKS_IN_T, ctx);
    }
    status = status == WGF_OK ? add_all_phis(&self, ctx) : status;
    wgf_automaton_free(self.automaton);
    wgf_ids_clear(&self.own_marks);
    wgf_ids_clear(&self.ending);
    wgf_ids_clear(&self.arcs);
    wgf_free(self.overlap_of);
    return status;
}

void wgf_extensions_clear(wgf_extensions *extensions)
{
    wgf_scaled_weights_clear(&extensions->weights);
    wgf_coefficients_clear(&extensions->coefficients);
    wgf_graph_clear(&extensions->graph);
    wgf_interner_clear(&extensions->words);
    wgf_ids_clear(&extensions->rows);
    wgf_free(extensions->phis);
    wgf_variables_clear(&extensions->variables);
}
