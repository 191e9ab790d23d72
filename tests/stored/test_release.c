/* Scripts that were written against release 1.0.0 keep working: its options, exit statuses and
 * JSON keys are recorded in release_1.0.0/. Never record them again. check-release, beside this
 * file, does the same for C programs. */
#include <string.h>

#include "lib/base/buffer.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define RELEASE "tests/stored/release_1.0.0/"

static void read_ball(arb_t ball, const json_t *written)
{
    const char *mid = json_string_value(json_object_get(written, "mid"));
    const char *rad = json_string_value(json_object_get(written, "rad"));
    assert_true(mid != NULL && rad != NULL);
    wgf_buffer text = {0};
    wgf_buffer_printf(&text, "%s +/- %s", mid, rad);
    assert_int_equal(arb_set_str(ball, text.bytes, 256), 0);
    wgf_buffer_clear(&text);
}

/* Two balls that hold the same number overlap, whatever the methods that made them. */
static bool balls_overlap(const json_t *found, const json_t *released)
{
    arb_ptr balls = _arb_vec_init(2);
    read_ball(balls, found);
    read_ball(balls + 1, released);
    bool overlap = arb_overlaps(balls, balls + 1);
    _arb_vec_clear(balls, 2);
    return overlap;
}

/* Whether `found` has all that `released` has. Its objects may have more keys. */
static bool extends(const json_t *found, json_t *released)
{
    if (found == NULL || json_typeof(found) != json_typeof(released)) {
        return false;
    }
    if (json_object_get(released, "rad") != NULL) {
        return balls_overlap(found, released);
    }
    if (!json_is_array(released) && !json_is_object(released)) {
        return json_equal(found, released);
    }
    bool same = json_array_size(found) == json_array_size(released);
    for (size_t i = 0; i < json_array_size(released); i++) {
        same = same && extends(json_array_get(found, i), json_array_get(released, i));
    }
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(released, key, value)
    {
        same = same && extends(json_object_get(found, key), value);
    }
    return same;
}

/* Calls `check` on each line of a file, and returns their number. */
static slong check_lines(const char *path, void (*check)(char *line))
{
    shell_result file = shell("cat %s", path);
    slong count = 0;
    char *rest = NULL;
    for (char *line = strtok_r(file.out, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        check(line);
        count++;
    }
    shell_clear(&file);
    return count;
}

static void check_answer(char *line)
{
    json_t *record = json_loads(line, 0, NULL);
    const char *command = json_string_value(json_object_get(record, "line"));
    assert_non_null(command);
    json_t *released = json_object_get(record, "answer");
    shell_result result = shell("%s", command);
    json_t *found = json_loads(result.out, 0, NULL);
    if (result.status != json_integer_value(json_object_get(record, "status")) ||
        (released != NULL && !extends(found, released))) {
        fail_msg("%s\nends with status %d:\n%s%s", command, result.status, result.out, result.err);
    }
    json_decref(found);
    shell_clear(&result);
    json_decref(record);
}

static void answers_keep_their_keys_values_and_statuses(void **state)
{
    (void)state;
    assert_int_equal(check_lines(RELEASE "answers.jsonl", check_answer), 37);
}

/* The line is a command and its options, each as "--name" or "-n,--name". */
static void check_options(char *line)
{
    char *rest = NULL;
    shell_result help =
        shell("wordgf %s --help | sed 's/, --/,--/; s/$/ /'", strtok_r(line, " ", &rest));
    for (char *option = strtok_r(NULL, " ", &rest); option != NULL;
         option = strtok_r(NULL, " ", &rest)) {
        wgf_buffer word = {0};
        wgf_buffer_printf(&word, "%s ", option);
        assert_contains(help.out, word.bytes);
        wgf_buffer_clear(&word);
    }
    shell_clear(&help);
}

static void commands_keep_their_options(void **state)
{
    (void)state;
    assert_int_equal(check_lines(RELEASE "options.txt", check_options), 16);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(answers_keep_their_keys_values_and_statuses),
        TEST(commands_keep_their_options),
    };
    return RUN_TESTS(tests);
}
