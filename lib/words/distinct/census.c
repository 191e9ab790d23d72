/* A string has one child, and one more for each of its borders q, the empty one included, whose
 * prefix of q + 1 letters is unbordered. Call such a q a fork. A fork cannot overlap itself as a
 * border, so only forks in the first half of a string count. And every string may go on by
 * spelling its first q letters. So if T(s) strings extend a prefix by s letters, then T(s - q) of
 * them end in the fork q for q <= s; for q > s one does, if q - s is a border of the prefix. */
#include "lib/words/distinct/census.h"

#include <math.h>

#include "lib/parallel.h"
#include "lib/report.h"

enum {
    STEM_LENGTH = 12,
    /* T(s + 1) is at most T(s) + T(0) + ... + T(s) + 72, so T(36) is below 2^58. */
    LONGEST_HALVED = 72,
    MOST_STEPS = LONGEST_HALVED / 2,
    WORK_OF_PREFIX = 250,
    TRIAL_WORK = 1 << 30
};

/* Longer strings can be counted only if they are few, and then they are enumerated whole. */
static slong horizon(wgf_strings strings)
{
    return strings.length <= LONGEST_HALVED ? FLINT_MAX(strings.length / 2, 1) : strings.length;
}

typedef struct {
    slong count;
    wgf_id places[LONGEST_HALVED];
} fork_list;

/* The forks whose next letter is from `least` to `most`. */
static void find_forks(fork_list *forks, const wgf_border_tree *tree, slong least, slong most)
{
    forks->count = 0;
    for (wgf_id q = 0; q < tree->strings.length / 2; q++) {
        forks->places[forks->count] = q;
        forks->count +=
            (tree->nodes[q + 1].border == 0) & (tree->word[q] >= least) & (tree->word[q] <= most);
    }
}

/* Adds to ends[s] the forks that overlap the prefix after s letters more. */
static void add_overlapping(uint64_t *ends, const fork_list *forks, const wgf_border_tree *tree)
{
    wgf_id border = tree->nodes[tree->depth].border;
    for (; border > 0; border = tree->nodes[border].border) {
        for (slong i = forks->count - 1; i >= 0 && forks->places[i] >= border; i--) {
            ends[forks->places[i] - border]++;
        }
    }
}

static uint64_t sum_over_forks(const uint64_t *totals, slong step, const fork_list *forks)
{
    uint64_t sum = 0;
    for (slong i = 0; i < forks->count && forks->places[i] <= step; i++) {
        sum += totals[step - forks->places[i]];
    }
    return sum;
}

/* Sets T(0) to T(steps) for strings of at most `most` letters, which the prefix keeps to. */
static uint64_t complete(uint64_t *totals, const wgf_border_tree *tree, slong most)
{
    slong steps = tree->strings.length - tree->depth;
    uint64_t ends[MOST_STEPS] = {0};
    fork_list forks;
    find_forks(&forks, tree, 0, most - 2);
    add_overlapping(ends, &forks, tree);
    totals[0] = 1;
    for (slong step = 0; step < steps; step++) {
        totals[step + 1] = totals[step] + ends[step] + sum_over_forks(totals, step, &forks);
    }
    return totals[steps];
}

/* The strings one letter short whose last child would need a letter too many. */
static uint64_t count_blocked(const uint64_t *totals, const wgf_border_tree *tree)
{
    slong step = tree->strings.length - tree->depth - 1;
    uint64_t ends[MOST_STEPS] = {0};
    fork_list forks;
    find_forks(&forks, tree, tree->strings.most - 1, tree->strings.most - 1);
    add_overlapping(ends, &forks, tree);
    return ends[step] + sum_over_forks(totals, step, &forks);
}

static void add_completions(fmpz_t count, fmpz_t blocked, const wgf_border_tree *tree)
{
    if (tree->depth == tree->strings.length) {
        fmpz_add_ui(count, count, 1);
        return;
    }
    uint64_t totals[MOST_STEPS + 1];
    wgf_id used = tree->nodes[tree->depth].used;
    uint64_t too_few =
        used < tree->strings.least ? complete(totals, tree, tree->strings.least - 1) : 0;
    fmpz_add_ui(count, count, complete(totals, tree, tree->strings.most) - too_few);
    if (blocked != NULL && used == tree->strings.most) {
        fmpz_add_ui(blocked, blocked, count_blocked(totals, tree));
    }
}

static void add_subtree(fmpz_t count, fmpz_t blocked, wgf_border_tree *tree)
{
    slong root = tree->depth;
    wgf_border_tree_descend(tree, horizon(tree->strings));
    do {
        add_completions(count, blocked, tree);
    } while (wgf_border_tree_advance(tree, root));
}

void wgf_border_tree_count(fmpz_t count, wgf_border_tree *tree)
{
    fmpz_zero(count);
    if (wgf_border_tree_is_viable(tree)) {
        add_subtree(count, NULL, tree);
    }
}

/* Strings with nearly as many letters as their length allows are few, and a trial tells. */
static bool are_few(wgf_strings strings)
{
    slong budget = TRIAL_WORK / strings.length / strings.length;
    if (strings.least < 3 || budget == 0) {
        return false;
    }
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, strings);
    wgf_border_tree_descend(&tree, horizon(strings));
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
    double work = strings.length <= LONGEST_HALVED ? prefixes * WORK_OF_PREFIX : INFINITY;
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
    add_subtree(count, blocked, &tree);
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
    census->stem_length = FLINT_MIN(horizon(strings), STEM_LENGTH);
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
