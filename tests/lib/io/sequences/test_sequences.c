/* Sequence files, read back as "name:TEXT|TEXT;" for each record. */
#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "lib/io/sequences/sequences_internal.h"
#include "tests/support/sequences.h"
#include "tests/support/testing.h"

typedef struct {
    const char *content;
    const char *wanted; /* the reading, or words of the message */
    const char *alphabet;
    wgf_sequence_format format;
    bool skip_masked;
} sample;

typedef struct {
    wgf_alphabet *alphabet;
    wgf_sequences *sequences;
    wgf_buffer text;
    wgf_buffer notes;
    bool in_record;
} reading;

static wgf_status spell_run(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    (void)ctx;
    static const char *const ends[] = {
        [WGF_END_OF_BLOCK] = "", [WGF_END_AT_CUT] = "|", [WGF_END_OF_RECORD] = ";"};
    reading *read = data;
    if (!read->in_record) {
        bool named_after_file = strstr(run->record, "/wordgf-") != NULL;
        wgf_buffer_printf(&read->text, "%s:", named_after_file ? "file" : run->record);
    }
    char *letters = wgf_alphabet_decode(read->alphabet, run->letters, run->length);
    wgf_buffer_printf(&read->text, "%s%s", letters, ends[run->end]);
    wgf_free(letters);
    read->in_record = run->end != WGF_END_OF_RECORD;
    return WGF_OK;
}

static void keep_note(void *data, const char *note)
{
    wgf_buffer_printf(data, "%s\n", note);
}

