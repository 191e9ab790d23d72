/* Matrices against the list of all their words. */
#include <math.h>

#include <flint/fmpq_vec.h>

#include "lib/base/parallel.h"
#include "lib/model/source/source_internal.h"
#include "lib/pattern/patterns_internal.h"
#include "lib/pattern/sites.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

enum {
    BASES = 4,
    WIDEST = 6,
    GOOD_BITS = 44
};

typedef struct {
    wgf_alphabet *alphabet;
    wgf_profile *profile;
    wgf_patterns *patterns;
    const wgf_matrix *matrix;
    slong words; /* all of that width */
} sample;

static void spell(wgf_letter *word, slong rank, slong width)
{
    for (slong i = width - 1; i >= 0; i--, rank /= BASES) {
        word[i] = (wgf_letter)(rank % BASES);
    }
}

static wgf_profile *random_profile(wgf_profile_kind kind, slong width, test_random *random)
{
    wgf_profile *profile = wgf_profile_new(kind, "ACGT", width);
    slong least = kind == WGF_PROFILE_WEIGHTS ? -9 : 0;
    for (slong i = 0; i < BASES * width; i++) {
        fmpq_set_si(profile->values + i, random_between(random, least + (i % BASES == 0), 9), 10);
    }
    for (slong i = 0; i < BASES && kind == WGF_PROFILE_FREQUENCIES; i++) {
        fmpq_set_si(profile->background + i, random_between(random, 1, 5), 7);
    }
    profile->has_threshold = kind == WGF_PROFILE_HOMER;
    fmpq_set_si(profile->threshold, -random_between(random, 0, 30), 11);
    return profile;
}

/* Takes over the profile. */
static sample make_sample(wgf_profile *profile, bool both_strands, slong one_in, wgf_context *ctx)
{
    sample made = {.profile = profile, .words = WORD(1) << 2 * profile->width};
    fmpq_t pvalue;
    fmpq_init(pvalue);
    fmpq_set_si(pvalue, 1, (ulong)one_in);
    assert_ok(wgf_alphabet_parse(&made.alphabet, "dna", ctx), ctx);
    made.patterns = wgf_patterns_new(made.alphabet);
    assert_ok(wgf_patterns_set_widening(made.patterns, 0, both_strands, ctx), ctx);
    assert_ok(wgf_patterns_set_site_pvalue(made.patterns, pvalue, ctx), ctx);
    assert_ok(wgf_patterns_add_profile(made.patterns, "m", profile, ctx), ctx);
    made.matrix = wgf_patterns_matrix(made.patterns, 0);
    fmpq_clear(pvalue);
    return made;
}

static sample random_sample(slong round, test_random *random, wgf_context *ctx)
{
    wgf_profile *profile = random_profile(round % 4, random_between(random, 1, WIDEST), random);
    return make_sample(profile, round % 3 == 0, random_between(random, 1, 60), ctx);
}

static void clear_sample(sample *made)
{
    wgf_patterns_free(made->patterns);
    wgf_profile_free(made->profile);
    wgf_alphabet_free(made->alphabet);
}

static slong score_of(const wgf_matrix *matrix, slong rank, bool other_strand)
{
    slong score = 0;
    for (slong i = matrix->width - 1; i >= 0; i--, rank /= BASES) {
        slong cell = BASES * i + rank % BASES;
        score += matrix->scores[other_strand ? BASES * matrix->width - 1 - cell : cell];
    }
    return score;
}

static bool is_site(const sample *made, slong rank)
{
    const wgf_matrix *matrix = made->matrix;
    return score_of(matrix, rank, false) >= matrix->threshold ||
           (made->patterns->both_strands && score_of(matrix, rank, true) >= matrix->threshold);
}

static void scores_follow_the_formulas(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(100); round++) {
        sample made = random_sample(round, &random, *state);
        const wgf_profile *profile = made.profile;
        for (slong i = 0; i < BASES * profile->width; i++) {
            double total = 0;
            double background = 0;
            for (slong j = 0; j < BASES; j++) {
                total += fmpq_get_d(profile->values + i - i % BASES + j);
                background += fmpq_get_d(profile->background + j);
            }
            double value = fmpq_get_d(profile->values + i);
            double share = fmpq_get_d(profile->background + i % BASES) / background;
            const double wanted[] = {
                [WGF_PROFILE_COUNTS] = 10 * log2((value + share) / (total + 1) / share),
                [WGF_PROFILE_FREQUENCIES] = 10 * log2((20 * value / total + share) / 21 / share),
                [WGF_PROFILE_WEIGHTS] = value * pow(10, made.matrix->decimals),
                [WGF_PROFILE_HOMER] = value > 0 ? 1e9 * log(4 * value / total) : -4e15};
            assert_true(fabs((double)made.matrix->scores[i] - wanted[profile->kind]) < 0.501);
        }
        clear_sample(&made);
    }
}

