/* Paths are drawn with replacement, so that a word's chance is a product along its edges and sums
 * over words are sums over the paths of an automaton. Two words that use the same edge or vertex
 * are then made less or more likely by the first term of its falling factorial. docs/mathematics.md
 * has the formulas. */
#include "gf/stats/scan/conditional/product.h"

#include <math.h>

enum {
    BYTES_PER_STATE = 40,
    WORK_PER_ARC = 100 /* which is looked up in a table */
};

/* The pairs of states of a wide matrix are far too many, and nearly all weigh nothing. So those of
 * a set with less than the first chance are thinned, below the second share of that chance. */
static const double RARE = 0.005;
static const double LIGHT = 0x1p-14;

static const char WHAT[] = "the conditional test of so many words";
static const char REMEDY[] = "lower " WGF_OPTION("markov") ", or drop " WGF_OPTION(
    "conditional") ", which matters little for "
                   "long and rare words";

/* A state is the last `order` letters of a prefix, and then the number and state of each DFA that
 * can go on from it. Its colour is how many accept. Arcs are labelled with the graph's edges. */
typedef struct {
    const wgf_word_graph *graph;
    slong length;
    wgf_interner keys;
    wgf_graph automaton;
    slong *layers;    /* the first state that each number of letters reaches, and then the end */
    double *chances;  /* of each arc */
    double *forward;  /* for each state, the chance of the prefixes that reach it */
    double *backward; /* and of the suffixes that complete them */
    double light;     /* a pair that can add less than this is thinned */
    double credit;    /* what thinning has passed over since it last kept a pair */
    double work;
} word_product;

static wgf_status check_size(word_product *self, double arcs, double bytes, wgf_context *ctx)
{
    self->work += WORK_PER_ARC * arcs;
    bytes += 2 * wgf_interner_bytes(&self->keys) + BYTES_PER_STATE * (double)self->keys.count +
             3.0 * sizeof(wgf_arc) * (double)wgf_graph_arc_count(&self->automaton);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, self->work, WHAT, REMEDY);
    return status == WGF_OK ? wgf_check_states(ctx, (double)self->keys.count, bytes, WHAT, REMEDY)
                            : status;
}

static wgf_id vertex_of(const word_product *self, slong state)
{
    return wgf_interner_key(&self->keys, state)[0];
}

static void add_state(word_product *self, wgf_ids *next, const wgf_dfa *const *dfas, slong depth)
{
    const wgf_word_graph *graph = self->graph;
    slong state = self->automaton.states;
    slong items = wgf_interner_length(&self->keys, state);
    wgf_graph_add_state(&self->automaton, depth == self->length ? (wgf_id)(items / 2) : 0);
    for (wgf_letter letter = 0; depth < self->length && letter < graph->letters; letter++) {
        const wgf_id *key = wgf_interner_key(&self->keys, state);
        slong edge = key[0] * graph->letters + letter;
        if (depth >= graph->order && graph->edges[edge] == 0) {
            continue;
        }
        next->length = 0;
        wgf_ids_push(next, (wgf_id)(edge % graph->vertices));
        for (slong i = 1; i < items; i += 2) {
            wgf_id target = wgf_dfa_next(dfas[key[i]], key[i + 1], letter);
            if (target != WGF_NONE) {
                wgf_ids_push(next, key[i]);
                wgf_ids_push(next, target);
            }
        }
        if (next->length > 1) {
            wgf_graph_add_arc(&self->automaton, (wgf_id)edge,
                              wgf_intern(&self->keys, next->items, next->length));
        }
    }
}

/* With words of one length, a DFA's state is reached by prefixes of one length only. */
static wgf_status build(word_product *self, const wgf_dfa *const *dfas, slong count,
                        wgf_context *ctx)
{
    wgf_ids key = {0};
    wgf_ids_push(&key, 0);
    for (wgf_id i = 0; i < count; i++) {
        wgf_ids_append(&key, (const wgf_id[]){i, 0}, 2);
    }
    wgf_intern(&self->keys, key.items, key.length);
    wgf_status status = WGF_OK;
    for (slong depth = 0; status == WGF_OK && depth <= self->length; depth++) {
        self->layers[depth + 1] = self->keys.count;
        while (status == WGF_OK && self->automaton.states < self->layers[depth + 1]) {
            add_state(self, &key, dfas, depth);
            status = check_size(self, (double)self->graph->letters, 0, ctx);
        }
    }
    wgf_ids_clear(&key);
    return status;
}

