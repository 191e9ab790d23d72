/* Gabow's path-based depth-first search. */
#include "lib/graph/components.h"

typedef struct {
    const wgf_graph *graph;
    wgf_components *components;
    wgf_ids path;       /* from the root of the search to the current state */
    wgf_ids open;       /* the states that were visited and have no component yet */
    wgf_ids roots;      /* the states of the path that no later state is known to lead back past */
    wgf_id *depth;      /* of each state in the search, from 1; 0 before its visit */
    wgf_id *arcs_tried; /* of each state */
    wgf_id *open_index; /* of each state in `open` */
} component_search;

static void visit(component_search *search, wgf_id state)
{
    search->components->component_of[state] = WGF_NONE;
    search->open_index[state] = search->open.length;
    wgf_ids_push(&search->open, state);
    wgf_ids_push(&search->roots, state);
    wgf_ids_push(&search->path, state);
    search->depth[state] = search->path.length;
}

/* Follows the next arc of the current state, or leaves that state if it has no more. */
static void advance(component_search *search)
{
    const wgf_graph *graph = search->graph;
    wgf_components *components = search->components;
    wgf_ids *roots = &search->roots;
    wgf_id state = search->path.items[search->path.length - 1];
    slong arc = graph->first[state] + search->arcs_tried[state]++;
    if (arc == graph->first[state + 1]) {
        search->path.length--;
        if (roots->items[roots->length - 1] == state) {
            roots->length--;
            while (search->open.length > search->open_index[state]) {
                components->component_of[search->open.items[--search->open.length]] =
                    components->count;
            }
            components->count++;
        }
        return;
    }
    wgf_id target = graph->arcs[arc].target;
    if (search->depth[target] == 0) {
        visit(search, target);
    } else if (components->component_of[target] == WGF_NONE) {
        while (search->open_index[roots->items[roots->length - 1]] > search->open_index[target]) {
            roots->length--;
        }
    }
}

/* A component is a subtree of the search. So the length of each of its cycles is the sum of
 * depth[s] + 1 - depth[t] over the cycle's arcs s -> t, and the period is their gcd. */
static wgf_status find_periods(const component_search *search, wgf_context *ctx)
{
    const wgf_graph *graph = search->graph;
    wgf_components *components = search->components;
    wgf_status status = WGF_OK;
    components->periods = WGF_NEW(wgf_id, components->count);
    for (slong state = 0; state < graph->states && status == WGF_OK; state++) {
        wgf_id component = components->component_of[state];
        wgf_id *period = components->periods + component;
        for (slong arc = graph->first[state]; arc < graph->first[state + 1] && *period != 1;
             arc++) {
            wgf_id target = graph->arcs[arc].target;
            if (components->component_of[target] == component) {
                *period =
                    n_gcd(*period, FLINT_ABS(search->depth[state] + 1 - search->depth[target]));
            }
        }
        status = wgf_poll_at(ctx, state);
    }
    return status;
}

/* A counting sort of the states by component. */
static void list_states(wgf_components *components, slong states)
{
    components->states = WGF_NEW(wgf_id, states);
    components->first = WGF_NEW(wgf_id, components->count + 1);
    for (slong state = 0; state < states; state++) {
        components->first[components->component_of[state]]++;
    }
    for (slong component = 0; component < components->count; component++) {
        components->first[component + 1] += components->first[component];
    }
    for (slong state = states - 1; state >= 0; state--) {
        components->states[--components->first[components->component_of[state]]] = state;
    }
}

wgf_status wgf_components_init(wgf_components *components, const wgf_graph *graph, wgf_context *ctx)
{
    slong states = graph->states;
    *components = (wgf_components){.component_of = WGF_NEW(wgf_id, states)};
    component_search search = {graph, components, .depth = WGF_NEW(wgf_id, states),
                               .arcs_tried = WGF_NEW(wgf_id, states),
                               .open_index = WGF_NEW(wgf_id, states)};
    wgf_status status = WGF_OK;
    for (slong root = 0, steps = 0; root < states && status == WGF_OK; root++) {
        if (search.depth[root] == 0) {
            visit(&search, root);
        }
        while (search.path.length > 0 && status == WGF_OK) {
            advance(&search);
            status = wgf_poll_at(ctx, steps++);
        }
    }
    if (status == WGF_OK) {
        list_states(components, states);
        status = find_periods(&search, ctx);
    }
    wgf_ids_clear(&search.path);
    wgf_ids_clear(&search.open);
    wgf_ids_clear(&search.roots);
    wgf_free(search.depth);
    wgf_free(search.arcs_tried);
    wgf_free(search.open_index);
    return status;
}

void wgf_components_clear(wgf_components *components)
{
    wgf_free(components->component_of);
    wgf_free(components->states);
    wgf_free(components->first);
    wgf_free(components->periods);
}
