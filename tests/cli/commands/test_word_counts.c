/* The subseq, universal and distinct commands. Their pages in docs/ show the text format. */
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void assert_json(const char *arguments, const char *wanted)
{
    char line[256];
    snprintf(line, sizeof line, "wordgf %s --format json", arguments);
    json_t *found = shell_json(line);
    json_t *parts = json_loads(wanted, 0, NULL);
    assert_true(json_object_size(parts) > 0);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(parts, key, value)
    {
        if (!json_equal(json_object_get(found, key), value)) {
            fail_msg("%s: wrong %s", arguments, key);
        }
    }
    json_decref(found);
    json_decref(parts);
}

static void families_answer_in_every_format(void **state)
{
    (void)state;
    assert_json("universal -a 123 -k 2 -n 8", "{\"count\": \"1800\"}");
    assert_json("universal -a 123 -k 2 --rank 22323111", "{\"rank\": \"948\", \"member\": false}");
    assert_json("universal -a 123 -k 2 -n 8 --unrank 1799", "{\"word\": \"33321321\"}");
    assert_json("universal -a '\"é' -k 1 -n 2 --list", "{\"words\": [\"\\\"é\", \"é\\\"\"]}");
    assert_json("universal -a ab -k 2 -n 3 --list", "{\"words\": []}");
    assert_json("words -a ab --match 'a.*' --forbid bb --after b -n 2 --list",
                "{\"match\": [\"a.*\"], \"forbid\": [\"bb\"], \"after\": \"b\", "
                "\"words\": [\"aa\", \"ab\"]}");
    assert_json("words -a ab --lyndon -n 4", "{\"classes\": \"lyndon\", \"count\": \"3\"}");
    assert_json("distinct borders -n 0 --list", "{\"words\": [\"\"]}");
    assert_prints("wordgf universal -a =b -k 1 -n 2 --list --format csv", "word\n'=b\nb=\n");
    assert_prints("wordgf distinct patterns -n 6 --format tsv", "count\n203\n");
    assert_prints("wordgf distinct patterns --rank abacbd --format csv", "rank,member\n79,true\n");
}

static void lists_stop_quietly_when_the_pipe_closes(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "wordgf distinct borders -n 200 --list | head -n 1",
        "trap '' PIPE; wordgf distinct patterns -n 200 --list --format json | head -n 1",
        "trap '' PIPE; wordgf universal -a dna -k 9 -n 200 --sample 10^15 | head -n 1",
    };
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        shell_result result = shell("%s", lines[i]);
        assert_true(strlen(result.out) > 1);
        assert_string_equal(result.err, "");
        shell_clear(&result);
    }
}

static void numbered_letters_can_be_typed(void **state)
{
    (void)state;
    assert_prints("wordgf universal --letters 11 -k 1 -n 11 --list | head -n 2",
                  "1,2,3,4,5,6,7,8,9,10,11\n1,2,3,4,5,6,7,8,9,11,10\n");
    assert_json("universal -a 1-11 -k 1 --sep - --rank 1-2-3-4-5-6-7-8-10-9-11",
                "{\"rank\": \"2\"}");
    assert_json("universal --letters 2 --arches 1121", "{\"arches\": [\"112\"], \"rest\": \"1\"}");
    assert_json("distinct patterns -n 3 --unrank 4 --sep ,", "{\"word\": \"1,2,3\"}");
    assert_prints("wordgf distinct patterns -n 400 -k 400 --format csv "
                  "--rank $(wordgf distinct patterns -n 400 -k 400 --list)",
                  "rank,member\n0,true\n");
}

static void strings_and_arrays(void **state)
{
    (void)state;
    assert_json("distinct borders --canonical xyxzzz",
                "{\"word\": \"abacbb\", \"border_array\": [0, 0, 1, 0, 0, 0]}");
    assert_json("distinct borders --equivalent ababb ababc", "{\"equivalent\": true}");
    assert_json("distinct patterns --equivalent ababb ababc", "{\"equivalent\": false}");
    assert_json("distinct borders --array '[0, 0, 1, 0]'", "{\"valid\": true, \"word\": \"abac\"}");
    assert_json("distinct borders --array 011", "{\"valid\": false, \"word\": null}");
    assert_prints("wordgf distinct borders --array 011 --format csv",
                  "valid,word,letters,first_impossible_entry\nfalse,,,3\n");
    assert_prints("wordgf distinct borders --array 012 --format csv",
                  "valid,word,letters,first_impossible_entry\ntrue,aaa,1,\n");
    assert_prints("wordgf distinct borders -n 4 --table --format csv | head -n 1",
                  "length,count,k1,k2,k3,k3_last,k3_earlier\n");
    assert_json("distinct borders -n 2^16 -k 17", "{\"count\": \"1\"}");
    assert_prints("wordgf distinct borders -n 10^6 -k 3 --list | head -n 1 | tr -s a", "abac\n");
    assert_json("distinct borders -n 30", "{\"count\": \"131747424892\"}");
    assert_prints("wordgf distinct borders -n 10 --table --format csv | tail -n 1",
                  "10,1525,1,511,997,114,883,16,7,9\n");
}

