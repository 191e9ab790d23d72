#include "tests/support/shell.h"

#include <stdlib.h>
#include <sys/wait.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/testing.h"

static char *read_file(const char *folder, const char *name)
{
    wgf_buffer text = {0};
    wgf_buffer_printf(&text, "%s/%s", folder, name);
    FILE *file = fopen(text.bytes, "r");
    assert_non_null(file);
    wgf_buffer_truncate(&text, 0);
    char block[4096];
    for (size_t size = 0; (size = fread(block, 1, sizeof block, file)) > 0;) {
        wgf_buffer_append(&text, block, (slong)size);
    }
    fclose(file);
    return wgf_buffer_release(&text);
}

shell_result shell(const char *format, ...)
{
    char folder[] = "/tmp/wordgf-test-XXXXXX";
    assert_non_null(mkdtemp(folder));
    wgf_buffer script = {0};
    wgf_buffer_printf(&script,
                      "export SCRATCH=%s/scratch; mkdir $SCRATCH\n"
                      "PATH=$(dirname \"${WORDGF:-$PWD/build/wordgf}\"):$PATH\n"
                      "exec </dev/null >%s/out 2>%s/err\n",
                      folder, folder, folder);
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&script, format, arguments);
    va_end(arguments);
    int ending = system(script.bytes);
    shell_result result = {WIFEXITED(ending) ? WEXITSTATUS(ending) : -1, read_file(folder, "out"),
                           read_file(folder, "err")};
    wgf_buffer_truncate(&script, 0);
    wgf_buffer_printf(&script, "rm -rf %s", folder);
    assert_int_equal(system(script.bytes), 0);
    wgf_buffer_clear(&script);
    return result;
}

void shell_clear(shell_result *result)
{
    wgf_free(result->out);
    wgf_free(result->err);
}

static shell_result run_expecting(const char *line, int status)
{
    shell_result result = shell("%s", line);
    if (result.status != status) {
        fail_msg("%s\nended with %d, not %d:\n%s", line, result.status, status, result.err);
    }
    return result;
}

void assert_prints(const char *line, const char *wanted)
{
    shell_result result = run_expecting(line, 0);
    assert_string_equal(result.out, wanted);
    shell_clear(&result);
}

void assert_same_output(const char *first, const char *second)
{
    shell_result wanted = shell("%s", first);
    assert_int_equal(wanted.status, 0);
    assert_true(wanted.out[0] != '\0');
    assert_prints(second, wanted.out);
    shell_clear(&wanted);
}

void assert_fails(const char *line, int status, const char *words)
{
    shell_result result = run_expecting(line, status);
    assert_contains(result.err, words);
    shell_clear(&result);
}

json_t *shell_json(const char *line)
{
    shell_result result = run_expecting(line, 0);
    json_error_t error;
    json_t *document = json_loads(result.out, 0, &error);
    if (document == NULL) {
        fail_msg("%s\nprinted bad JSON: %s", line, error.text);
    }
    shell_clear(&result);
    return document;
}

bool have_program(const char *name)
{
    shell_result result = shell("command -v %s", name);
    shell_clear(&result);
    return result.status == 0;
}

shell_result shell_on_terminal(int columns, const char *line)
{
    return shell("TERM=xterm SHELL=/bin/sh script -qec 'stty cols %d; %s' /dev/null </dev/null",
                 columns, line);
}

bool have_terminals(void)
{
    shell_result run = shell_on_terminal(80, "test -t 1");
    shell_clear(&run);
    return run.status == 0;
}
