/* Bytes, encodings, lines and fields. */
#include <string.h>

#include "lib/base/memory.h"
#include "lib/io/table/fields.h"
#include "tests/support/reading.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static wgf_stream *stream_of_bytes(const char *bytes, slong length, const wgf_context *ctx)
{
    wgf_context *child = context_with_file(bytes, (size_t)length, ctx);
    wgf_stream *stream = NULL;
    assert_ok(wgf_stream_open(&stream, "file", child), child);
    wgf_context_free(child);
    return stream;
}

/* Appends each line and a '|'. */
static wgf_status read_lines(wgf_buffer *lines, const char *bytes, slong length, wgf_context *ctx)
{
    wgf_stream *text = stream_of_bytes(bytes, length, ctx);
    char *line = NULL;
    wgf_status status = wgf_stream_line(&line, text, ctx);
    for (slong number = 1; status == WGF_OK && line != NULL; number++) {
        assert_int_equal(text->line_number, number);
        wgf_buffer_printf(lines, "%s|", line);
        status = wgf_stream_line(&line, text, ctx);
    }
    wgf_stream_free(text);
    return status;
}

static void assert_lines(const char *bytes, slong length, const char *wanted, wgf_context *ctx)
{
    wgf_buffer lines = {0};
    assert_ok(read_lines(&lines, bytes, length, ctx), ctx);
    assert_string_equal(wgf_buffer_text(&lines), wanted);
    wgf_buffer_clear(&lines);
}

static void assert_unreadable(const char *bytes, slong length, wgf_status status, const char *words,
                              wgf_context *ctx)
{
    wgf_buffer lines = {0};
    assert_refused(read_lines(&lines, bytes, length, ctx), status, words, ctx);
    wgf_buffer_clear(&lines);
}

static void line_ends(void **state)
{
    assert_lines(BYTES(""), "", *state);
    assert_lines(BYTES("a\nb\r\nc\rd\n\ne"), "a|b|c|d||e|", *state);
    assert_lines(BYTES("\r\r\n\x1A"), "||", *state);
}

static void encodings(void **state)
{
    wgf_buffer notes = {0};
    collect_notes(*state, &notes);
    assert_lines(BYTES("\xEF\xBB\xBFx\xC2\xA0é\n\xEF\xBB\xBFy"), "x é|y|", *state);
    assert_lines(BYTES("\xFF\xFEx\0\xE9\0\r\0\n\0\x3D\xD8\x00\xDE"), "xé|😀|", *state);
    assert_lines(BYTES("\xFE\xFF\0x\x20\xAC"), "x€|", *state);
    assert_lines(BYTES("x\0y\0\n\0"), "xy|", *state);
    assert_lines(BYTES("\0x\0y"), "xy|", *state);
    assert_lines(BYTES("\xFF\xFE\0\0x\0\0\0"), "x|", *state);
    assert_int_equal(notes.length, 0);
    assert_lines(BYTES("\x93x\xE9\x94\xA0\x80"), "“xé” €|", *state);
    assert_string_equal(notes.bytes, "file is not UTF-8, and is read as Windows-1252\n");
    wgf_buffer_clear(&notes);
}

static void what_is_not_text(void **state)
{
    assert_unreadable(BYTES("one\ntwo\nthr\0ee"), WGF_BAD_INPUT, "file, line 3: there is a zero",
                      *state);
    assert_unreadable(BYTES("\xFF\xFEx\0y"), WGF_BAD_INPUT, "line 1: a UTF-16", *state);
    assert_unreadable(BYTES("\xFF\xFE\x3D\xD8x\0"), WGF_BAD_INPUT, "broken", *state);
    assert_unreadable(BYTES("PK\x03\x04"), WGF_BAD_INPUT, "save it as CSV", *state);
    assert_unreadable(BYTES("BZh91AY&SY"), WGF_BAD_INPUT, "bzip2", *state);
}

static void nothing_breaks_at_the_edge_of_a_block(void **state)
{
    for (slong padding = 65520; padding < 65540; padding++) {
        wgf_buffer file = {0};
        wgf_buffer wanted = {0};
        wgf_buffer_printf(&file, "%*s😀é\r\nz", (int)padding, "");
        wgf_buffer_printf(&wanted, "%*s😀é|z|", (int)padding, "");
        assert_lines(file.bytes, file.length, wanted.bytes, *state);
        wgf_buffer_clear(&file);
        wgf_buffer_clear(&wanted);
    }
}

/* "ab\n" in one stored block, with its checksum and length. */
#define PACKED "\x01\x03\x00\xFC\xFF\x61\x62\x0A\x3E\x98\x4A\x01\x03\0\0\0"
#define MEMBER "\x1F\x8B\x08\0\0\0\0\0\0\x03" PACKED
#define BGZIP_HEADER "\x1F\x8B\x08\x04\0\0\0\0\0\xFF\x06\0BC\x02\0\x1B\0"

