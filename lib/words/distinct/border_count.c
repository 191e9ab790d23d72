/* Moore, Smyth and Miller count by generating every string (Theorem 3.1). Here only the prefixes of
 * half the length are generated, and a recurrence counts the ways to complete each.
 *
 * Call q a branch point of a string if its prefix of q + 1 letters has no border. The string has
 * one child in the tree, and one more for each branch point that is the length of a border, 0
 * included. Such a border cannot overlap itself, so only the branch points in the first half
 * matter. And any string may go on by spelling its own first q letters. So if T(s) strings extend a
 * prefix by s letters, T(s - q) of them have the border q for q <= s; for q > s one has, if q - s
 * is a border of the prefix. */
#include "lib/words/distinct/border_count.h"

#include <math.h>

#include "lib/base/parallel.h"
#include "lib/words/cost.h"

enum {
    /* The longest strings for which T fits a word: T(s + 1) is at most T(s) + T(0) + ... + T(s) +
     * 72, so T(36) is below 2^58. Longer ones are generated whole, if they are few. */
    LONGEST_HALVED = 72,
    MOST_STEPS = LONGEST_HALVED / 2,
    PREFIX_LENGTH = 12, /* of wgf_border_counts; each prefix is a task */
    WORK_OF_PREFIX = 250,
    MOST_WORK_OF_LETTER = 256,
    TRIAL_WORK = 1 << 30
};

static const char stage[] = "counting border arrays";

static slong generated_length(wgf_strings strings)
{
    return strings.length <= LONGEST_HALVED ? FLINT_MAX(strings.length / 2, 1) : strings.length;
}

/* A bound on the work of generating one string. */
static slong work_of_string(wgf_strings strings)
{
    return strings.length * FLINT_MIN(strings.length, MOST_WORK_OF_LETTER);
}

typedef struct {
    slong count;
    wgf_id places[LONGEST_HALVED];
} branch_points;

/* The branch points whose next letter is from `least` to `most`. */
static void find_branch_points(branch_points *points, const wgf_border_tree *tree, slong least,
                               slong most)
{
    points->count = 0;
    for (wgf_id q = 0; q < tree->strings.length / 2; q++) {
        points->places[points->count] = q;
        points->count +=
            (tree->nodes[q + 1].border == 0) & (tree->word[q] >= least) & (tree->word[q] <= most);
    }
}

/* Adds to ends[s] the branch points that overlap the prefix after s letters more. */
static void add_overlapping(uint64_t *ends, const branch_points *points,
                            const wgf_border_tree *tree)
{
    wgf_id border = tree->nodes[tree->depth].border;
    for (; border > 0; border = tree->nodes[border].border) {
        for (slong i = points->count - 1; i >= 0 && points->places[i] >= border; i--) {
            ends[points->places[i] - border]++;
        }
    }
}

static uint64_t sum_over_points(const uint64_t *totals, slong step, const branch_points *points)
{
    uint64_t sum = 0;
    for (slong i = 0; i < points->count && points->places[i] <= step; i++) {
        sum += totals[step - points->places[i]];
    }
    return sum;
}

/* Sets T(0) to T(steps) for strings of at most `most` letters, which the prefix keeps to. */
static uint64_t complete(uint64_t *totals, const wgf_border_tree *tree, slong most)
{
    slong steps = tree->strings.length - tree->depth;
    uint64_t ends[MOST_STEPS] = {0};
    branch_points points;
    find_branch_points(&points, tree, 0, most - 2);
    add_overlapping(ends, &points, tree);
    totals[0] = 1;
    for (slong step = 0; step < steps; step++) {
        totals[step + 1] = totals[step] + ends[step] + sum_over_points(totals, step, &points);
    }
    return totals[steps];
}

/* The strings one letter short whose last child would need a letter too many. */
static uint64_t count_one_over(const uint64_t *totals, const wgf_border_tree *tree)
{
    slong step = tree->strings.length - tree->depth - 1;
    uint64_t ends[MOST_STEPS] = {0};
    branch_points points;
    find_branch_points(&points, tree, tree->strings.most - 1, tree->strings.most - 1);
    add_overlapping(ends, &points, tree);
    return ends[step] + sum_over_points(totals, step, &points);
}

/* As wgf_border_tree_add_count, for a prefix of the generated length. */
static void add_completions(fmpz_t count, fmpz_t one_over, const wgf_border_tree *tree)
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
    if (one_over != NULL && used == tree->strings.most) {
        fmpz_add_ui(one_over, one_over, count_one_over(totals, tree));
    }
}

wgf_status wgf_border_tree_add_count(fmpz_t count, fmpz_t one_over, wgf_border_tree *tree,
                                     wgf_context *ctx)
{
    if (!wgf_border_tree_is_viable(tree)) {
        return WGF_OK;
    }
    wgf_loop loop = wgf_loop_of(stage, 0, (double)work_of_string(tree->strings));
    slong root = tree->depth;
    wgf_border_tree_descend(tree, generated_length(tree->strings));
    wgf_status status = WGF_OK;
    slong done = 0;
    do {
        add_completions(count, one_over, tree);
        status = wgf_loop_progress(loop, done++, ctx);
    } while (status == WGF_OK && wgf_border_tree_advance(tree, root));
    return status;
}

