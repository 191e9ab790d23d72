#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void assert_json(const json_t *document, const char *key, const char *wanted)
{
    json_t *parsed = json_loads(wanted, JSON_DECODE_ANY, NULL);
    assert_true(json_equal(json_object_get(document, key), parsed));
    json_decref(parsed);
}

static void json_has_parallel_lists(void **state)
{
    (void)state;
    json_t *document = shell_json("wordgf automaton -a ab aa aab --where x2=0 --format json");
    assert_json(document, "states", "4");
    assert_json(document, "alphabet", "[\"a\", \"b\"]");
    assert_json(document, "prefixes", "[\"\", \"a\", \"aa\", \"aab\"]");
    assert_json(document, "next", "[[1, 0], [2, 0], [2, 3], [1, 0]]");
    assert_json(document, "links", "[null, 0, 1, 0]");
    assert_json(document, "outputs", "[{}, {}, {\"x1\": 1}, {}]");
    assert_json(document, "forbidden", "[false, false, false, true]");
    assert_json(document, "transfer",
                "[[0, 0, \"1\"], [0, 1, \"1\"], [1, 0, \"1\"], [1, 2, \"x1\"], [2, 2, \"x1\"],"
                " [3, 0, \"1\"], [3, 1, \"1\"]]");
    json_decref(document);
}

static void the_states_outlast_a_missing_matrix(void **state)
{
    (void)state;
    json_t *document =
        shell_json("wordgf automaton -a dna GANTC --minimal --circular --format json");
    assert_json(document, "states", "7");
    assert_json(document, "transfer", "null");
    json_decref(document);
    assert_fails("wordgf automaton -a ab aa b --where 'x1>x2' --format latex", 2, "compares");
}

static void a_large_automaton_needs_no_dense_matrix(void **state)
{
    (void)state;
    assert_prints("wordgf automaton -a dna 'N{7}' --format plain --max-memory 1e8 | sed -n '1p;$p'",
                  "T = zeros(21845, 21845)\nT[21844, 21844] = x\n");
    assert_prints("wordgf automaton -a ab 'a{100000}' --format tsv | tail -n 1",
                  "100000\t\t100000\t0\t99999\tx\n");
}

static void stars_and_anchors_get_the_minimal_automaton(void **state)
{
    (void)state;
    json_t *document = shell_json("wordgf automaton -a ab 'a$' 'bb+$' --where x2=0 --format json");
    assert_json(document, "minimal", "true");
    assert_json(document, "prefixes", "[\"\", \"a\", \"b\", \"bb\"]");
    assert_json(document, "finals", "[{}, {\"x1\": 1}, {}, null]");
    json_decref(document);
    assert_prints(
        "wordgf automaton -a ab a 'ba$' --format csv",
        "state,prefix,a,b,output,end\n0,,1,2,,\n1,a,1,2,x1,\n2,b,3,2,,\n3,ba,1,2,x1,x2\n");
    assert_prints("wordgf automaton -a ab 'a$' 'b$' --where x2=0 --format dot | grep '^ *[12] .l'",
                  "    1 [label=\"a\\nend: x1\"];\n    2 [label=\"b\", style=dashed];\n");
    assert_prints("wordgf automaton -a ab 'a$' --format tikz | grep -c 'mathrm{end}.colon x'",
                  "1\n");
    assert_fails("wordgf automaton -a ab '^a' --circular", 2, "has neither");
    assert_fails("wordgf automaton -a ab 'a(?=b)'", 2, "lookahead");
}

static void letters_stay_text(void **state)
{
    (void)state;
    assert_prints("wordgf automaton -a 'a@' '@a' --format csv",
                  "state,prefix,a,'@,link,output\n0,,0,1,,\n1,'@,2,1,0,\n2,'@a,0,1,0,x\n");
    if (!have_program("dot")) {
        skip();
    }
    shell_result drawn =
        shell("wordgf automaton -a '\"\\\\&lt;N' '\"\\\\N&lt;' --format dot | dot -Tsvg");
    assert_string_equal(drawn.err, "");
    assert_contains(drawn.out, ">&quot;\\N&amp;lt;</text>");
    shell_clear(&drawn);
}

static void pictures_refuse_what_they_cannot_show(void **state)
{
    (void)state;
    assert_fails("wordgf automaton -a ab aa --trie", 2, "--format dot");
    assert_fails("wordgf automaton -a dna NNNN --format tikz", 2, "341");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(json_has_parallel_lists),
        TEST(the_states_outlast_a_missing_matrix),
        TEST(a_large_automaton_needs_no_dense_matrix),
        TEST(stars_and_anchors_get_the_minimal_automaton),
        TEST(letters_stay_text),
        TEST(pictures_refuse_what_they_cannot_show),
    };
    return RUN_TESTS(tests);
}
