/* Sequences of states, through the program: their lengths and counts tell what was read. */
#include "lib/base/buffer.h"
#include "lib/io/corpus/corpus.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

static wgf_buffer count_line(const char *file, const char *options)
{
    wgf_buffer line = {0};
    wgf_buffer_printf(&line, "printf '%s' | wordgf subseq count -f - --format csv %s", file,
                      options);
    return line;
}

static void assert_reads(const char *file, const char *options, const char *rows)
{
    wgf_buffer line = count_line(file, options);
    wgf_buffer wanted = {0};
    wgf_buffer_printf(&wanted, "name,length,count\n%s", rows);
    assert_prints(line.bytes, wanted.bytes);
    wgf_buffer_clear(&line);
    wgf_buffer_clear(&wanted);
}

static void assert_says(const char *file, const char *options, int status, const char *words)
{
    wgf_buffer line = count_line(file, options);
    assert_fails(line.bytes, status, words);
    wgf_buffer_clear(&line);
}

static void lines_and_fasta(void **state)
{
    (void)state;
    assert_reads("# two\\nabc\\r\\n\\nαα", "", "1,3,8\n2,2,3\n");
    assert_reads(">x one\\nAC\\nac\\n;note\\n>y\\nG G\\n", "", "x,4,12\ny,2,3\n");
    assert_reads("up - up-down\\n", "--sep -", "1,3,6\n");
    assert_reads("\"up\"-up\\n", "--sep -", "1,2,3\n");
    assert_reads("up  up\\tdown\\n", "--sep ' ' --collapse", "1,2,4\n");
    assert_reads("a,b\\n", "--sep ''", "1,3,8\n");
    assert_says("ab\\nid,a,b\\n", "", 2, "line 2");
}

static void tables_in_many_forms(void **state)
{
    (void)state;
    static const char *const forms[] = {
        "id,w,t1,t2,t3\\np,1,A,A,B\\nq,2,A,B,C\\n",
        "\\357\\273\\277ID;w;T1;t2;t3\\r\\np;0,5;A;A;B\\r\\n;;;;\\r\\nq;2; A ;B;C",
        "\"\",\"w\",\"t1\",\"t2\",\"t3\"\\n\"p\",1,\"A,a\",\"A,a\",\"B\"\\n\"q\",2,\"A,a\",B,C\\n",
        "Careers\\n\\nid\\tw\\tt1\\tt2\\tt3\\np\\t\\tA\\tA\\tB\\nq\\t\\tA\\tB\\tC\\n",
        "Careers,,,,\\nid,w,t1,t2,t3\\np,1,A,A,B\\nid,w,t1,t2,t3\\nq,2,A,B,C\\n",
        "id w t1 t2 t3\\np 1 A A B\\nq 2 A B C\\n",
    };
    static const char *const choices[] = {"--columns 3-5", "--columns t1-t3", "--columns 3,t2-"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        assert_reads(forms[i], choices[i % 3], "p,3,6\nq,3,8\n");
    }
    assert_reads("who,course\\np,A-A-B\\n", "--columns course --sep - --id who", "p,3,6\n");
    assert_reads("1993-07,1993-08\\nA,B\\n", "--columns 1993-07-1993-08", "1,2,4\n");
}

static void headings_may_be_years_or_ages(void **state)
{
    (void)state;
    assert_reads("id,2001,2002,2003\\np,A,A,B\\n", "--columns @2001-2003", "p,3,6\n");
    assert_reads("id 2001 2002 2003\\np A A B\\n", "--columns @2002-", "p,2,4\n");
    assert_says("id 2001 2002\\np A B\\n", "--columns 2001-2002", 2, "start the list with @");
    const char *ages = "id,3,4,5,6\\np,A,A,B,C\\n";
    assert_reads(ages, "--columns @3-6", "p,4,12\n");
    assert_reads(ages, "--columns 3-5", "p,3,8\n");
    assert_says(ages, "--columns 3-5", 0, "start under '4'; to go by headings write @3-5");
    assert_reads(ages, "--columns @3-5", "p,3,6\n");
    assert_says(ages, "--columns 1-4 --id id", 2, "both names and states");
    assert_says("id,June,July\\np,A,B\\n", "--columns Jnue-July", 2, "did you mean 'June'?");
    assert_says("id,June,July\\np,A,B\\n", "--columns 2-Jully", 2, "did you mean 'July'?");
    assert_says("id,June,July\\np,A,B\\n", "--columns 2- --id idd", 2, "did you mean 'id'?");
    assert_says("1,1,7\\n2,2,7\\n", "--columns 1-7", 2, "no column");
}

