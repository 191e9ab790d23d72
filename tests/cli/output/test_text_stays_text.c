/* Names and words that look like formulas or syntax, in JSON, CSV and TSV. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define SCAN "echo GATC | wordgf scan -q -s - -a dna -p uniform "

static void formulas_get_an_apostrophe(void **state)
{
    (void)state;
    assert_prints(
        "printf '=1+1\\tA\\n+a\\tC\\n-35\\tG\\n@b\\tT\\na=b\\tGA\\n' >$SCRATCH/list; " SCAN
        "-f $SCRATCH/list --format tsv | cut -f 1",
        "name\n'=1+1\n'+a\n'-35\n'@b\na=b\n");
    assert_prints(SCAN "\"$(printf ' \\r+1=A')\" --format csv | cut -d , -f 1", "name\n'  +1\n");
    assert_prints("printf '>=SUM(1)\\nGATC\\n' | wordgf scan -q -s - A --per-record --format csv | "
                  "cut -d , -f 1",
                  "record\n'=SUM(1)\n");
    assert_prints("wordgf words -a =a --avoid aa -n 2 --list --format csv", "word\n'==\n'=a\na=\n");
}

static void separators_stay_in_their_field(void **state)
{
    (void)state;
    assert_prints(SCAN "'a,\"b\"=A' 'c;+1=C' '@d,e=G' --format csv | sed 's/,[ACG],.*//;1d'",
                  "\"a,\"\"b\"\"\"\n\"c;+1\"\n\"'@d,e\"\n");
    assert_prints(SCAN "'3\" end=A' --format tsv | cut -f 1", "name\n\"3\"\" end\"\n");
    assert_prints(SCAN "\"$(printf 'a\\tb\\nc=A')\" '\"d=C' --format tsv | cut -f 1",
                  "name\na b c\n\"\"\"d\"\n");
    assert_prints(SCAN "\"$(printf 'a,\\033b=A')\" --format csv | sed 's/,A,.*//;1d'",
                  "\"a, b\"\n");
}

static void json_keeps_names_whole(void **state)
{
    (void)state;
    json_t *document = shell_json(SCAN "\"$(printf '+\"é\\t/\\033=A')\" --format json");
    const json_t *row = json_array_get(json_object_get(document, "rows"), 0);
    assert_string_equal(json_string_value(json_object_get(row, "name")), "+\"é\t/\033");
    json_decref(document);
}

static void messages_show_control_characters(void **state)
{
    (void)state;
    assert_fails("wordgf gf -a \"$(printf 'a-\\033')\" a", 2, "the range a-\\x1B runs backwards");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(formulas_get_an_apostrophe),
        TEST(separators_stay_in_their_field),
        TEST(json_keeps_names_whole),
        TEST(messages_show_control_characters),
    };
    return RUN_TESTS(tests);
}
