/* The samplers and the sample of clusters, against sums over all texts. */
#include <math.h>

#include "gf/stats/estimate/clusters.h"
#include "gf/stats/estimate/placement.h"
#include "lib/model/query_internal.h"
#include "tests/support/problem.h"

enum {
    BASES = 4,
    LONGEST = 7, /* of a word */
    DRAWS = 4000
};

typedef struct {
    problem made;
    wgf_profile *profile; /* or NULL */
    wgf_background *background;
    wgf_sampled_words words;
    const wgf_dfa *dfa;
} setting;

static const char *const expressions[] = {"ACGT", "A{2,5}", "AN{0,2}CN{0,2}G", "AC|ACG|CG|TACGT",
                                          "[AG]{1,2}[AC]{1,2}T"};

static wgf_profile *random_profile(test_random *random)
{
    wgf_profile *profile =
        wgf_profile_new(WGF_PROFILE_COUNTS, "ACGT", random_between(random, 3, 6));
    for (slong i = 0; i < BASES * profile->width; i++) {
        fmpq_set_si(profile->values + i, random_between(random, i % BASES == 0, 30), 1);
    }
    return profile;
}

/* A matrix in even rounds, and else an expression, under a chain in which G never follows C. */
static void set_up(setting *self, slong round, test_random *random, wgf_context *ctx)
{
    *self = (setting){.made = problem_make(
                          (problem_text){"dna", "A", .markov = "3 1 2 2 1 4 0 2 2 2 1 5 1 3 2 2"})};
    wgf_patterns *patterns = self->made.patterns;
    bool is_matrix = round % 2 == 0;
    assert_ok(wgf_patterns_set_widening(patterns, !is_matrix && round % 3 == 0,
                                        random_between(random, 0, 1), ctx),
              ctx);
    if (is_matrix) {
        fmpq_set_si(patterns->site_pvalue, 1, 20);
        self->profile = random_profile(random);
        assert_ok(wgf_patterns_add_profile(patterns, NULL, self->profile, ctx), ctx);
    } else {
        assert_ok(
            wgf_patterns_add(patterns, NULL, expressions[round / 2 % WGF_LENGTH(expressions)], ctx),
            ctx);
    }
    wgf_query_free(self->made.query);
    assert_ok(wgf_query_new(&self->made.query, patterns, self->made.source, 0, ctx), ctx);
    assert_ok(wgf_background_new(&self->background, self->made.source, ctx), ctx);
    assert_ok(wgf_sampled_words_init(&self->words, self->made.query, 1, self->background, ctx),
              ctx);
    assert_ok(wgf_patterns_dfa(&self->dfa, patterns, 1, ctx), ctx);
}

static void tear_down(setting *self)
{
    wgf_sampled_words_clear(&self->words);
    wgf_background_free(self->background);
    wgf_profile_free(self->profile);
    problem_clear(&self->made);
}

/* Adds to sums[l] the chance of going on from a state of the DFA to a word of l letters. */
static void add_continuations(double *sums, const setting *self, wgf_id state, wgf_id history,
                              slong length, double chance)
{
    const wgf_numeric_source *source = &self->words.source;
    for (wgf_letter letter = 0; state != WGF_NONE && letter < BASES; letter++) {
        wgf_id next = wgf_dfa_next(self->dfa, state, letter);
        double longer = chance * source->chances[history * BASES + letter];
        if (next != WGF_NONE && longer > 0) {
            sums[length + 1] += self->dfa->graph.colours[next] != 0 ? longer : 0;
            add_continuations(sums, self, next, source->next[history * BASES + letter], length + 1,
                              longer);
        }
    }
}

/* No draw weighs more than `most`, which bounds the variance. */
static void assert_within_noise(double found, double wanted, double most)
{
    assert_true(fabs(found - wanted) <= 5 * sqrt(wanted * most / DRAWS));
}

static void check_completions(const setting *self, wgf_sampled_text known, wgf_random *random)
{
    wgf_sampler *sampler = self->words.samplers[0];
    wgf_id state = 0;
    for (slong i = 1; i < known.length && state != WGF_NONE; i++) {
        state = wgf_dfa_next(self->dfa, state, known.letters[i]);
    }
    double wanted[LONGEST + 1] = {0};
    double found[LONGEST + 1] = {0};
    add_continuations(wanted, self, state, known.history, known.length - 1, 1);
    double guide = sampler->guide(sampler, &known, 1);
    for (slong i = 0; guide > 0 && i < DRAWS; i++) {
        wgf_sampled_text text = known;
        wgf_prefix_match word[LONGEST];
        double weight = sampler->complete(&text, sampler, 1, &(wgf_chooser){.random = random});
        if (weight > 0) {
            assert_int_equal(sampler->match(word, sampler, &text, 1, text.length - 2), 1);
            found[word->length] += guide * weight / word->ways / DRAWS;
        }
    }
    for (slong length = 0; length <= LONGEST; length++) {
        assert_within_noise(found[length], wanted[length], guide);
    }
}

static void completions_are_unbiased(void **state)
{
    test_random random = random_start(1);
    wgf_random draws = wgf_random_start(1);
    for (slong round = 0; round < test_rounds(20); round++) {
        setting self;
        set_up(&self, round, &random, *state);
        for (slong i = 0; i < 8; i++) {
            wgf_letter letters[LONGEST + 1];
            wgf_sampled_text text = {letters, 0, 0};
            wgf_sampled_text_extend(&text, 1 + i % 4, &self.words.source,
                                    &(wgf_chooser){.random = &draws});
            check_completions(&self, text, &draws);
        }
        tear_down(&self);
    }
}