/* Whether the background's words that reach `score` have at most the site p-value. */
static bool is_rare(const sample *made, slong score)
{
    slong reaching = 0;
    slong all = 0;
    for (slong rank = 0; rank < made->words; rank++) {
        slong weight = 1;
        for (slong i = 0; i < made->matrix->width; i++) {
            weight *= fmpz_get_si(fmpq_numref(made->profile->background + (rank >> 2 * i) % BASES));
        }
        all += weight;
        reaching += score_of(made->matrix, rank, false) >= score ? weight : 0;
    }
    return reaching * fmpz_get_si(fmpq_denref(made->patterns->site_pvalue)) <= all;
}

static void the_threshold_is_the_lowest_rare_score(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(150); round++) {
        sample made = random_sample(4 * round + round % 3, &random, *state);
        slong threshold = made.matrix->threshold;
        slong next = WORD_MIN;
        slong best = WORD_MIN;
        for (slong rank = 0; rank < made.words; rank++) {
            slong score = score_of(made.matrix, rank, false);
            next = score < threshold ? FLINT_MAX(next, score) : next;
            best = FLINT_MAX(best, score);
        }
        assert_int_equal(is_rare(&made, threshold), !made.matrix->best_only);
        assert_true(next == WORD_MIN || !is_rare(&made, next));
        assert_true(made.matrix->best_only ? threshold == best : threshold <= best);
        clear_sample(&made);
    }
}

static void the_dfa_holds_the_words_that_reach_it(void **state)
{
    test_random random = random_start(3);
    fmpq_t threshold;
    fmpz_t count;
    fmpq_init(threshold);
    fmpz_init(count);
    for (slong round = 0; round < test_rounds(240); round++) {
        sample made = random_sample(round, &random, *state);
        const wgf_matrix *matrix = made.matrix;
        const wgf_dfa *dfa = NULL;
        assert_ok(wgf_patterns_dfa(&dfa, made.patterns, 0, *state), *state);
        slong members = 0;
        for (slong rank = 0; rank < made.words; rank++) {
            wgf_letter word[WIDEST];
            spell(word, rank, matrix->width);
            bool wanted = is_site(&made, rank);
            wgf_id at = 0;
            for (slong i = 0; i < matrix->width && at != WGF_NONE; i++) {
                at = wgf_dfa_next(dfa, at, word[i]);
            }
            assert_int_equal(at != WGF_NONE && dfa->graph.colours[at] == 1, wanted);
            members += wanted;
        }
        wgf_score_unit unit;
        assert_true(wgf_patterns_threshold(threshold, &unit, made.patterns, 0));
        assert_ok(wgf_patterns_sites(count, made.patterns, 0, *state), *state);
        assert_true(fmpz_equal_si(count, members));
        fmpq_mul_ui(threshold, threshold, n_pow(10, (ulong)matrix->decimals));
        assert_true(fmpq_equal_si(threshold, matrix->threshold));
        assert_ok(wgf_patterns_add(made.patterns, NULL, "ACGT", *state), *state);
        assert_false(wgf_patterns_threshold(threshold, &unit, made.patterns, 1));
        assert_refused(wgf_patterns_sites(count, made.patterns, 1, *state), WGF_BAD_INPUT,
                       "not a matrix", *state);
        clear_sample(&made);
    }
    fmpq_clear(threshold);
    fmpz_clear(count);
}

static wgf_source *random_chain(const wgf_alphabet *alphabet, test_random *random, wgf_context *ctx)
{
    wgf_source *source = NULL;
    fmpq *frequencies = _fmpq_vec_init((slong)BASES * BASES);
    for (slong i = 0; i < (slong)BASES * BASES; i++) {
        fmpq_set_si(frequencies + i, random_between(random, i == 0, 5), 1);
    }
    assert_ok(wgf_source_markov(&source, alphabet, 1, frequencies, (slong)BASES * BASES, ctx), ctx);
    _fmpq_vec_clear(frequencies, (slong)BASES * BASES);
    return source;
}

static void sum_chances(fmpq_t sum, const sample *made, const wgf_source *source, wgf_id start)
{
    fmpq_t chance;
    fmpq_init(chance);
    fmpq_zero(sum);
    for (slong rank = 0; rank < made->words; rank++) {
        wgf_letter word[WIDEST];
        spell(word, rank, made->matrix->width);
        fmpq_set_si(chance, is_site(made, rank), 1);
        wgf_id history = start;
        for (slong i = 0; i < made->matrix->width && !fmpq_is_zero(chance); i++) {
            wgf_id weight = wgf_source_weight(source, history, word[i]);
            if (weight == WGF_NONE) {
                fmpq_zero(chance);
            } else {
                fmpq_mul(chance, chance, source->numbers + weight);
            }
            history = wgf_source_next(source, history, word[i]);
        }
        fmpq_add(sum, sum, chance);
    }
    fmpq_clear(chance);
}

