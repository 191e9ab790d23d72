/* Reading and writing Markov models. */
#include <flint/fmpq_vec.h>

#include <string.h>

#include "lib/io/models/model_file.h"
#include "lib/model/source/source_internal.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

/* The alphabet's name, and then the probability of each letter after each history. */
static void describe(wgf_buffer *result, const wgf_source *source)
{
    wgf_buffer_puts(result, source->alphabet->name);
    for (wgf_id history = 0; history < source->histories; history++) {
        for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
            wgf_id weight = wgf_source_weight(source, history, letter);
            wgf_buffer_puts(result, letter == 0 ? " " : ",");
            if (weight == WGF_NONE) {
                wgf_buffer_putc(result, '0');
            } else {
                wgf_buffer_put_fmpq(result, source->numbers + weight);
            }
        }
    }
}

static wgf_status read_model(wgf_buffer *result, const char *letters, const char *content,
                             wgf_context *ctx)
{
    wgf_alphabet *alphabet = NULL;
    wgf_source *source = NULL;
    if (letters != NULL) {
        assert_ok(wgf_alphabet_parse(&alphabet, letters, ctx), ctx);
    }
    wgf_context *child = context_with_file(content, strlen(content), ctx);
    wgf_status status = wgf_source_read(&source, &alphabet, "file", WGF_MODEL_FORMAT_AUTO, child);
    wgf_context_adopt(ctx, child);
    if (status == WGF_OK) {
        describe(result, source);
    }
    wgf_context_free(child);
    wgf_source_free(source);
    wgf_alphabet_free(alphabet);
    return status;
}

static void forms_of_models(void **state)
{
    static const char *const files[][4] = {
        /* the alphabet if given, the file, its reading, and a note */
        {NULL, "# order 0\nA 1.0e-01\nc 0.2\nG .3 # most\nt 0.4", "dna 1/10,1/5,3/10,2/5", ""},
        {"rna", "T 0.4\nG 0.3\nC 0.2\nA 0.1\n", "rna 1/10,1/5,3/10,2/5", ""},
        {NULL, "a 0.9\nb 0.1\naa 0\nab 0.5\nba 0.25\nbb 0.25\n", "ab 1/2,1/2 0,1 1/2,1/2", ""},
        {NULL, "a 0.25\nA 0.75\n", "aA 1/4,3/4", ""},
        {NULL, "0,0.25\n1,0.75\n", "01 1/4,3/4", ""},
        {NULL, "a\t0,25\nb\t7,5e-1\n", "ab 1/4,3/4", ""},
        {NULL, "word;frequency\na;0,25\nb;0,75\n;\n", "ab 1/4,3/4", "is skipped as a title"},
        {NULL, "\"a\",\"0,25\"\n\"b\",\"0,75\"\n", "ab 1/4,3/4", ""},
        {NULL, "a 1/3\nb 2/3\n", "ab 1/3,2/3", ""},
        {NULL, "a 10\nb 30\n", "ab 1/4,3/4", ""},
        {NULL, "a 0.1\nb 0.3\n", "ab 1/4,3/4", "sum to 0.4"},
        {NULL, "; RSAT\n;seq\tid\tfreq\na\ta|t\t0.6\t6\nc\tc|g\t0.4\t4\n", "dna 3/10,1/5,1/5,3/10",
         ""},
        {NULL, "a\ta\t0.1\nc\tc\t0.2\ng\tg\t0.3\nt\tt\t0.4\n", "dna 1/10,1/5,3/10,2/5", ""},
        {NULL, "aa aa|tt 0.4\nat at|at 0.2\nac ac|gt 0.2\ncg cg|cg 0.2\n",
         "dna 1/2,1/5,1/10,1/5 2/5,1/5,0,2/5 0,0,1,0 0,0,0,1 0,0,0,1", "frequency 0"},
        {NULL, "nt freq\na 0.25\nb 0.75\n", "ab 1/4,3/4", "line 1"},
        {NULL, "order 0\na 0.25\nb 0.75\n", "ab 1/4,3/4", "line 1"},
        {NULL, "#seq\tid\texp_freq\tocc\na\ta|t\t0.5\t6\nc\tc|g\t0.5\t4\n", "dna 3/10,1/5,1/5,3/10",
         ""},
    };
    for (slong i = 0; i < WGF_LENGTH(files); i++) {
        wgf_buffer result = {0};
        wgf_buffer notes = {0};
        collect_notes(*state, &notes);
        assert_ok(read_model(&result, files[i][0], files[i][1], *state), *state);
        assert_string_equal(result.bytes, files[i][2]);
        assert_contains(wgf_buffer_text(&notes), files[i][3]);
        assert_int_equal(notes.length == 0, *files[i][3] == '\0');
        wgf_buffer_clear(&result);
        wgf_buffer_clear(&notes);
    }
}

