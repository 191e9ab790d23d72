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

slong wgf_distinct_border_witness(wgf_letter *witness, const slong *borders, slong length)
{
    wgf_border_tree tree;
    wgf_border_tree_init(&tree, (wgf_strings){length, 1, length});
    while (tree.depth < length) {
        wgf_letter children = wgf_border_tree_children(&tree);
        wgf_letter letter = 0;
        while (letter < children &&
               wgf_border_tree_border_after(&tree, letter) != borders[tree.depth]) {
            letter++;
        }
        if (letter == children) {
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

slong wgf_distinct_canonical(wgf_letter *canonical, wgf_distinct_kind kind, wgf_word word)
{
    if (kind == WGF_DISTINCT_PATTERNS) {
        wgf_interner numbers = {0};
        for (slong i = 0; i < word.length; i++) {
            canonical[i] = wgf_intern(&numbers, word.letters + i, 1);
        }
        wgf_interner_clear(&numbers);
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