static void chances_hold_the_sum_over_words(void **state)
{
    test_random random = random_start(4);
    fmpq_t wanted;
    fmpq_init(wanted);
    for (slong round = 0; round < test_rounds(60); round++) {
        sample made = random_sample(round, &random, *state);
        wgf_source *source = random_chain(made.alphabet, &random, *state);
        arb_ptr chances = _arb_vec_init(source->histories);
        const wgf_dfa *words = NULL;
        if (round % 5 < 2) {
            assert_ok(wgf_patterns_dfa(&words, made.patterns, 0, *state), *state);
        }
        assert_ok(wgf_site_probabilities(chances, made.matrix, words, source, *state), *state);
        for (wgf_id history = 0; history < source->histories; history++) {
            sum_chances(wanted, &made, source, history);
            assert_true(arb_contains_fmpq(chances + history, wanted));
            assert_true(arb_rel_accuracy_bits(chances + history) >= GOOD_BITS);
        }
        _arb_vec_clear(chances, source->histories);
        wgf_source_free(source);
        clear_sample(&made);
    }
    fmpq_clear(wanted);
}

static void both_strands_are_enclosed_past_a_limit(void **state)
{
    test_random random = random_start(5);
    sample made = make_sample(random_profile(WGF_PROFILE_COUNTS, 24, &random), true, 1000, *state);
    wgf_source *source = random_chain(made.alphabet, &random, *state);
    slong histories = source->histories;
    arb_ptr chances = _arb_vec_init(2 * histories);
    assert_ok(wgf_site_probabilities(chances, made.matrix, NULL, source, *state), *state);
    wgf_context_set_limit(*state, WGF_LIMIT_WORK, 100000000);
    assert_ok(wgf_site_probabilities(chances + histories, made.matrix, NULL, source, *state),
              *state);
    for (slong i = 0; i < histories; i++) {
        assert_true(arb_contains(chances + histories + i, chances + i));
        assert_true(arb_rel_accuracy_bits(chances + histories + i) < GOOD_BITS);
    }
    _arb_vec_clear(chances, 2 * histories);
    wgf_source_free(source);
    clear_sample(&made);
}

static void a_limit_stops_only_its_matrix(void **state)
{
    test_random random = random_start(6);
    wgf_context_set_limit(*state, WGF_LIMIT_STATES, 40);
    sample made = make_sample(random_profile(WGF_PROFILE_COUNTS, 14, &random), false, 1000, *state);
    assert_ok(wgf_patterns_add(made.patterns, NULL, "ACGT", *state), *state);
    const wgf_dfa *dfa = NULL;
    assert_refused(wgf_patterns_dfa(&dfa, made.patterns, 0, *state), WGF_PAST_LIMIT,
                   "m: the automaton of the matrix", *state);
    assert_int_equal(wgf_context_passed_limit(*state), WGF_LIMIT_STATES);
    assert_ok(wgf_patterns_dfa(&dfa, made.patterns, 1, *state), *state);
    fmpz_t sites;
    fmpz_init(sites);
    assert_ok(wgf_patterns_sites(sites, made.patterns, 0, *state), *state);
    assert_true(fmpz_sgn(sites) > 0);
    fmpz_clear(sites);
    clear_sample(&made);
}

/* Only the building of a DFA can notice that the context is cancelled. */
static void the_dfa_is_built_once_on_demand(void **state)
{
    test_random random = random_start(7);
    sample made = make_sample(random_profile(WGF_PROFILE_COUNTS, 10, &random), true, 1000, *state);
    const wgf_dfa *dfa = NULL;
    const wgf_dfa *again = NULL;
    wgf_context_cancel(*state);
    assert_int_equal(wgf_patterns_optional_dfa(&dfa, made.patterns, 0, *state), WGF_CANCELLED);
    wgf_context_resume(*state);
    wgf_context_set_limit(*state, WGF_LIMIT_STATES, 1); /* too late to matter */
    assert_ok(wgf_patterns_dfa(&dfa, made.patterns, 0, *state), *state);
    wgf_context_cancel(*state);
    assert_int_equal(wgf_patterns_dfa(&again, made.patterns, 0, *state), WGF_OK);
    assert_ptr_equal(dfa, again);
    wgf_context_resume(*state);
    clear_sample(&made);
}

enum {
    COPIES = 40
};

typedef struct {
    const wgf_patterns *patterns;
    const wgf_dfa *dfas[COPIES];
} dfa_requests;

