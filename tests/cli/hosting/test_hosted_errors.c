/* A host gets errors in parts, and options in its own spelling. */
#include <string.h>

#include "lib/base/memory.h"
#include "tests/cli/hosting/host.h"
#include "tests/support/testing.h"

static const char *as_keyword(void *spelling, const char *name, const char *value)
{
    wgf_buffer_truncate(spelling, 0);
    wgf_buffer_printf(spelling, "%s=%s", name, value != NULL ? value : "");
    return wgf_buffer_text(spelling);
}

static void errors_have_their_parts(void **state)
{
    static const char *const rows[][4] = {
        {"gg --alphabet=ab", "there is no command 'gg'", NULL, NULL},
        {"gf --alphabt=ab", "gf has no option alphabt=", "did you mean alphabet=?", "alphabt"},
        {"gf --threads=2", "gf has no option threads=", NULL, "threads"},
        {"gf --avoid=yes", "avoid= takes no value", "give it alone", "avoid"},
        {"gf --alphabet", "alphabet= needs a value", "give one", "alphabet"},
        {"gf --letters=2 --letters=2", "letters= is given twice", "keep one", "letters"},
        {"series --at=1 --mod=1", "mod=: '1' is no modulus", "give 2 or more", "mod"},
        {"gf --alphabet=ab", "gf needs a pattern",
         "give one or more, such as aab, or a file with file=", "file"},
        {"dist", "dist needs length=N: the length of the texts", NULL, "length"},
    };
    wgf_buffer spelling = {0};
    wgf_context_on_option(*state, as_keyword, &spelling);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        host_results found = {0};
        assert_int_equal(host_run(&found, rows[i][0], NULL, *state), WGF_BAD_INPUT);
        const char *parts[] = {wgf_context_cause(*state), wgf_context_remedy(*state),
                               wgf_context_option(*state)};
        for (int part = 0; part < 3; part++) {
            const char *wanted = rows[i][part + 1];
            assert_string_equal(parts[part] != NULL ? parts[part] : "none",
                                wanted != NULL ? wanted : "none");
        }
        assert_null(found.values);
    }
    wgf_buffer_clear(&spelling);
}

static void options_change_limits_for_one_run(void **state)
{
    host_results found = {0};
    slong usual = wgf_context_limit(*state, WGF_LIMIT_STATES);
    assert_refused(host_run(&found, "automaton --alphabet=ab aaaa --max-states=2", NULL, *state),
                   WGF_PAST_LIMIT, "2 states", *state);
    assert_int_equal(wgf_context_passed_limit(*state), WGF_LIMIT_STATES);
    assert_int_equal(wgf_context_limit(*state, WGF_LIMIT_STATES), usual);
    /* wait has a default of its own for this limit, which must give way to the host's. */
    wgf_context_set_limit(*state, WGF_LIMIT_STATES, 3);
    assert_refused(host_run(&found, "wait --alphabet=ab aaaaaa", NULL, *state), WGF_PAST_LIMIT,
                   "3 states", *state);
    assert_ok(host_run(&found, "wait --alphabet=ab aaaaaa --max-states=99", NULL, *state), *state);
    host_results_clear(&found);
}

typedef struct {
    slong texts;
    slong with_flags;
} census;

/* A flag is a letter after one or two dashes that start a word. */
static void look_for_flags(void *data, const char *text)
{
    census *seen = data;
    seen->texts++;
    for (const char *dash = strchr(text, '-'); dash != NULL; dash = strchr(dash + 1, '-')) {
        char letter = dash[dash[1] == '-' ? 2 : 1];
        if ((dash == text || strchr(" (`", dash[-1]) != NULL) && letter >= 'a' && letter <= 'z') {
            print_error("%s\n", text);
            seen->with_flags++;
            return;
        }
    }
}

static void try_line(census *seen, const char *line, wgf_context *ctx)
{
    host_results found = {0};
    if (host_run(&found, line, strstr(line, "--format") != NULL ? NULL : "text", ctx) != WGF_OK) {
        look_for_flags(seen, wgf_context_message(ctx));
    }
    host_results_clear(&found);
}

/* Adds each option of its command to a line, and drops each of its words. */
static void try_variations(census *seen, const char *line, wgf_context *ctx)
{
    static const char *const values[] = {"=1", "=12", "=latex", "=csv"};
    json_t *command = host_command(line);
    json_t *options = json_object_get(command, "options");
    char varied[200];
    for (size_t i = 0; i < json_array_size(options); i++) {
        json_t *option = json_array_get(options, i);
        const char *name = json_string_value(json_object_get(option, "name"));
        bool has_value = json_is_string(json_object_get(option, "value"));
        bool is_limit = strncmp(name, "max-", 4) == 0;
        for (slong j = 0; j < (has_value ? WGF_LENGTH(values) : 1); j++) {
            snprintf(varied, sizeof varied, "%s --%s%s", line, name, has_value ? values[j] : "");
            if (j != 1 || is_limit) {
                try_line(seen, varied, ctx);
            }
        }
    }
    for (const char *gap = strchr(line, ' '); gap != NULL; gap = strchr(gap + 1, ' ')) {
        snprintf(varied, sizeof varied, "%.*s%s", (int)(gap - line), line,
                 gap + 1 + strcspn(gap + 1, " "));
        try_line(seen, varied, ctx);
    }
    json_decref(command);
}

static void no_message_or_note_names_a_flag(void **state)
{
    static const char *const others[] = {
        "series --weights=a=1/3,b=2/3 aa --avoid --at=1e12 --digits=4",
        "series --alphabet=ab aa --length=3 --digits=3",
        "moments --alphabet=ab aa --digits=5 --output=a.tex",
        "dist --alphabet=ab aa --length=3 --output=a.svg",
        "dist --alphabet=ab aa ab bb --length=3 --plot=p",
        "dist --alphabet=ab aa ab --where=x1=9 --length=3 --plot=p",
        "pvalue --alphabet=ab aa ab --length=9 --observed=1",
        "scan --sequences=reads.fa GATC --shard=1/2 --format=tsv",
        "scan --sequences=reads.fa Makefile",
        "scan --merge",
        "scan --merge chain.bg",
        "subseq distance",
        "subseq count A-B",
        "subseq count ./Makefile",
        "subseq count --file=courses.csv --columns=2-4 --gf",
        "universal --alphabet=2-12 --index=1 --length=3",
        "distinct borders --equivalent ab",
        "distinct patterns --length=1e6 --table",
        "clusters --alphabet=ab ab aba aab bb --max-terms=60",
    };
    census seen = {0};
    wgf_buffer spelling = {0};
    wgf_context_on_option(*state, as_keyword, &spelling);
    wgf_context_on_note(*state, look_for_flags, &seen);
    for (slong i = 0; i < WGF_LENGTH(others); i++) {
        try_line(&seen, others[i], *state);
    }
    for (const char *const *line = host_lines; *line != NULL; line++) {
        try_variations(&seen, *line, *state);
    }
    assert_true(seen.texts > 1000);
    assert_int_equal(seen.with_flags, 0);
    wgf_buffer_clear(&spelling);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(errors_have_their_parts),
        TEST(options_change_limits_for_one_run),
        TEST(no_message_or_note_names_a_flag),
    };
    return RUN_TESTS(tests);
}