static void faults_in_models(void **state)
{
    static const char *const files[][3] = {
        {NULL, "# nothing\n", "file has no frequencies"},
        {NULL, ">chr1 a genome\nACGT\nAC\n", "fit one to them with `wordgf model`"},
        {NULL, "{\n  \"order\": 1\n}\n", "JSON; give the plain text, such as what `wordgf model`"},
        {NULL, "aa 0.3\nab 0.3\nba 0.4\n", "lacks the word 'bb'"},
        {"dna", "A 0.5\nC 0.5\n", "lacks the word 'G'"},
        {NULL, "aa aa|tt 0.4\nat at|at 0.2\n", "lacks the word 'AC'"},
        {"ab", "a 0.5\nc 0.5\n", "line 2: 'c'"},
        {NULL, "a a|t 0.6\nc c|g 0.4\nt t|a 0.5\n", "line 3: the pair 't|a' has two frequencies"},
        {NULL, "a 0.5\nb 0.25\na 0.25\n", "line 3: the word 'a' is repeated"},
        {NULL, "a n/a\nb 0.5\n", "line 1: cannot read 'n/a'"},
        {NULL, "a\nb 0.5\n", "line 1"},
        {NULL, "a,0,25\nb,0,75\n", "line 1"},
        {NULL, "a -0.7\nb -0.7\n", "line 1: the frequency of 'a' is negative"},
        {NULL, "a 1,250\nb 750\n", "decimals or thousands"},
        {NULL, "a 1e999999\nb 1\n", "line 1"},
        {NULL, "a 0\nb 0\n", "file: "},
        {NULL, "a 1\nabababababababababababababababababababababababababababababababababab 1\n",
         "too few lines"},
        {NULL, "#pr\\suf\ta\tb\tSum\tP_prefix\na\t0.5\t0.5\t1\t1\n",
         "line 1: this is a table of transitions"},
        {NULL, "A 0.1\nC 0.2\nG 0.3\nT 0.4\nTotal 1\n", "line 5: 'Total' has 5 letters"},
    };
    for (slong i = 0; i < WGF_LENGTH(files); i++) {
        wgf_buffer result = {0};
        assert_refused(read_model(&result, files[i][0], files[i][1], *state), WGF_BAD_INPUT,
                       files[i][2], *state);
    }
}

static void an_unknown_format_is_refused(void **state)
{
    wgf_alphabet *alphabet = NULL;
    wgf_source *source = NULL;
    char *path = temporary_file("a 0.5\nb 0.5\n");
    assert_refused(wgf_source_read(&source, &alphabet, path, (wgf_model_format)-1, *state),
                   WGF_BAD_INPUT, "not a wgf_model_format", *state);
    assert_null(alphabet);
    remove_temporary(path);
}

static void assert_round_trip(const char *letters, slong order, test_random *random,
                              wgf_context *ctx)
{
    wgf_alphabet *alphabet = NULL;
    wgf_source *source = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, letters, ctx), ctx);
    slong words = (slong)n_pow((ulong)alphabet->size, (ulong)order + 1);
    fmpq *counts = _fmpq_vec_init(words);
    for (slong i = random_between(random, 0, 2 * words); i >= 0; i--) {
        fmpq_set_si(counts + random_between(random, 0, words - 1),
                    random_between(random, 1, WORD(1) << random_between(random, 0, 40)), 1);
    }
    wgf_buffer file = {0};
    wgf_buffer wanted = {0};
    wgf_buffer found = {0};
    assert_ok(wgf_source_markov(&source, alphabet, order, counts, words, ctx), ctx);
    describe(&wanted, source);
    assert_ok(wgf_model_write(&file, alphabet, order, counts, ctx), ctx);
    assert_ok(read_model(&found, NULL, file.bytes, ctx), ctx);
    assert_string_equal(found.bytes, wanted.bytes);
    wgf_buffer_clear(&file);
    wgf_buffer_clear(&wanted);
    wgf_buffer_clear(&found);
    _fmpq_vec_clear(counts, words);
    wgf_source_free(source);
    wgf_alphabet_free(alphabet);
}

static void written_models_read_back_exactly(void **state)
{
    static const char *const alphabets[] = {"dna", "ab", "10", "x", "αβ."};
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(300); round++) {
        assert_round_trip(alphabets[round % WGF_LENGTH(alphabets)], random_between(&random, 0, 3),
                          &random, *state);
    }
}

static void written_frequencies_lie_between_0_and_1(void **state)
{
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "ab", *state), *state);
    fmpq *counts = _fmpq_vec_init(4);
    fmpq_set_si(counts, 3, 1);
    fmpq_set_si(counts + 1, 1, 1);
    wgf_buffer file = {0};
    assert_ok(wgf_model_write(&file, alphabet, 1, counts, *state), *state);
    assert_string_equal(file.bytes, "# wordgf model, format 1\n"
                                    "# 1e-99 stands for 0, which MEME does not allow\n"
                                    "# order 0\na 0.9999996\nb 1e-99\n"
                                    "# order 1\naa 0.7499997\nab 0.2499999\nba 1e-99\nbb 1e-99\n");
    wgf_buffer_clear(&file);
    _fmpq_vec_clear(counts, 4);
    wgf_alphabet_free(alphabet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(forms_of_models),
        TEST(faults_in_models),
        TEST(an_unknown_format_is_refused),
        TEST(written_models_read_back_exactly),
        TEST(written_frequencies_lie_between_0_and_1),
    };
    return RUN_TESTS(tests);
}