static void subsequences(void **state)
{
    (void)state;
    assert_json("subseq count abab --by-length",
                "{\"count\": \"12\", \"counts\": [\"1\", \"2\", \"4\", \"4\", \"1\"]}");
    assert_json("subseq common abcabba babcab --min 3", "{\"count\": \"21\"}");
    assert_json("subseq embeddings babgbag bag", "{\"count\": \"5\", \"leftmost\": [1, 2, 4]}");
    assert_json("subseq embeddings ab ba", "{\"count\": \"0\", \"leftmost\": null}");
    assert_json("subseq max -a 01 -n 3", "{\"count\": \"7\", \"word\": \"010\"}");
    assert_json("subseq complexity aab -a abc", "{\"max\": \"8\", \"complexity\": \"3/4\"}");
    assert_prints("printf 'aab\\na\\n' | wordgf subseq complexity -f - -k 2 --format csv",
                  "name,length,count,letters,max,complexity,decimal\n"
                  "1,3,2,2,3,2/3,0.66666666666666667\n2,1,0,2,0,,\n");
    assert_prints("wordgf subseq complexity aab | tail -n 1",
                  "relative complexity: 6/7 ≈ 0.857143\n");
    assert_prints("wordgf subseq complexity a -k 2 | tail -n 1",
                  "relative complexity: undefined\n");
    assert_prints("wordgf subseq matching ab aab --gf --format plain", "3*z + 2*z^2\n");
    assert_prints("printf 'aab\\nba\\n' | wordgf subseq embeddings -f - ab --format csv",
                  "name,length,count,leftmost\n1,3,2,1 3\n2,2,0,\n");
}

static void text_says_what_is_counted(void **state)
{
    (void)state;
    static const char *const lines[][2] = {
        {"wordgf subseq runs ab --rho 2 -k 3",
         "sequences generated by runs of at most 2, of length 3: 2\n"},
        {"wordgf subseq gapped abc --gap 1 --min 1 --max 2",
         "distinct subsequences with steps of at most 1, of length 1 to 2: 5\n"},
        {"wordgf subseq max -a 01 -n 3 | tail -n 1", "reached by: 010\n"},
        {"wordgf subseq span aba --format csv", "span,count\n0,1\n1,2\n2,2\n3,2\n"},
        {"printf 'aa\\nb\\n' | wordgf subseq count -f - --by-length --format csv",
         "name,subsequence_length,count\n1,0,1\n1,1,1\n1,2,1\n2,0,1\n2,1,1\n"},
        {"wordgf subseq matrix abc acb --min 2 --format csv", "name,abc,acb\nabc,4,2\nacb,2,4\n"},
        {"wordgf universal -a ab --arches aabbaa --format csv",
         "part,word\narch,aab\narch,ba\nrest,a\n"},
        {"wordgf universal -a ab -k 1 -n 4 --exactly",
         "words of universality index 1 and length 4 over 2 letters: 10\n"},
        {"wordgf universal -a ab -k 1 -n 4 --only-arches",
         "arches of length 4 over 2 letters: 2\n"},
        {"wordgf universal -a ab -k 2 --only-arches --rank abaaa",
         "rank among the products of 2 arches with total length 5 over 2 letters, from 0: 2\n"
         "The word is not one of them; that many are smaller.\n"},
    };
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        assert_prints(lines[i][0], lines[i][1]);
    }
    assert_json("subseq matrix a '' --measure matching --value similarity",
                "{\"similarity\": [[{\"mid\": \"1\", \"rad\": \"0\"}, null], [null, null]]}");
}

