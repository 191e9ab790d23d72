#include "tests/library/jobs.h"

#include "automata/match/locate.h"
#include "gf/allowed/allowed.h"
#include "gf/asymptotics/asymptotics.h"
#include "gf/check/check.h"
#include "gf/cluster/clusters.h"
#include "gf/export/export.h"
#include "gf/gf.h"
#include "gf/series/series.h"
#include "gf/stats/distribution/distribution.h"
#include "gf/stats/enrich/enrichment.h"
#include "gf/stats/moments/moments.h"
#include "gf/stats/scan/scan.h"
#include "gf/stats/tails/tails.h"
#include "gf/stats/wait/wait.h"
#include "lib/base/memory.h"
#include "lib/io/files.h"
#include "lib/model/query_internal.h"
#include "lib/model/source/source_internal.h"
#include "lib/words/distinct/distinct.h"
#include "lib/words/subseq/subseq.h"
#include "lib/words/universal/universal.h"

#define FOLDER "tests/library/"

enum {
    DIGITS = 8,
    SHOWN_DIGITS = 4
};

typedef wgf_status question(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx);

static void put_text(wgf_buffer *answer, char *text)
{
    wgf_buffer_printf(answer, "%s\n", text != NULL ? text : "none");
    wgf_free(text);
}

static void put_formula(wgf_buffer *answer, const wgf_formula *formula)
{
    put_text(answer, wgf_formula_string(formula, WGF_NOTATION_LATEX));
}

static wgf_status function_by(wgf_buffer *answer, wgf_method method, const wgf_query *query,
                              wgf_context *ctx)
{
    wgf_formula *function = NULL;
    wgf_method used = WGF_METHOD_AUTO;
    wgf_status status = wgf_gf(&function, &used, query, method, ctx);
    if (status == WGF_OK) {
        put_formula(answer, function);
    }
    wgf_formula_free(function);
    return status;
}

static wgf_status clusters(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return function_by(answer, WGF_METHOD_CLUSTER, query, ctx);
}

static wgf_status written_clusters(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_clusters *system = NULL;
    wgf_array *xi = NULL;
    wgf_status status = wgf_clusters_new(&system, query, ctx);
    status = status == WGF_OK ? wgf_clusters_matrix_xi(&xi, system, ctx) : status;
    if (status == WGF_OK) {
        put_formula(answer, wgf_array_entry(xi, 0, wgf_clusters_end_state(system, 0)));
    }
    wgf_array_free(xi);
    wgf_clusters_free(system);
    return status;
}

static wgf_status transfer(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return function_by(answer, WGF_METHOD_TRANSFER, query, ctx);
}

static wgf_status far_term(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_array *terms = NULL;
    wgf_status status = wgf_series(&terms, query, 60, 60, NULL, ctx);
    if (status == WGF_OK) {
        put_formula(answer, wgf_array_entry(terms, 0, 0));
    }
    wgf_array_free(terms);
    return status;
}

static wgf_status distribution(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_distribution *rows = NULL;
    wgf_status status = wgf_distribution_new(&rows, query, 12, ctx);
    if (status == WGF_OK) {
        put_formula(answer, wgf_distribution_probability(rows, 1));
    }
    wgf_distribution_free(rows);
    return status;
}

static wgf_status bulk(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_distribution *rows = NULL;
    wgf_status status = wgf_distribution_of_balls(&rows, query, 30, DIGITS, ctx);
    if (status == WGF_OK) {
        put_text(answer,
                 wgf_decimal_of_arb(wgf_distribution_probability_ball(rows, 1), SHOWN_DIGITS));
    }
    wgf_distribution_free(rows);
    return status;
}

static wgf_status moments(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_moments *found = NULL;
    wgf_status status = wgf_moments_linear(&found, query, 3, ctx);
    if (status == WGF_OK) {
        put_formula(
            answer,
            wgf_array_entry(wgf_moments_get(found, WGF_MOMENT_COVARIANCE, WGF_PART_RATE), 0, 0));
    }
    wgf_moments_free(found);
    return status;
}

