/* Words of an expression, as random paths of an acyclic NFA without empty moves.
 *
 * A path is drawn in proportion to the chance of its word. A state is one of the expression's, on a
 * strand, after some mismatches. */
#include "gf/stats/estimate/sampler.h"

#include <string.h>

#include "gf/stats/tails/digits.h"
#include "lib/graph/topological.h"
#include "lib/pattern/nfa.h"

typedef struct {
    wgf_sampler base;
    const wgf_numeric_source *source;
    slong states;
    wgf_graph moves; /* its state s * letters + a has the moves of state s on letter a */
    bool *accepts;
    wgf_ids initial;
    /* At state * histories + history: the chance of the non-empty paths that accept. */
    double *masses;
    /* A simulation's states, before and after a letter, and their numbers of paths; 0 at rest. */
    wgf_ids active[2];
    double *paths[2];
} regex_sampler;

typedef struct {
    const wgf_regex *regex;
    slong levels; /* the numbers of mismatches */
    wgf_ids triples;
    wgf_ids pairs; /* target * letters + letter, for the moves of one state */
    bool *in_class;
} nfa_builder;

static wgf_id state_of(const nfa_builder *builder, slong strand, slong state, slong errors)
{
    return (wgf_id)((strand * builder->regex->nfa.states + state) * builder->levels + errors);
}

/* Adds the moves from one state to another, whose letters are `in_class`. */
static void add_class(nfa_builder *builder, slong from, slong to)
{
    const wgf_alphabet *alphabet = builder->regex->alphabet;
    for (slong strand = 0; strand <= builder->regex->both_strands; strand++) {
        for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
            slong cost = !builder->in_class[letter];
            slong read = strand == 0 ? letter : wgf_alphabet_complement(alphabet, letter);
            for (slong errors = 0; errors + cost < builder->levels; errors++) {
                slong source = state_of(builder, strand, strand == 0 ? from : to, errors);
                const wgf_id move[] = {
                    (wgf_id)(source * alphabet->size + read), 0,
                    state_of(builder, strand, strand == 0 ? to : from, errors + cost)};
                wgf_ids_append(&builder->triples, move, 3);
            }
        }
    }
    memset(builder->in_class, 0, (size_t)alphabet->size * sizeof(bool));
}

/* Adds the moves that follow a state's empty ones, and returns whether those lead to acceptance.
 * `seen` has the last state, plus 1, that met each. */
static bool add_moves(nfa_builder *builder, wgf_id state, wgf_id *seen, wgf_ids *pending)
{
    const wgf_graph *nfa = &builder->regex->nfa;
    slong letters = builder->regex->alphabet->size;
    wgf_ids *pairs = &builder->pairs;
    bool accepts = false;
    pairs->length = 0;
    wgf_ids_push(pending, state);
    while (pending->length > 0) {
        wgf_id met = pending->items[--pending->length];
        accepts = accepts || nfa->colours[met] != 0;
        for (slong i = nfa->first[met]; i < nfa->first[met + 1]; i++) {
            wgf_arc arc = nfa->arcs[i];
            if (arc.label != WGF_NONE) {
                wgf_ids_push(pairs, (wgf_id)(arc.target * letters + arc.label));
            } else if (seen[arc.target] != state + 1) {
                seen[arc.target] = state + 1;
                wgf_ids_push(pending, arc.target);
            }
        }
    }
    wgf_ids_make_set(pairs);
    for (slong i = 0; i < pairs->length; i++) {
        slong target = pairs->items[i] / letters;
        builder->in_class[pairs->items[i] % letters] = true;
        if (i + 1 == pairs->length || pairs->items[i + 1] / letters != target) {
            add_class(builder, state, target);
        }
    }
    return accepts;
}

/* A word runs from one state to another; on the other strand it runs back. */
static void mark_ends(regex_sampler *self, const nfa_builder *builder, slong strand, slong state,
                      bool is_last)
{
    if (is_last == (strand == 1)) {
        wgf_ids_push(&self->initial, state_of(builder, strand, state, 0));
        return;
    }
    for (slong errors = 0; errors < builder->levels; errors++) {
        self->accepts[state_of(builder, strand, state, errors)] = true;
    }
}