static wgf_status request_from_the_end(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    dfa_requests *requests = data;
    slong pattern = COPIES - 1 - index;
    return wgf_patterns_optional_dfa(&requests->dfas[pattern], requests->patterns, pattern, ctx);
}

static void matrices_share_an_allowance_of_memory(void **state)
{
    test_random random = random_start(8);
    wgf_context_set_limit(*state, WGF_LIMIT_MEMORY, 50000);
    wgf_context_set_threads(*state, 3);
    sample made = make_sample(random_profile(WGF_PROFILE_COUNTS, 8, &random), false, 1000, *state);
    for (slong i = 1; i < COPIES; i++) {
        assert_ok(wgf_patterns_add_profile(made.patterns, NULL, made.profile, *state), *state);
    }
    dfa_requests requests = {.patterns = made.patterns};
    assert_ok(wgf_parallel(request_from_the_end, &requests, COPIES, NULL, *state), *state);
    slong refused = 0;
    for (slong i = 0; i < COPIES; i++) {
        if (requests.dfas[i] == NULL) {
            assert_refused(wgf_patterns_dfa(&requests.dfas[i], made.patterns, i, *state),
                           WGF_PAST_LIMIT, "all matrices", *state);
            refused++;
        }
    }
    assert_in_range(refused, 1, COPIES - 1);
    clear_sample(&made);
}

/* Under a cancelled context, only what is already known can be had. */
static void a_part_has_dfas_of_its_own(void **state)
{
    test_random random = random_start(9);
    sample made = make_sample(random_profile(WGF_PROFILE_COUNTS, 9, &random), true, 1000, *state);
    assert_ok(wgf_patterns_add_profile(made.patterns, NULL, made.profile, *state), *state);
    wgf_context *lower = wgf_context_child(*state);
    wgf_context_set_limit(lower, WGF_LIMIT_STATES, 3);
    const wgf_dfa *dfa = NULL;
    for (int i = 0; i < 2; i++) {
        wgf_patterns part;
        wgf_patterns_part_init(&part, made.patterns, 1, 1, i == 0 ? lower : NULL);
        assert_int_equal(wgf_patterns_dfa(&dfa, &part, 0, *state),
                         i == 0 ? WGF_PAST_LIMIT : WGF_OK);
        wgf_patterns_part_clear(&part);
    }
    wgf_context_free(lower);
    fmpz_t sites;
    fmpz_init(sites);
    wgf_context_cancel(*state);
    assert_int_equal(wgf_patterns_sites(sites, made.patterns, 1, *state), WGF_OK);
    assert_true(fmpz_sgn(sites) > 0);
    assert_int_equal(wgf_patterns_dfa(&dfa, made.patterns, 1, *state), WGF_CANCELLED);
    wgf_context_resume(*state);
    assert_ok(wgf_patterns_dfa(&dfa, made.patterns, 1, *state), *state);
    wgf_context_cancel(*state);
    assert_int_equal(wgf_patterns_sites(sites, made.patterns, 0, *state), WGF_CANCELLED);
    wgf_context_resume(*state);
    fmpz_clear(sites);
    clear_sample(&made);
}

#define WORDS "wordgf words -a dna -n 2 --where x=1 --list -f - "
#define COUNTS "printf '>m\\n9 1 0 0\\n0 6 4 0\\n' | "

static void on_the_command_line(void **state)
{
    (void)state;
    assert_prints(COUNTS WORDS "--site-pvalue 1/8", "AC\nAG\n");
    assert_prints(COUNTS WORDS "--both-strands", "AC\nGT\n");
    assert_fails(COUNTS WORDS "--site-pvalue 1/8", 0, "matrix m: threshold 2.4 bits, 2 words");
    assert_fails(COUNTS WORDS, 0, "even the best score is likelier");
    assert_fails(COUNTS WORDS "--site-pvalue 0", 2, "--site-pvalue");
    assert_fails(COUNTS WORDS "--mismatches 1", 2, "leave out --mismatches");
    /* The best score is 2 ln 2.8 = 2.0592388. */
    assert_prints("printf '>AC\\tm\\t2.059238\\n.7 .1 .1 .1\\n.1 .7 .1 .1\\n' | " WORDS, "AC\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(scores_follow_the_formulas),
        TEST(the_threshold_is_the_lowest_rare_score),
        TEST(the_dfa_holds_the_words_that_reach_it),
        TEST(chances_hold_the_sum_over_words),
        TEST(both_strands_are_enclosed_past_a_limit),
        TEST(a_limit_stops_only_its_matrix),
        TEST(the_dfa_is_built_once_on_demand),
        TEST(matrices_share_an_allowance_of_memory),
        TEST(a_part_has_dfas_of_its_own),
        TEST(on_the_command_line),
    };
    return RUN_TESTS(tests);
}