static wgf_status read_sample(reading *read, sample given, wgf_context *ctx)
{
    *read = (reading){0};
    wgf_context_on_note(ctx, keep_note, &read->notes);
    wgf_status status = open_sequences(&read->sequences, given.content, given.format, ctx);
    if (status == WGF_OK) {
        status = given.alphabet != NULL
                     ? wgf_alphabet_parse(&read->alphabet, given.alphabet, ctx)
                     : wgf_alphabet_of_sequences(&read->alphabet, read->sequences, ctx);
    }
    if (status == WGF_OK && given.skip_masked) {
        status = wgf_sequences_skip_masked(read->sequences, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_sequences_read(read->sequences, read->alphabet, spell_run, read, ctx);
    }
    wgf_context_on_note(ctx, NULL, NULL);
    return status;
}

static void reading_clear(reading *read)
{
    wgf_sequences_free(read->sequences);
    wgf_alphabet_free(read->alphabet);
    wgf_buffer_clear(&read->text);
    wgf_buffer_clear(&read->notes);
}

static void assert_reads(sample given, wgf_context *ctx)
{
    reading read;
    assert_ok(read_sample(&read, given, ctx), ctx);
    assert_string_equal(wgf_buffer_text(&read.text), given.wanted);
    reading_clear(&read);
}

static void assert_refuses(sample given, wgf_context *ctx)
{
    reading read;
    assert_refused(read_sample(&read, given, ctx), WGF_BAD_INPUT, given.wanted, ctx);
    reading_clear(&read);
}

static void layouts_are_read(void **state)
{
    static const char *const samples[][2] = {
        {">a one\nAC\nGT\n>b\nTT", "a:ACGT;b:TT;"},
        {"\xEF\xBB\xBF>a\r\nAC \r\n\r\n  g\tt\r\n", "a:ACGT;"},
        {">a\rAC\rGT\r", "a:ACGT;"},
        {">a\n>\n> c d\nA\n", "a:;:;c:A;"},
        {"A title\n>a\n;CAT\nAC\n# TAG\nGT\n", "a:ACGT;"},
        {">a\nAC>b\nGT\n", "a:AC;b:GT;"},
        {"\">a x, y\"\n\"ACGT\"\n", "a:ACGT;"},
        {">a\nNNACNnNGRTACGTACGTN\n", "a:|AC|G|TACGTACGT|;"},
        {">a\nA-C..G~T\n", "a:ACGT;"},
        {"@a x\nACGT\n+a\n@>+;\n@b\nGG\n+\n+@\n", "a:ACGT;b:GG;"},
        {"@a\nAC\nGT\n+\n@@\n@@\n\n@b\n\n+\n\n@c\nT\n+\n#", "a:ACGT;b:;c:T;"},
        {"# bare\nACGT\nAC GT\n", "file:ACGTACGT;"},
        {">p\nMKV*LEXP\n", "p:MKV|LE|P;"},
        {">r\nACGU\n", "r:ACGU;"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        assert_reads((sample){.content = samples[i][0], .wanted = samples[i][1]}, *state);
    }
}

static void options_decide(void **state)
{
    static const sample samples[] = {
        {">a\nACgtnAC\n", "a:AC|AC;", .skip_masked = true},
        {">a\nACGU\n", "a:ACG|;", .alphabet = "dna"},
        {"AC\n\nGT\n", "line 1:AC;line 3:GT;", .format = WGF_SEQUENCE_FORMAT_LINES},
        {"0110 01\n1", "file:0110011;", .alphabet = "01"},
        {"ab.aB-b", "file:ab|a|b;", .alphabet = "ab"},
        {"αβγα", "file:αβ|α;", .alphabet = "αβ"},
        {"#a\n a", "file:#a a;", .alphabet = "a#\\ "},
        {"><<>", "file:><<>;", .alphabet = "<>", .format = WGF_SEQUENCE_FORMAT_TEXT},
        {">s\n01-10\n", "s:0110;", .alphabet = "01"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        assert_reads(samples[i], *state);
    }
}

static void other_files_are_refused_by_name(void **state)
{
    static const char *const samples[][2] = {
        {"LOCUS       X 4 bp\nORIGIN\n 1 acgt\n//\n", "GenBank"},
        {"ID   X; SV 1;\nSQ\n acgt 4\n//\n", "EMBL"},
        {"@HD\tVN:1.0\n", "SAM"},
        {"BAM\1\7", "BAM"},
        {"C'A\x1A", "2bit"},
        {"##gff-version 3\n##FASTA\n>a\nACGT\n", "GFF"},
        {"CLUSTAL W\n\na ACGT\n", "Clustal"},
        {" 2 4\nalpha ACGT\nbeta ACGA\n", "PHYLIP"},
        {">P1;X\nA title\nMKV*\n", "PIR"},
        {">M1\nA [ 1 2 ]\nC [ 1 2 ]\n", "a matrix"},
        {">AC\tname\t5\n0.7\t0.1\t0.1\t0.1\n", "a matrix"},
        {"chr1\t10\t20\n", "a table"},
        {"name,sequence\ncat,ACGT\n", "a table"},
        {"\177ELF\2\1", "binary"},
        {"the quick brown fox jumps over the lazy dog", "give its alphabet with --alphabet"},
        {"0101", "give its alphabet with --alphabet"},
        {"", "empty"},
        {">a\nNNN\n", "no letter"},
        {"@a\nACGT\n+\n!!", "line 4: the last FASTQ record is cut short"},
        {"@a\nACGT\n", "cut short"},
        {"@a\nAC\n+\n!!!\n", "line 4: a FASTQ quality"},
        {"@a\nACGT\n+\n!!\n@b\nAC\n+\n!!\n", "line 6: a FASTQ record must start"},
        {"@a\nAC\n@b\nAC\n", "line 3: the FASTQ record before"},
        {">a\nAC\n@b\nAC\n+\nAA\n", "line 3: a FASTQ header in FASTA"},
        {"@a\nAC GT\n+\n!!!!!\n", "line 4: a FASTQ quality"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        assert_refuses((sample){.content = samples[i][0], .wanted = samples[i][1]}, *state);
    }
    assert_refuses((sample){"AC\n>b\nAC\n", "header in bare text", .alphabet = "dna",
                            .format = WGF_SEQUENCE_FORMAT_TEXT},
                   *state);
    assert_refuses((sample){"ab", "masked", .alphabet = "ab", .skip_masked = true}, *state);
    assert_refuses((sample){"AC", "not a wgf_sequence_format", .format = (wgf_sequence_format)99},
                   *state);
}

static void what_is_skipped_is_told(void **state)
{
    reading read;
    sample given = {"Title\n>a\nACgtNNnRA-C\n>b\nACGTACGTA7\n", .skip_masked = true};
    assert_ok(read_sample(&read, given, *state), *state);
    const slong wanted[] = {
        [WGF_SEQUENCES_RECORDS] = 2, [WGF_SEQUENCES_TEXTS] = 3,  [WGF_SEQUENCES_LETTERS] = 13,
        [WGF_SEQUENCES_FOREIGN] = 5, [WGF_SEQUENCES_MASKED] = 2, [WGF_SEQUENCES_GAPS] = 1};
    for (int kind = 0; kind < WGF_LENGTH(wanted); kind++) {
        assert_int_equal(wgf_sequences_count(read.sequences, (wgf_sequences_item)kind),
                         wanted[kind]);
    }
    assert_int_equal(wgf_sequences_count(read.sequences, (wgf_sequences_item)WGF_LENGTH(wanted)),
                     -1);
    assert_int_equal(wgf_sequences_count(read.sequences, (wgf_sequences_item)-1), -1);
    assert_contains(wgf_buffer_text(&read.notes), "1 line before the first '>' header");
    assert_contains(wgf_buffer_text(&read.notes), "cut the sequences: 3 N, 1 '7', 1 R");
    assert_refused(wgf_sequences_read(read.sequences, read.alphabet, spell_run, &read, *state),
                   WGF_BAD_INPUT, "have been read", *state);
    reading_clear(&read);
}

static void repeat(wgf_buffer *buffer, const char *text, slong times)
{
    for (slong i = 0; i < times; i++) {
        wgf_buffer_puts(buffer, text);
    }
}

/* Each part is longer than every block and than the look ahead, and their ends fall anywhere. */
static void long_lines_cross_blocks(void **state)
{
    wgf_buffer content = {0};
    wgf_buffer wanted = {0};
    wgf_buffer_puts(&content, "@a ");
    repeat(&content, "é", 40001);
    wgf_buffer_puts(&content, "\n");
    repeat(&content, "N", 300000);
    repeat(&content, "ACGTTGA", 50000);
    wgf_buffer_puts(&content, "\n+\n");
    repeat(&content, "@", 650000);
    wgf_buffer_puts(&content, "\n@");
    repeat(&content, "é", 1000);
    wgf_buffer_puts(&content, "\nA\n+\n!");
    wgf_buffer_puts(&wanted, "a:|");
    repeat(&wanted, "ACGTTGA", 50000);
    wgf_buffer_puts(&wanted, ";");
    repeat(&wanted, "é", 510);
    wgf_buffer_puts(&wanted, ":A;");
    assert_reads((sample){.content = content.bytes, .wanted = wanted.bytes}, *state);
    wgf_buffer_clear(&content);
    wgf_buffer_clear(&wanted);
}

static void a_change_of_kind_is_not_misread(void **state)
{
    wgf_buffer content = {0};
    wgf_buffer_puts(&content, ">dna\n");
    repeat(&content, "ACGT", 100000);
    wgf_buffer_puts(&content, "\n>protein\n");
    repeat(&content, "MLEPK", 20000);
    assert_refuses((sample){.content = content.bytes, .wanted = "start as dna, but"}, *state);
    wgf_buffer_clear(&content);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(layouts_are_read),
        TEST(options_decide),
        TEST(other_files_are_refused_by_name),
        TEST(what_is_skipped_is_told),
        TEST(long_lines_cross_blocks),
        TEST(a_change_of_kind_is_not_misread),
    };
    return RUN_TESTS(tests);
}