static wgf_status build_nfa(regex_sampler *self, nfa_builder *builder, wgf_context *ctx)
{
    const wgf_graph *nfa = &builder->regex->nfa;
    bool *entered = WGF_NEW(bool, nfa->states); /* at the start, or by a letter */
    wgf_id *seen = WGF_NEW(wgf_id, nfa->states);
    wgf_ids pending = {0};
    entered[0] = true;
    for (slong i = 0; i < wgf_graph_arc_count(nfa); i++) {
        entered[nfa->arcs[i].target] |= nfa->arcs[i].label != WGF_NONE;
    }
    wgf_status status = WGF_OK;
    for (wgf_id state = 0; status == WGF_OK && state < nfa->states; state++) {
        bool accepts = entered[state] && add_moves(builder, state, seen, &pending);
        for (slong strand = 0; strand <= builder->regex->both_strands; strand++) {
            if (accepts || state == 0) {
                mark_ends(self, builder, strand, state, accepts);
            }
        }
        status =
            wgf_check(ctx, WGF_LIMIT_MEMORY, WGF_BYTES_A_MOVE * (double)builder->triples.length / 3,
                      "the estimate", WGF_PATTERN_AUTOMATON_REMEDY);
    }
    if (status == WGF_OK) {
        status = wgf_graph_of_triples(&self->moves, self->states * self->source->letters,
                                      &builder->triples, ctx);
    }
    wgf_ids_clear(&pending);
    wgf_free(seen);
    wgf_free(entered);
    return status;
}

/* With the empty path. */
static double mass_at(const regex_sampler *self, slong state, slong history)
{
    return self->accepts[state] + self->masses[state * self->source->histories + history];
}

/* Sets a state's masses from those of its targets. */
static void weigh_state(regex_sampler *self, slong state)
{
    const wgf_numeric_source *source = self->source;
    const slong *first = self->moves.first + state * source->letters;
    for (slong history = 0; history < source->histories; history++) {
        double mass = 0;
        for (slong letter = 0; letter < source->letters; letter++) {
            slong cell = history * source->letters + letter;
            for (slong i = first[letter]; i < first[letter + 1]; i++) {
                mass += source->chances[cell] *
                        mass_at(self, self->moves.arcs[i].target, source->next[cell]);
            }
        }
        self->masses[state * source->histories + history] = mass;
    }
}

/* Takes the states in reverse topological order. */
static wgf_status weigh_states(regex_sampler *self, wgf_context *ctx)
{
    /* The same arcs, with the rows of each state's letters joined. */
    wgf_graph by_state = {self->states, WGF_NEW(slong, self->states + 1), .arcs = self->moves.arcs};
    for (slong state = 0; state <= self->states; state++) {
        by_state.first[state] = self->moves.first[state * self->source->letters];
    }
    wgf_ids order = {0};
    wgf_status status = wgf_topological_order(&order, &by_state, WGF_ALL_ARCS, ctx);
    for (slong i = order.length - 1; status == WGF_OK && i >= 0; i--) {
        weigh_state(self, order.items[i]);
        status = wgf_poll(ctx);
    }
    wgf_ids_clear(&order);
    wgf_free(by_state.first);
    return status;
}

/* Moves the paths of one side on by a letter, to the other side, and returns how many accept. */
static double advance(regex_sampler *self, int side, wgf_letter letter)
{
    double *before = self->paths[side];
    double *after = self->paths[!side];
    double accepted = 0;
    for (slong i = 0; i < self->active[side].length; i++) {
        wgf_id state = self->active[side].items[i];
        const slong *first = self->moves.first + state * self->source->letters + letter;
        for (slong move = first[0]; move < first[1]; move++) {
            wgf_id target = self->moves.arcs[move].target;
            if (after[target] == 0) {
                wgf_ids_push(&self->active[!side], target);
            }
            after[target] += before[state];
            accepted += self->accepts[target] ? before[state] : 0;
        }
        before[state] = 0;
    }
    self->active[side].length = 0;
    return accepted;
}

/* Puts one path in each initial state, on side 0. */
static void begin_paths(regex_sampler *self)
{
    for (slong i = 0; i < self->initial.length; i++) {
        wgf_ids_push(&self->active[0], self->initial.items[i]);
        self->paths[0][self->initial.items[i]] = 1;
    }
}

static void drop_paths(regex_sampler *self, int side)
{
    while (self->active[side].length > 0) {
        self->paths[side][self->active[side].items[--self->active[side].length]] = 0;
    }
}

static slong match(wgf_prefix_match *matches, wgf_sampler *sampler, const wgf_sampled_text *text,
                   slong start, slong beyond)
{
    regex_sampler *self = (regex_sampler *)sampler;
    slong count = 0;
    int side = 0;
    begin_paths(self);
    for (slong i = start; i < text->length && self->active[side].length > 0; i++, side = !side) {
        double paths = advance(self, side, text->letters[i]);
        if (paths > 0 && i - start >= beyond) {
            matches[count++] = (wgf_prefix_match){i - start + 1, paths};
        }
    }
    drop_paths(self, side);
    return count;
}

/* Returns the mass of the paths that go on after the text. With `random`, it draws the state that
 * one of them is in. */
