/* The finder's hits against a test of every window, for each method, order and set of instructions.
 */
#include "automata/match/by_positions.h"
#include "automata/match/finder.h"
#include "automata/match/layers.h"
#include "lib/base/buffer.h"
#include "lib/pattern/score_tail.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

/* A list of patterns, and its twin on one strand, whose DFAs tell the strands of a word. */
typedef struct {
    wgf_alphabet *alphabet;
    wgf_patterns *patterns;
    wgf_patterns *one_strand;
    wgf_ids text;
} search_case;

static search_case start_case(const char *letters, slong mismatches, bool both_strands,
                              wgf_context *ctx)
{
    search_case made = {0};
    assert_ok(wgf_alphabet_parse(&made.alphabet, letters, ctx), ctx);
    made.patterns = wgf_patterns_new(made.alphabet);
    made.one_strand = wgf_patterns_new(made.alphabet);
    assert_ok(wgf_patterns_set_widening(made.patterns, mismatches, both_strands, ctx), ctx);
    assert_ok(wgf_patterns_set_widening(made.one_strand, mismatches, false, ctx), ctx);
    return made;
}

static void clear_case(search_case *made)
{
    wgf_patterns_free(made->patterns);
    wgf_patterns_free(made->one_strand);
    wgf_alphabet_free(made->alphabet);
    wgf_ids_clear(&made->text);
}

static void draw_text(search_case *made, slong length, test_random *random)
{
    for (slong i = 0; i < length; i++) {
        bool cuts = random_between(random, 0, 150) == 0;
        wgf_ids_push(&made->text,
                     cuts ? WGF_NONE : (wgf_id)random_between(random, 0, made->alphabet->size - 1));
    }
    wgf_ids_push(&made->text, WGF_NONE);
}

static bool holds(const search_case *made, slong pattern, const wgf_letter *word, slong length,
                  bool reverse, wgf_context *ctx)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(made->patterns, pattern);
    const wgf_dfa *dfa = NULL;
    if (matrix == NULL) {
        assert_ok(wgf_patterns_dfa(&dfa, made->one_strand, pattern, ctx), ctx);
    }
    slong score = 0;
    wgf_id state = 0;
    for (slong i = 0; i < length && state != WGF_NONE; i++) {
        wgf_letter letter =
            reverse ? wgf_alphabet_complement(made->alphabet, word[length - 1 - i]) : word[i];
        score += matrix != NULL ? matrix->scores[i * made->alphabet->size + letter] : 0;
        state = dfa != NULL ? wgf_dfa_next(dfa, state, letter) : 0;
    }
    if (matrix != NULL) {
        return score >= matrix->threshold;
    }
    return dfa != NULL && state != WGF_NONE && dfa->graph.colours[state] != 0;
}

/* Appends start, pattern, length and strands of each hit, in that order. */
static void try_every_window(wgf_ids *hits, const search_case *made, wgf_context *ctx)
{
    for (wgf_id start = 0; start < made->text.length; start++) {
        const wgf_letter *word = made->text.items + start;
        for (wgf_id pattern = 0; pattern < made->patterns->count; pattern++) {
            slong shortest = 0;
            slong longest = 0;
            wgf_pattern_lengths(&shortest, &longest, made->patterns, pattern);
            for (wgf_id length = 1; length <= longest && word[length - 1] != WGF_NONE; length++) {
                wgf_id strands = 0;
                for (int i = 0; length >= shortest && i <= made->patterns->both_strands; i++) {
                    strands |= holds(made, pattern, word, length, i == 1, ctx) << i;
                }
                wgf_ids_append(hits, (const wgf_id[]){start, pattern, length, strands},
                               strands != 0 ? 4 : 0);
            }
        }
    }
}

typedef struct {
    wgf_hit_order order;
    wgf_ids words; /* as from try_every_window */
    slong last_end;
} kept_hits;

