/* What a host needs of every reader: it can be cancelled at each poll, and its errors come in
 * parts. */
#include <string.h>

#include "lib/base/memory.h"
#include "lib/io/corpus/corpus.h"
#include "lib/io/files.h"
#include "lib/io/sequences/sequences_internal.h"
#include "tests/support/reading.h"
#include "tests/support/testing.h"

/* Reads "file" over DNA. */
typedef wgf_status file_reader(wgf_alphabet *dna, wgf_context *ctx);

static wgf_status read_patterns(wgf_alphabet *dna, wgf_context *ctx)
{
    wgf_patterns *patterns = wgf_patterns_new(dna);
    wgf_status status = wgf_patterns_read(patterns, "file", WGF_PATTERN_FORMAT_AUTO, ctx);
    assert_true((status == WGF_OK) == (wgf_patterns_count(patterns) > 0));
    wgf_patterns_free(patterns);
    return status;
}

/* Stops before the patterns are compiled. */
static wgf_status read_entries(wgf_alphabet *dna, wgf_context *ctx)
{
    wgf_pattern_file file = {0};
    wgf_status status = wgf_pattern_file_read(&file, "file", WGF_PATTERN_FORMAT_AUTO, dna, ctx);
    wgf_pattern_file_clear(&file);
    return status;
}

static wgf_status read_model(wgf_alphabet *dna, wgf_context *ctx)
{
    (void)dna;
    wgf_alphabet *own = NULL;
    wgf_source *source = NULL;
    wgf_status status = wgf_source_read(&source, &own, "file", WGF_MODEL_FORMAT_AUTO, ctx);
    assert_true((status == WGF_OK) == (own != NULL));
    wgf_source_free(source);
    wgf_alphabet_free(own);
    return status;
}

static wgf_status ignore_run(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    (void)data;
    (void)run;
    (void)ctx;
    return WGF_OK;
}

static wgf_status read_sequences(wgf_alphabet *dna, wgf_context *ctx)
{
    const char *paths[] = {"file", "file"};
    wgf_sequences *sequences = NULL;
    wgf_status status = wgf_sequences_open(&sequences, paths, 2, WGF_SEQUENCE_FORMAT_AUTO, ctx);
    if (status == WGF_OK) {
        status = wgf_sequences_read(sequences, dna, ignore_run, NULL, ctx);
    }
    wgf_sequences_free(sequences);
    return status;
}

/* A failure must leave the corpus with its one sequence of two states. */
static wgf_status read_corpus(const char *columns, wgf_context *ctx)
{
    wgf_context *other = wgf_context_new();
    wgf_corpus *corpus = wgf_corpus_new();
    assert_ok(wgf_corpus_add(corpus, "first", "ab", other), other);
    wgf_status status = columns != NULL ? wgf_corpus_read_table(corpus, "file", columns, NULL,
                                                                WGF_CORPUS_HEADER_GUESS, ctx)
                                        : wgf_corpus_read(corpus, "file", ctx);
    if (status != WGF_OK) {
        assert_int_equal(wgf_corpus_count(corpus), 1);
        assert_int_equal(wgf_corpus_states(corpus), 2);
        assert_int_equal(wgf_corpus_word(corpus, 0).length, 2);
        assert_int_equal(wgf_corpus_frequency(corpus, 0), 1);
    }
    wgf_corpus_free(corpus);
    wgf_context_free(other);
    return status;
}

static wgf_status read_lines(wgf_alphabet *dna, wgf_context *ctx)
{
    (void)dna;
    return read_corpus(NULL, ctx);
}

static wgf_status read_table(wgf_alphabet *dna, wgf_context *ctx)
{
    (void)dna;
    return read_corpus("2-", ctx);
}

typedef struct {
    wgf_context *ctx;
    slong polls_left;
} poll_countdown;

static void count_down(void *data, const char *stage, double done, double total)
{
    (void)stage;
    (void)done;
    (void)total;
    poll_countdown *self = data;
    if (--self->polls_left == 0) {
        wgf_context_cancel(self->ctx);
    }
}

/* Cancels at poll number `poll`, from 1, and returns whether there were that many. */
static bool read_until(wgf_buffer *notes, file_reader *read, const char *content, slong poll,
                       wgf_alphabet *dna)
{
    wgf_context *parent = wgf_context_new();
    wgf_context *ctx = context_with_file(content, strlen(content), parent);
    poll_countdown countdown = {ctx, poll};
    collect_notes(ctx, notes);
    wgf_context_set_longest_silence(ctx, 0);
    wgf_context_on_progress(ctx, count_down, &countdown);
    wgf_status status = read(dna, ctx);
    bool cancelled = poll > 0 && countdown.polls_left <= 0;
    assert_int_equal(status, cancelled ? WGF_CANCELLED : WGF_OK);
    wgf_context_free(ctx);
    wgf_context_free(parent);
    return cancelled;
}

