/* A child of fork gets its parent's answers, although it has none of its parent's threads. This is
 * apart from the tests of threads, as ThreadSanitizer cannot start threads in such a child. */
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <flint/fmpz_mat.h>

#include "lib/base/memory.h"
#include "tests/library/jobs.h"
#include "tests/support/testing.h"

/* The answers of all jobs, and of a product that FLINT shares out among its own threads. */
static char *all_answers(wgf_context *ctx)
{
    wgf_buffer answers = {0};
    for (slong job = 0; job < job_count(); job++) {
        wgf_buffer_printf(&answers, "status %d\n", job_run(&answers, job, ctx));
    }
    fmpz_mat_t matrix;
    fmpz_mat_t square;
    fmpz_mat_init(matrix, 150, 150);
    fmpz_mat_init(square, 150, 150);
    for (slong i = 0; i < 150L * 150; i++) {
        fmpz_set_si(fmpz_mat_entry(matrix, i / 150, i % 150), i << 40);
    }
    fmpz_mat_mul(square, matrix, matrix);
    wgf_buffer_put_fmpz(&answers, fmpz_mat_entry(square, 149, 149));
    fmpz_mat_clear(matrix);
    fmpz_mat_clear(square);
    return wgf_buffer_release(&answers);
}

static bool answers_are(const char *wanted, wgf_context *ctx)
{
    char *answers = all_answers(ctx);
    bool same = strcmp(answers, wanted) == 0;
    wgf_free(answers);
    wgf_context_free(ctx);
    return same;
}

/* It uses its parent's context, a new one, and a new pool of FLINT's. */
static int work_as_child(const char *wanted, wgf_context *inherited)
{
    /* Waiting for a thread of the parent would never end. */
    alarm(600);
    bool same = answers_are(wanted, inherited) && answers_are(wanted, wgf_context_new());
    flint_set_num_threads(3);
    return same && answers_are(wanted, wgf_context_new()) ? 0 : 1;
}

static void a_child_of_fork_works_after_its_parent(void **state)
{
    char *wanted = all_answers(*state);
    pid_t child = fork();
    if (child == 0) {
        _exit(work_as_child(wanted, *state));
    }
    assert_true(child > 0);
    int outcome = -1;
    assert_int_equal(waitpid(child, &outcome, 0), child);
    assert_int_equal(outcome, 0);
    assert_true(answers_are(wanted, wgf_context_new()));
    wgf_free(wanted);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_child_of_fork_works_after_its_parent),
    };
    return RUN_TESTS(tests);
}