static wgf_status keep_hits(void *data, const wgf_hits *hits, wgf_context *ctx)
{
    (void)ctx;
    kept_hits *kept = data;
    for (const wgf_hit *hit = hits->hits; hit != NULL && hit < hits->hits + hits->count; hit++) {
        wgf_id start = (wgf_id)hits->origin + hit->start;
        assert_true(kept->order == WGF_HITS_BY_START
                        ? hit->copies == 1
                        : hit->copies % 2 == 1 && start + hit->length >= kept->last_end);
        kept->last_end = start + hit->length;
        for (wgf_id i = 0; i < 64; i++) {
            wgf_ids_append(&kept->words,
                           (const wgf_id[]){start + i, hit->pattern, hit->length, hit->strands},
                           hit->copies >> i & 1 ? 4 : 0);
        }
    }
    return WGF_OK;
}

/* Leaves what an order of ends promises: the end and pattern of words, and perhaps a length. */
static void reduce_to_order(wgf_ids *words, wgf_hit_order order)
{
    if (order == WGF_HITS_BY_START) {
        return;
    }
    wgf_id *items = words->items;
    for (slong i = 0; i < words->length; i += 4) {
        items[i] += items[i + 2];
        items[i + 2] *= order != WGF_HITS_ENDS;
        items[i + 3] = 0;
    }
    wgf_ids_sort(words, 4);
    slong kept = 0;
    for (slong i = 0; i < words->length; i += 4) {
        if (order == WGF_HITS_BY_END || i == 0 || items[i] != items[kept - 4] ||
            items[i + 1] != items[kept - 3]) {
            memmove(items + kept, items + i, 4 * sizeof *items);
            kept += 4;
        }
    }
    words->length = kept;
}

static void assert_finds(const wgf_ids *wanted, const search_case *made, wgf_finder_options options,
                         wgf_context *ctx)
{
    kept_hits found = {.order = options.order};
    options.visit = keep_hits;
    options.data = &found;
    wgf_finder *finder = NULL;
    assert_ok(wgf_finder_new(&finder, made->patterns, NULL, options, ctx), ctx);
    for (slong first = 0, i = 0; i < made->text.length; i++) {
        if (made->text.items[i] == WGF_NONE) {
            assert_ok(wgf_finder_feed(finder, made->text.items + first, i - first, ctx), ctx);
            wgf_finder_cut(finder, false);
            first = i + 1;
        }
    }
    assert_ok(wgf_finder_flush(finder, ctx), ctx);
    reduce_to_order(&found.words, options.order);
    assert_int_equal(found.words.length, wanted->length);
    assert_memory_equal(found.words.items, wanted->items, (size_t)wanted->length * sizeof(wgf_id));
    wgf_finder_free(finder);
    wgf_ids_clear(&found.words);
}

/* Returns the number of hits. */
static slong compare(search_case *made, slong stretch, wgf_context *ctx)
{
    wgf_ids all = {0};
    try_every_window(&all, made, ctx);
    for (wgf_hit_order order = WGF_HITS_BY_START; order <= WGF_HITS_ENDS; order++) {
        wgf_ids wanted = {0};
        wgf_ids_append(&wanted, all.items, all.length);
        reduce_to_order(&wanted, order);
        wgf_finder_options options = {order, .method = WGF_BY_TRIE, .stretch = stretch};
        assert_finds(&wanted, made, options, ctx);
        options.method = WGF_BY_POSITIONS;
        assert_finds(&wanted, made, options, ctx);
        options.method = WGF_BY_SLICES;
        for (wgf_instructions instructions = WGF_PORTABLE; instructions <= wgf_best_instructions();
             instructions++) {
            options.instructions = &instructions;
            assert_finds(&wanted, made, options, ctx);
        }
        wgf_ids_clear(&wanted);
    }
    slong count = all.length / 4;
    wgf_ids_clear(&all);
    clear_case(made);
    return count;
}