static double weigh_paths(wgf_id *drawn, regex_sampler *self, const wgf_sampled_text *text,
                          slong start, wgf_random *random)
{
    int side = 0;
    begin_paths(self);
    for (slong i = start; i < text->length && self->active[side].length > 0; i++, side = !side) {
        advance(self, side, text->letters[i]);
    }
    double sum = 0;
    for (slong i = 0; i < self->active[side].length; i++) {
        wgf_id state = self->active[side].items[i];
        double mass = self->paths[side][state] *
                      self->masses[state * self->source->histories + text->history];
        sum += mass;
        if (random != NULL && wgf_random_fraction(random) * sum < mass) {
            *drawn = state;
        }
    }
    drop_paths(self, side);
    return sum;
}

static double guide(wgf_sampler *sampler, const wgf_sampled_text *text, slong start)
{
    return weigh_paths(NULL, (regex_sampler *)sampler, text, start, NULL);
}

/* Appends a letter and returns the next state or, if rounding has left none, WGF_NONE. */
static wgf_id step(wgf_sampled_text *text, const regex_sampler *self, slong state,
                   wgf_random *random)
{
    const wgf_numeric_source *source = self->source;
    const slong *first = self->moves.first + state * source->letters;
    double point =
        wgf_random_fraction(random) * self->masses[state * source->histories + text->history];
    for (wgf_letter letter = 0; letter < source->letters; letter++) {
        slong cell = text->history * source->letters + letter;
        for (slong i = first[letter]; i < first[letter + 1]; i++) {
            wgf_id target = self->moves.arcs[i].target;
            point -= source->chances[cell] * mass_at(self, target, source->next[cell]);
            if (point < 0) {
                text->letters[text->length++] = letter;
                text->history = source->next[cell];
                return target;
            }
        }
    }
    return WGF_NONE;
}

static double complete(wgf_sampled_text *text, wgf_sampler *sampler, slong start,
                       wgf_chooser *chooser)
{
    regex_sampler *self = (regex_sampler *)sampler;
    wgf_random *random = chooser->random;
    wgf_id state = WGF_NONE;
    weigh_paths(&state, self, text, start, random);
    while (state != WGF_NONE && (state = step(text, self, state, random)) != WGF_NONE) {
        if (self->accepts[state] &&
            wgf_random_fraction(random) * mass_at(self, state, text->history) < 1) {
            return 1;
        }
    }
    return 0;
}

static void free_sampler(wgf_sampler *sampler)
{
    regex_sampler *self = (regex_sampler *)sampler;
    wgf_graph_clear(&self->moves);
    wgf_free(self->accepts);
    wgf_ids_clear(&self->initial);
    wgf_free(self->masses);
    for (int side = 0; side < 2; side++) {
        wgf_ids_clear(&self->active[side]);
        wgf_free(self->paths[side]);
    }
    wgf_free(self);
}

wgf_status wgf_regex_sampler_new(wgf_sampler **sampler, const wgf_regex *regex,
                                 const wgf_numeric_source *source, wgf_context *ctx)
{
    slong levels = FLINT_MIN(regex->mismatches, regex->longest) + 1;
    double states = (regex->both_strands ? 2 : 1) * (double)regex->nfa.states * (double)levels;
    double rows = states * (double)source->letters;
    double bytes = 2 * sizeof(double) * (rows + states * (double)source->histories);
    /* The rows of `moves` are numbered by wgf_id. */
    wgf_status status = wgf_check_work_and_memory(rows * (double)source->histories,
                                                  rows < INT32_MAX ? bytes : 1e300, "the estimate",
                                                  WGF_PATTERN_AUTOMATON_REMEDY, ctx);
    if (status != WGF_OK) {
        return status;
    }
    regex_sampler *self = WGF_NEW(regex_sampler, 1);
    *self =
        (regex_sampler){{guide, complete, match, free_sampler}, source, .states = (slong)states};
    self->accepts = WGF_NEW(bool, self->states);
    self->masses = WGF_NEW(double, self->states * source->histories);
    self->paths[0] = WGF_NEW(double, self->states);
    self->paths[1] = WGF_NEW(double, self->states);
    nfa_builder builder = {regex, levels, .in_class = WGF_NEW(bool, source->letters)};
    status = build_nfa(self, &builder, ctx);
    wgf_ids_clear(&builder.triples);
    wgf_ids_clear(&builder.pairs);
    wgf_free(builder.in_class);
    status = status == WGF_OK ? weigh_states(self, ctx) : status;
    if (status != WGF_OK) {
        free_sampler(&self->base);
        return status;
    }
    *sampler = &self->base;
    return WGF_OK;
}
