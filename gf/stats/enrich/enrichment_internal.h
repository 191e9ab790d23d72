/* What the stages of an enrichment share. A holder is a record with an occurrence of a pattern. */
#ifndef WGF_GF_STATS_ENRICH_ENRICHMENT_INTERNAL_H
#define WGF_GF_STATS_ENRICH_ENRICHMENT_INTERNAL_H

#include "gf/stats/enrich/enrichment.h"
#include "gf/stats/enrich/strata.h"

/* What reading found of the records themselves. */
typedef struct {
    slong used[2];     /* targets and controls that have letters */
    slong empty;       /* those that have none */
    slong repeated[2]; /* those that are the same as an earlier one of their kind */
    slong shared;      /* controls that are the same as a target */
    uint64_t digest;   /* of all their letters */
} wgf_record_totals;

struct wgf_enrichment {
    const wgf_patterns *patterns;
    slong pattern_count; /* when the enrichment was made */
    slong part;          /* row i is pattern `part` + i `parts` */
    slong parts;
    slong rows;
    bool has_begun; /* reading */
    bool is_read;
    slong shuffles; /* 0 with controls */
    wgf_strata strata;
    wgf_record_totals totals;
    slong cut;       /* the controls that excerpts stand for */
    slong *observed; /* for each row */
    slong columns;
    /* For each row, the holders in each stratum. With shuffles, the strata that have 0, 1, 2, ...
     * holders; the first of those is left 0, since it adds nothing. */
    wgf_id *table;
    wgf_id *control_table; /* with controls, the same for them alone */
};

/* Starts the one reading that an enrichment may have. */
wgf_status wgf_enrichment_begin(wgf_enrichment *enrichment, wgf_context *ctx);

/* Makes the tables and the observed counts, all 0. */
wgf_status wgf_enrichment_make_table(wgf_enrichment *enrichment, slong columns, wgf_context *ctx);

#endif