static void draw_expression(wgf_buffer *text, int depth, test_random *random)
{
    static const char *const atoms[] = {"A", "C", "G", "T", "R", "W", "N", "[^A]", "([^ACGT]|G)"};
    static const char *const repeats[] = {"", "", "", "", "?", "{2}", "{0,3}", "{1,2}"};
    for (slong parts = random_between(random, 1, 3); parts > 0; parts--) {
        if (depth > 0 && random_between(random, 0, 3) == 0) {
            wgf_buffer_putc(text, '(');
            draw_expression(text, depth - 1, random);
            wgf_buffer_putc(text, '|');
            draw_expression(text, depth - 1, random);
            wgf_buffer_putc(text, ')');
        } else {
            wgf_buffer_puts(text, atoms[random_between(random, 0, WGF_LENGTH(atoms) - 1)]);
        }
        wgf_buffer_puts(text, repeats[random_between(random, 0, WGF_LENGTH(repeats) - 1)]);
    }
}

static void add_text(search_case *made, const char *text, wgf_context *ctx)
{
    assert_ok(wgf_patterns_add(made->patterns, NULL, text, ctx), ctx);
    assert_ok(wgf_patterns_add(made->one_strand, NULL, text, ctx), ctx);
}

static void expressions_are_found_in_every_window(void **state)
{
    test_random random = random_start(1);
    slong hits = 0;
    for (slong round = 0; round < test_rounds(100); round++) {
        search_case made = start_case("dna", round % 5 % 4, round % 2, *state);
        for (slong count = random_between(
                 &random, 1, round % 10 < 2 && made.patterns->mismatches == 0 ? 30 : 3);
             count > 0; count--) {
            wgf_buffer text = {0};
            draw_expression(&text, 1, &random);
            wgf_buffer_puts(&text, round % 3 == 0 ? "C" : round % 3 == 1 ? "TG,ACA,CA" : "GAT?");
            add_text(&made, text.bytes, *state);
            wgf_buffer_clear(&text);
        }
        bool is_long = round % 11 == 5; /* enough for several slices in a stretch */
        draw_text(&made, is_long ? 2500 : 200, &random);
        hits += compare(&made, is_long ? 0 : random_between(&random, 3, 100), *state);
    }
    assert_true(hits > 1000);
}

/* These have more positions than a word has bits, and gaps that cross from word to word. */
static void long_patterns_are_found_in_every_window(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(4); round++) {
        search_case made = start_case("dna", round / 2 % 2, round % 2, *state);
        add_text(&made, "GAN{58,70}TC", *state);
        add_text(&made, "AC(N{63}|N{5}GN{60})T", *state);
        draw_text(&made, 600, &random);
        assert_true(compare(&made, 50, *state) > 0);
    }
}

static slong unrolled_nodes(const char *text, bool backward, wgf_context *ctx)
{
    search_case made = start_case("dna", 0, false, ctx);
    add_text(&made, text, ctx);
    wgf_simulator *simulator = NULL;
    assert_ok(wgf_simulator_new(&simulator, wgf_patterns_regex(made.patterns, 0), 0, ctx), ctx);
    wgf_layers layers = {0};
    assert_ok(wgf_unroll_positions(&layers, backward ? &simulator->backward : &simulator->forward,
                                   4, ctx),
              ctx);
    slong nodes = layers.firsts.items[layers.count];
    wgf_layers_clear(&layers);
    wgf_simulator_free(simulator);
    clear_case(&made);
    return nodes;
}

/* There is a node for the first letter, each letter of the gap, and each place of the last. */
static void one_gap_unrolls_linearly_and_two_are_left(void **state)
{
    for (int backward = 0; backward <= 1; backward++) {
        assert_int_equal(unrolled_nodes("GN{0,300}T", backward, *state), 1 + 300 + 301);
        assert_int_equal(unrolled_nodes("GN{0,300}AN{0,300}T", backward, *state), 0);
    }
}