static void matrices(void **state)
{
    (void)state;
    assert_json("subseq matrix ab ba",
                "{\"names\": [\"ab\", \"ba\"], \"counts\": [[\"4\", \"3\"], [\"3\", \"4\"]]}");
    assert_prints("wordgf subseq matrix ab b,a --value squared-distance --format csv",
                  "name,ab,\"b,a\"\nab,0,6\n\"b,a\",6,0\n");
    assert_prints("wordgf subseq matrix ab ba --value distance --digits 4 --format tsv",
                  "name\tab\tba\nab\t0\t1.414\nba\t1.414\t0\n");
    assert_prints("wordgf subseq matrix a '' --measure matching --value similarity --format csv",
                  "name,a,2\na,1,\n2,,\n");
    /* These have 3 of their 4 and 100 subsequences in common, and 0.15 has no first digit. */
    assert_prints("wordgf subseq matrix ab bbbbbbbbbaaaaaaaaa --value similarity --digits 1 "
                  "--format csv | cut -d , -f 2 | tail -n 2",
                  "1\n0.15\n");
    /* Rows are written in batches. 130 has 1, 0, 10 and the empty subsequence in common with 10. */
    assert_prints(
        "seq 130 | wordgf subseq matrix -f - --format csv | tail -n 2 | cut -d , -f 1,11,131",
        "129,2,2\n130,4,8\n");
}

static void refusals_name_the_cause(void **state)
{
    (void)state;
    static const struct {
        const char *line;
        int status;
        const char *words;
    } refusals[] = {
        {"wordgf universal -a 123 -k 2 -n 8 --unrank 1800", 2, "0 to 1799"},
        {"wordgf universal -a 123 -k 2 -n 8 --rank 123", 2, "length 3"},
        {"wordgf universal -a 123 -k 2 --rank 124", 2, "'4'"},
        {"wordgf universal --letters 12 -k 1 --rank 1,13", 2, "1 to 12"},
        {"wordgf universal -a 0-15 -k 1 -n 16", 2, "start at 1"},
        {"wordgf universal -a ab -k 1 -n 3 --list --unrank 0", 2, "do not go together"},
        {"wordgf universal -a ab -k 1 -n 3 --seed 1", 2, "--sample"},
        {"wordgf universal -a ab -k 1 -n 3 --format latex", 2, "--gf"},
        {"wordgf universal -a dna -k 9 -n 10^7 --unrank 0", 3, "only for their count"},
        {"wordgf distinct -n 3", 2, "distinct borders"},
        {"wordgf distinct borders -n 200", 3, "--list"},
        {"wordgf distinct borders -n 200 --table", 3, "--max-work"},
        {"wordgf distinct patterns -n 10^6", 3, "shorter"},
        {"wordgf distinct borders --array=-1,0,0", 2, "empty prefix"},
        {"wordgf words -p a=0.3,b=0.7 --avoid aa -n 3", 2, "weights"},
        {"wordgf subseq distance ab ba", 2, "--value distance"},
        {"wordgf universal -a ab abab", 2, "--arches"},
        {"wordgf distinct patterns 4", 2, "put -n"},
        {"wordgf distinct patterns --array 0", 2, "distinct borders"},
        {"wordgf subseq ab", 2, "needs a question"},
        {"wordgf subseq matrix", 2, "no sequences"},
        {"wordgf subseq matrix a b --digits 3", 2, "exact"},
        {"wordgf subseq matrix a b --format latex", 2, "no formula"},
        {"seq 2 | wordgf subseq count -f - --gf", 2, "one sequence"},
        {"echo abcabbacbcab | wordgf subseq gapped -f - --gap 2 --max-states 12", 3, "sequence 1"},
        {"wordgf subseq cuont ab", 2, "'count'"},
        {"wordgf subseq common ab", 2, "two sequences"},
        {"wordgf subseq count ab --gap 2", 2, "no meaning"},
        {"wordgf subseq runs ab", 2, "--rho"},
        {"wordgf subseq complexity abc -a ab", 2, "larger alphabet"},
        {"wordgf subseq gapped abcabbacbcab --gap 2 --max-states 12", 3, "--max-states"},
        {"wordgf subseq max -a ab -n 10^7", 3, "-k"},
    };
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        assert_fails(refusals[i].line, refusals[i].status, refusals[i].words);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(families_answer_in_every_format),
        TEST(lists_stop_quietly_when_the_pipe_closes),
        TEST(numbered_letters_can_be_typed),
        TEST(strings_and_arrays),
        TEST(subsequences),
        TEST(text_says_what_is_counted),
        TEST(matrices),
        TEST(refusals_name_the_cause),
    };
    return RUN_TESTS(tests);
}