static void matches_are_the_words_of_the_dfa(void **state)
{
    test_random random = random_start(2);
    wgf_random draws = wgf_random_start(2);
    for (slong round = 0; round < test_rounds(20); round++) {
        setting self;
        set_up(&self, round, &random, *state);
        wgf_letter letters[300];
        wgf_sampled_text text = {letters, 0, 0};
        wgf_sampled_text_extend(&text, WGF_LENGTH(letters), &self.words.source,
                                &(wgf_chooser){.random = &draws});
        for (slong start = 0; start < text.length; start++) {
            wgf_sampler *sampler = self.words.samplers[0];
            wgf_prefix_match words[LONGEST];
            slong beyond = random_between(&random, 0, 4);
            slong count = sampler->match(words, sampler, &text, start, beyond);
            slong met = 0;
            wgf_id at = 0;
            for (slong end = start + 1; end <= text.length && at != WGF_NONE; end++) {
                at = wgf_dfa_next(self.dfa, at, letters[end - 1]);
                if (at != WGF_NONE && self.dfa->graph.colours[at] != 0 && end - start > beyond) {
                    assert_true(met < count && words[met++].length == end - start);
                }
            }
            assert_int_equal(met, count);
        }
        tear_down(&self);
    }
}

/* Each generation adds a letter, so the first few hold all the words that start a cluster. */
static void both_samples_find_the_rate_of_words(void **state)
{
    test_random random = random_start(3);
    wgf_random draws = wgf_random_start(3);
    for (slong round = 0; round < test_rounds(10); round++) {
        setting self;
        set_up(&self, round, &random, *state);
        double wanted[LONGEST + 1] = {0};
        double rates[LONGEST + 1] = {0};
        double in_clusters[LONGEST + 1] = {0};
        for (wgf_id history = 0; history < self.words.source.histories; history++) {
            add_continuations(wanted, &self, 0, history, 0, self.words.stationary[history]);
        }
        assert_ok(wgf_sampled_words_rates(rates, &self.words, DRAWS, &draws, *state), *state);
        wgf_cluster_sample sample;
        wgf_cluster_sample_init(&sample, &self.words, DRAWS / 2);
        assert_ok(wgf_cluster_sample_grow(&sample, LONGEST, *state), *state);
        for (slong i = 0; i < sample.first[(slong)LONGEST * WGF_BATCHES]; i++) {
            wgf_cluster_step step = sample.steps[i];
            if (step.to.own > step.from.own) {
                in_clusters[step.to.length] += step.rate / WGF_BATCHES;
            }
        }
        for (slong length = 0; length <= LONGEST; length++) {
            assert_within_noise(rates[length], wanted[length], self.words.mass);
            assert_within_noise(in_clusters[length], wanted[length], self.words.mass);
        }
        wgf_cluster_sample_clear(&sample);
        tear_down(&self);
    }
}

static void generations_do_not_depend_on_when_they_are_drawn(void **state)
{
    test_random random = random_start(4);
    setting self;
    set_up(&self, 0, &random, *state);
    wgf_cluster_sample samples[2];
    for (slong i = 0; i < 2; i++) {
        wgf_cluster_sample_init(&samples[i], &self.words, 8);
        assert_ok(wgf_cluster_sample_grow(&samples[i], 2 * i, *state), *state);
        assert_ok(wgf_cluster_sample_grow(&samples[i], 4, *state), *state);
    }
    slong steps = samples[0].first[4 * (slong)WGF_BATCHES];
    assert_int_equal(steps, samples[1].first[4 * (slong)WGF_BATCHES]);
    assert_memory_equal(samples[0].steps, samples[1].steps,
                        (size_t)steps * sizeof(wgf_cluster_step));
    wgf_cluster_sample_clear(&samples[0]);
    wgf_cluster_sample_clear(&samples[1]);
    tear_down(&self);
}

static void places_and_spans_are_sums_over_starts(void **state)
{
    static const slong texts[] = {2, 5, 5, 9, 20};
    wgf_lengths *lengths = wgf_lengths_new();
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        assert_ok(wgf_lengths_add(lengths, texts[i], 1, *state), *state);
    }
    wgf_lengths_sort(lengths);
    wgf_placement placement = {lengths, .shortest = 3};
    for (slong length = 3; length < 23; length++) {
        slong span = length * 7 % 11;
        slong places = 0;
        slong spans = 0;
        for (slong i = 0; i < WGF_LENGTH(texts); i++) {
            for (slong room = length; room <= texts[i]; room++, places++) {
                spans += FLINT_MIN(span, room - placement.shortest);
            }
        }
        wgf_placement_extend(&placement, length + span);
        assert_int_equal(wgf_placement_places(&placement, length), places);
        assert_int_equal(wgf_placement_spans(&placement, length, span), spans);
    }
    wgf_placement_clear(&placement);
    wgf_lengths_free(lengths);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(completions_are_unbiased),
        TEST(matches_are_the_words_of_the_dfa),
        TEST(both_samples_find_the_rate_of_words),
        TEST(generations_do_not_depend_on_when_they_are_drawn),
        TEST(places_and_spans_are_sums_over_starts),
    };
    return RUN_TESTS(tests);
}
