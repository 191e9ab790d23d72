#include <math.h>

#include "gf/moments/overlap.h"
#include "gf/moments/study.h"
#include "lib/report.h"

typedef struct {
    const wgf_study *study;
    wgf_letter_weights letters;
    wgf_count_words *words;
    double *work; /* that each variance took */
} job;

/* Fills the mean of a row, for a `column` of WGF_NONE, or else a covariance. */
static wgf_status fill_entry(const job *self, double *work, slong row, slong column,
                             wgf_context *ctx)
{
    const wgf_study *study = self->study;
    bool mean = column == WGF_NONE;
    wgf_array *const *arrays = mean ? study->result->mean : study->result->covariance;
    wgf_overlaps overlaps;
    wgf_status status = wgf_overlaps_init(&overlaps, work, self->words + row,
                                          mean ? NULL : self->words + column, self->letters, ctx);
    for (int part = 0; part < WGF_PARTS && status == WGF_OK; part++) {
        if (arrays[part] != NULL) {
            wgf_overlaps_part(wgf_array_at(arrays[part], row, mean ? 0 : column), &overlaps,
                              (wgf_part)part, study->length);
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
    (void)worker;
    const job *self = data;
    wgf_status status = wgf_count_words_init(self->words + row, &self->study->query,
                                             self->study->counts.items[row], self->letters, ctx);
    if (status == WGF_OK) {
        status = fill_entry(self, self->work + row, row, WGF_NONE, ctx);
    }
    return status != WGF_OK ? status : fill_entry(self, self->work + row, row, row, ctx);
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const job *self = data;
    wgf_status status = WGF_OK;
    double work = 0;
    for (slong column = row + 1; column < self->study->counts.length && status == WGF_OK;
         column++) {
        status = fill_entry(self, &work, row, column, ctx);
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
    job self = {study,
                {study->query.source, &study->weights},
                WGF_NEW(wgf_count_words, rows),
                WGF_NEW(double, rows)};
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
    wgf_free(self.words);
    wgf_free(self.work);
    return status;
}
