#include "lib/words/distinct/border_tree.h"

void wgf_border_tree_init(wgf_border_tree *tree, wgf_strings strings)
{
    *tree = (wgf_border_tree){.strings = strings,
                              .word = WGF_NEW(wgf_letter, strings.length),
                              .nodes = WGF_NEW(wgf_border_node, strings.length + 1),
                              .edges = WGF_NEW(wgf_id, 2 * strings.length)};
}

void wgf_border_tree_clear(wgf_border_tree *tree)
{
    wgf_free(tree->word);
    wgf_free(tree->nodes);
    wgf_free(tree->edges);
}

void wgf_border_tree_push(wgf_border_tree *tree, wgf_letter letter)
{
    const wgf_border_node *node = tree->nodes + tree->depth;
    wgf_id border = wgf_border_tree_border_after(tree, letter);
    wgf_id *edges = tree->edges + node->first_edge;
    for (wgf_id i = 0; i < node->degree; i++) {
        edges[i] = tree->edges[node->exits + i];
    }
    tree->word[tree->depth++] = letter;
    edges[letter] = (wgf_id)tree->depth;

    wgf_border_node *next = tree->nodes + tree->depth;
    next->border = border;
    next->used = FLINT_MAX(node->used, letter + 1);
    next->newest = letter < node->used ? node->newest : (wgf_id)tree->depth;
    next->first_edge = node->first_edge + FLINT_MAX(node->degree, letter + 1);
    next->exits = tree->nodes[border].first_edge;
    next->degree = tree->nodes[border + 1].first_edge - next->exits;
}

/* A new letter can come only after a border that the newest letter follows, and the quickest way
 * there extends one of the present borders. Each later one doubles the length (Theorem 3.3 of the
 * paper), so the next must come within `places`. */
bool wgf_border_tree_is_viable(const wgf_border_tree *tree)
{
    const wgf_border_node *node = tree->nodes + tree->depth;
    slong lacking = tree->strings.least - node->used;
    if (lacking <= 0) {
        return true;
    }
    slong places = (tree->strings.length >> (lacking - 1)) - tree->depth;
    if (places <= 0 || node->newest <= places) {
        return places > 0;
    }
    /* The places from `scanned` on are nearer to a longer border. */
    slong scanned = tree->depth;
    wgf_id border = node->border;
    for (; border >= node->newest; border = tree->nodes[border].border) {
        for (slong i = border; i < border + places && i < scanned; i++) {
            if (tree->word[i] == node->used - 1) {
                return true;
            }
        }
        scanned = border;
    }
    /* Shorter borders lack that letter, and the longest is nearest to where it first came. */
    return node->newest <= border + places;
}

static bool push_viable(wgf_border_tree *tree, wgf_letter letter)
{
    for (wgf_letter children = wgf_border_tree_children(tree); letter < children; letter++) {
        wgf_border_tree_push(tree, letter);
        if (wgf_border_tree_is_viable(tree)) {
            return true;
        }
        tree->depth--;
    }
    return false;
}

void wgf_border_tree_descend(wgf_border_tree *tree, slong depth)
{
    while (tree->depth < depth) {
        push_viable(tree, 0);
    }
}

bool wgf_border_tree_advance(wgf_border_tree *tree, slong fixed)
{
    slong depth = tree->depth;
    while (tree->depth > fixed) {
        if (push_viable(tree, tree->word[--tree->depth] + 1)) {
            wgf_border_tree_descend(tree, depth);
            return true;
        }
    }
    return false;
}
