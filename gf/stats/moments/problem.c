#include "gf/stats/moments/problem.h"

#include "lib/base/parallel.h"

typedef struct {
    const wgf_moment_problem *problem;
    wgf_moment_method method;
    bool on_diagonal;
    double *work; /* of each row's task */
} row_tasks;

bool wgf_is_m_dependent(const wgf_query *query)
{
    wgf_query_traits traits = wgf_traits_of(query);
    return traits.independent && traits.local && !wgf_query_is_restricted(query);
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const row_tasks *tasks = data;
    slong first = tasks->on_diagonal ? row : row + 1;
    slong last = tasks->on_diagonal ? row : tasks->problem->counts.length - 1;
    double work = 0;
    wgf_status status =
        tasks->method.fill(tasks->problem, row, first, last, &work, tasks->method.data, ctx);
    tasks->work[row] = work;
    return status;
}

wgf_status wgf_moment_problem_fill(const wgf_moment_problem *problem, wgf_moment_method method,
                                   wgf_context *ctx)
{
    slong rows = problem->counts.length;
    row_tasks tasks = {problem, method, true, WGF_NEW(double, rows)};
    /* A single row reports its own progress, which says more than "0 of 1". */
    wgf_status status = rows == 1 ? fill_row(&tasks, 0, 0, ctx)
                                  : wgf_parallel(fill_row, &tasks, rows, method.stage, ctx);
    if (status == WGF_OK && method.check_pairs != NULL) {
        tasks.on_diagonal = false;
        status = method.check_pairs(problem, tasks.work, ctx);
        status = status == WGF_OK ? wgf_parallel(fill_row, &tasks, rows - 1, "covariances", ctx)
                                  : status;
    }
    wgf_free(tasks.work);
    return status;
}