static void add_matrix(search_case *made, slong width, bool has_threshold, const fmpq *background,
                       test_random *random, wgf_context *ctx)
{
    fmpq_mat_t values;
    fmpq_mat_init(values, width, made->alphabet->size);
    for (slong i = 0; i < width * made->alphabet->size; i++) {
        fmpq_set_si(values->entries + i, (slong)n_pow(random_between(random, 1, 9), 3), 7);
    }
    fmpq_t threshold;
    fmpq_init(threshold);
    fmpq_set_si(made->patterns->site_pvalue, 1, 30);
    assert_ok(wgf_patterns_add_matrix(made->patterns, NULL, values, WGF_MATRIX_COUNTS, background,
                                      has_threshold ? threshold : NULL, ctx),
              ctx);
    fmpq_clear(threshold);
    fmpq_mat_clear(values);
}

static void matrices_are_found_in_every_window(void **state)
{
    static const char *const alphabets[] = {
        "dna", "dna", "ab", "abc", "a-e", "protein", "a-zA-Z", "a-zA-Z0-9\xce\xb1-\xcf\x89"};
    test_random random = random_start(3);
    slong hits = 0;
    for (slong round = 0; round < test_rounds(24); round++) {
        search_case made = start_case(alphabets[round % 8], 0, round % 8 == 0, *state);
        add_matrix(&made, random_between(&random, 1, 6), round % 3 == 0, NULL, &random, *state);
        add_matrix(&made, random_between(&random, 7, 40), round % 3 == 1, NULL, &random, *state);
        bool is_long = round % 24 < 8;
        draw_text(&made, is_long ? 9000 : 700, &random);
        hits += compare(&made, is_long ? 0 : random_between(&random, 1, 300), *state);
    }
    assert_true(hits > 1000);
}

enum {
    WIDTH = 5,
    WORDS = 1 << 2 * WIDTH
};

/* Returns the largest relative error that the tail admits to. */
static double check_tail(const wgf_matrix *matrix, const double *shares, slong most_scores,
                         wgf_context *ctx)
{
    slong scores[WORDS] = {0};
    double chances[WORDS];
    for (slong word = 0; word < WORDS; word++) {
        chances[word] = 1;
        for (slong i = 0; i < WIDTH; i++) {
            scores[word] += matrix->scores[4 * i + (word >> 2 * i & 3)];
            chances[word] *= shares[word >> 2 * i & 3];
        }
    }
    wgf_score_tail *tail = NULL;
    assert_ok(wgf_score_tail_new(&tail, matrix, most_scores, ctx), ctx);
    double widest = 0;
    for (slong site = 0; site < WORDS; site++) {
        if (scores[site] < matrix->threshold) {
            continue;
        }
        double wanted = 0;
        for (slong word = 0; word < WORDS; word++) {
            wanted += scores[word] >= scores[site] ? chances[word] : 0;
        }
        double error = 0;
        double found = wgf_score_tail_at(&error, tail, scores[site]);
        assert_true(fabs(found - wanted) <= error);
        widest = fmax(widest, error / wanted);
    }
    wgf_score_tail_free(tail);
    return widest;
}

/* The background is in sixteenths, so that the sums over all words are exact in doubles. */
static void p_values_hold_the_sum_over_all_words(void **state)
{
    static const double shares[] = {5. / 16, 2. / 16, 3. / 16, 6. / 16};
    static const fmpq background[] = {{5, 1}, {2, 1}, {3, 1}, {6, 1}};
    test_random random = random_start(4);
    double thinned = 0;
    for (slong round = 0; round < test_rounds(20); round++) {
        search_case made = start_case("dna", 0, false, *state);
        add_matrix(&made, WIDTH, round % 2, background, &random, *state);
        const wgf_matrix *matrix = wgf_patterns_matrix(made.patterns, 0);
        assert_true(check_tail(matrix, shares, WORDS, *state) < 1e-11);
        thinned = fmax(thinned, check_tail(matrix, shares, 40, *state));
        clear_case(&made);
    }
    assert_true(thinned > 1e-3 && thinned < 0.5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(expressions_are_found_in_every_window),
        TEST(long_patterns_are_found_in_every_window),
        TEST(one_gap_unrolls_linearly_and_two_are_left),
        TEST(matrices_are_found_in_every_window),
        TEST(p_values_hold_the_sum_over_all_words),
    };
    return RUN_TESTS(tests);
}
