/* The subset construction. */
#include "lib/pattern/nfa.h"

#include <string.h>

enum {
    STEPS_PER_VISIT = 2000, /* a visit is sorted, hashed and mostly a cache miss */
    /* What the search for stars adds, in visits. Under the usual limit on work, it then gives up
     * after about a second, by when the automaton would be too large for any question. */
    VISITS_A_LOOKUP = 60,
    ARCS_A_VISIT = 2,
    WORDS_A_VISIT = 16, /* of the simulation's sets */
    /* The subsets of an automaton up to this size are kept as bits. Those of .{0,30}a.{30} then
     * reach the limit on states in two thirds of the time. */
    MOST_PACKED_STATES = 256,
    STATES_PER_REPORT = 4096
};

typedef struct {
    uint32_t bits[MOST_PACKED_STATES / 32];
} packed_subset;

typedef struct {
    wgf_graph nfa; /* borrowed */
    slong letters;
    wgf_simulation *simulation; /* or NULL */
    wgf_ids *targets;           /* for each letter, where it leads from the subset in hand */
    wgf_ids used;               /* the letters that lead anywhere */
    slong *seen;                /* for each state, the last closure that met it */
    slong closures;
    wgf_ids pending;
    wgf_ids subset;
    packed_subset *packed_closures; /* of each state, if subsets are packed and not pruned */
    wgf_interner subsets;
    double visits; /* of a closure to a state */
} determiniser;

static void determiniser_clear(determiniser *work)
{
    for (slong letter = 0; letter < work->letters; letter++) {
        wgf_ids_clear(&work->targets[letter]);
    }
    wgf_free(work->targets);
    wgf_free(work->seen);
    wgf_free(work->packed_closures);
    wgf_ids_clear(&work->used);
    wgf_ids_clear(&work->pending);
    wgf_ids_clear(&work->subset);
    wgf_interner_clear(&work->subsets);
}

/* Sets `subset` to what empty moves reach from `states`. It leaves out states that have only empty
 * moves, since they would tell equal subsets apart. */
static void find_closure(determiniser *work, const wgf_id *states, slong count)
{
    work->closures++;
    work->subset.length = 0;
    work->pending.length = 0;
    wgf_ids_append(&work->pending, states, count);
    for (slong next = 0; next < work->pending.length; next++) {
        wgf_id state = work->pending.items[next];
        if (work->seen[state] == work->closures) {
            continue;
        }
        work->seen[state] = work->closures;
        bool matters = work->nfa.colours[state] != 0;
        for (slong i = work->nfa.first[state]; i < work->nfa.first[state + 1]; i++) {
            if (work->nfa.arcs[i].label == WGF_NONE) {
                wgf_ids_push(&work->pending, work->nfa.arcs[i].target);
            } else {
                matters = true;
            }
        }
        if (matters) {
            wgf_ids_push(&work->subset, state);
        }
    }
    work->visits += (double)work->pending.length;
}

/* The same where there are no empty moves, without the states that others simulate. */
static void find_pruned(determiniser *work, const wgf_id *states, slong count)
{
    work->closures++;
    work->subset.length = 0;
    for (slong i = 0; i < count; i++) {
        if (work->seen[states[i]] != work->closures) {
            work->seen[states[i]] = work->closures;
            wgf_ids_push(&work->subset, states[i]);
        }
    }
    double words = (double)(work->subset.length * work->simulation->words);
    work->visits += VISITS_A_LOOKUP + (double)count + words / WORDS_A_VISIT;
    wgf_simulation_prune(&work->subset, work->simulation);
}

static packed_subset pack(const wgf_ids *states)
{
    packed_subset packed = {0};
    for (slong i = 0; i < states->length; i++) {
        uint32_t state = (uint32_t)states->items[i];
        packed.bits[state / 32] |= UINT32_C(1) << state % 32;
    }
    return packed;
}

static packed_subset unite_closures(determiniser *work, const wgf_id *states, slong count)
{
    packed_subset all = {0};
    for (slong i = 0; i < count; i++) {
        for (slong word = 0; word < WGF_LENGTH(all.bits); word++) {
            all.bits[word] |= work->packed_closures[states[i]].bits[word];
        }
    }
    work->visits += (double)count;
    return all;
}

/* The number of the subset that stands for `states`. */
static wgf_id intern_closure(determiniser *work, const wgf_id *states, slong count)
{
    packed_subset packed;
    if (work->packed_closures != NULL) {
        packed = unite_closures(work, states, count);
    } else {
        (work->simulation != NULL ? find_pruned : find_closure)(work, states, count);
        if (work->nfa.states > MOST_PACKED_STATES) {
            wgf_ids_sort(&work->subset, 1);
            return wgf_intern(&work->subsets, work->subset.items, work->subset.length);
        }
        packed = pack(&work->subset);
    }
    return wgf_intern(&work->subsets, (const wgf_id *)packed.bits, (work->nfa.states + 31) / 32);
}

/* Sets `subset` to the sorted states of the one with this number. */
static void recall_subset(determiniser *work, slong number)
{
    const wgf_id *key = wgf_interner_key(&work->subsets, number);
    slong length = wgf_interner_length(&work->subsets, number);
    work->subset.length = 0;
    if (work->nfa.states > MOST_PACKED_STATES) {
        wgf_ids_append(&work->subset, key, length);
        return;
    }
    for (wgf_id word = 0; word < length; word++) {
        for (uint32_t rest = (uint32_t)key[word]; rest != 0; rest &= rest - 1) {
            wgf_ids_push(&work->subset, 32 * word + __builtin_ctz(rest));
        }
    }
}

