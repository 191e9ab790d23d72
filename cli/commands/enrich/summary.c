/* What an enrichment was of, as JSON; see cli/commands/scan/summary.h. */
#include "cli/commands/enrich/report.h"
#include "gf/stats/enrich/enrichment_internal.h"
#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/pattern/patterns_internal.h"

/* A number that is not negative, to so many places, whatever the locale. */
static json_t *decimal(double value, int places)
{
    slong scale = (slong)n_pow(10, (ulong)places);
    slong scaled = (slong)(value * (double)scale + 0.5);
    return json_sprintf("%ld.%0*ld", scaled / scale, places, scaled % scale);
}

static json_t *gc_content(double value, bool is_nucleic)
{
    return is_nucleic ? decimal(value, 3) : json_null();
}

static json_t *list_strata(const wgf_strata *strata, bool is_nucleic)
{
    json_t *list = json_array();
    for (const wgf_stratum *each = strata->items; each < strata->items + strata->count; each++) {
        json_array_append_new(
            list, json_pack("{so so sI sI sI sI}", "least_gc",
                            gc_content(each->least[WGF_BY_GC], is_nucleic), "most_gc",
                            gc_content(each->most[WGF_BY_GC], is_nucleic), "least_length",
                            (json_int_t)each->least[WGF_BY_LENGTH], "most_length",
                            (json_int_t)each->most[WGF_BY_LENGTH], "targets",
                            (json_int_t)each->targets, "controls", (json_int_t)each->controls));
    }
    return list;
}

static json_t *describe_means(const double *means, bool is_nucleic)
{
    if (means[WGF_BY_LENGTH] == 0) {
        return json_null();
    }
    return json_pack("{so so}", "gc", gc_content(means[WGF_BY_GC], is_nucleic), "length",
                     decimal(means[WGF_BY_LENGTH], 1));
}

static json_t *describe_matching(const wgf_enrichment *enrichment, bool is_nucleic)
{
    const wgf_strata *strata = &enrichment->strata;
    return json_pack("{sI sI sI sI sI so so}", "cut", (json_int_t)enrichment->cut, "controls",
                     (json_int_t)strata->records[WGF_CONTROL], "gc_bins",
                     (json_int_t)strata->bins[WGF_BY_GC], "length_bins",
                     (json_int_t)strata->bins[WGF_BY_LENGTH], "unmatched",
                     (json_int_t)strata->unmatched, "target_means",
                     describe_means(strata->target_means, is_nucleic), "control_means",
                     describe_means(strata->control_means, is_nucleic));
}

static void add_controls(json_t *summary, const wgf_enrich_job *job, const wgf_call *call)
{
    const wgf_alphabet *alphabet = call->question.alphabet;
    const wgf_strata *strata = &job->enrichment->strata;
    bool is_nucleic = wgf_alphabet_is_nucleic(alphabet);
    bool is_given = job->controls != NULL;
    json_t *control = is_given ? json_object() : json_null();
    if (is_given) {
        wgf_summarise_sequences(control, job->controls, alphabet, "control", call);
    }
    json_object_set_new(summary, "control", control);
    json_object_set_new(summary, "matching",
                        is_given ? describe_matching(job->enrichment, is_nucleic) : json_null());
    json_object_set_new(summary, "strata",
                        is_given ? list_strata(strata, is_nucleic) : json_null());
    json_object_set_new(summary, "shuffles", is_given ? json_null() : json_integer(job->shuffles));
    json_object_set_new(summary, "keep", is_given ? json_null() : json_integer(job->keep));
    json_object_set_new(summary, "seed", is_given ? json_null() : json_integer(job->seed));
}

wgf_status wgf_summarise_enrichment(json_t *summary, const wgf_enrich_job *job,
                                    const wgf_call *call)
{
    const wgf_record_totals *totals = &job->enrichment->totals;
    const wgf_patterns *patterns = call->question.patterns;
    slong word_length = wgf_call_number(call, "all-words", 0);
    json_object_set_new(summary, "format", json_string(wgf_enrichment_report.format));
    json_object_set_new(summary, "format_version", json_integer(wgf_enrichment_report.version));
    wgf_summarise_sequences(summary, job->targets, patterns->alphabet, "sequences", call);
    json_object_set_new(summary, "targets", json_integer(totals->used[WGF_TARGET]));
    json_object_set_new(summary, "empty", json_integer(totals->empty));
    json_object_set_new(summary, "repeated",
                        json_pack("{sI sI sI}", "targets", (json_int_t)totals->repeated[WGF_TARGET],
                                  "controls", (json_int_t)totals->repeated[WGF_CONTROL], "shared",
                                  (json_int_t)totals->shared));
    add_controls(summary, job, call);
    json_object_set_new(summary, "all_words",
                        word_length > 0 ? json_integer(word_length) : json_null());
    json_object_set_new(summary, "mismatches", json_integer(patterns->mismatches));
    json_object_set_new(summary, "both_strands", json_boolean(patterns->both_strands));
    wgf_status status = wgf_summarise_sites(summary, patterns, false, call->ctx);
    json_object_set_new(summary, "digits", json_integer(job->digits));
    if (job->parts > 0) {
        uint64_t fingerprint = wgf_hash_patterns(totals->digest, patterns);
        json_object_set_new(summary, "shard",
                            wgf_summarise_shard(job->part, job->parts, fingerprint));
    }
    return status;
}
