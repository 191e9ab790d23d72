#include "gf/stats/moments/problem.h"

#include "lib/base/parallel.h"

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
    (void)worker;
    const row_tasks *tasks = data;
    const wgf_moment_method *method = &tasks->method;
    return method->fill(tasks->problem, row, row, row, tasks->work + row, method->data, ctx);
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const row_tasks *tasks = data;
    slong last = tasks->problem->counts.length - 1;
    double work = 0;
    return tasks->method.fill(tasks->problem, row, row + 1, last, &work, tasks->method.data, ctx);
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
        status = status == WGF_OK ? wgf_parallel(fill_row, &tasks, rows - 1, "covariances", ctx)
                                  : status;
    }
    wgf_free(tasks.work);
    return status;
}
