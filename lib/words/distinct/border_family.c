/* The family of strings that are canonical for their border arrays. Ranks start from the counts
 * under the stems, so only the first costs as much as counting. */
#include <string.h>

#include "lib/words/distinct/border_count.h"
#include "lib/words/family_internal.h"

typedef struct {
    wgf_strings strings;
    wgf_border_census *census; /* NULL until it is needed */
} border_family;

static wgf_status take_census(border_family *family, wgf_context *ctx)
{
    return family->census != NULL ? WGF_OK
                                  : wgf_border_census_new(&family->census, family->strings, ctx);
}

static wgf_status count_strings(fmpz_t count, void *self, wgf_context *ctx)
{
    border_family *family = self;
    wgf_status status = take_census(family, ctx);
    if (status == WGF_OK) {
        fmpz_set(count, family->census->before + family->census->stems);
    }
    return status;
}

static wgf_status list_strings(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    wgf_strings strings = ((border_family *)self)->strings;
    wgf_status status = wgf_check_string_memory(strings, WGF_BORDER_TREE_BYTES, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, strings);
    wgf_border_tree_descend(&tree, strings.length);
    bool more = true;
    while (more) {
        more =
            visit(data, (wgf_word){tree.word, strings.length}) && wgf_border_tree_advance(&tree, 0);
    }
    wgf_border_tree_clear(&tree);
    return WGF_OK;
}

static int compare_stem(const wgf_border_census *census, slong stem, const wgf_letter *word)
{
    const wgf_letter *letters = census->letters.items + stem * census->stem_length;
    for (slong i = 0; i < census->stem_length; i++) {
        if (letters[i] != word[i]) {
            return letters[i] < word[i] ? -1 : 1;
        }
    }
    return 0;
}

/* Adds the strings under the path that are smaller than `word`, and tells if it is one. */
static bool rank_below(fmpz_t rank, wgf_border_tree *tree, const wgf_letter *word)
{
    fmpz_t count;
    fmpz_init(count);
    bool is_member = true;
    while (is_member && tree->depth < tree->strings.length) {
        wgf_letter letter = word[tree->depth];
        wgf_letter children = wgf_border_tree_children(tree);
        for (wgf_letter smaller = 0; smaller < FLINT_MIN(letter, children); smaller++) {
            wgf_border_tree_push(tree, smaller);
            wgf_border_tree_count(count, tree);
            tree->depth--;
            fmpz_add(rank, rank, count);
        }
        is_member = letter < children;
        if (is_member) {
            wgf_border_tree_push(tree, letter);
            is_member = wgf_border_tree_is_viable(tree);
        }
    }
    fmpz_clear(count);
    return is_member;
}

static wgf_status rank_string(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                              wgf_context *ctx)
{
    border_family *family = self;
    wgf_status status = take_census(family, ctx);
    if (status != WGF_OK) {
        return status;
    }
    const wgf_border_census *census = family->census;
    slong stem = 0;
    while (stem < census->stems && compare_stem(census, stem, word) < 0) {
        stem++;
    }
    fmpz_set(rank, census->before + stem);
    *is_member = stem < census->stems && compare_stem(census, stem, word) == 0;
    if (*is_member) {
        wgf_border_tree tree;
        wgf_border_tree_init(&tree, family->strings);
        wgf_border_census_visit(&tree, census, stem);
        *is_member = rank_below(rank, &tree, word);
        wgf_border_tree_clear(&tree);
    }
    return WGF_OK;
}

static slong stem_of_rank(const wgf_border_census *census, const fmpz_t rank)
{
    slong low = 0;
    slong high = census->stems;
    while (high - low > 1) {
        slong middle = low + (high - low) / 2;
        if (fmpz_cmp(census->before + middle, rank) <= 0) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Moves to the child that holds this rank, and leaves the rank within it. */
static void enter_child(wgf_border_tree *tree, fmpz_t rank, fmpz_t scratch)
{
    wgf_letter last = wgf_border_tree_children(tree) - 1;
    for (wgf_letter letter = 0; letter < last; letter++) {
        wgf_border_tree_push(tree, letter);
        wgf_border_tree_count(scratch, tree);
        if (fmpz_cmp(rank, scratch) < 0) {
            return;
        }
        fmpz_sub(rank, rank, scratch);
        tree->depth--;
    }
    wgf_border_tree_push(tree, last);
}

static wgf_status unrank_string(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    border_family *family = self;
    wgf_status status = take_census(family, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong stem = stem_of_rank(family->census, rank);
    fmpz_t rest;
    fmpz_t scratch;
    fmpz_init(rest);
    fmpz_init(scratch);
    fmpz_sub(rest, rank, family->census->before + stem);
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, family->strings);
    wgf_border_census_visit(&tree, family->census, stem);
    while (tree.depth < family->strings.length) {
        enter_child(&tree, rest, scratch);
    }
    memcpy(word, tree.word, (size_t)tree.depth * sizeof *word);
    wgf_border_tree_clear(&tree);
    fmpz_clear(rest);
    fmpz_clear(scratch);
    return WGF_OK;
}

static void free_family(void *self)
{
    wgf_border_census_free(((border_family *)self)->census);
    wgf_free(self);
}

wgf_family *wgf_border_family(wgf_strings strings)
{
    static const wgf_family_operations operations = {count_strings, list_strings, rank_string,
                                                     unrank_string, free_family,  NULL};
    border_family *self = WGF_NEW(border_family, 1);
    self->strings = strings;
    return wgf_family_new(&operations, self, INT32_MAX, strings.length);
}
