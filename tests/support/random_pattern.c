/* Patterns are drawn as trees, from the left, and then printed. */
#include "tests/support/draft.h"

typedef struct {
    problem_draft *made;
    int groups;
    unsigned usable; /* the set of groups that a reference may name */
} pattern_draft;

static const regex_node *node(pattern_draft *self, regex_node value)
{
    problem_meaning *meaning = self->made->meaning;
    assert_true(meaning->node_count < WGF_LENGTH(meaning->nodes));
    meaning->nodes[meaning->node_count] = value;
    return meaning->nodes + meaning->node_count++;
}

static int draw(pattern_draft *self, int least, int most)
{
    return draft_draw(self->made, least, most);
}

static bool is_dna(const pattern_draft *self)
{
    return self->made->meaning->letters == 4;
}

static const regex_node *letter(pattern_draft *self, int index)
{
    static const char *const signs[2][4] = {{"a", "b", "c"}, {"A", "C", "G", "T"}};
    return node(self,
                (regex_node){NODE_LETTER, signs[is_dna(self)][index], .letters = 1u << index});
}

/* Any letter, one of the first two, or any but the first. */
static const regex_node *letter_class(pattern_draft *self, int index)
{
    static const char *const signs[2][3] = {{".", "[ab]", "[^a]"}, {"\\w", "M", "[^A]"}};
    static const unsigned sets[] = {15, 3, 14};
    return node(self,
                (regex_node){NODE_LETTER, signs[is_dna(self)][index], .letters = sets[index]});
}

/* Either part may be NULL. */
static const regex_node *sequence(pattern_draft *self, const regex_node *left,
                                  const regex_node *right)
{
    return left == NULL    ? right
           : right == NULL ? left
                           : node(self, (regex_node){NODE_SEQUENCE, "", left, .right = right});
}

static const regex_node *either(pattern_draft *self, const char *sign, const regex_node *left,
                                const regex_node *right)
{
    return node(self, (regex_node){NODE_EITHER, sign, left, .right = right});
}

static int open_group(pattern_draft *self)
{
    return self->groups < REGEX_GROUPS ? ++self->groups : 0;
}

static const regex_node *close_group(pattern_draft *self, int group, const regex_node *inside)
{
    self->usable |= group > 0 && !regex_has(inside, NODE_REPEAT) ? 1u << group : 0;
    return node(self, (regex_node){NODE_GROUP, "", inside, .group = group});
}

static const regex_node *repeat(pattern_draft *self, const regex_node *left, const char *sign,
                                int least, int most)
{
    return node(self, (regex_node){NODE_REPEAT, sign, left, .least = least, .most = most});
}

static const regex_node *motif(pattern_draft *self, bool may_be_empty)
{
    int choice = draw(self, 0, may_be_empty ? 6 : 4);
    if (choice < 3) {
        return letter_class(self, choice);
    }
    if (choice == 3) {
        const regex_node *twice = sequence(self, letter(self, 1), letter(self, 1));
        return close_group(self, open_group(self), either(self, "|", letter(self, 0), twice));
    }
    return choice == 4
               ? repeat(self, letter(self, 1), "{1,2}", 1, 2)
               : repeat(self, choice == 5 ? letter(self, 0) : letter_class(self, 0), "?", 0, 1);
}

static const regex_node *simple_element(pattern_draft *self, bool may_be_empty)
{
    if (draft_chance(self->made, WITH_MOTIFS, 5)) {
        return motif(self, may_be_empty);
    }
    /* Favouring a makes overlaps and inclusions common. */
    int index = draw(self, -1, self->made->meaning->letters - 1);
    return letter(self, FLINT_MAX(0, index));
}

static const regex_node *reference(pattern_draft *self)
{
    static const char *const signs[] = {"",    "\\1", "\\k<2>", "\\3", "\\4",
                                        "\\5", "\\6", "\\7",    "\\8", "\\9"};
    int group = draw(self, 1, self->groups);
    while (!(self->usable >> group & 1)) {
        group = group % self->groups + 1;
    }
    return node(self, (regex_node){NODE_REFERENCE, signs[group], .group = group});
}

static const regex_node *element(pattern_draft *self, bool may_be_empty, int depth);

/* A reference may name a group in just one of the alternatives, so that all can match. */
static const regex_node *group_of_elements(pattern_draft *self, bool may_be_empty, int depth)
{
    int group = draw(self, 0, 4) > 0 ? open_group(self) : 0;
    unsigned usable = self->usable;
    const regex_node *first = element(self, may_be_empty, depth);
    int shape = draw(self, 0, 3);
    if (shape == 0) {
        self->usable = usable;
        first = either(self, "|", first, element(self, may_be_empty, depth));
    } else if (shape < 3) {
        first = sequence(self, first, element(self, true, depth));
    }
    return close_group(self, group, first);
}