/* Chances are scaled so that those of all paths add up to 1, as in listed.c. */
static wgf_status sum_paths(word_product *self, wgf_context *ctx)
{
    const wgf_word_graph *graph = self->graph;
    const wgf_graph *automaton = &self->automaton;
    double edges = wgf_word_places(graph, graph->order + 1);
    double visits = wgf_word_places(graph, graph->order);
    self->chances = WGF_NEW(double, wgf_graph_arc_count(automaton));
    self->forward = WGF_NEW(double, automaton->states);
    self->backward = WGF_NEW(double, automaton->states);
    self->forward[0] = 1;
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < automaton->states; state++) {
        bool is_inner = state >= self->layers[graph->order + 1];
        double unit = is_inner ? visits / graph->visits[vertex_of(self, state)] / edges : 1 / edges;
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            const wgf_arc *arc = automaton->arcs + i;
            self->chances[i] =
                state >= self->layers[graph->order] ? unit * graph->edges[arc->label] : 1;
            self->forward[arc->target] += self->forward[state] * self->chances[i];
        }
        status = wgf_poll_at(ctx, state);
    }
    for (slong state = automaton->states - 1; status == WGF_OK && state >= 0; state--) {
        self->backward[state] = automaton->colours[state];
        for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
            self->backward[state] += self->chances[i] * self->backward[automaton->arcs[i].target];
        }
        status = wgf_poll_at(ctx, state);
    }
    return status;
}

/* Adds to a sum of squares over counts what it gains as one of its terms grows. */
static void add_use(double *squares, double *use, double more, double count)
{
    *squares += more * (2 * *use + more) / count;
    *use += more;
}

/* Sets `single`, `disjoint` and `most`. Each occurrence takes an edge of its own from each layer.
 */
static wgf_status sum_uses(wgf_word_chances *chances, const word_product *self, wgf_context *ctx)
{
    const wgf_word_graph *graph = self->graph;
    const wgf_graph *automaton = &self->automaton;
    double *edge_uses = WGF_NEW(double, graph->vertices * graph->letters);
    double *vertex_uses = WGF_NEW(double, graph->vertices);
    wgf_id *last_layer = WGF_NEW(wgf_id, graph->vertices * graph->letters);
    double squares[2] = {0, 0}; /* for edges and for vertices */
    chances->most = wgf_word_places(graph, self->length);
    wgf_status status = WGF_OK;
    for (slong depth = graph->order; depth < self->length; depth++) {
        double available = 0;
        for (slong state = self->layers[depth]; status == WGF_OK && state < self->layers[depth + 1];
             state++) {
            wgf_id vertex = vertex_of(self, state);
            if (depth > graph->order) {
                add_use(squares + 1, vertex_uses + vertex,
                        self->forward[state] * self->backward[state], graph->visits[vertex]);
            }
            for (slong i = automaton->first[state]; i < automaton->first[state + 1]; i++) {
                wgf_arc arc = automaton->arcs[i];
                add_use(squares, edge_uses + arc.label,
                        self->forward[state] * self->chances[i] * self->backward[arc.target],
                        graph->edges[arc.label]);
                available += last_layer[arc.label] <= depth ? graph->edges[arc.label] : 0;
                last_layer[arc.label] = (wgf_id)depth + 1;
            }
            status = wgf_poll_at(ctx, state);
        }
        chances->most = fmin(chances->most, available);
    }
    double steps = (double)(self->length - graph->order);
    double of_all = steps * steps / fmax(wgf_word_places(graph, graph->order + 1), 1) -
                    (steps - 1) * (steps - 1) / fmax(wgf_word_places(graph, graph->order), 1);
    double single = chances->single = self->backward[0];
    chances->disjoint = fmax(single * single * (1 + of_all) - squares[0] + squares[1], 0);
    wgf_free(edge_uses);
    wgf_free(vertex_uses);
    wgf_free(last_layer);
    return status;
}

/* The states of two words that are reading the same letters, with the chance of the first's prefix.
 * `{0}` has none. */
typedef struct {
    wgf_interner states;
    double *chances;
    slong capacity;
} state_pairs;

/* Systematic sampling: light pairs are kept in proportion to the most that they could add, and
 * those that are kept stand for the others. */
static void add_pair(state_pairs *pairs, word_product *self, wgf_id first, wgf_id second,
                     double chance)
{
    double bound = chance * FLINT_MIN(self->backward[first], self->backward[second]);
    if (bound < self->light) {
        self->credit += bound;
        if (self->credit < self->light) {
            return;
        }
        self->credit -= self->light;
        chance *= self->light / bound;
    }
    wgf_id pair = wgf_intern(&pairs->states, (const wgf_id[]){first, second}, 2);
    if (pair >= pairs->capacity) {
        WGF_RESERVE(double, pairs->chances, pairs->capacity, pair + 1);
    }
    pairs->chances[pair] += chance;
}

