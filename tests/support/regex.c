#include "tests/support/regex.h"

#include <stdio.h>
#include <string.h>

#include "lib/base/interner.h"

static void put(random_regex *regex, const char *text)
{
    size_t length = strlen(regex->text);
    snprintf(regex->text + length, sizeof regex->text - length, "%s", text);
}

static void draw_leaf(random_regex *regex, regex_node *node, test_random *random)
{
    slong size = (slong)strlen(regex->alphabet);
    slong choice = random_between(random, 0, 11);
    if (choice < 2) {
        node->kind = choice == 0 ? NODE_START : NODE_END;
        regex->has_anchor = true;
        put(regex, choice == 0 ? "<" : "$");
    } else if (choice < 7 && regex->groups > 0) {
        *node =
            (regex_node){NODE_REFERENCE, .group = (int)random_between(random, 1, regex->groups)};
        put(regex, node->group == 1 ? "\\1" : "\\k<2>");
    } else {
        slong letters = choice % 3 == 0 ? random_between(random, 1, (1 << size) - 1)
                                        : 1 << random_between(random, 0, size - 1);
        *node = (regex_node){NODE_LETTER, .letters = (unsigned)letters};
        put(regex, "[");
        for (slong i = 0; i < size; i++) {
            put(regex, letters >> i & 1 ? (char[]){regex->alphabet[i], '\0'} : "");
        }
        put(regex, "]");
    }
}

static void draw_bounds(random_regex *regex, regex_node *node, test_random *random)
{
    static const struct {
        const char *text;
        int least;
        int most;
    } repeats[] = {{"*", 0, REGEX_STAR},
                   {"+", 1, REGEX_STAR},
                   {"{2,}", 2, REGEX_STAR},
                   {"?", 0, 1},
                   {"{1,3}", 1, 3}};
    slong choice = random_between(random, 0, WGF_LENGTH(repeats) - 1);
    node->least = repeats[choice].least;
    node->most = repeats[choice].most;
    regex->has_star |= node->most == REGEX_STAR;
    put(regex, repeats[choice].text);
}

static const regex_node *draw_node(random_regex *regex, int depth, test_random *random)
{
    static const regex_kind kinds[] = {NODE_SEQUENCE, NODE_SEQUENCE, NODE_SEQUENCE, NODE_SEQUENCE,
                                       NODE_EITHER,   NODE_REPEAT,   NODE_REPEAT,   NODE_GROUP,
                                       NODE_LETTER,   NODE_LETTER};
    regex_node *node = &regex->nodes[regex->count++];
    regex_kind kind = kinds[depth == 0 ? 9 : random_between(random, 0, regex->count == 1 ? 5 : 9)];
    if (kind == NODE_LETTER || (kind == NODE_GROUP && regex->groups == 2)) {
        draw_leaf(regex, node, random);
        return node;
    }
    node->kind = kind;
    node->group = kind == NODE_GROUP ? ++regex->groups : 0;
    put(regex, kind == NODE_GROUP ? "(" : kind == NODE_SEQUENCE ? "" : "(?:");
    node->left = draw_node(regex, depth - 1, random);
    if (kind == NODE_SEQUENCE || kind == NODE_EITHER) {
        put(regex, kind == NODE_EITHER ? "|" : "");
        node->right = draw_node(regex, depth - 1, random);
    }
    put(regex, kind == NODE_SEQUENCE ? "" : ")");
    if (kind == NODE_REPEAT) {
        draw_bounds(regex, node, random);
    }
    return node;
}

void regex_draw(random_regex *regex, const char *alphabet, test_random *random)
{
    *regex = (random_regex){.alphabet = alphabet};
    draw_node(regex, (int)random_between(random, 2, 3), random);
}

bool regex_has(const regex_node *tree, regex_kind kind)
{
    return tree != NULL &&
           ((tree->kind == kind && (kind != NODE_REPEAT || tree->most == REGEX_STAR)) ||
            regex_has(tree->left, kind) || regex_has(tree->right, kind));
}

/* Places run on past the end of a circular text. */
typedef struct {
    int place;
    int from[REGEX_GROUPS + 1]; /* the last match of each group, or -1 */
    int length[REGEX_GROUPS + 1];
} regex_cursor;

/* What is left to do after a node has matched. */
typedef struct regex_frame {
    const regex_node *node; /* a sequence, a group or a repeat */
    const struct regex_frame *outer;
    wgf_interner *met; /* the cursors at which a repeat has begun a round that it could leave out */
    int rounds;        /* before this one */
    regex_cursor entry;
} regex_frame;

typedef struct {
    const drawn_text *text;
    bool circular;
    unsigned named; /* the set of groups that references name */
    int start;
    uint64_t lengths; /* of the matches found, as a set */
} backtracking;