/* No reader falls back on another format or layout, or warns of what half a reading showed. */
static void every_poll_can_cancel(void **state)
{
    static const struct {
        file_reader *read;
        const char *content;
    } files[] = {
        {read_patterns, "My list of enzymes\nEcoRI\tGAATTC\n; RSAT\nchi\tGCTGGTGG\n"},
        {read_patterns, "name,site\nEcoRI,GAATTC\nchi,GCTGGTGG\n"},
        {read_patterns, ">a\nGAA\nTTC\n>b\nGATC\n"},
        {read_patterns, ">m x 1\nacGATc\n>m x 2\naGTTcc\n"},
        {read_patterns, ">m\nA [1 9]\nC [9 1]\nG [0 0]\nT [0 0]\n"},
        {read_patterns, "MEME version 5\nALPHABET \"x\"\nA\nC\nG\nT\nEND ALPHABET\nMOTIF m\n"
                        "letter-probability matrix:\n1 0 0 0\n0 1 0 0\n"},
        {read_patterns, "ID m\nP0 A C G T\n01 9 0 0 1\n02 0 9 0 1\n//\n"},
        {read_patterns, "AC   PS1;\nPA   A-C-\nPA   G.\n//\n"},
        {read_patterns, "REBASE version 1\nEcoRI G^AATTC\nX ?\n"},
        {read_patterns, "<1>EcoRI\n<3>G^AATTC\n<1>X\n<3>?\n"},
        {read_model, "order 0\n# mine\na 1\nb 3\n"},
        {read_sequences, "title\n>a\nACGT\n"},
        {read_lines, "abc\naAd\n"},
        {read_table, "Title\nid t1 t2\n1 a A\n1 - b\n"},
    };
    wgf_alphabet *dna = NULL;
    assert_ok(wgf_alphabet_parse(&dna, "dna", *state), *state);
    for (slong i = 0; i < WGF_LENGTH(files); i++) {
        wgf_buffer usual = {0};
        wgf_buffer notes = {0};
        read_until(&usual, files[i].read, files[i].content, 0, dna);
        slong poll = 1;
        for (; read_until(&notes, files[i].read, files[i].content, poll, dna); poll++) {
            assert_true(notes.length <= usual.length);
            assert_memory_equal(wgf_buffer_text(&notes), wgf_buffer_text(&usual), notes.length);
            wgf_buffer_clear(&notes);
        }
        assert_true(poll > 2);
        wgf_buffer_clear(&notes);
        wgf_buffer_clear(&usual);
    }
    wgf_alphabet_free(dna);
}

/* A matrix with a row for each letter has few lines, however wide it is. */
static void wide_rows_are_polled(void **state)
{
    const slong width = 100;
    wgf_buffer content = {0};
    for (const char *letter = "ACGT"; *letter != '\0'; letter++) {
        wgf_buffer_printf(&content, "\n%c", *letter);
        for (slong i = 0; i < width; i++) {
            wgf_buffer_puts(&content, *letter == 'A' ? " 9" : " 1");
        }
    }
    wgf_alphabet *dna = NULL;
    assert_ok(wgf_alphabet_parse(&dna, "dna", *state), *state);
    wgf_buffer notes = {0};
    assert_true(read_until(&notes, read_entries, content.bytes, 4 * width, dna));
    wgf_buffer_clear(&notes);
    wgf_buffer_clear(&content);
    wgf_alphabet_free(dna);
}

/* The cause keeps a semicolon that it quotes from the file. */
static void errors_come_in_parts(void **state)
{
    static const struct {
        file_reader *read;
        const char *content;
        const char *cause;
        const char *remedy;
        const char *option;
    } files[] = {
        {read_lines, "a; b\n", "file, line 1: 'a; b' has fields", "choose the columns", "columns"},
        {read_table, "a\n", "file has no sequence", "check the file", ""},
        {read_model, "A 1\nA 2\n", "file, line 2: the word 'A' is repeated", "give each", ""},
        {read_sequences, ">a\n01\n", "the input has no letter of the alphabet dna", "check",
         "alphabet"},
        {read_patterns, "1 1 1 1\n1 1 1 1\n1 1 1 1\n1 1 1 1\n",
         "file, line 1: in a matrix of 4 by 4, rows may be letters or positions",
         "use --pattern-format jaspar", "pattern-format"},
    };
    wgf_alphabet *dna = NULL;
    assert_ok(wgf_alphabet_parse(&dna, "dna", *state), *state);
    for (slong i = 0; i < WGF_LENGTH(files); i++) {
        wgf_context *ctx = context_with_file(files[i].content, strlen(files[i].content), *state);
        assert_int_equal(files[i].read(dna, ctx), WGF_BAD_INPUT);
        assert_string_equal(wgf_context_cause(ctx), files[i].cause);
        assert_memory_equal(wgf_context_remedy(ctx), files[i].remedy, strlen(files[i].remedy));
        const char *option = wgf_context_option(ctx);
        assert_string_equal(option != NULL ? option : "", files[i].option);
        wgf_context_free(ctx);
    }
    wgf_alphabet_free(dna);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_poll_can_cancel),
        TEST(wide_rows_are_polled),
        TEST(errors_come_in_parts),
    };
    return RUN_TESTS(tests);
}