static const regex_node *star(pattern_draft *self, bool may_be_empty, int depth)
{
    static const char *const signs[] = {"*", "+", "{2,}", "*"};
    int choice = may_be_empty ? draw(self, 0, 3) : draw(self, 1, 2);
    int shape = draw(self, 0, 4);
    const regex_node *body = shape == 0   ? letter_class(self, draw(self, 0, 2))
                             : shape <= 2 ? letter(self, draw(self, 0, 1))
                                          : group_of_elements(self, may_be_empty, depth);
    return repeat(self, body, signs[choice], choice % 3, REGEX_STAR);
}

static const regex_node *element(pattern_draft *self, bool may_be_empty, int depth)
{
    problem_draft *made = self->made;
    if (may_be_empty && self->usable != 0 && draft_chance(made, WITH_REFERENCES, 2)) {
        return reference(self);
    }
    if (depth > 0 && draft_chance(made, WITH_STARS, 4)) {
        return star(self, may_be_empty, depth - 1);
    }
    if (depth > 1 && (made->features & WITH_REFERENCES) && draw(self, 0, 2) == 0) {
        const regex_node *group = group_of_elements(self, may_be_empty, depth - 1);
        return may_be_empty && draw(self, 0, 3) == 0 ? repeat(self, group, "{,2}", 0, 2) : group;
    }
    return simple_element(self, may_be_empty);
}

/* Alone, as an alternative to a letter, or behind a letter that must then be left out. */
static const regex_node *anchor(pattern_draft *self, regex_kind kind)
{
    static const char *const signs[2][2] = {{"<", "^"}, {">", "$"}};
    const char *sign = signs[kind == NODE_END][is_dna(self) ? 0 : draw(self, 0, 1)];
    const regex_node *alone = node(self, (regex_node){kind, .sign = sign});
    int shape = draw(self, 0, 4);
    if (shape == 0) {
        return sequence(self, repeat(self, letter(self, 1), "?", 0, 1), alone);
    }
    return shape > 2 ? alone
                     : close_group(self, 0, either(self, "|", alone, letter(self, shape - 1)));
}

static const regex_node *word(pattern_draft *self)
{
    self->usable = 0;
    const regex_node *tree =
        draft_chance(self->made, WITH_ANCHORS, 4) ? anchor(self, NODE_START) : NULL;
    bool is_rich = self->made->features & (WITH_STARS | WITH_ANCHORS | WITH_REFERENCES);
    if (draft_chance(self->made, WITH_STARS, 10)) {
        tree = sequence(self, tree, star(self, true, 0));
    }
    int length = draw(self, 1, is_rich ? 3 : 4);
    for (int i = 0; i < length; i++) {
        tree = sequence(self, tree, element(self, i > 0, 2));
    }
    return draft_chance(self->made, WITH_ANCHORS, 4) ? sequence(self, tree, anchor(self, NODE_END))
                                                     : tree;
}

static const regex_node *print(wgf_buffer *text, const regex_node *tree)
{
    bool is_group = tree->kind == NODE_GROUP;
    wgf_buffer_puts(text, !is_group ? "" : tree->group > 0 ? "(" : "(?:");
    if (tree->left != NULL) {
        print(text, tree->left);
    }
    wgf_buffer_puts(text, is_group ? ")" : tree->sign);
    if (tree->right != NULL) {
        print(text, tree->right);
    }
    return tree;
}

const regex_node *draft_pattern(wgf_buffer *text, problem_draft *made)
{
    pattern_draft self = {.made = made};
    const regex_node *tree = word(&self);
    return print(text, draw(&self, 1, 3) == 1 ? either(&self, ",", tree, word(&self)) : tree);
}

/* Most such languages have texts of most lengths. */
const regex_node *draft_language(wgf_buffer *text, problem_draft *made)
{
    pattern_draft self = {.made = made};
    const regex_node *any = repeat(&self, letter_class(&self, 0), "*", 0, REGEX_STAR);
    int shape = draw(&self, 0, 3);
    if (shape > 0) {
        const regex_node *factor = sequence(&self, shape & 1 ? any : NULL, word(&self));
        bool has_end = regex_has(factor, NODE_END);
        return print(text, sequence(&self, factor, shape & 2 && !has_end ? any : NULL));
    }
    const regex_node *first = element(&self, false, 1);
    self.usable = 0;
    const regex_node *second = element(&self, true, 1);
    const regex_node *both = either(&self, "|", first, sequence(&self, second, letter(&self, 1)));
    return print(text, repeat(&self, close_group(&self, 0, both), "*", 0, REGEX_STAR));
}