static void enter(backtracking *search, const regex_node *node, regex_cursor at,
                  const regex_frame *then);
static void leave(backtracking *search, regex_cursor at, const regex_frame *then);

static int letter_at(const backtracking *search, int place)
{
    const drawn_text *text = search->text;
    return search->circular || place < text->length ? text->letters[place % text->length] : -1;
}

static unsigned named_groups(const regex_node *tree)
{
    return tree == NULL ? 0
                        : (tree->kind == NODE_REFERENCE ? 1u << tree->group : 0) |
                              named_groups(tree->left) | named_groups(tree->right);
}

/* What can follow depends only on the place, and on the letters of the groups that are named. */
static bool is_new(const backtracking *search, wgf_interner *met, const regex_cursor *at)
{
    wgf_ids key = {0};
    wgf_ids_push(&key, search->circular ? at->place % search->text->length : at->place);
    for (int group = 1; search->named >> group != 0; group++) {
        if ((search->named >> group & 1) && at->from[group] >= 0) {
            wgf_ids_push(&key, -group);
            for (int i = 0; i < at->length[group]; i++) {
                wgf_ids_push(&key, letter_at(search, at->from[group] + i));
            }
        }
    }
    slong count = met->count;
    wgf_intern(met, key.items, key.length);
    wgf_ids_clear(&key);
    return met->count > count;
}

/* A star that comes back to where it was finds nothing new. */
static void repeat(backtracking *search, regex_frame round)
{
    const regex_node *node = round.node;
    if (node->most == REGEX_STAR && round.rounds >= node->least &&
        !is_new(search, round.met, &round.entry)) {
        return;
    }
    if (round.rounds >= node->least) {
        leave(search, round.entry, round.outer);
    }
    if (round.rounds < node->most) {
        enter(search, node->left, round.entry, &round);
    }
}

static void leave(backtracking *search, regex_cursor at, const regex_frame *then)
{
    if (then == NULL) {
        /* Only a star on a circle gets that far, and only the end of its match matters. */
        int length = at.place - search->start;
        while (length > 63) {
            length -= search->text->length;
        }
        search->lengths |= UINT64_C(1) << length;
    } else if (then->node->kind == NODE_SEQUENCE) {
        enter(search, then->node->right, at, then->outer);
    } else if (then->node->kind == NODE_GROUP) {
        at.from[then->node->group] = then->entry.place;
        at.length[then->node->group] = at.place - then->entry.place;
        leave(search, at, then->outer);
    } else {
        repeat(search, (regex_frame){then->node, then->outer, then->met, then->rounds + 1, at});
    }
}

static bool passes_leaf(const backtracking *search, const regex_node *node, regex_cursor *at)
{
    if (node->kind == NODE_START || node->kind == NODE_END) {
        return at->place == (node->kind == NODE_START ? 0 : search->text->length);
    }
    if (node->kind == NODE_LETTER) {
        int letter = letter_at(search, at->place++);
        return letter >= 0 && (node->letters >> letter & 1);
    }
    bool same = at->from[node->group] >= 0;
    for (int i = 0; same && i < at->length[node->group]; i++) {
        same = letter_at(search, at->place++) == letter_at(search, at->from[node->group] + i);
    }
    return same;
}

static void enter(backtracking *search, const regex_node *node, regex_cursor at,
                  const regex_frame *then)
{
    regex_frame inside = {node, then, .entry = at};
    if (node->kind == NODE_EITHER) {
        enter(search, node->left, at, then);
        enter(search, node->right, at, then);
    } else if (node->kind == NODE_REPEAT) {
        wgf_interner met = {0};
        inside.met = &met;
        repeat(search, inside);
        wgf_interner_clear(&met);
    } else if (node->left != NULL) {
        enter(search, node->left, at, &inside);
    } else if (passes_leaf(search, node, &at)) {
        leave(search, at, then);
    }
}

uint64_t regex_lengths(const regex_node *tree, const drawn_text *text, bool circular, int start)
{
    backtracking search = {text, circular, named_groups(tree), start, 0};
    regex_cursor at = {.place = start};
    memset(at.from, -1, sizeof at.from);
    enter(&search, tree, at, NULL);
    return search.lengths;
}

/* A letter on either side keeps the anchors from holding there. */
bool regex_matches(const random_regex *regex, const char *word, bool at_start, bool at_end)
{
    int length = (int)strlen(word);
    drawn_text text = {.length = !at_start + length + !at_end};
    assert_true(text.length <= DRAWN_LENGTH);
    for (int i = 0; i < length; i++) {
        text.letters[!at_start + i] = (int)(strchr(regex->alphabet, word[i]) - regex->alphabet);
    }
    return regex_lengths(regex->nodes, &text, false, !at_start) >> length & 1;
}
