/* A host gets what the program writes, from memory as from files, and the process is left alone. */
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <zlib.h>

#include "lib/base/memory.h"
#include "tests/cli/hosting/host.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

/* A script that runs the program on a line among real files, and prints any plot last. */
static char *script_of(const char *line, const char *format)
{
    wgf_buffer script = {0};
    wgf_buffer_puts(&script, "cd $SCRATCH; : >plot.svg\n");
    for (const host_file *file = host_files; file->name != NULL; file++) {
        wgf_buffer_printf(&script, "printf %%s '%s' >%s\n", file->content, file->name);
    }
    wgf_buffer_printf(&script, "wordgf %s --format %s", line, format);
    return wgf_buffer_release(&script);
}

static void values_are_the_programs_json(void **state)
{
    for (const char *const *line = host_lines; *line != NULL; line++) {
        host_results found = {0};
        assert_ok(host_run(&found, *line, NULL, *state), *state);
        char *script = script_of(*line, "json");
        json_t *wanted = shell_json(script);
        char *texts[] = {json_dumps(found.values, 0), json_dumps(wanted, 0)};
        assert_string_equal(texts[0], texts[1]);
        assert_true(found.depth == 0 && found.bytes.length == 0);
        free(texts[0]);
        free(texts[1]);
        json_decref(wanted);
        wgf_free(script);
        host_results_clear(&found);
    }
}

/* Each line is run in text, and in one more of its command's formats. */
static void bytes_plots_and_statuses_are_the_programs(void **state)
{
    for (size_t i = 0; host_lines[i / 2] != NULL; i++) {
        json_t *command = host_command(host_lines[i / 2]);
        json_t *formats = json_object_get(command, "formats");
        const char *format = json_string_value(
            json_array_get(formats, i % 2 * (1 + i / 2 % (json_array_size(formats) - 1))));
        host_results found = {0};
        wgf_status status = host_run(&found, host_lines[i / 2], format, *state);
        char *script = script_of(host_lines[i / 2], format);
        shell_result wanted = shell("%s && cat plot.svg", script);
        assert_int_equal(status, wanted.status);
        assert_null(found.values);
        wgf_buffer_puts(&found.bytes, wgf_buffer_text(&found.plot));
        assert_string_equal(found.bytes.bytes, wanted.out);
        shell_clear(&wanted);
        wgf_free(script);
        host_results_clear(&found);
        json_decref(command);
    }
}

static bool some_line_has(const char *words)
{
    bool found = false;
    for (const char *const *line = host_lines; *line != NULL; line++) {
        found |= strstr(*line, words) != NULL;
    }
    return found;
}

static void the_lines_cover_every_command_and_every_option_for_a_file(void **state)
{
    (void)state;
    host_results table = {0};
    wgf_list_commands(host_sink, &table);
    json_t *commands = json_object_get(table.values, "commands");
    slong inputs = 0;
    for (size_t i = 0; i < json_array_size(commands); i++) {
        json_t *command = json_array_get(commands, i);
        assert_true(some_line_has(json_string_value(json_object_get(command, "name"))));
        json_t *options = json_object_get(command, "options");
        for (size_t j = 0; j < json_array_size(options); j++) {
            const char *name = NULL;
            const char *type = NULL;
            assert_int_equal(
                json_unpack(json_array_get(options, j), "{ssss}", "name", &name, "type", &type), 0);
            char given[40];
            snprintf(given, sizeof given, "--%s=", name);
            bool is_input = strcmp(type, "input") == 0;
            assert_true(!is_input || some_line_has(given));
            assert_string_not_equal(name, "threads");
            inputs += is_input;
        }
    }
    assert_true(inputs > (slong)json_array_size(commands));
    host_results_clear(&table);
}

