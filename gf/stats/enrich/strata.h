/* Strata of records that are alike in GC content and in length. */
#ifndef WGF_GF_STATS_ENRICH_STRATA_H
#define WGF_GF_STATS_ENRICH_STRATA_H

#include "lib/base/interner.h"
#include "lib/base/report.h"

typedef enum {
    WGF_TARGET,
    WGF_CONTROL
} wgf_record_kind;

/* What records are matched by. */
typedef enum {
    WGF_BY_GC,
    WGF_BY_LENGTH,
    WGF_COVARIATES
} wgf_covariate;

typedef struct {
    wgf_id letters;    /* at least 1 */
    wgf_id gc_letters; /* 0 unless they are nucleotides */
    wgf_id cuts;       /* the places between its pieces */
    wgf_id stratum;
} wgf_matched_record;

typedef struct {
    slong targets;
    slong controls;
    double least[WGF_COVARIATES]; /* among its records; GC content is from 0 to 1 */
    double most[WGF_COVARIATES];
} wgf_stratum;

/* `{0}` has none. */
typedef struct {
    slong bins[WGF_COVARIATES];
    slong records[2]; /* by wgf_record_kind */
    slong count;
    wgf_stratum *items; /* those with records, by GC content and then by length */
    slong unmatched;    /* the targets in strata without controls */
    slong too_long;     /* those of them that are longer than every control */
    /* The means of the other targets, and of the controls, weighted as the targets' strata are. */
    double target_means[WGF_COVARIATES];
    double control_means[WGF_COVARIATES];
    double mean_cuts[2]; /* likewise, by wgf_record_kind */
} wgf_strata;

/* Chooses strata with at most `most_bins` bins of each covariate, and sets each record's. The first
 * `targets` records are the targets, and there is at least one of each kind. The items are for
 * wgf_free, whatever the status. */
WGF_MUST_CHECK wgf_status wgf_choose_strata(wgf_strata *strata, wgf_matched_record *records,
                                            slong targets, slong count, slong most_bins,
                                            wgf_context *ctx);

/* Refuses more records, with so many shuffles each, than can be numbered or listed. */
WGF_MUST_CHECK wgf_status wgf_check_record_count(double records, slong shuffles, wgf_context *ctx);

/* The sum of a b / (a + b) over strata of a targets and b controls: the size of one sample that
 * would say as much about a difference. */
double wgf_effective_size(const wgf_strata *strata);

/* Whether so few targets have comparable controls that a test would say nothing of the rest. */
bool wgf_strata_are_unmatched(const wgf_strata *strata);

/* Notes targets without comparable controls, and differences that the strata leave. */
void wgf_note_strata(const wgf_strata *strata, wgf_context *ctx);

#endif
