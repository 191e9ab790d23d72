/* Single strings: their canonical forms and border arrays. */
#include <string.h>

#include "lib/base/interner.h"
#include "lib/words/distinct/border_tree.h"

void wgf_distinct_border_array(slong *borders, wgf_word word)
{
    for (slong i = 0; i < word.length; i++) {
        slong border = i > 0 ? borders[i - 1] : -1;
        while (border >= 0 && word.letters[border] != word.letters[i]) {
            border = border > 0 ? borders[border - 1] : -1;
        }
        borders[i] = border + 1;
    }
}

/* The letter that gives the next prefix this border, or WGF_NONE. */
static wgf_letter letter_for_border(const wgf_border_tree *tree, slong border)
{
    wgf_letter children = wgf_border_tree_children(tree);
    for (wgf_letter letter = 0; letter < children; letter++) {
        if (wgf_border_tree_border_after(tree, letter) == border) {
            return letter;
        }
    }
    return WGF_NONE;
}

slong wgf_distinct_border_witness(wgf_letter *witness, const slong *borders, slong length)
{
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, (wgf_strings){length, 1, length});
    while (tree.depth < length) {
        wgf_letter letter = letter_for_border(&tree, borders[tree.depth]);
        if (letter == WGF_NONE) {
            break;
        }
        if (witness != NULL) {
            witness[tree.depth] = letter;
        }
        wgf_border_tree_push(&tree, letter);
    }
    slong valid = tree.depth;
    wgf_border_tree_clear(&tree);
    return valid;
}

static void rename_in_order(wgf_letter *canonical, wgf_word word)
{
    wgf_interner names = {0};
    for (slong i = 0; i < word.length; i++) {
        canonical[i] = wgf_intern(&names, word.letters + i, 1);
    }
    wgf_interner_clear(&names);
}

slong wgf_distinct_canonical(wgf_letter *canonical, wgf_distinct_kind kind, wgf_word word)
{
    if (kind == WGF_DISTINCT_PATTERNS) {
        rename_in_order(canonical, word);
    } else {
        slong *borders = WGF_NEW(slong, word.length);
        wgf_distinct_border_array(borders, word);
        wgf_distinct_border_witness(canonical, borders, word.length);
        wgf_free(borders);
    }
    slong letters = 0;
    for (slong i = 0; i < word.length; i++) {
        letters = FLINT_MAX(letters, canonical[i] + 1);
    }
    return letters;
}

bool wgf_distinct_equivalent(wgf_distinct_kind kind, wgf_word x, wgf_word y)
{
    if (x.length <= 0 || x.length != y.length) {
        return x.length <= 0 && y.length <= 0;
    }
    wgf_letter *both = WGF_NEW(wgf_letter, 2 * x.length);
    wgf_distinct_canonical(both, kind, x);
    wgf_distinct_canonical(both + x.length, kind, y);
    bool same = memcmp(both, both + x.length, (size_t)x.length * sizeof *both) == 0;
    wgf_free(both);
    return same;
}