static void gzip_is_whole_or_an_error(void **state)
{
    assert_lines(BYTES(MEMBER MEMBER "\0\0"), "ab|ab|", *state);
    const slong size = sizeof MEMBER - 1;
    for (slong length = 2; length < 2 * size; length++) {
        if (length != size) {
            assert_unreadable(MEMBER MEMBER, length, WGF_FAILED, "file: the gzip data is truncated",
                              *state);
        }
    }
    char damaged[] = MEMBER;
    damaged[15] = 'x';
    assert_unreadable(BYTES(damaged), WGF_FAILED, "corrupt", *state);
    assert_unreadable(BYTES(MEMBER "more"), WGF_FAILED, "corrupt", *state);
    assert_lines(BYTES(BGZIP_HEADER PACKED BGZIP_HEADER "\x03\0\0\0\0\0\0\0\0\0"), "ab|", *state);
    assert_unreadable(BYTES(BGZIP_HEADER PACKED), WGF_FAILED, "truncated", *state);
}

static void paths(void **state)
{
    wgf_input *input = NULL;
    assert_refused(wgf_input_open(&input, "no/such.txt", *state), WGF_FAILED, "no/such.txt",
                   *state);
    assert_ok(wgf_input_open(&input, "-", *state), *state);
    wgf_input_free(input);
    assert_refused(wgf_input_open(&input, "-", *state), WGF_BAD_INPUT, "twice", *state);
    assert_fails("wordgf words -a ab --avoid -n 1 -f tests", 1, "cannot read tests");
    assert_prints("yes aa | head -n 50000 | gzip | wordgf words -a ab --avoid -n 2 --list -f -",
                  "ab\nba\nbb\n");
}

static void assert_fields(const char *line, char separator, const char *wanted)
{
    wgf_fields fields = {0};
    wgf_buffer found = {0};
    wgf_fields_split(&fields, line, separator);
    for (slong i = 0; i < fields.count; i++) {
        wgf_buffer_printf(&found, "%s|", wgf_field(&fields, i));
    }
    assert_string_equal(wgf_buffer_text(&found), wanted);
    wgf_buffer_clear(&found);
    wgf_fields_clear(&fields);
}

static void fields(void **state)
{
    (void)state;
    assert_fields(" a , \"b,\"\"c\"\"\" ,,", ',', "a|b,\"c\"|||");
    assert_fields("\ta b\t\"\"\t5\" disk", '\t', "|a b||5\" disk|");
    assert_fields("  a \t \"b c\"  ", ' ', "a|b c|");
    assert_fields(" ", ' ', "");
    assert_int_equal(wgf_guess_separator("a,b;c\t"), ';');
    assert_int_equal(wgf_guess_separator("\"a;b\",c"), ',');
    assert_int_equal(wgf_guess_separator("x a{2,4}"), ' ');
}

static void assert_tokens(const char *line, const char *wanted)
{
    wgf_fields fields = {0};
    wgf_fields_tokenise(&fields, line, "[]");
    char *found = wgf_fields_join(&fields, 0, fields.count);
    assert_string_equal(found, wanted);
    wgf_free(found);
    wgf_fields_clear(&fields);
}

static void tokens_keep_decimal_commas(void **state)
{
    (void)state;
    assert_tokens("A,1,2,,3", "A 1 2 3");
    assert_tokens("A;0,5;0,5", "A 0,5 0,5");
    assert_tokens("A,\"0,5\",2", "A 0,5 2");
    assert_tokens("A [ 1 2] # note", "A 1 2");
    assert_tokens("A #N/A", "A #N/A");
}

static void quotes_span_lines(void **state)
{
    wgf_stream *text = stream_of_bytes(BYTES("a,\"b\nc\",d\n\"e\nf"), *state);
    wgf_fields row = {0};
    char *line = NULL;
    assert_ok(wgf_stream_line(&line, text, *state), *state);
    assert_ok(wgf_fields_read(&row, line, ',', text, *state), *state);
    assert_string_equal(wgf_field(&row, 1), "b c");
    assert_string_equal(wgf_field(&row, 2), "d");
    assert_ok(wgf_stream_line(&line, text, *state), *state);
    assert_refused(wgf_fields_read(&row, line, ',', text, *state), WGF_BAD_INPUT, "line 3", *state);
    wgf_fields_clear(&row);
    wgf_stream_free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(line_ends),
        TEST(encodings),
        TEST(what_is_not_text),
        TEST(nothing_breaks_at_the_edge_of_a_block),
        TEST(gzip_is_whole_or_an_error),
        TEST(paths),
        TEST(fields),
        TEST(tokens_keep_decimal_commas),
        TEST(quotes_span_lines),
    };
    return RUN_TESTS(tests);
}
