/* Components and periods, against the powers of the adjacency matrix. */
#include "lib/graph/components.h"
#include "lib/graph/topological.h"
#include "tests/support/testing.h"

enum {
    MOST_STATES = 12
};

typedef struct {
    unsigned reaches[MOST_STATES]; /* the set of states, by paths of any length from 0 on */
    ulong period[MOST_STATES];     /* the gcd of the lengths of the closed walks from a state */
} walk_facts;

static unsigned successors(const wgf_graph *graph, unsigned set)
{
    unsigned next = 0;
    for (slong state = 0; state < graph->states; state++) {
        for (slong a = graph->first[state]; a < graph->first[state + 1]; a++) {
            next |= (set >> state & 1) << graph->arcs[a].target;
        }
    }
    return next;
}

/* Walks of three times the number of states can go to any cycle, round it, and back. */
static walk_facts try_all_walks(const wgf_graph *graph)
{
    walk_facts facts = {{0}, {0}};
    for (slong state = 0; state < graph->states; state++) {
        unsigned set = facts.reaches[state] = 1U << state;
        for (slong length = 1; length <= 3 * graph->states; length++) {
            set = successors(graph, set);
            facts.reaches[state] |= set;
            if (set >> state & 1) {
                facts.period[state] = n_gcd(facts.period[state], length);
            }
        }
    }
    return facts;
}

/* Most arcs go from one residue class of states to the next, so that periods above 1 are common. */
static wgf_graph random_graph(test_random *random)
{
    slong states = random_between(random, 0, MOST_STATES);
    slong modulus = random_between(random, 1, 4);
    slong most_arcs = random_between(random, 1, 3) * modulus;
    wgf_graph graph = {0};
    for (slong state = 0; state < states; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong arcs = random_between(random, 0, most_arcs); arcs > 0; arcs--) {
            slong target = random_between(random, 0, states - 1);
            if (target % modulus == (state + 1) % modulus || random_between(random, 0, 30) == 0) {
                wgf_graph_add_arc(&graph, 0, target);
            }
        }
    }
    return graph;
}

static void assert_listed_in_order(const wgf_components *found, slong states)
{
    assert_int_equal(found->first[0], 0);
    assert_int_equal(found->first[found->count], states);
    for (slong c = 0; c < found->count; c++) {
        assert_true(found->first[c] < found->first[c + 1]);
        for (slong i = found->first[c]; i < found->first[c + 1]; i++) {
            assert_int_equal(found->component_of[found->states[i]], c);
            assert_true(i == found->first[c] || found->states[i - 1] < found->states[i]);
        }
    }
}

static void random_graphs_match_brute_force(void **state)
{
    test_random random = random_start(1);
    slong periodic = 0;
    for (slong round = 0; round < test_rounds(2000); round++) {
        wgf_graph graph = random_graph(&random);
        walk_facts facts = try_all_walks(&graph);
        wgf_components found;
        assert_ok(wgf_components_init(&found, &graph, *state), *state);
        assert_listed_in_order(&found, graph.states);
        const wgf_id *of = found.component_of;
        for (slong s = 0; s < graph.states; s++) {
            assert_int_equal(found.periods[of[s]], facts.period[s]);
            periodic += facts.period[s] > 1;
            for (slong t = 0; t < graph.states; t++) {
                bool forth = facts.reaches[s] >> t & 1;
                bool back = facts.reaches[t] >> s & 1;
                assert_int_equal(of[s] == of[t], forth && back);
                assert_true(!forth || of[t] <= of[s]);
            }
        }
        wgf_components_clear(&found);
        wgf_graph_clear(&graph);
    }
    assert_true(periodic > test_rounds(200));
}

static void a_long_cycle_needs_no_deep_stack_and_can_be_cancelled(void **state)
{
    const slong states = 500000;
    wgf_graph graph = {0};
    for (slong s = 0; s < states; s++) {
        wgf_graph_add_state(&graph, 0);
        wgf_graph_add_arc(&graph, 0, (s + 1) % states);
    }
    wgf_components found;
    assert_ok(wgf_components_init(&found, &graph, *state), *state);
    assert_int_equal(found.count, 1);
    assert_int_equal(found.periods[0], states);
    wgf_components_clear(&found);
    wgf_context_cancel(*state);
    assert_int_equal(wgf_components_init(&found, &graph, *state), WGF_CANCELLED);
    wgf_components_clear(&found);
    wgf_graph_clear(&graph);
}

static void topological_order_lists_what_no_cycle_reaches(void **state)
{
    test_random random = random_start(2);
    wgf_ids order = {0};
    for (slong round = 0; round < test_rounds(500); round++) {
        wgf_graph graph = random_graph(&random);
        if (graph.states == 0) {
            continue;
        }
        walk_facts facts = try_all_walks(&graph);
        for (slong a = 0; a < wgf_graph_arc_count(&graph); a++) {
            graph.arcs[a].label = WGF_NONE;
        }
        assert_ok(wgf_topological_order(&order, &graph, WGF_LABELLED_ARCS, *state), *state);
        assert_int_equal(order.length, graph.states);
        assert_ok(wgf_topological_order(&order, &graph, WGF_ALL_ARCS, *state), *state);
        unsigned listed = 0;
        for (slong i = 0; i < order.length; i++) {
            assert_int_equal(facts.reaches[order.items[i]] & listed, 0);
            listed |= 1U << order.items[i];
        }
        unsigned wanted = (1U << graph.states) - 1;
        for (slong s = 0; s < graph.states; s++) {
            wanted &= facts.period[s] > 0 ? ~facts.reaches[s] : ~0U;
        }
        assert_int_equal(listed, wanted);
        wgf_graph_clear(&graph);
    }
    wgf_ids_clear(&order);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(random_graphs_match_brute_force),
        TEST(a_long_cycle_needs_no_deep_stack_and_can_be_cancelled),
        TEST(topological_order_lists_what_no_cycle_reaches),
    };
    return RUN_TESTS(tests);
}
