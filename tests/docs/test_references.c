/* Checks that what README.md and docs/ refer to exists: the file and heading of each relative link,
 * and each path of the source in backquotes. Fenced blocks are left to test_docs.c. Also checks
 * that the README links to every page, and that the pages which the source names exist. */
#include <ctype.h>
#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define SOURCE_FOLDERS "lib automata gf cli tests examples bench mk .ci"
#define PATH_CHARACTERS "abcdefghijklmnopqrstuvwxyz0123456789_-./"

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool ends_with(const char *text, const char *end)
{
    size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}

/* The lines of a page that are outside fenced blocks, after a newline, for wgf_free. */
static char *read_prose(const char *page)
{
    shell_result lines = shell("echo; sed '/^```/,/^```/d' '%s'", page);
    assert_int_equal(lines.status, 0);
    char *prose = wgf_copy_text(lines.out);
    shell_clear(&lines);
    return prose;
}

/* Whether a heading has this anchor. GitHub makes one from the heading in lower case, with hyphens
 * for spaces and without other punctuation. */
static bool has_anchor(const char *prose, const char *anchor)
{
    bool found = false;
    for (const char *at = strstr(prose, "\n#"); at != NULL && !found; at = strstr(at, "\n#")) {
        wgf_buffer made = {0};
        for (at += 1 + strspn(at + 1, "# "); *at != '\n' && *at != '\0'; at++) {
            unsigned char byte = (unsigned char)*at;
            if (isalnum(byte) || byte > 127 || strchr(" -_", byte) != NULL) {
                wgf_buffer_putc(&made, (char)(byte == ' ' ? '-' : tolower(byte)));
            }
        }
        found = strcmp(wgf_buffer_text(&made), anchor) == 0;
        wgf_buffer_clear(&made);
    }
    return found;
}

/* Whether the target of a link on `page` exists. Links to other sites are not followed. */
static bool link_resolves(const char *page, const char *target)
{
    if (strstr(target, "://") != NULL) {
        return true;
    }
    size_t file = strcspn(target, "#");
    const char *slash = strrchr(page, '/');
    wgf_buffer path = {0};
    wgf_buffer_puts(&path, page);
    if (file > 0) {
        wgf_buffer_truncate(&path, slash != NULL ? slash + 1 - page : 0);
        wgf_buffer_append(&path, target, (slong)file);
    }
    bool exists = access(path.bytes, F_OK) == 0;
    if (exists && target[file] == '#') {
        char *prose = read_prose(path.bytes);
        exists = has_anchor(prose, target + file + 1);
        wgf_free(prose);
    }
    wgf_buffer_clear(&path);
    return exists;
}

/* Whether some text in backquotes names a file or folder of the source. A capital letter marks a
 * placeholder, as in tests/FOLDER/, and files that are built or installed are not source. */
static bool is_source_path(const char *code)
{
    if (code[strspn(code, PATH_CHARACTERS)] != '\0' || starts_with(code, "build/") ||
        starts_with(code, "include/") || starts_with(code, "share/") ||
        strcmp(code, "wordgf.h") == 0) {
        return false;
    }
    bool found = starts_with(code, "mk/") || starts_with(code, ".ci/");
    const char *const endings[] = {"/", ".c", ".h", ".md", ".mk", ".py", ".sh"};
    for (slong i = 0; i < WGF_LENGTH(endings); i++) {
        found |= ends_with(code, endings[i]) && isalnum((unsigned char)code[0]);
    }
    return found;
}

/* A line for each file and folder of the source. Each starts with a slash, and a folder's also
 * ends with one. */
static shell_result list_source(void)
{
    return shell("{ find docs " SOURCE_FOLDERS " -type f; "
                 "find docs " SOURCE_FOLDERS " -type d | sed 's|$|/|'; } | sed 's|^|/|'");
}

/* A page may leave out the folders that its context gives, so any ending of a path will do. */
static bool is_listed(const char *listing, const char *path)
{
    wgf_buffer line = {0};
    wgf_buffer_printf(&line, "/%s\n", path);
    bool listed = strstr(listing, line.bytes) != NULL;
    wgf_buffer_clear(&line);
    return listed;
}

/* Reports the links and paths of a page that lead nowhere, and returns their number. */
static slong count_broken(const char *page, const char *listing)
{
    char *prose = read_prose(page);
    slong broken = 0;
    for (const char *at = prose; *at != '\0'; at++) {
        bool is_link = starts_with(at, "](");
        if (!is_link && *at != '`') {
            continue;
        }
        const char *start = at + (is_link ? 2 : 1);
        at = strchr(start, is_link ? ')' : '`');
        assert_non_null(at);
        char *name = wgf_copy_span(start, at - start);
        if (is_link ? !link_resolves(page, name)
                    : is_source_path(name) && !is_listed(listing, name)) {
            fprintf(stderr, "%s: %s does not exist\n", page, name);
            broken++;
        }
        wgf_free(name);
    }
    wgf_free(prose);
    return broken;
}

static void every_link_and_source_path_exists(void **state)
{
    (void)state;
    shell_result listing = list_source();
    glob_t pages = {0};
    assert_int_equal(glob("docs/*.md", 0, NULL, &pages), 0);
    slong broken = count_broken("README.md", listing.out);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        broken += count_broken(pages.gl_pathv[i], listing.out);
    }
    globfree(&pages);
    shell_clear(&listing);
    assert_int_equal(broken, 0);
}

static void the_readme_links_to_every_page(void **state)
{
    (void)state;
    assert_prints("for page in docs/*.md; do grep -qF \"]($page)\" README.md || echo $page; done",
                  "");
}

static void the_source_names_only_pages_that_exist(void **state)
{
    (void)state;
    assert_prints("grep -rhoI 'docs/[a-z]*\\.md' Makefile " SOURCE_FOLDERS " | sort -u | "
                  "while read -r page; do [ -f $page ] || echo $page; done",
                  "");
}

static void broken_references_are_noticed(void **state)
{
    (void)state;
    assert_true(
        has_anchor("\n# Top\n\n## The `gf` command, in short\n", "the-gf-command-in-short"));
    assert_false(has_anchor("\n# Top\nLimits\n", "limits"));
    assert_true(link_resolves("docs/commands.md", "../README.md#limits"));
    assert_true(link_resolves("docs/commands.md", "#limits"));
    assert_false(link_resolves("docs/commands.md", "README.md"));
    assert_false(link_resolves("README.md", "docs/commands.md#nothing"));

    assert_true(is_source_path("gf/solve/") && is_source_path("a.c") && is_source_path("mk/deps"));
    assert_false(is_source_path(".py") || is_source_path("a=1/3") || is_source_path("NAME.c"));
    assert_true(is_listed("/gf/solve/\n/gf/solve/lift.c\n", "solve/lift.c"));
    assert_false(is_listed("/gf/solve/\n/gf/solve/lift.c\n", "ift.c"));
    assert_false(is_listed("/gf/solve/\n/gf/solve/lift.c\n", "gf/lift.c"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(broken_references_are_noticed),
        TEST(every_link_and_source_path_exists),
        TEST(the_readme_links_to_every_page),
        TEST(the_source_names_only_pages_that_exist),
    };
    return RUN_TESTS(tests);
}
