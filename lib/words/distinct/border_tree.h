/* A path in the tree of b-canonical strings, in which the children of a string are one letter
 * longer.
 *
 * The letters that give the next prefix a border are always the first few, and the one after them
 * is the canonical way to give it none (Lemma 3.4 of Moore, Smyth and Miller). The path keeps the
 * Knuth-Morris-Pratt automaton of its string without the edges to state 0, and at most two edges
 * for each letter are left. */
#ifndef WGF_LIB_WORDS_DISTINCT_BORDER_TREE_H
#define WGF_LIB_WORDS_DISTINCT_BORDER_TREE_H

#include "lib/base/interner.h"
#include "lib/words/distinct/distinct_internal.h"

/* What is known of one prefix. */
typedef struct {
    wgf_id border;     /* its longest */
    wgf_id used;       /* different letters */
    wgf_id newest;     /* the length at which the last of those came */
    wgf_id first_edge; /* where its own edges start, as a state */
    wgf_id exits;      /* the edges of its border's state: their start, */
    wgf_id degree;     /* and their number */
} wgf_border_node;

typedef struct {
    wgf_strings strings;
    slong depth;
    wgf_letter *word;
    wgf_border_node *nodes; /* by length, from 0 to the depth */
    wgf_id *edges;
} wgf_border_tree;

enum {
    WGF_BORDER_TREE_BYTES = sizeof(wgf_border_node) + 3 * sizeof(wgf_id) /* for each letter */
};

/* The path at the root. */
void wgf_border_tree_init(wgf_border_tree *tree, wgf_strings strings);

/* Frees the path. */
void wgf_border_tree_clear(wgf_border_tree *tree);

/* The letters below this number may come next. */
static inline wgf_letter wgf_border_tree_children(const wgf_border_tree *tree)
{
    return (wgf_letter)FLINT_MIN(tree->nodes[tree->depth].degree + 1, tree->strings.most);
}

/* The border that one of them would give. */
static inline wgf_id wgf_border_tree_border_after(const wgf_border_tree *tree, wgf_letter letter)
{
    const wgf_border_node *node = tree->nodes + tree->depth;
    return letter < node->degree ? tree->edges[node->exits + letter] : 0;
}

/* Appends one of them. To go back, lower the depth. */
void wgf_border_tree_push(wgf_border_tree *tree, wgf_letter letter);

/* Whether the prefix is viable: it can be completed to a string with enough different letters. */
bool wgf_border_tree_is_viable(const wgf_border_tree *tree);

/* Extends a viable prefix to the least viable one of length `depth`. */
void wgf_border_tree_descend(wgf_border_tree *tree, slong depth);

/* Moves to the next viable prefix of the same length that shares the first `fixed` letters. If
 * there is none, goes back to those and returns false. */
bool wgf_border_tree_advance(wgf_border_tree *tree, slong fixed);

#endif
