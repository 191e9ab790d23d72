/* Runs the examples of README.md and docs/. In a fenced block marked `console`, a line that starts
 * with "$ " is a command, which a final backslash continues. The lines up to the next command are
 * its standard output, where "..." stands for any number of lines. A command must succeed unless it
 * shows its errors with 2>&1. WGF_TEST_PAGE names a single page to run. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

typedef struct {
    const char *page;
    bool in_block;
    bool continued;
    long command_line;
    wgf_buffer command;
    wgf_buffer wanted;
    long examples;
    long failures;
} reader;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return *text == '\n' ? text + 1 : text;
}

static bool is_blank(const char *text)
{
    return text[strspn(text, "\n")] == '\0';
}

/* Blank lines at the end do not count, so that they can set examples apart. */
static bool output_matches(const char *wanted, const char *got)
{
    for (; !is_blank(wanted); wanted = next_line(wanted), got = next_line(got)) {
        if (starts_with(wanted, "...\n")) {
            while (!output_matches(next_line(wanted), got)) {
                if (*got == '\0') {
                    return false;
                }
                got = next_line(got);
            }
            return true;
        }
        size_t length = strcspn(wanted, "\n");
        if (strcspn(got, "\n") != length || strncmp(wanted, got, length) != 0) {
            return false;
        }
    }
    return is_blank(got);
}

static void run_pending_example(reader *page)
{
    if (page->command.length == 0) {
        return;
    }
    const char *command = wgf_buffer_text(&page->command);
    shell_result result = shell("%s", command);
    bool ended_well = result.status == 0 || strstr(command, "2>&1") != NULL;
    if (!ended_well || !output_matches(wgf_buffer_text(&page->wanted), result.out)) {
        fprintf(stderr, "%s:%ld: $ %s--- the page shows\n%s--- status %d, with\n%.4000s%s\n",
                page->page, page->command_line, command, wgf_buffer_text(&page->wanted),
                result.status, result.out, result.err);
        page->failures++;
    }
    page->examples++;
    shell_clear(&result);
    wgf_buffer_clear(&page->command);
    wgf_buffer_clear(&page->wanted);
}

static void read_line(reader *page, const char *line, long number)
{
    if (!page->in_block) {
        page->in_block = starts_with(line, "```console");
    } else if (starts_with(line, "```")) {
        run_pending_example(page);
        page->in_block = false;
    } else if (page->continued || starts_with(line, "$ ")) {
        if (!page->continued) {
            run_pending_example(page);
            page->command_line = number;
            line += strlen("$ ");
        }
        wgf_buffer_puts(&page->command, line);
        page->continued = strstr(line, "\\\n") != NULL;
    } else if (page->command.length > 0) {
        wgf_buffer_puts(&page->wanted, line);
    } else {
        fprintf(stderr, "%s:%ld: output without a command\n", page->page, number);
        page->failures++;
    }
}

static void run_page(reader *page, const char *path)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    page->page = path;
    char *line = NULL;
    size_t capacity = 0;
    for (long number = 1; getline(&line, &capacity, file) > 0; number++) {
        read_line(page, line, number);
    }
    free(line);
    fclose(file);
    assert_false(page->in_block);
}

static void every_example_prints_what_its_page_shows(void **state)
{
    (void)state;
    const char *chosen = getenv("WGF_TEST_PAGE");
    glob_t pages = {0};
    glob(chosen != NULL ? chosen : "README.md", 0, NULL, &pages);
    if (chosen == NULL) {
        glob("docs/*.md", GLOB_APPEND, NULL, &pages);
    }
    reader page = {0};
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        run_page(&page, pages.gl_pathv[i]);
    }
    globfree(&pages);
    assert_true(page.examples > 0);
    assert_int_equal(page.failures, 0);
}

static void dots_stand_for_whole_lines(void **state)
{
    (void)state;
    assert_true(output_matches("a\nb\n\n", "a\nb\n"));
    assert_true(output_matches("a\n...\nb\n", "a\nb\nc\nb\n"));
    assert_true(output_matches("...\nb\n...\n", "a\nb\nc\n"));
    assert_false(output_matches("a\n", "a\nb\n"));
    assert_false(output_matches("a\n", "ab\n"));
    assert_false(output_matches("a\nb\n", "a\n"));
    assert_false(output_matches("a\n...\nb\n", "a\nb\nc\n"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(dots_stand_for_whole_lines),
        TEST(every_example_prints_what_its_page_shows),
    };
    return RUN_TESTS(tests);
}