static wgf_buffer gzipped(const char *text)
{
    z_stream stream = {.next_in = (Bytef *)text, .avail_in = (uInt)strlen(text)};
    assert_int_equal(deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    wgf_buffer packed = {0};
    stream.avail_out = (uInt)deflateBound(&stream, stream.avail_in);
    packed.bytes = WGF_NEW(char, stream.avail_out);
    stream.next_out = (Bytef *)packed.bytes;
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    packed.length = (slong)stream.total_out;
    deflateEnd(&stream);
    return packed;
}

static void inputs_in_memory_may_be_gzipped(void **state)
{
    wgf_buffer packed[8] = {{0}};
    for (slong i = 0; host_files[i].name != NULL; i++) {
        packed[i] = gzipped(host_files[i].content);
    }
    for (const char *const *line = host_lines; *line != NULL; line++) {
        host_results plain = {0};
        host_results found = {0};
        wgf_request *request = host_request(*line);
        assert_ok(wgf_request_run(request, host_sink, &plain, *state), *state);
        for (slong i = 0; host_files[i].name != NULL; i++) {
            wgf_request_add_input(request, host_files[i].name, packed[i].bytes,
                                  (size_t)packed[i].length);
        }
        assert_ok(wgf_request_run(request, host_sink, &found, *state), *state);
        assert_true(host_results_equal(&found, &plain));
        wgf_request_free(request);
        host_results_clear(&plain);
        host_results_clear(&found);
    }
    host_results found = {0};
    wgf_request *request = host_request("model --sequences=reads.fa");
    wgf_request_add_input(request, "reads.fa", packed[0].bytes, (size_t)packed[0].length - 5);
    assert_refused(wgf_request_run(request, host_sink, &found, *state), WGF_FAILED,
                   "reads.fa: the gzip data is truncated", *state);
    wgf_request_add_input(request, "reads.fa", NULL, 0);
    assert_refused(wgf_request_run(request, host_sink, &found, *state), WGF_BAD_INPUT, "reads.fa",
                   *state);
    wgf_request_free(request);
    for (slong i = 0; i < WGF_LENGTH(packed); i++) {
        wgf_buffer_clear(&packed[i]);
    }
}

/* The genome is longer than one block of input when it is read twice. */
static void a_long_input_is_read_as_its_file_is(void **state)
{
    const char *line = "model --sequences=examples/lambda.fa --sequences=examples/lambda.fa";
    shell_result genome = shell("cat examples/lambda.fa examples/lambda.fa");
    host_results from_files = {0};
    host_results from_memory = {0};
    assert_ok(host_run(&from_files, line, "text", *state), *state);
    wgf_request *request = host_request("model --sequences=- --format=text");
    wgf_request_add_input(request, "-", genome.out, strlen(genome.out));
    assert_ok(wgf_request_run(request, host_sink, &from_memory, *state), *state);
    assert_true(strlen(genome.out) > 1 << 16 && host_results_equal(&from_files, &from_memory));
    wgf_request_free(request);
    host_results_clear(&from_files);
    host_results_clear(&from_memory);
    shell_clear(&genome);
}

static void shards_are_merged_in_memory(void **state)
{
    host_results runs[4] = {{0}};
    const char *whole = "scan --sequences=reads.fa --all-words=2";
    assert_ok(host_run(runs, whole, NULL, *state), *state);
    wgf_request *request = host_request("scan --merge 1 2");
    for (int part = 1; part <= 2; part++) {
        char line[80];
        snprintf(line, sizeof line, "%s --shard=%d/2", whole, part);
        assert_ok(host_run(runs + part, line, "json", *state), *state);
        wgf_request_add_input(request, part == 1 ? "1" : "2", runs[part].bytes.bytes,
                              (size_t)runs[part].bytes.length);
    }
    assert_ok(wgf_request_run(request, host_sink, runs + 3, *state), *state);
    assert_true(host_results_equal(runs, runs + 3));
    wgf_request_free(request);
    for (slong i = 0; i < WGF_LENGTH(runs); i++) {
        host_results_clear(runs + i);
    }
}

/* Other programs may lay the JSON out anew, and names may look like its brackets and keys. */
static void rows_are_found_in_any_layout(void **state)
{
    static const size_t layouts[] = {JSON_COMPACT | JSON_SORT_KEYS,
                                     JSON_INDENT(3) | JSON_ENSURE_ASCII};
    host_results whole = {0};
    assert_ok(host_run(&whole, "scan --sequences=reads.fa --per-record ]}é[=GATC \"rows\":=AA",
                       NULL, *state),
              *state);
    json_object_set_new(whole.values, "model", json_string("\\\"rows\": [ \\"));
    json_object_set_new(whole.values, "later", json_pack("{s[i]}", "rows", 1));
    for (slong i = 0; i < WGF_LENGTH(layouts); i++) {
        char *text = json_dumps(whole.values, layouts[i]);
        host_results merged = {0};
        wgf_request *request = host_request("scan --merge whole");
        wgf_request_add_input(request, "whole", text, strlen(text));
        assert_ok(wgf_request_run(request, host_sink, &merged, *state), *state);
        json_t *rows = json_object_get(merged.values, "rows");
        assert_int_equal(json_array_size(rows), 4);
        assert_string_equal(json_string_value(json_object_get(json_array_get(rows, 3), "name")),
                            "\"rows\":");
        strstr(text, "\"observed\":")[10] = ' ';
        assert_refused(wgf_request_run(request, host_sink, &merged, *state), WGF_BAD_INPUT,
                       "row 1 is damaged", *state);
        wgf_request_add_input(request, "whole", text, strlen(text) / 2);
        assert_refused(wgf_request_run(request, host_sink, &merged, *state), WGF_BAD_INPUT,
                       "not whole JSON", *state);
        wgf_request_free(request);
        host_results_clear(&merged);
        free(text);
    }
    host_results_clear(&whole);
}

/* The name 12 and the word 11 look like numbers, and are not. */
static void exact_values_are_told_from_text_and_bring_their_formulas(void **state)
{
    static const char *const rows[][2] = {
        {"gf --alphabet=01 --avoid 12=11",
         "<\\frac{1 + z}{1 - z - z^{2}}> numerator=1 + z denominator=1 - z - z^2 "},
        {"series --weights=a=p,b=1-p aa --where=x=1 --at=2", "=p^2 <p^{2}> "},
        {"words --alphabet=01 --avoid 00 --length=2 --unrank=2", ""},
        {"words --alphabet=01 --avoid 00 --length=2", "count=3 "},
        {"subseq max --alphabet=01 --length=2", "count=4 "},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        host_results found = {0};
        assert_ok(host_run(&found, rows[i][0], NULL, *state), *state);
        assert_string_equal(wgf_buffer_text(&found.exact), rows[i][1]);
        host_results_clear(&found);
    }
}

/* Standard input, output and error are all one file, which any read or write would move in. */
static void the_process_is_left_alone(void **state)
{
    FILE *file = tmpfile();
    assert_true(fputs("unread", file) >= 0 && fseek(file, 0, SEEK_SET) == 0 && fflush(NULL) == 0);
    struct sigaction before;
    struct sigaction after;
    sigaction(SIGINT, NULL, &before);
    int saved[3];
    for (int stream = 0; stream < 3; stream++) {
        saved[stream] = dup(stream);
        dup2(fileno(file), stream);
    }
    slong as_expected = 0;
    slong lines = 0;
    for (; host_lines[lines] != NULL; lines++) {
        host_results found = {0};
        as_expected += host_run(&found, host_lines[lines], "text", *state) == WGF_OK &&
                       host_run(&found, host_lines[lines], "none", *state) == WGF_BAD_INPUT;
        host_results_clear(&found);
    }
    host_results found = {0};
    wgf_status status = host_run(&found, "gf --alphabet=ab aa --output=f.tex", NULL, *state);
    fflush(stdout);
    for (int stream = 0; stream < 3; stream++) {
        dup2(saved[stream], stream);
        close(saved[stream]);
    }
    sigaction(SIGINT, NULL, &after);
    assert_int_equal(as_expected, lines);
    assert_int_equal(lseek(fileno(file), 0, SEEK_CUR), 0);
    assert_true(before.sa_handler == after.sa_handler);
    assert_ok(status, *state);
    assert_contains(found.bytes.bytes, "\\frac");
    assert_true(access("plot.svg", F_OK) != 0 && access("f.tex", F_OK) != 0);
    host_results_clear(&found);
    fclose(file);
}

int main(void)
{
    /* Where the environment's numbers have a decimal comma, the results must not. */
    setlocale(LC_NUMERIC, "");
    const struct CMUnitTest tests[] = {
        TEST(values_are_the_programs_json),
        TEST(bytes_plots_and_statuses_are_the_programs),
        TEST(the_lines_cover_every_command_and_every_option_for_a_file),
        TEST(inputs_in_memory_may_be_gzipped),
        TEST(a_long_input_is_read_as_its_file_is),
        TEST(shards_are_merged_in_memory),
        TEST(rows_are_found_in_any_layout),
        TEST(exact_values_are_told_from_text_and_bring_their_formulas),
        TEST(the_process_is_left_alone),
    };
    return RUN_TESTS(tests);
}