static void clear_pairs(state_pairs *pairs)
{
    wgf_interner_clear(&pairs->states);
    wgf_free(pairs->chances);
}

static wgf_status read_letter(state_pairs *pairs, word_product *self, wgf_context *ctx)
{
    const wgf_graph *automaton = &self->automaton;
    const wgf_arc *arcs = automaton->arcs;
    state_pairs next = {0};
    wgf_status status = WGF_OK;
    for (slong pair = 0; status == WGF_OK && pair < pairs->states.count; pair++) {
        const wgf_id *states = wgf_interner_key(&pairs->states, pair);
        slong i = automaton->first[states[0]];
        slong j = automaton->first[states[1]];
        while (i < automaton->first[states[0] + 1] && j < automaton->first[states[1] + 1]) {
            wgf_id difference = arcs[i].label - arcs[j].label;
            if (difference == 0) {
                add_pair(&next, self, arcs[i].target, arcs[j].target,
                         pairs->chances[pair] * self->chances[i]);
            }
            i += difference <= 0;
            j += difference >= 0;
        }
        double bytes = 2.0 * BYTES_PER_STATE * (double)(pairs->states.count + next.states.count);
        status = check_size(self, (double)self->graph->letters, bytes, ctx);
    }
    clear_pairs(pairs);
    *pairs = next;
    return status;
}

/* `starts` has, for each vertex, 1 more than the state that its letters reach, or 0. */
static wgf_status sum_overlaps(double *chance, word_product *self, const wgf_id *starts,
                               slong shift, wgf_context *ctx)
{
    slong depth = self->graph->order + shift;
    state_pairs pairs = {0};
    wgf_status status = WGF_OK;
    for (slong state = self->layers[depth]; status == WGF_OK && state < self->layers[depth + 1];
         state++) {
        wgf_id second = starts[vertex_of(self, state)] - 1;
        if (second != WGF_NONE) {
            add_pair(&pairs, self, (wgf_id)state, second, self->forward[state]);
        }
        status = wgf_poll_at(ctx, state);
    }
    for (; status == WGF_OK && depth < self->length && pairs.states.count > 0; depth++) {
        status = read_letter(&pairs, self, ctx);
    }
    for (slong pair = 0; status == WGF_OK && pair < pairs.states.count; pair++) {
        const wgf_id *states = wgf_interner_key(&pairs.states, pair);
        *chance += pairs.chances[pair] * self->backward[states[0]] * self->backward[states[1]];
    }
    clear_pairs(&pairs);
    return status;
}

/* Sets `overlapping`, and multiplies `most` by the most DFAs that share a word. */
static wgf_status sum_pairs(wgf_word_chances *chances, word_product *self, wgf_context *ctx)
{
    slong order = self->graph->order;
    double most_copies = 0;
    for (slong state = self->layers[self->length]; state < self->automaton.states; state++) {
        double copies = self->backward[state];
        chances->overlapping[0] += self->forward[state] * copies * copies;
        most_copies = fmax(most_copies, copies);
    }
    chances->most *= most_copies;
    self->light = chances->single < RARE ? LIGHT * chances->single : 0;
    self->credit = self->light / 2;
    wgf_id *starts = WGF_NEW(wgf_id, self->graph->vertices);
    for (slong state = self->layers[order]; state < self->layers[order + 1]; state++) {
        starts[vertex_of(self, state)] = (wgf_id)state + 1;
    }
    wgf_status status = WGF_OK;
    for (slong shift = 1; status == WGF_OK && shift < self->length - order; shift++) {
        status = sum_overlaps(chances->overlapping + shift, self, starts, shift, ctx);
    }
    wgf_free(starts);
    return status;
}

wgf_status wgf_moments_of_automata(wgf_count_moments *moments, const wgf_word_graph *graph,
                                   const wgf_dfa *const *dfas, slong count, wgf_context *ctx)
{
    slong length = dfas[0]->longest;
    word_product self = {graph, length, .layers = WGF_NEW(slong, length + 2)};
    wgf_word_chances chances = {.overlapping = WGF_NEW(double, length)};
    wgf_status status = build(&self, dfas, count, ctx);
    status = status == WGF_OK ? sum_paths(&self, ctx) : status;
    status = status == WGF_OK ? sum_uses(&chances, &self, ctx) : status;
    status = status == WGF_OK ? sum_pairs(&chances, &self, ctx) : status;
    *moments = wgf_moments_of_chances(&chances, graph, length);
    wgf_free(chances.overlapping);
    wgf_interner_clear(&self.keys);
    wgf_graph_clear(&self.automaton);
    wgf_free(self.layers);
    wgf_free(self.chances);
    wgf_free(self.forward);
    wgf_free(self.backward);
    return status;
}
