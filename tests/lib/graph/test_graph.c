/* Trimming and lumping against their definitions. */
#include <string.h>

#include "lib/graph/graph.h"
#include "tests/support/testing.h"

static void assert_same_graph(const wgf_graph *graph, slong states, wgf_ids triples,
                              wgf_context *ctx)
{
    wgf_graph wanted;
    assert_ok(wgf_graph_of_triples(&wanted, states, &triples, ctx), ctx);
    assert_int_equal(graph->states, states);
    assert_memory_equal(graph->first, wanted.first, (size_t)(states + 1) * sizeof(slong));
    assert_memory_equal(graph->arcs, wanted.arcs, (size_t)(triples.length / 3) * sizeof(wgf_arc));
    wgf_graph_clear(&wanted);
}

/* State 1 leads nowhere, nothing leads to state 2, and states 3 and 4 are alike. */
static void useless_states_go_and_equal_ones_merge(void **state)
{
    wgf_id arcs[] = {3, 7, 5, 0, 7, 1, 0, 8, 4, 2, 7, 5, 4, 7, 5, 0, 9, 3, 1, 7, 1};
    const wgf_ids triples = {arcs, WGF_LENGTH(arcs), 0};
    wgf_graph graph;
    assert_ok(wgf_graph_of_triples(&graph, 6, &triples, *state), *state);
    graph.colours[5] = 2;
    assert_ok(wgf_graph_trim(&graph, *state), *state);
    assert_same_graph(&graph, 4, (wgf_ids){(wgf_id[]){0, 8, 2, 0, 9, 1, 1, 7, 3, 2, 7, 3}, 12, 0},
                      *state);
    assert_ok(wgf_graph_lump(&graph, *state), *state);
    assert_same_graph(&graph, 3, (wgf_ids){(wgf_id[]){0, 8, 1, 0, 9, 1, 1, 7, 2}, 9, 0}, *state);
    assert_memory_equal(graph.colours, ((wgf_id[]){0, 0, 2}), 3 * sizeof(wgf_id));
    graph.colours[2] = 0;
    graph.arcs[0].target = 0;
    assert_ok(wgf_graph_trim(&graph, *state), *state);
    assert_same_graph(&graph, 1, (wgf_ids){0}, *state);
    wgf_graph_clear(&graph);
}

static slong arcs_like(const wgf_graph *graph, slong from, wgf_arc arc, bool same[][12])
{
    slong count = 0;
    for (slong i = graph->first[from]; i < graph->first[from + 1]; i++) {
        count += graph->arcs[i].label == arc.label && same[graph->arcs[i].target][arc.target];
    }
    return count;
}

/* One round of the definition, pair by pair. */
static void refine_naively(bool same[][12], const wgf_graph *graph)
{
    bool before[12][12];
    memcpy(before, same, sizeof before);
    for (slong s = 0; s < graph->states; s++) {
        for (slong t = 0; t < graph->states; t++) {
            same[s][t] &= graph->colours[s] == graph->colours[t];
            for (slong i = 0; i < graph->first[graph->states]; i++) {
                same[s][t] &= arcs_like(graph, s, graph->arcs[i], before) ==
                              arcs_like(graph, t, graph->arcs[i], before);
            }
        }
    }
}

static void lumping_finds_the_coarsest_partition(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(300); round++) {
        wgf_graph graph = {0};
        slong states = random_between(&random, 1, 12);
        for (slong s = 0; s < states; s++) {
            wgf_graph_add_state(&graph, random_between(&random, 0, 7) == 0);
            for (slong arcs = 1 + round % 2; arcs > 0; arcs--) {
                wgf_graph_add_arc(&graph, random_between(&random, 0, 9) == 0,
                                  (wgf_id)random_between(&random, 0, states - 1));
            }
        }
        bool same[12][12];
        memset(same, true, sizeof same);
        for (slong i = 0; i < states; i++) {
            refine_naively(same, &graph);
        }
        wgf_id *classes = NULL;
        assert_ok(wgf_graph_classes(&classes, &graph, *state), *state);
        for (slong i = 0; i < states * states; i++) {
            assert_int_equal(classes[i / states] == classes[i % states],
                             same[i / states][i % states]);
        }
        wgf_free(classes);
        wgf_graph_clear(&graph);
    }
}

/* These states differ only further ahead than the hashes look. */
static void lumping_splits_what_hashing_cannot(void **state)
{
    for (wgf_id period = 20; period < 200; period += 37) {
        wgf_graph graph = {0};
        for (wgf_id s = 0; s < 3 * period; s++) {
            wgf_graph_add_state(&graph, s % period == 7);
            wgf_graph_add_arc(&graph, 0, (s + 1) % (3 * period));
        }
        wgf_id *classes = NULL;
        assert_ok(wgf_graph_classes(&classes, &graph, *state), *state);
        for (wgf_id s = 0; s < graph.states; s++) {
            assert_int_equal(classes[s], s % period);
        }
        wgf_free(classes);
        wgf_graph_clear(&graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(useless_states_go_and_equal_ones_merge),
        TEST(lumping_finds_the_coarsest_partition),
        TEST(lumping_splits_what_hashing_cannot),
    };
    return RUN_TESTS(tests);
}
