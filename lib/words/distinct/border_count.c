#include "lib/words/distinct/border_count.h"

#include <math.h>

#include "lib/base/parallel.h"
#include "lib/base/report.h"

enum {
    STEM_LENGTH = 12,
    WORK_OF_PREFIX = 250,
    TRIAL_WORK = 1 << 30,
    WORK_OF_TRIAL_LETTER = 256
};

/* Strings with nearly as many letters as their length allows are few, and a trial tells. */
static bool are_few(wgf_strings strings)
{
    slong budget = TRIAL_WORK / strings.length / FLINT_MIN(strings.length, WORK_OF_TRIAL_LETTER);
    if (strings.least < 3 || budget == 0) {
        return false;
    }
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, strings);
    wgf_border_tree_descend(&tree, wgf_border_horizon(strings));
    while (budget > 0 && wgf_border_tree_advance(&tree, 0)) {
        budget--;
    }
    wgf_border_tree_clear(&tree);
    return budget > 0;
}

static wgf_status check_work(wgf_strings strings, wgf_context *ctx)
{
    /* The counts to length 30 are near 0.14 * 2.51^n. */
    double depth = floor((double)strings.length / 2);
    double prefixes =
        strings.most <= 2 ? pow((double)strings.most, depth) : 0.14 * pow(2.51, depth);
    double work = strings.length <= WGF_LONGEST_HALVED ? prefixes * WORK_OF_PREFIX : INFINITY;
    if (work > (double)wgf_context_limit(ctx, WGF_LIMIT_WORK) && are_few(strings)) {
        return WGF_OK;
    }
    return wgf_check(ctx, WGF_LIMIT_WORK, work, "counting border arrays this long",
                     "every two letters more cost 2.5 times the work, so ask for shorter "
                     "strings, for --max-letters 2, or for the first strings with --list");
}

void wgf_border_census_visit(wgf_border_tree *tree, const wgf_border_census *census, slong stem)
{
    tree->depth = 0;
    for (slong i = 0; i < census->stem_length; i++) {
        wgf_border_tree_push(tree, census->letters.items[stem * census->stem_length + i]);
    }
}

static void find_stems(wgf_border_census *census)
{
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, census->strings);
    wgf_border_tree_descend(&tree, census->stem_length);
    do {
        wgf_ids_append(&census->letters, tree.word, census->stem_length);
        census->stems++;
    } while (wgf_border_tree_advance(&tree, 0));
    wgf_border_tree_clear(&tree);
}

typedef struct {
    wgf_border_census *census;
    fmpz *blocked; /* by stem */
} census_job;

static wgf_status count_stem(void *data, slong stem, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    census_job *job = data;
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, job->census->strings);
    wgf_border_census_visit(&tree, job->census, stem);
    /* Neighbouring stems go to different threads, which must not write to one cache line. */
    fmpz_t count;
    fmpz_t blocked;
    fmpz_init(count);
    fmpz_init(blocked);
    wgf_border_tree_add(count, blocked, &tree);
    fmpz_swap(job->census->before + stem + 1, count);
    fmpz_swap(job->blocked + stem, blocked);
    fmpz_clear(count);
    fmpz_clear(blocked);
    wgf_border_tree_clear(&tree);
    return WGF_OK;
}

wgf_status wgf_border_census_new(wgf_border_census **result, wgf_strings strings, wgf_context *ctx)
{
    wgf_status status = check_work(strings, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_border_census *census = WGF_NEW(wgf_border_census, 1);
    census->strings = strings;
    census->stem_length = FLINT_MIN(wgf_border_horizon(strings), STEM_LENGTH);
    find_stems(census);
    census->before = _fmpz_vec_init(census->stems + 1);
    census_job job = {census, _fmpz_vec_init(census->stems)};
    status = wgf_parallel(count_stem, &job, census->stems, "counting border arrays", ctx);
    for (slong i = 0; i < census->stems; i++) {
        fmpz_add(census->before + i + 1, census->before + i + 1, census->before + i);
    }
    _fmpz_vec_sum(census->blocked, job.blocked, census->stems);
    _fmpz_vec_clear(job.blocked, census->stems);
    if (status != WGF_OK) {
        wgf_border_census_free(census);
        return status;
    }
    *result = census;
    return WGF_OK;
}

void wgf_border_census_free(wgf_border_census *census)
{
    if (census != NULL) {
        wgf_ids_clear(&census->letters);
        _fmpz_vec_clear(census->before, census->stems + 1);
        fmpz_clear(census->blocked);
        wgf_free(census);
    }
}

wgf_status wgf_count_borders(fmpz_t count, fmpz_t blocked, wgf_strings strings, wgf_context *ctx)
{
    wgf_border_census *census = NULL;
    wgf_status status = wgf_border_census_new(&census, strings, ctx);
    if (status == WGF_OK) {
        fmpz_set(count, census->before + census->stems);
        fmpz_set(blocked, census->blocked);
    }
    wgf_border_census_free(census);
    return status;
}