static wgf_status waiting(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_wait *wait = NULL;
    wgf_status status = wgf_wait_new(&wait, query, ctx);
    if (status == WGF_OK) {
        put_formula(answer, wgf_wait_variance(wait));
    }
    wgf_wait_free(wait);
    return status;
}

static wgf_status growth(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_asymptotics *form = NULL;
    wgf_status status = wgf_asymptotics_new(&form, query, DIGITS, ctx);
    if (status == WGF_OK) {
        put_text(answer, wgf_decimal_of_arb(wgf_asymptotics_constant(form, 0), SHOWN_DIGITS));
    }
    wgf_asymptotics_free(form);
    return status;
}

static wgf_status crosscheck(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_crosscheck *found = NULL;
    wgf_status status = wgf_crosscheck_new(&found, query, 5, NULL, ctx);
    if (status == WGF_OK) {
        wgf_buffer_printf(answer, "%d\n", wgf_crosscheck_agrees(found));
    }
    wgf_crosscheck_free(found);
    return status;
}

static wgf_status tails(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_statistic *statistic = NULL;
    wgf_lengths *lengths = wgf_lengths_new();
    arb_ptr both = _arb_vec_init(2);
    wgf_status status = wgf_lengths_add(lengths, 20000, 1, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_occurrences(&statistic, query, 0, lengths, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_statistic_tails(both, both + 1, statistic, 200, DIGITS, ctx);
    }
    if (status == WGF_OK) {
        put_text(answer, wgf_decimal_of_arb(both, SHOWN_DIGITS));
    }
    _arb_vec_clear(both, 2);
    wgf_statistic_free(statistic);
    wgf_lengths_free(lengths);
    return status;
}

static wgf_status scan_by(wgf_buffer *answer, wgf_tails_method method, const wgf_query *query,
                          wgf_context *ctx)
{
    const char *path = FOLDER "reads.fa";
    wgf_sequences *sequences = NULL;
    wgf_scan *counts = NULL;
    wgf_scan_results *results = NULL;
    wgf_status status = wgf_sequences_open(&sequences, &path, 1, WGF_SEQUENCE_FORMAT_AUTO, ctx);
    if (status == WGF_OK) {
        status = wgf_scan_new(&counts, query->patterns, 0, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_scan_set_tails(counts, method, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_scan_read(counts, sequences, NULL, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_scan_test(&results, counts, query->source, DIGITS, ctx);
    }
    for (slong row = 0; status == WGF_OK && row < wgf_scan_results_rows(results); row++) {
        wgf_buffer_printf(answer, "%ld\n", wgf_scan_results_observed(results, row));
    }
    wgf_scan_results_free(results);
    wgf_scan_free(counts);
    wgf_sequences_free(sequences);
    return status;
}

static wgf_status scan(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return scan_by(answer, WGF_TAILS_CERTIFIED, query, ctx);
}

static wgf_status estimates(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return scan_by(answer, WGF_TAILS_ESTIMATED, query, ctx);
}

/* Against a chain that is fitted, written and read back. The reads are cut in several phases. */
static wgf_status periodic_scan(wgf_buffer *answer, wgf_scan_unit unit, const wgf_query *query,
                                wgf_context *ctx)
{
    const char *path = FOLDER "reads.fa";
    wgf_alphabet *alphabet = NULL;
    wgf_sequences *sequences = NULL;
    wgf_fit *fit = NULL;
    wgf_scan *counts = NULL;
    char *file = NULL;
    wgf_source *source = NULL;
    wgf_scan_results *results = NULL;
    wgf_status status = wgf_sequences_open(&sequences, &path, 1, WGF_SEQUENCE_FORMAT_AUTO, ctx);
    status = status == WGF_OK ? wgf_fit_periodic(&fit, query->source->alphabet, 0, 3, ctx) : status;
    status = status == WGF_OK ? wgf_scan_new(&counts, query->patterns, 0, ctx) : status;
    status = status == WGF_OK ? wgf_scan_set_unit(counts, unit, ctx) : status;
    status = status == WGF_OK ? wgf_scan_read(counts, sequences, fit, ctx) : status;
    status = status == WGF_OK ? wgf_fit_string(&file, fit, ctx) : status;
    status = status == WGF_OK ? wgf_source_of_string(&source, &alphabet, file, ctx) : status;
    status = status == WGF_OK ? wgf_scan_test(&results, counts, source, DIGITS, ctx) : status;
    put_text(answer, file);
    wgf_scan_results_free(results);
    wgf_source_free(source);
    wgf_scan_free(counts);
    wgf_fit_free(fit);
    wgf_sequences_free(sequences);
    wgf_alphabet_free(alphabet);
    return status;
}

static wgf_status periodic_counts(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return periodic_scan(answer, WGF_SCAN_OCCURRENCES, query, ctx);
}

static wgf_status periodic_presence(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return periodic_scan(answer, WGF_SCAN_PRESENCE, query, ctx);
}

/* Of a word, which is listed, and of a gap, which is not. */
static wgf_status conditional_scan(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_patterns *patterns = wgf_patterns_new(query->source->alphabet);
    const char *path = FOLDER "reads.fa";
    wgf_sequences *sequences = NULL;
    wgf_scan *counts = NULL;
    wgf_scan_results *results = NULL;
    wgf_status status = wgf_sequences_open(&sequences, &path, 1, WGF_SEQUENCE_FORMAT_AUTO, ctx);
    status = status == WGF_OK ? wgf_patterns_add(patterns, NULL, "GAT", ctx) : status;
    status = status == WGF_OK ? wgf_patterns_add(patterns, NULL, "A....T", ctx) : status;
    status = status == WGF_OK ? wgf_scan_new(&counts, patterns, 0, ctx) : status;
    status = status == WGF_OK ? wgf_scan_set_conditional(counts, 1, ctx) : status;
    status = status == WGF_OK ? wgf_scan_read(counts, sequences, NULL, ctx) : status;
    status = status == WGF_OK ? wgf_scan_test(&results, counts, NULL, DIGITS, ctx) : status;
    for (slong row = 0; status == WGF_OK && row < wgf_scan_results_rows(results); row++) {
        wgf_buffer_printf(answer, "%g\n", wgf_scan_results_log10_error(results, row));
        const char *note = wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE);
        status = note != NULL ? wgf_fail(ctx, WGF_PAST_LIMIT, "%s", note) : WGF_OK;
    }
    wgf_scan_results_free(results);
    wgf_scan_free(counts);
    wgf_patterns_free(patterns);
    wgf_sequences_free(sequences);
    return status;
}

static bool put_site(void *answer, const wgf_site *site)
{
    wgf_buffer_printf(answer, "%s %ld %ld %ld %g\n", site->record, site->start, site->end,
                      site->pattern, site->p_value);
    return true;
}

static wgf_status sites(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    const char *path = FOLDER "reads.fa";
    wgf_sequences *sequences = NULL;
    wgf_status status = wgf_sequences_open(&sequences, &path, 1, WGF_SEQUENCE_FORMAT_AUTO, ctx);
    if (status == WGF_OK) {
        status = wgf_find_sites(sequences, query->patterns, put_site, answer, ctx);
    }
    wgf_sequences_free(sequences);
    return status;
}

/* Each row falls back on its expected count alone. */
static wgf_status scan_past_limit(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    slong states = wgf_context_limit(ctx, WGF_LIMIT_STATES);
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, FLINT_MIN(states, 12));
    wgf_status status = scan(answer, query, ctx);
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, states);
    return status;
}

static wgf_status enrich(wgf_buffer *answer, bool has_controls, const wgf_query *query,
                         wgf_context *ctx)
{
    const char *paths[] = {FOLDER "reads.fa", "examples/peaks.fa"};
    wgf_sequences *files[2] = {NULL};
    wgf_enrichment *enrichment = NULL;
    wgf_scan_results *results = NULL;
    wgf_status status = wgf_enrichment_new(&enrichment, query->patterns, ctx);
    for (int i = 0; status == WGF_OK && i <= has_controls; i++) {
        status = wgf_sequences_open(files + i, paths + i, 1, WGF_SEQUENCE_FORMAT_AUTO, ctx);
    }
    if (status == WGF_OK) {
        status = has_controls ? wgf_enrichment_read_matched(enrichment, files[0], files[1], 0, ctx)
                              : wgf_enrichment_read_shuffled(enrichment, files[0], 5, 2, 1, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_enrichment_test(&results, enrichment, DIGITS, ctx);
    }
    for (slong row = 0; status == WGF_OK && row < wgf_scan_results_rows(results); row++) {
        wgf_buffer_printf(answer, "%ld\n", wgf_scan_results_control_observed(results, row));
    }
    wgf_scan_results_free(results);
    wgf_enrichment_free(enrichment);
    wgf_sequences_free(files[0]);
    wgf_sequences_free(files[1]);
    return status;
}

static wgf_status with_controls(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return enrich(answer, true, query, ctx);
}

static wgf_status with_shuffles(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    return enrich(answer, false, query, ctx);
}

static bool put_word(void *answer, wgf_word word)
{
    for (slong i = 0; i < word.length; i++) {
        wgf_buffer_printf(answer, "%d ", word.letters[i]);
    }
    return true;
}

/* Samples the family if `status`, that of making it, allows; and frees it. */
static wgf_status sample(wgf_buffer *answer, wgf_family *family, wgf_status status,
                         wgf_context *ctx)
{
    if (status == WGF_OK) {
        status = wgf_family_sample(family, 3, 1, put_word, answer, ctx);
    }
    wgf_family_free(family);
    return status;
}

static wgf_status texts(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_family *family = NULL;
    wgf_status status = wgf_family_of_texts(&family, query, 80, ctx);
    return sample(answer, family, status, ctx);
}

static wgf_status weighted_texts(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_family *family = NULL;
    wgf_status status = wgf_family_by_weight(&family, query, 30, ctx);
    return sample(answer, family, status, ctx);
}

/* Ranks a word among the bracelets, whose patterns must be closed under reflection, and draws some.
 */
static wgf_status bracelets(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_patterns *patterns = wgf_patterns_new(query->source->alphabet);
    wgf_query *classes = NULL;
    wgf_family *family = NULL;
    fmpz_t rank;
    fmpz_init(rank);
    wgf_status status = wgf_patterns_add(patterns, NULL, "AA", ctx);
    if (status == WGF_OK) {
        status = wgf_query_new(&classes, patterns, query->source,
                               WGF_COUNT_BRACELETS | WGF_COUNT_CLUMPS, ctx);
    }
    status = status == WGF_OK ? wgf_query_where(classes, "x=1", ctx) : status;
    status = status == WGF_OK ? wgf_family_of_texts(&family, classes, 3, ctx) : status;
    if (status == WGF_OK) {
        status =
            wgf_family_rank(rank, NULL, family, (wgf_word){(const wgf_letter[]){0, 0, 2}, 3}, ctx);
        wgf_buffer_put_fmpz(answer, rank);
    }
    status = sample(answer, family, status, ctx);
    fmpz_clear(rank);
    wgf_query_free(classes);
    wgf_patterns_free(patterns);
    return status;
}

static wgf_status coverage(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_patterns *patterns = wgf_patterns_new(query->source->alphabet);
    wgf_query *covering = NULL;
    wgf_status status = wgf_patterns_add(patterns, NULL, "AC*G", ctx);
    if (status == WGF_OK) {
        status = wgf_query_new(&covering, patterns, query->source, WGF_COUNT_COVERAGE, ctx);
    }
    status = status == WGF_OK ? transfer(answer, covering, ctx) : status;
    wgf_query_free(covering);
    wgf_patterns_free(patterns);
    return status;
}

static wgf_status universal(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_family *family = NULL;
    slong letters = wgf_alphabet_letters(query->source->alphabet);
    wgf_status status =
        wgf_family_of_universal(&family, WGF_UNIVERSAL_AT_LEAST, letters, 3, 50, ctx);
    return sample(answer, family, status, ctx);
}

static wgf_status borders(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_family *family = NULL;
    slong letters = wgf_alphabet_letters(query->source->alphabet);
    wgf_status status = wgf_family_of_distinct(&family, WGF_DISTINCT_BORDERS, 9, 1, letters, ctx);
    return sample(answer, family, status, ctx);
}

static wgf_status subsequences(wgf_buffer *answer, const wgf_query *query, wgf_context *ctx)
{
    wgf_letter letters[200];
    for (slong i = 0; i < WGF_LENGTH(letters); i++) {
        letters[i] = (wgf_letter)(i * i / 7 % wgf_alphabet_letters(query->source->alphabet));
    }
    const wgf_word words[] = {{.letters = letters, .length = 100},
                              {.letters = letters + 100, .length = 100}};
    wgf_subseq *common = NULL;
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = wgf_subseq_new(&common, WGF_SUBSEQ_COMMON, 0, ctx);
    if (status == WGF_OK) {
        status = wgf_subseq_pair_count(count, common, words[0], words[1], ctx);
    }
    if (status == WGF_OK) {
        wgf_buffer_put_fmpz(answer, count);
    }
    fmpz_clear(count);
    wgf_subseq_free(common);
    return status;
}

typedef struct {
    const char *name;
    question *ask;
    const char *weights; /* or NULL to count texts */
    const char *where;   /* or NULL */
    bool reads_files;    /* of a model and of a matrix */
    bool chooses_texts;  /* by a word before them, a language and forbidden patterns */
    const char *first;   /* the first pattern, or NULL for a finite one */
} job;

static const job jobs[] = {
    {"clusters", clusters, .weights = "A=p,C=(1-p)/3,G=(1-p)/3,T=(1-p)/3"},
    {"clusters under a chain", clusters, .weights = "AA=1/2,CA=1/3,GT=1,TT=0"},
    {"written clusters", written_clusters, .weights = "AA=1/2,CA=1/3,GT=1,TT=0"},
    {"transfer", transfer, .where = "x1%2=0"},
    {"chosen texts", transfer, .where = "x1=0 or x2=1", .chooses_texts = true},
    {"stars and anchors", transfer, .first = "(<|C)([AG])T*\\2[G>]"},
    {"far term", far_term, .where = "x1>x2"},
    {"distribution", distribution, .weights = "uniform"},
    {"bulk", bulk, .weights = "uniform"},
    {"bulk under a condition", bulk, .weights = "uniform", .where = "x1>0"},
    {"moments", moments, .reads_files = true},
    {"waiting", waiting, .weights = "A=0.4"},
    {"growth", growth, .where = "x1=0,x2=1"},
    {"crosscheck of stars", crosscheck, .first = "A[CG]*T", .chooses_texts = true},
    {"crosscheck", crosscheck, .weights = "uniform"},
    {"tails", tails, .reads_files = true},
    {"scan", scan, .reads_files = true},
    {"scan past a limit", scan_past_limit, .reads_files = true},
    {"periodic scan", periodic_counts, .weights = "uniform"},
    {"periodic presence", periodic_presence, .weights = "uniform"},
    {"stationary chain", waiting, .weights = "AA=1/2,CA=1/3,GT=1,TT=0"},
    {"estimates", estimates, .reads_files = true},
    {"conditional scan", conditional_scan, .reads_files = true},
    {"sites", sites, .reads_files = true},
    {"sites of stars", sites, .reads_files = true, .first = "<A.|GA+C|T.?$"},
    {"scan with anchors", scan, .reads_files = true, .first = "<A|CT+$"},
    {"enrichment with controls", with_controls, .reads_files = true},
    {"enrichment with shuffles", with_shuffles, .reads_files = true},
    {"texts", texts, .where = "x1=2,x2=0"},
    {"texts by weight", weighted_texts, .weights = "A=0.4", .where = "x1=1"},
    {"bracelets", .ask = bracelets},
    {"coverage", .ask = coverage},
    {"universal", .ask = universal},
    {"borders", .ask = borders},
    {"subsequences", .ask = subsequences},
};

slong job_count(void)
{
    return WGF_LENGTH(jobs);
}

const char *job_name(slong index)
{
    return jobs[index].name;
}

static wgf_status make_source(wgf_source **source, wgf_alphabet *alphabet, const job *wanted,
                              wgf_context *ctx)
{
    if (wanted->reads_files) {
        return wgf_source_read(source, &alphabet, FOLDER "chain.bg", WGF_MODEL_FORMAT_AUTO, ctx);
    }
    if (wanted->weights != NULL) {
        return wgf_source_parse(source, alphabet, wanted->weights, ctx);
    }
    *source = wgf_source_counting(alphabet);
    return WGF_OK;
}

static wgf_status add_patterns(wgf_patterns *patterns, const job *wanted, wgf_context *ctx)
{
    wgf_status status = wgf_patterns_add(
        patterns, NULL, wanted->first != NULL ? wanted->first : "A((C|G)A){1,2}", ctx);
    if (status == WGF_OK) {
        status = wanted->reads_files ? wgf_patterns_read(patterns, FOLDER "box.jaspar",
                                                         WGF_PATTERN_FORMAT_AUTO, ctx)
                                     : wgf_patterns_add(patterns, NULL, "CAR", ctx);
    }
    return status;
}

static wgf_status choose_texts(job_setting *setting, wgf_context *ctx)
{
    wgf_status status = wgf_query_after(setting->query, "ACA", ctx);
    status = status == WGF_OK ? wgf_query_match(setting->query, "(..)*T?", ctx) : status;
    setting->forbidden = wgf_patterns_new(setting->alphabet);
    status = status == WGF_OK ? wgf_patterns_add(setting->forbidden, NULL, "TG*T", ctx) : status;
    return status == WGF_OK ? wgf_query_forbid(setting->query, setting->forbidden, ctx) : status;
}

wgf_status job_setting_init(job_setting *setting, slong index, wgf_context *ctx)
{
    const job *wanted = &jobs[index];
    *setting = (job_setting){.index = index};
    wgf_status status = wgf_alphabet_parse(&setting->alphabet, "dna", ctx);
    if (status == WGF_OK) {
        setting->patterns = wgf_patterns_new(setting->alphabet);
        status = add_patterns(setting->patterns, wanted, ctx);
    }
    if (status == WGF_OK) {
        status = make_source(&setting->source, setting->alphabet, wanted, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_query_new(&setting->query, setting->patterns, setting->source,
                               WGF_COUNT_DEFAULT, ctx);
    }
    if (status == WGF_OK && wanted->chooses_texts) {
        status = choose_texts(setting, ctx);
    }
    if (status == WGF_OK && wanted->where != NULL) {
        status = wgf_query_where(setting->query, wanted->where, ctx);
    }
    return status;
}

void job_setting_clear(job_setting *setting)
{
    wgf_query_free(setting->query);
    wgf_patterns_free(setting->patterns);
    wgf_patterns_free(setting->forbidden);
    wgf_source_free(setting->source);
    wgf_alphabet_free(setting->alphabet);
}

wgf_status job_ask(wgf_buffer *answer, const job_setting *setting, wgf_context *ctx)
{
    return jobs[setting->index].ask(answer, setting->query, ctx);
}

wgf_status job_run(wgf_buffer *answer, slong index, wgf_context *ctx)
{
    job_setting setting;
    wgf_status status = job_setting_init(&setting, index, ctx);
    if (status == WGF_OK) {
        status = job_ask(answer, &setting, ctx);
    }
    job_setting_clear(&setting);
    return status;
}