static void missing_states_and_padding(void **state)
{
    (void)state;
    const char *file = "a,b,c,d,e,f\\nNA,A,,A,*,%%\\n";
    assert_reads(file, "--columns 1-", "1,2,3\n");
    assert_says(file, "--columns 1-", 0, "2 missing states");
    assert_reads(file, "--columns 1- --collapse", "1,1,2\n");
    assert_reads(file, "--columns 1- --missing state", "1,4,12\n");
    assert_says(file, "--columns 1- --missing refuse", 2, "line 2");
    assert_reads(file, "--columns 1- --na A", "1,2,4\n");
    assert_reads("NA-%%\\n", "--sep - --na ''", "1,2,4\n");
}

static void a_first_row_is_not_lost_silently(void **state)
{
    (void)state;
    assert_reads("A,A,B\\nB,A,A\\n", "--columns 1-3", "1,3,6\n2,3,6\n");
    assert_says("A,B\\nB,A\\n", "--columns 1-2", 2, "--header");
    assert_reads("A,B\\nB,A\\n", "--columns 1-2 --header no", "1,2,4\n2,2,4\n");
    assert_reads("A,B\\nB,A\\n", "--columns 1-2 --header yes", "1,2,4\n");
}

static void mistakes_are_named(void **state)
{
    (void)state;
    assert_says("a,b\\nA,B\\n", "--columns 1-3", 2, "'1-3' is no column");
    assert_says("a,b\\nA,B\\n", "--columns 2-1", 2, "backwards");
    assert_says("a,b\\nA,B\\nA,B,C\\n", "--columns 1-2", 2, "line 3");
    assert_says("a,b,c\\nA,B,C\\n", "--columns 1-2,b-c", 2, "column 2 (b) is chosen twice");
    assert_says("a,b,c\\nA,A\\n", "--columns 1,3,2", 0, "end before");
    assert_says("id,t1,t2\\np,A,B\\n", "--sep ,", 0, "if it heads a table");
    assert_says("a,b\\nA,B\\n", "--columns 1-2 --id 1-2", 2, "give one for the names");
    assert_says("a,b\\n", "--columns 1-2", 2, "no sequence");
    assert_says("a,b\\nwork,Work\\n", "--columns 1-2", 0, "'work' and 'Work'");
    assert_says("a,b\\n1,1.0\\n", "--columns 1-2", 0, "'1' and '1.0'");
    assert_says("a,b\\n\u00C9cole,e\u0301cole\\n", "--columns 1-2", 0, "as different states");
    assert_says("a,b\\n\uFF57ork,work\\n", "--columns 1-2", 0, "as different states");
    assert_says("a b\\n1 A B\\n", "--columns 1-2", 2, "write.csv");
    assert_says("", "", 2, "no sequence");
    assert_says("ab\\n", "--id 1", 2, "only with --columns");
    assert_says("id,b,c\\np,A,A\\nTotal,,\\n", "--columns 2-3", 0, "no state, such as 'Total'");
    assert_says("a,b,c\\nA,A\\n", "--columns 1-3", 0, "end before");
    assert_says("a,b,c\\nx,y,z\\nA,A,B\\n", "--columns 1-3", 0, "second row of headings");
    assert_fails("wordgf subseq count -f $SCRATCH/none", 1, "none");
}

static void likely_mistakes_are_noted(void **state)
{
    (void)state;
    const char *file = "id,w,t1,t2\\n1,.5,A,B\\n2,.5,B,B\\n3,.7,A,A\\n4,.5,B,A\\n5,.7,A,B\\n";
    assert_says(file, "--columns 2-", 0, "before column 3 (t1) share no state");
    assert_says("id,t1,t2\\n7,A,B\\n7,B,B\\n", "--columns 2-", 0, "rows are named '7'");
    assert_says("a,b\\nA,.\\n", "--columns 1-", 0, "'.' is counted as a state");
    assert_says("a,b\\nself-employed,A\\n", "--columns 1- --sep -", 0, "'self-employed' are cut");
    assert_says("A-A-B\\n", "", 0, "give --sep '-'");
    assert_says("course\\nA-A-B\\n", "--columns 1", 0, "give --sep '-'");
    assert_says("A A A A A A A A A A\\nA A A A A Z A A A A\\n", "--sep ' '", 0,
                "'Z' occurs only once");
    assert_reads("a,b,c\\nA,-9,B\\n", "--columns 1- --sep - --na=-9", "1,2,4\n");

    shell_result sound = shell("printf '%s' | wordgf subseq count -f - --columns 3-", file);
    assert_string_equal(sound.err, "");
    shell_clear(&sound);
}

