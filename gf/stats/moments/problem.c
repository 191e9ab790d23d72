#include "gf/stats/moments/problem.h"

typedef struct {
    const wgf_moment_problem *problem;
    wgf_moment_method method;
    double *work; /* of each entry on the diagonal */
} row_tasks;

bool wgf_is_m_dependent(const wgf_query *query)
{
    wgf_query_traits traits = wgf_traits_of(query);
    return traits.independent && traits.local && !wgf_query_is_restricted(query);
}

static wgf_status fill_diagonal(void *data, slong row, slong worker, wgf_context *ctx)
{
    const row_tasks *tasks = data;
    return tasks->method.fill(tasks->problem, row, row, tasks->work + row, tasks->method.data,
                              worker, ctx);
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    const row_tasks *tasks = data;
    slong rows = tasks->problem->counts.length;
    wgf_status status = WGF_OK;
    double work = 0;
    for (slong column = row + 1; column < rows && status == WGF_OK; column++) {
        status =
            tasks->method.fill(tasks->problem, row, column, &work, tasks->method.data, worker, ctx);
    }
    return status;
}

wgf_status wgf_moment_problem_fill(const wgf_moment_problem *problem, wgf_moment_method method,
                                   wgf_context *ctx)
{
    slong rows = problem->counts.length;
    row_tasks tasks = {problem, method, WGF_NEW(double, rows)};
    /* A single row reports its own progress, which says more than "0 of 1". */
    wgf_status status = rows == 1 ? fill_diagonal(&tasks, 0, 0, ctx)
                                  : wgf_parallel(fill_diagonal, &tasks, rows, method.stage, ctx);
    if (status == WGF_OK && method.check_pairs != NULL) {
        status = method.check_pairs(problem, tasks.work, ctx);
        if (status == WGF_OK && rows > 1) {
            status = wgf_parallel(fill_row, &tasks, rows, "covariances", ctx);
        }
    }
    wgf_free(tasks.work);
    return status;
}