/* Strings with nearly as many letters as their length allows are few, whatever the estimate says;
 * this tries to generate them all, and sets the work to 0 if that ends soon. */
static wgf_status try_generating(double *work, wgf_strings strings, wgf_context *ctx)
{
    slong budget = TRIAL_WORK / strings.length / FLINT_MIN(strings.length, MOST_WORK_OF_LETTER);
    if (strings.least < 3 || budget == 0) {
        return WGF_OK;
    }
    wgf_loop loop = wgf_loop_of(stage, 0, (double)work_of_string(strings));
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, strings);
    wgf_border_tree_descend(&tree, generated_length(strings));
    wgf_status status = WGF_OK;
    slong done = 0;
    while (done < budget && status == WGF_OK && wgf_border_tree_advance(&tree, 0)) {
        status = wgf_loop_progress(loop, done++, ctx);
    }
    wgf_border_tree_clear(&tree);
    *work = done < budget ? 0 : *work;
    return status;
}

static wgf_status check_work(wgf_strings strings, wgf_context *ctx)
{
    /* The counts to length 30 are near 0.14 * 2.51^n. */
    double depth = floor((double)strings.length / 2);
    double prefixes =
        strings.most <= 2 ? pow((double)strings.most, depth) : 0.14 * pow(2.51, depth);
    double work = strings.length <= LONGEST_HALVED ? prefixes * WORK_OF_PREFIX : INFINITY;
    bool is_past_limit = work > (double)wgf_context_limit(ctx, WGF_LIMIT_WORK);
    wgf_status status = is_past_limit ? try_generating(&work, strings, ctx) : WGF_OK;
    const char *remedy =
        "every two letters more cost 2.5 times the work, so ask for shorter strings, "
        "for " WGF_OPTION_AS("max-letters", "2") ", or for the first strings "
                                                 "with " WGF_OPTION("list");
    const char *what = "counting border arrays this long";
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy) : status;
}

void wgf_border_tree_init_at(wgf_border_tree *tree, const wgf_border_counts *counts, slong prefix)
{
    wgf_border_tree_init(tree, counts->strings);
    for (slong i = 0; i < counts->prefix_length; i++) {
        wgf_border_tree_push(tree, counts->letters.items[prefix * counts->prefix_length + i]);
    }
}

static void list_prefixes(wgf_border_counts *counts)
{
    counts->prefix_length = FLINT_MIN(generated_length(counts->strings), PREFIX_LENGTH);
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, counts->strings);
    wgf_border_tree_descend(&tree, counts->prefix_length);
    do {
        wgf_ids_append(&counts->letters, tree.word, counts->prefix_length);
        counts->prefixes++;
    } while (wgf_border_tree_advance(&tree, 0));
    wgf_border_tree_clear(&tree);
}

static wgf_status count_under_prefix(void *data, slong prefix, slong worker, wgf_context *ctx)
{
    (void)worker;
    wgf_border_counts *counts = data;
    wgf_border_tree tree;
    wgf_border_tree_init_at(&tree, counts, prefix);
    /* Neighbouring prefixes go to different threads, which must not keep writing to one cache line.
     * The entries are 0 so far, and take these over. */
    fmpz count = 0;
    fmpz one_over = 0;
    wgf_status status = wgf_border_tree_add_count(&count, &one_over, &tree, ctx);
    counts->before[prefix + 1] = count;
    counts->one_over[prefix] = one_over;
    wgf_border_tree_clear(&tree);
    return status;
}

wgf_status wgf_count_borders(wgf_border_counts *counts, wgf_context *ctx)
{
    if (counts->before != NULL) {
        return WGF_OK;
    }
    wgf_status status = check_work(counts->strings, ctx);
    if (status != WGF_OK) {
        return status;
    }
    list_prefixes(counts);
    counts->before = _fmpz_vec_init(counts->prefixes + 1);
    counts->one_over = _fmpz_vec_init(counts->prefixes);
    status = wgf_parallel(count_under_prefix, counts, counts->prefixes, stage, ctx);
    for (slong i = 0; i < counts->prefixes; i++) {
        fmpz_add(counts->before + i + 1, counts->before + i + 1, counts->before + i);
    }
    if (status != WGF_OK) {
        wgf_border_counts_clear(counts);
    }
    return status;
}

void wgf_border_counts_clear(wgf_border_counts *counts)
{
    if (counts->before != NULL) {
        _fmpz_vec_clear(counts->before, counts->prefixes + 1);
        _fmpz_vec_clear(counts->one_over, counts->prefixes);
    }
    wgf_ids_clear(&counts->letters);
    *counts = (wgf_border_counts){.strings = counts->strings};
}
