#include "gf/stats/moments/overlaps/overlaps.h"

#include <math.h>

#include "gf/stats/moments/overlaps/spans.h"

typedef struct {
    wgf_correlator *correlator;
    wgf_count_words *words; /* of each row, shared by all workers */
} overlap_worker;

/* Fills the mean of a row, for a `column` of WGF_NONE, or else a covariance. */
static wgf_status fill_moment(const wgf_moment_problem *problem, slong row, slong column,
                              double *work, const overlap_worker *worker, wgf_context *ctx)
{
    bool is_mean = column == WGF_NONE;
    wgf_spans spans;
    wgf_status status =
        wgf_spans_init(&spans, work, worker->words + row, is_mean ? NULL : worker->words + column,
                       worker->correlator, ctx);
    for (wgf_moment_part part = 0; part <= WGF_PART_CONSTANT && status == WGF_OK; part++) {
        wgf_array *array =
            problem->result->exact[part][is_mean ? WGF_MOMENT_MEAN : WGF_MOMENT_COVARIANCE];
        if (array != NULL) {
            status = wgf_spans_moment(wgf_array_at(array, row, is_mean ? 0 : column), &spans, part,
                                      problem->length, ctx);
        }
    }
    if (status == WGF_OK && problem->length == WGF_LINEAR) {
        status = wgf_spans_exact_from(problem->exact_from + row, &spans, ctx);
    }
    wgf_spans_clear(&spans);
    return status;
}

static wgf_status fill_entry(const wgf_moment_problem *problem, slong row, slong column,
                             double *work, void *data, slong index, wgf_context *ctx)
{
    const overlap_worker *worker = (const overlap_worker *)data + index;
    wgf_status status = WGF_OK;
    if (row == column) {
        status = wgf_count_words_init(worker->words + row, &problem->query,
                                      problem->counts.items[row], worker->correlator, ctx);
        status = status == WGF_OK ? fill_moment(problem, row, WGF_NONE, work, worker, ctx) : status;
    }
    return status == WGF_OK ? fill_moment(problem, row, column, work, worker, ctx) : status;
}

/* The work for two patterns is about the geometric mean of the work for each with itself. */
static wgf_status check_pairs(const wgf_moment_problem *problem, const double *work,
                              wgf_context *ctx)
{
    double roots = 0;
    for (slong row = 0; row < problem->counts.length; row++) {
        roots += sqrt(work[row]);
    }
    return wgf_check(ctx, WGF_LIMIT_WORK, roots * roots / 2, "the covariance matrix",
                     "give fewer patterns at a time");
}

wgf_status wgf_moments_by_overlaps(const wgf_moment_problem *problem, wgf_context *ctx)
{
    slong rows = problem->counts.length;
    slong count = wgf_worker_count(ctx);
    wgf_count_words *words = WGF_NEW(wgf_count_words, rows);
    overlap_worker *workers = WGF_NEW(overlap_worker, count);
    for (slong i = 0; i < count; i++) {
        workers[i] =
            (overlap_worker){wgf_correlator_new(problem->query.source, &problem->weights), words};
    }
    wgf_status status = wgf_moment_problem_fill(
        problem, (wgf_moment_method){fill_entry, check_pairs, "variances", workers}, ctx);
    for (slong row = 0; row < rows; row++) {
        wgf_count_words_clear(words + row, problem->weights.ring);
    }
    for (slong i = 0; i < count; i++) {
        wgf_correlator_free(workers[i].correlator);
    }
    wgf_free(workers);
    wgf_free(words);
    return status;
}