/* Fills `targets` and `used`, and returns the colour of the subset. */
static wgf_id gather_targets(determiniser *work, slong subset)
{
    for (slong i = 0; i < work->used.length; i++) {
        work->targets[work->used.items[i]].length = 0;
    }
    work->used.length = 0;
    recall_subset(work, subset);
    const wgf_id *states = work->subset.items;
    slong count = work->subset.length;
    wgf_id colour = 0;
    for (slong k = 0; k < count; k++) {
        colour |= work->nfa.colours[states[k]];
        for (slong i = work->nfa.first[states[k]]; i < work->nfa.first[states[k] + 1]; i++) {
            wgf_arc move = work->nfa.arcs[i];
            if (move.label == WGF_NONE) {
                continue;
            }
            if (work->targets[move.label].length == 0) {
                wgf_ids_push(&work->used, move.label);
            }
            wgf_ids_push(&work->targets[move.label], move.target);
        }
    }
    wgf_ids_sort(&work->used, 1);
    return colour;
}

static bool same_ids(const wgf_ids *left, const wgf_ids *right)
{
    return left->length == right->length &&
           memcmp(left->items, right->items, (size_t)left->length * sizeof(wgf_id)) == 0;
}

static void add_next_state(wgf_graph *graph, determiniser *work)
{
    wgf_graph_add_state(graph, gather_targets(work, graph->states));
    wgf_id target = WGF_NONE;
    for (slong i = 0; i < work->used.length; i++) {
        /* The letters of a class mostly lead to the same place. */
        const wgf_ids *targets = &work->targets[work->used.items[i]];
        work->visits += work->simulation != NULL ? (double)targets->length / ARCS_A_VISIT : 0;
        if (i == 0 || !same_ids(targets, &work->targets[work->used.items[i - 1]])) {
            target = intern_closure(work, targets->items, targets->length);
        }
        wgf_graph_add_arc(graph, work->used.items[i], target);
    }
}

static wgf_status check_growth(const wgf_graph *graph, const determiniser *work, wgf_context *ctx)
{
    double bytes = 2 * wgf_interner_bytes(&work->subsets) +
                   WGF_BYTES_A_MOVE * (double)wgf_graph_arc_count(graph);
    wgf_status status = wgf_check_states(ctx, (double)work->subsets.count, bytes,
                                         WGF_PATTERN_AUTOMATON, WGF_PATTERN_AUTOMATON_REMEDY);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, STEPS_PER_VISIT * work->visits,
                           WGF_PATTERN_AUTOMATON, WGF_PATTERN_AUTOMATON_REMEDY);
    }
    if (status == WGF_OK && graph->states % STATES_PER_REPORT == 0) {
        status = wgf_progress(ctx, "compiling a pattern", (double)graph->states, 0);
    }
    return status;
}

wgf_status wgf_subsets(wgf_graph *subsets, wgf_ids *starts, const wgf_graph *nfa, slong letters,
                       wgf_simulation *simulation, wgf_context *ctx)
{
    determiniser work = {.nfa = *nfa,
                         .letters = letters,
                         .simulation = simulation,
                         .targets = WGF_NEW(wgf_ids, letters),
                         .seen = WGF_NEW(slong, nfa->states)};
    if (simulation == NULL && nfa->states <= MOST_PACKED_STATES) {
        work.packed_closures = WGF_NEW(packed_subset, nfa->states);
        for (wgf_id state = 0; state < nfa->states; state++) {
            find_closure(&work, &state, 1);
            work.packed_closures[state] = pack(&work.subset);
        }
    }
    for (slong i = 0; i < starts->length; i++) {
        starts->items[i] = intern_closure(&work, starts->items + i, 1);
    }
    wgf_status status = WGF_OK;
    *subsets = (wgf_graph){0};
    while (status == WGF_OK && subsets->states < work.subsets.count) {
        add_next_state(subsets, &work);
        status = check_growth(subsets, &work, ctx);
    }
    determiniser_clear(&work);
    return status;
}

wgf_status wgf_determinise(wgf_dfa **dfa, const wgf_graph *nfa, slong letters, wgf_context *ctx)
{
    wgf_graph automaton = {0};
    wgf_ids starts = {.items = (wgf_id[]){0}, .length = 1};
    wgf_status status = wgf_subsets(&automaton, &starts, nfa, letters, NULL, ctx);
    status = status == WGF_OK ? wgf_dfa_minimal(dfa, &automaton, ctx) : status;
    wgf_graph_clear(&automaton);
    return status;
}

wgf_status wgf_dfa_from_nfa(wgf_dfa **dfa, const wgf_nfa *nfa, wgf_id end, slong letters,
                            wgf_context *ctx)
{
    wgf_graph graph = {0};
    wgf_status status = wgf_nfa_graph(&graph, nfa, end, ctx);
    status = status == WGF_OK ? wgf_determinise(dfa, &graph, letters, ctx) : status;
    wgf_graph_clear(&graph);
    return status;
}
