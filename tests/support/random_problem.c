#include <string.h>

#include "tests/support/draft.h"

static void draw_patterns(problem_draft *made)
{
    problem_meaning *meaning = made->meaning;
    wgf_buffer text = {0};
    meaning->counts = meaning->pattern_count = draft_draw(made, 1, 3);
    for (int i = 0; i < meaning->pattern_count; i++) {
        wgf_buffer_puts(&text, i > 0 ? " " : "");
        meaning->patterns[i] = draft_pattern(&text, made);
    }
    made->text.patterns =
        draft_store(made->storage->patterns, sizeof made->storage->patterns, &text);
}

static void draw_counting(problem_draft *made)
{
    static const wgf_counting classes[] = {WGF_COUNT_NECKLACES, WGF_COUNT_BRACELETS,
                                           WGF_COUNT_LYNDON};
    wgf_counting counting = draft_chance(made, WITH_CLUMPS, 2)     ? WGF_COUNT_CLUMPS
                            : draft_chance(made, WITH_COVERAGE, 2) ? WGF_COUNT_COVERAGE
                                                                   : WGF_COUNT_DEFAULT;
    bool covers = counting != WGF_COUNT_DEFAULT;
    if (draft_chance(made, WITH_COUNTING, 4) || (made->features & WITH_ONE_COUNT)) {
        counting |= WGF_COUNT_TOTAL;
        made->meaning->counts = 1;
    }
    if (!covers && draft_chance(made, WITH_COUNTING, 4)) {
        counting |= WGF_COUNT_POSITIONS;
    }
    if (draft_chance(made, WITH_CLASSES, 2)) {
        counting |= WGF_COUNT_CIRCULAR | classes[draft_draw(made, 0, 2)];
    } else if (draft_chance(made, WITH_RINGS, 3)) {
        counting |= WGF_COUNT_CIRCULAR;
    } else if (!covers && draft_chance(made, WITH_COUNTING, 4)) {
        counting |= WGF_COUNT_NON_OVERLAPPING;
    }
    made->text.counting = counting;
}

static void put_condition(wgf_buffer *text, problem_draft *made, bool compares, bool is_alternative)
{
    static const char *const relations[] = {"=", "!=", "<", "<=", ">", ">="};
    problem_meaning *meaning = made->meaning;
    drawn_condition *drawn = meaning->conditions + meaning->condition_count++;
    const char *relation = relations[draft_draw(made, 0, WGF_LENGTH(relations) - 1)];
    int count = draft_draw(made, 1, meaning->counts);
    int other = count % meaning->counts + 1;
    int number = draft_draw(made, 0, 2);
    *drawn = (drawn_condition){.relation = relation, number, is_alternative};
    drawn->factors[count - 1] = 1;
    wgf_buffer_puts(text, is_alternative ? " or " : text->length > 0 ? "," : "");
    if (compares) {
        drawn->factors[other - 1] = -1;
        drawn->bound = number / 2;
        wgf_buffer_printf(text, "x%d%sx%d+%ld", count, relation, other, drawn->bound);
    } else if (draft_draw(made, 1, 4) == 1) {
        drawn->modulus = FLINT_MAX(2, number + 1);
        drawn->relation = "=";
        wgf_buffer_printf(text, "x%d%%%ld=%d", count, drawn->modulus, number);
    } else if (other != count && draft_draw(made, 1, 4) == 1) {
        drawn->factors[other - 1] = 2;
        drawn->bound++;
        wgf_buffer_printf(text, "x%d+2*x%d%s%ld", count, other, relation, drawn->bound);
    } else {
        wgf_buffer_printf(text, "x%d%s%d", count, relation, number);
    }
}

static void put_clause(wgf_buffer *text, problem_draft *made, bool compares)
{
    put_condition(text, made, compares, false);
    if (draft_chance(made, WITH_ALTERNATIVES, 2)) {
        put_condition(text, made, false, true);
    }
}

static void draw_conditions(problem_draft *made)
{
    if (draft_chance(made, WITH_CONDITIONS, 8)) {
        made->text.counting |= WGF_COUNT_AVOID;
        return;
    }
    wgf_buffer text = {0};
    if (made->meaning->counts > 1 && draft_chance(made, WITH_COMPARISONS, 3)) {
        put_clause(&text, made, true);
    }
    for (int i = 0; i < 2 && draft_chance(made, WITH_CONDITIONS, 2 + i); i++) {
        put_clause(&text, made, false);
    }
    if (text.length > 0) {
        made->text.where = draft_store(made->storage->where, sizeof made->storage->where, &text);
    }
}

static void draw_texts(problem_draft *made)
{
    problem_meaning *meaning = made->meaning;
    problem_storage *storage = made->storage;
    wgf_buffer text = {0};
    if (draft_chance(made, WITH_FORBID, 2)) {
        meaning->forbidden = draft_pattern(&text, made);
        made->text.forbid = draft_store(storage->forbid, sizeof storage->forbid, &text);
    }
    if (draft_chance(made, WITH_MATCH, 2)) {
        meaning->language = draft_language(&text, made);
        made->text.match = draft_store(storage->match, sizeof storage->match, &text);
    }
    bool is_circular = made->text.counting & WGF_COUNT_CIRCULAR;
    if (!is_circular && draft_chance(made, WITH_AFTER, 2)) {
        meaning->after.length = draft_draw(made, 1, 3);
        for (int i = 0; i < meaning->after.length; i++) {
            meaning->after.letters[i] = draft_draw(made, 0, meaning->letters - 1);
            storage->after[i] = storage->alphabet[meaning->after.letters[i]];
        }
        made->text.after = storage->after;
    }
    meaning->mismatch = !is_circular && draft_chance(made, WITH_MISMATCHES, 3);
    made->text.mismatches = meaning->mismatch;
}

problem_text problem_random(problem_storage *storage, unsigned features, test_random *random)
{
    memset(storage, 0, sizeof *storage);
    problem_meaning *meaning = &storage->meaning;
    problem_draft made = {storage, meaning, .features = features, .random = random};
    meaning->both_strands = made.text.both_strands = draft_chance(&made, WITH_STRANDS, 3);
    meaning->letters = meaning->both_strands ? 4 : draft_draw(&made, 1, 3) == 1 ? 3 : 2;
    memcpy(storage->alphabet, meaning->both_strands ? "ACGT" : "abc", (size_t)meaning->letters);
    made.text.alphabet = storage->alphabet;
    draw_patterns(&made);
    draft_source(&made);
    draw_counting(&made);
    draw_conditions(&made);
    draw_texts(&made);
    meaning->counting = made.text.counting;
    return made.text;
}
