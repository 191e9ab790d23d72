/* The family of b-canonical strings. A rank starts from the counts under the short prefixes, so
 * only the first costs as much as counting. Those counts are all that the family holds. */
#include <string.h>

#include "lib/words/cost.h"
#include "lib/words/distinct/border_count.h"
#include "lib/words/family_internal.h"

enum {
    LETTERS_BETWEEN_POLLS = 1 << 16
};

static wgf_status count_strings(fmpz_t count, void *self, wgf_context *ctx)
{
    wgf_border_counts *counts = self;
    wgf_status status = wgf_count_borders(counts, ctx);
    if (status == WGF_OK) {
        fmpz_set(count, counts->before + counts->prefixes);
    }
    return status;
}

static wgf_status list_strings(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    wgf_strings strings = ((wgf_border_counts *)self)->strings;
    wgf_status status = wgf_check_string_memory(strings, WGF_BORDER_TREE_BYTES, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, strings);
    while (tree.depth < strings.length && status == WGF_OK) {
        wgf_border_tree_descend(&tree,
                                FLINT_MIN(strings.length, tree.depth + LETTERS_BETWEEN_POLLS));
        status = wgf_poll(ctx);
    }
    wgf_loop loop = wgf_listing_loop(strings.length);
    slong done = 0;
    while (status == WGF_OK && visit(data, (wgf_word){tree.word, strings.length}) &&
           wgf_border_tree_advance(&tree, 0)) {
        status = wgf_loop_progress(loop, done++, ctx);
    }
    wgf_border_tree_clear(&tree);
    return status;
}

static int compare_prefix(const wgf_border_counts *counts, slong prefix, const wgf_letter *word)
{
    const wgf_letter *letters = counts->letters.items + prefix * counts->prefix_length;
    for (slong i = 0; i < counts->prefix_length; i++) {
        if (letters[i] != word[i]) {
            return letters[i] < word[i] ? -1 : 1;
        }
    }
    return 0;
}

/* Adds the strings under the path that are smaller than `word`, and tells if it is one. */
static wgf_status rank_below(fmpz_t rank, bool *is_member, wgf_border_tree *tree,
                             const wgf_letter *word, wgf_context *ctx)
{
    while (*is_member && tree->depth < tree->strings.length) {
        wgf_letter letter = word[tree->depth];
        wgf_letter children = wgf_border_tree_children(tree);
        for (wgf_letter smaller = 0; smaller < FLINT_MIN(letter, children); smaller++) {
            wgf_border_tree_push(tree, smaller);
            wgf_status status = wgf_border_tree_add_count(rank, NULL, tree, ctx);
            if (status != WGF_OK) {
                return status;
            }
            tree->depth--;
        }
        *is_member = letter < children;
        if (*is_member) {
            wgf_border_tree_push(tree, letter);
            *is_member = wgf_border_tree_is_viable(tree);
        }
    }
    return WGF_OK;
}

static wgf_status rank_string(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                              wgf_context *ctx)
{
    wgf_border_counts *counts = self;
    wgf_status status = wgf_count_borders(counts, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong prefix = 0;
    while (prefix < counts->prefixes && compare_prefix(counts, prefix, word) < 0) {
        prefix++;
    }
    fmpz_set(rank, counts->before + prefix);
    *is_member = prefix < counts->prefixes && compare_prefix(counts, prefix, word) == 0;
    if (*is_member) {
        wgf_border_tree tree;
        wgf_border_tree_init_at(&tree, counts, prefix);
        status = rank_below(rank, is_member, &tree, word, ctx);
        wgf_border_tree_clear(&tree);
    }
    return status;
}

static slong prefix_of_rank(const wgf_border_counts *counts, const fmpz_t rank)
{
    slong low = 0;
    slong high = counts->prefixes;
    while (high - low > 1) {
        slong middle = low + (high - low) / 2;
        if (fmpz_cmp(counts->before + middle, rank) <= 0) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Moves to the child that holds this rank, and leaves the rank within it. */
static wgf_status enter_child(wgf_border_tree *tree, fmpz_t rank, fmpz_t scratch, wgf_context *ctx)
{
    wgf_letter last = wgf_border_tree_children(tree) - 1;
    for (wgf_letter letter = 0; letter < last; letter++) {
        wgf_border_tree_push(tree, letter);
        fmpz_zero(scratch);
        wgf_status status = wgf_border_tree_add_count(scratch, NULL, tree, ctx);
        if (status != WGF_OK || fmpz_cmp(rank, scratch) < 0) {
            return status;
        }
        fmpz_sub(rank, rank, scratch);
        tree->depth--;
    }
    wgf_border_tree_push(tree, last);
    return WGF_OK;
}

static wgf_status unrank_string(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    const wgf_border_counts *counts = self;
    slong prefix = prefix_of_rank(counts, rank);
    fmpz_t rest;
    fmpz_t scratch;
    fmpz_init(rest);
    fmpz_init(scratch);
    fmpz_sub(rest, rank, counts->before + prefix);
    wgf_border_tree tree;
    wgf_border_tree_init_at(&tree, counts, prefix);
    wgf_status status = WGF_OK;
    while (tree.depth < counts->strings.length && status == WGF_OK) {
        status = enter_child(&tree, rest, scratch, ctx);
    }
    memcpy(word, tree.word, (size_t)tree.depth * sizeof *word);
    wgf_border_tree_clear(&tree);
    fmpz_clear(rest);
    fmpz_clear(scratch);
    return status;
}

static void free_family(void *self)
{
    wgf_border_counts_clear(self);
    wgf_free(self);
}

wgf_family *wgf_border_family(wgf_strings strings)
{
    static const wgf_family_operations operations = {count_strings, list_strings, rank_string,
                                                     unrank_string, free_family,  .prepare = NULL};
    wgf_border_counts *self = WGF_NEW(wgf_border_counts, 1);
    self->strings = strings;
    return wgf_family_new(&operations, self, INT32_MAX, strings.length);
}
