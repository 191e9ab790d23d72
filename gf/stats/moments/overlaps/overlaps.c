#include <math.h>

#include "gf/stats/moments/overlaps/spans.h"
#include "gf/stats/moments/problem.h"
#include "lib/base/report.h"

typedef struct {
    const wgf_study *study;
    wgf_sweep **sweeps; /* one for each worker */
    wgf_count_words *words;
    double *work; /* that each variance took */
} job;

/* Fills the mean of a row, for a `column` of WGF_NONE, or else a covariance. */
static wgf_status fill_entry(const job *self, double *work, wgf_sweep *sweep, slong row,
                             slong column, wgf_context *ctx)
{
    const wgf_study *study = self->study;
    bool mean = column == WGF_NONE;
    wgf_array *const *arrays = mean ? study->result->mean : study->result->covariance;
    wgf_overlaps overlaps;
    wgf_status status = wgf_overlaps_init(&overlaps, work, self->words + row,
                                          mean ? NULL : self->words + column, sweep, ctx);
    for (int part = 0; part < WGF_PARTS && status == WGF_OK; part++) {
        if (arrays[part] != NULL) {
            wgf_overlaps_part(wgf_array_at(arrays[part], row, mean ? 0 : column), &overlaps,
                              (wgf_moment_part)part, study->length);
        }
    }
    if (status == WGF_OK && study->length == WGF_LINEAR) {
        study->exact_from[row] = wgf_overlaps_exact_from(&overlaps, study->exact_from[row]);
    }
    wgf_overlaps_clear(&overlaps);
    return status;
}

static wgf_status fill_diagonal(void *data, slong row, slong worker, wgf_context *ctx)
{
    const job *self = data;
    wgf_sweep *sweep = self->sweeps[worker];
    wgf_status status = wgf_count_words_init(self->words + row, &self->study->query,
                                             self->study->counts.items[row], sweep, ctx);
    if (status == WGF_OK) {
        status = fill_entry(self, self->work + row, sweep, row, WGF_NONE, ctx);
    }
    return status != WGF_OK ? status : fill_entry(self, self->work + row, sweep, row, row, ctx);
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    const job *self = data;
    wgf_sweep *sweep = self->sweeps[worker];
    wgf_status status = WGF_OK;
    double work = 0;
    for (slong column = row + 1; column < self->study->counts.length && status == WGF_OK;
         column++) {
        status = fill_entry(self, &work, sweep, row, column, ctx);
    }
    return status;
}

/* Two patterns meet in about as many pairs of states as the geometric mean of those in which each
 * meets itself. */
static wgf_status check_pairs(const job *self, wgf_context *ctx)
{
    double roots = 0;
    for (slong row = 0; row < self->study->counts.length; row++) {
        roots += sqrt(self->work[row]);
    }
    return wgf_check(ctx, WGF_LIMIT_WORK, roots * roots / 2, "the covariance matrix",
                     "give fewer patterns at a time");
}

wgf_status wgf_study_overlaps(const wgf_study *study, wgf_context *ctx)
{
    slong rows = study->counts.length;
    slong workers = wgf_worker_count(ctx);
    job self = {study, WGF_NEW(wgf_sweep *, workers), WGF_NEW(wgf_count_words, rows),
                WGF_NEW(double, rows)};
    for (slong worker = 0; worker < workers; worker++) {
        self.sweeps[worker] = wgf_sweep_new(study->query.source, &study->weights);
    }
    wgf_status status = wgf_study_rows(study, fill_diagonal, &self, "variances", ctx);
    if (status == WGF_OK) {
        status = check_pairs(&self, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_study_rows(study, fill_row, &self, "covariances", ctx);
    }
    for (slong row = 0; row < rows; row++) {
        wgf_count_words_clear(self.words + row, study->weights.ring);
    }
    for (slong worker = 0; worker < workers; worker++) {
        wgf_sweep_free(self.sweeps[worker]);
    }
    wgf_free(self.sweeps);
    wgf_free(self.words);
    wgf_free(self.work);
    return status;
}