static void typed_sequences_must_fit_the_file(void **state)
{
    (void)state;
#define EMBED "printf 'a,b\\nschool,work\\n' | wordgf subseq embeddings -f - --columns 1- "
    assert_fails(EMBED "school-work", 2, "--sep");
    assert_fails(EMBED "shcool-work --sep -", 0, "did you mean 'school'");
    assert_prints(EMBED "school-work --sep - --format csv",
                  "name,length,count,leftmost\n1,2,1,1 2\n");
    assert_fails("cd $SCRATCH && touch a.csv && wordgf subseq count a.csv", 2, "put -f");
    assert_prints("cd $SCRATCH && touch a.csv && wordgf subseq count a.csv --sep '' --format csv",
                  "count\n32\n");
}

static void states_are_listed_with_their_frequencies(void **state)
{
    (void)state;
    assert_prints("wordgf subseq states up-up-NA-down up --sep - --missing state --format csv",
                  "state,frequency\nup,3\n,1\ndown,1\n");
    json_t *found = shell_json("wordgf subseq states aab b --collapse --format json");
    json_t *wanted =
        json_pack("{sisisis[{sssi}{sssi}]}", "sequences", 2, "shortest", 1, "longest", 2, "rows",
                  "state", "a", "frequency", 1, "state", "b", "frequency", 2);
    assert_true(json_equal(found, wanted));
    json_decref(found);
    json_decref(wanted);
}

static void a_failure_leaves_the_corpus_as_it_was(void **state)
{
    wgf_context *ctx = *state;
    wgf_corpus *corpus = wgf_corpus_new();
    wgf_corpus_set_separator(corpus, "-");
    assert_refused(wgf_corpus_set_missing(corpus, (wgf_corpus_missing)3, ctx), WGF_BAD_INPUT,
                   "wgf_corpus_missing", ctx);
    assert_refused(wgf_corpus_read_table(corpus, "-", "1", NULL, (wgf_corpus_header)3, ctx),
                   WGF_BAD_INPUT, "wgf_corpus_header", ctx);
    assert_ok(wgf_corpus_set_missing(corpus, WGF_CORPUS_MISSING_REFUSE, ctx), ctx);
    assert_ok(wgf_corpus_add(corpus, "p", "A-B", ctx), ctx);
    assert_refused(wgf_corpus_add(corpus, "q", "A-C-NA-A", ctx), WGF_BAD_INPUT, "missing", ctx);
    assert_ok(wgf_corpus_add(corpus, NULL, "D-B", ctx), ctx);
    assert_int_equal(wgf_corpus_count(corpus), 2);
    assert_string_equal(wgf_corpus_name(corpus, 1), "2");
    assert_int_equal(wgf_corpus_states(corpus), 3);
    assert_string_equal(wgf_corpus_state(corpus, 2), "D");
    assert_int_equal(wgf_corpus_frequency(corpus, 0), 1);
    assert_int_equal(wgf_corpus_frequency(corpus, 1), 2);
    wgf_corpus_free(corpus);
}

static void a_corpus_takes_its_own_names(void **state)
{
    wgf_corpus *corpus = wgf_corpus_new();
    assert_ok(wgf_corpus_add(corpus, "first", "ab", *state), *state);
    for (slong i = 0; i < 100; i++) {
        const char *name = wgf_corpus_name(corpus, i);
        assert_ok(wgf_corpus_add(corpus, name, name, *state), *state);
    }
    assert_string_equal(wgf_corpus_name(corpus, 100), "first");
    assert_int_equal(wgf_corpus_states(corpus), 7);
    wgf_corpus_free(corpus);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(lines_and_fasta),
        TEST(a_corpus_takes_its_own_names),
        TEST(tables_in_many_forms),
        TEST(headings_may_be_years_or_ages),
        TEST(missing_states_and_padding),
        TEST(a_first_row_is_not_lost_silently),
        TEST(mistakes_are_named),
        TEST(likely_mistakes_are_noted),
        TEST(typed_sequences_must_fit_the_file),
        TEST(states_are_listed_with_their_frequencies),
        TEST(a_failure_leaves_the_corpus_as_it_was),
    };
    return RUN_TESTS(tests);
}
