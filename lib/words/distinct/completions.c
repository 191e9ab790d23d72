/* A string has one child, and one more for each of its borders q, the empty one included, whose
 * prefix of q + 1 letters is unbordered. Call such a q a fork. A fork cannot overlap itself as a
 * border, so only forks in the first half of a string count. And every string may go on by
 * spelling its first q letters. So if T(s) strings extend a prefix by s letters, then T(s - q) of
 * them end in the fork q for q <= s; for q > s one does, if q - s is a border of the prefix. */
#include "lib/words/distinct/completions.h"

enum {
    MOST_STEPS = WGF_LONGEST_HALVED / 2
};

slong wgf_border_horizon(wgf_strings strings)
{
    return strings.length <= WGF_LONGEST_HALVED ? FLINT_MAX(strings.length / 2, 1) : strings.length;
}

typedef struct {
    slong count;
    wgf_id places[WGF_LONGEST_HALVED];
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

void wgf_border_tree_add(fmpz_t count, fmpz_t blocked, wgf_border_tree *tree)
{
    slong root = tree->depth;
    wgf_border_tree_descend(tree, wgf_border_horizon(tree->strings));
    do {
        add_completions(count, blocked, tree);
    } while (wgf_border_tree_advance(tree, root));
}

void wgf_border_tree_count(fmpz_t count, wgf_border_tree *tree)
{
    fmpz_zero(count);
    if (wgf_border_tree_is_viable(tree)) {
        wgf_border_tree_add(count, NULL, tree);
    }
}
