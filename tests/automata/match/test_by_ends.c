/* Sites and counts of patterns with stars and anchors, against the C library's regular expressions
 * on every substring. */
#include <regex.h>
#include <string.h>

#include "automata/match/counter.h"
#include "automata/match/finder.h"
#include "automata/match/locate.h"
#include "lib/base/buffer.h"
#include "tests/support/sequences.h"
#include "tests/support/testing.h"

enum {
    LONGEST = 20,
    RECORDS = 4,
    PATTERNS = 3
};

/* Over DNA `^` is a cut mark, so `<` is the start. The last three are finite. */
static const char *const expressions[] = {
    "A+",       "AC*G",       "<A.",        "A.?C$",         "<[AC]+$",   "(<|G)A{1,2}(C|$)",
    "T|A.T$",   "(AC)+|C+A",  "A.*T",       "(G+[AT]){2,}G", "<.{1,3}$",  "<A.*C|G.{2}",
    "C(..)*G$", "<A|CC|T.?$", "[AT]+.{3}G", "A.?C",          "[AC]{1,3}", "GC"};

typedef struct {
    wgf_alphabet *alphabet;
    wgf_patterns *patterns;
    char records[RECORDS][LONGEST + 1];
    /* The strands on which a pattern matches, by record, start and end. */
    wgf_id strands[RECORDS][PATTERNS][LONGEST + 1][LONGEST + 1];
} search_case;

static bool matches_exactly(const regex_t *whole, const char *word, bool at_start, bool at_end)
{
    regmatch_t match;
    int flags = (at_start ? 0 : REG_NOTBOL) | (at_end ? 0 : REG_NOTEOL);
    return regexec(whole, word, 1, &match, flags) == 0 && match.rm_so == 0 &&
           word[match.rm_eo] == '\0';
}

static bool matches(const regex_t *whole, char *word, bool at_start, bool at_end, bool mismatch)
{
    bool found = matches_exactly(whole, word, at_start, at_end);
    for (char *letter = word; mismatch && !found && *letter != '\0'; letter++) {
        char own = *letter;
        for (int i = 0; !found && i < 4; i++) {
            *letter = "ACGT"[i];
            found = matches_exactly(whole, word, at_start, at_end);
        }
        *letter = own;
    }
    return found;
}

static void try_substrings(search_case *made, int record, int pattern, const regex_t *whole)
{
    const char *text = made->records[record];
    bool mismatch = made->patterns->mismatches > 0;
    for (slong start = 0; text[start] != '\0'; start++) {
        for (slong end = start + 1; text[end - 1] != '\0' && text[end - 1] != 'N'; end++) {
            char words[2][LONGEST + 1] = {""};
            for (slong i = start; i < end; i++) {
                words[0][i - start] = text[i];
                words[1][end - 1 - i] = "TGCA"[strcspn("ACGT", (char[]){text[i], '\0'})];
            }
            bool ends[] = {start == 0, text[end] == '\0'};
            for (int strand = 0; strand <= made->patterns->both_strands; strand++) {
                made->strands[record][pattern][start][end] |=
                    matches(whole, words[strand], ends[strand], ends[!strand], mismatch) << strand;
            }
        }
    }
}

static search_case *draw_case(test_random *random, wgf_context *ctx)
{
    search_case *made = WGF_NEW(search_case, 1);
    assert_ok(wgf_alphabet_parse(&made->alphabet, "dna", ctx), ctx);
    made->patterns = wgf_patterns_new(made->alphabet);
    slong mismatches = random_between(random, 0, 7) == 0;
    assert_ok(
        wgf_patterns_set_widening(made->patterns, mismatches, random_between(random, 0, 1), ctx),
        ctx);
    for (int record = 0; record < RECORDS; record++) {
        slong length = random_between(random, record == 0, LONGEST >> mismatches);
        for (slong i = 0; i < length; i++) {
            made->records[record][i] = "AACCGGTTAN"[random_between(random, 0, record > 0 ? 9 : 8)];
        }
    }
    for (int pattern = 0; pattern < PATTERNS; pattern++) {
        const char *text = expressions[random_between(random, 0, WGF_LENGTH(expressions) - 1)];
        assert_ok(wgf_patterns_add(made->patterns, NULL, text, ctx), ctx);
        char posix[32] = "";
        for (slong i = 0; text[i] != '\0'; i++) {
            posix[i] = (char)(text[i] == '<' ? '^' : text[i]);
        }
        regex_t whole;
        assert_int_equal(regcomp(&whole, posix, REG_EXTENDED), 0);
        for (int record = 0; record < RECORDS; record++) {
            try_substrings(made, record, pattern, &whole);
        }
        regfree(&whole);
    }
    return made;
}

static void free_case(search_case *made)
{
    wgf_patterns_free(made->patterns);
    wgf_alphabet_free(made->alphabet);
    wgf_free(made);
}

/* The strands on which a match is a site. */
static wgf_id site_strands(const search_case *made, int record, int pattern, slong start, slong end,
                           bool maximal)
{
    const wgf_id(*strands)[LONGEST + 1] = made->strands[record][pattern];
    wgf_id kept = strands[start][end];
    for (slong first = 0; first <= start; first++) {
        for (slong last = end; last <= (maximal ? LONGEST : end); last++) {
            bool hides = maximal || wgf_patterns_by_ends(made->patterns, pattern);
            kept &= hides && (first < start || last > end) ? ~strands[first][last] : ~0;
        }
    }
    return kept;
}

static void put_site(wgf_buffer *list, slong start, slong end, slong pattern, wgf_id strands)
{
    for (int strand = 0; strand < 2; strand++) {
        if (strands >> strand & 1) {
            wgf_buffer_printf(list, "%ld-%ld %ld%c\n", start, end, pattern, "+-"[strand]);
        }
    }
}

/* Coordinates are places in the stream, or else in the records. */
static void assert_sites(wgf_buffer *found, const search_case *made, bool in_stream, bool maximal)
{
    wgf_buffer wanted = {0};
    slong origin = 0;
    for (int record = 0; record < RECORDS; record++) {
        slong length = (slong)strlen(made->records[record]);
        for (slong start = 0; start < length; start++) {
            for (int pattern = 0; pattern < PATTERNS; pattern++) {
                for (slong end = start + 1; end <= length; end++) {
                    put_site(&wanted, origin + start, origin + end, pattern,
                             site_strands(made, record, pattern, start, end, maximal));
                }
            }
        }
        origin += in_stream ? length + 1 : 0;
    }
    assert_string_equal(wgf_buffer_text(found), wgf_buffer_text(&wanted));
    wgf_buffer_clear(&wanted);
    wgf_buffer_clear(found);
}

static wgf_status list_hits(void *list, const wgf_hits *hits, wgf_context *ctx)
{
    for (const wgf_hit *hit = hits->hits; hit < hits->hits + hits->count; hit++) {
        slong start = hits->origin + hit->start;
        put_site(list, start, start + hit->length, hit->pattern, hit->strands);
    }
    return wgf_poll(ctx);
}

/* Stretches of a few letters make matches span blocks. */
static void hits_are_the_longest_matches(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(150); round++) {
        search_case *made = draw_case(&random, *state);
        wgf_buffer found = {0};
        wgf_finder *finder = NULL;
        wgf_finder_options options = {WGF_HITS_BY_START, list_hits, &found,
                                      .stretch = 1 + round % 2};
        assert_ok(wgf_finder_new(&finder, made->patterns, NULL, options, *state), *state);
        for (int record = 0; record < RECORDS; record++) {
            for (const char *symbol = made->records[record]; *symbol != '\0'; symbol++) {
                wgf_letter letter = wgf_alphabet_find(made->alphabet, (uint32_t)*symbol);
                assert_ok(wgf_finder_feed(finder, &letter, letter != WGF_NONE, *state), *state);
                if (letter == WGF_NONE) {
                    wgf_finder_cut(finder, false);
                }
            }
            wgf_finder_cut(finder, true);
        }
        assert_ok(wgf_finder_flush(finder, *state), *state);
        assert_sites(&found, made, true, false);
        wgf_finder_free(finder);
        free_case(made);
    }
}

static bool list_site(void *list, const wgf_site *site)
{
    put_site(list, site->start, site->end, site->pattern, 1 << site->reverse);
    return true;
}

/* Little memory makes the lazy DFAs empty their tables at almost every letter. */
static void maximal_sites_lie_in_no_other(void **state)
{
    test_random random = random_start(2);
    wgf_context *tight = wgf_context_child(*state);
    wgf_context_set_limit(tight, WGF_LIMIT_MEMORY, 1 << 14);
    for (slong round = 0; round < test_rounds(100); round++) {
        search_case *made = draw_case(&random, *state);
        wgf_buffer file = {0};
        for (int record = 0; record < RECORDS; record++) {
            wgf_buffer_printf(&file, ">r\n%s\n", made->records[record]);
        }
        wgf_buffer found = {0};
        wgf_sequences *sequences = NULL;
        assert_ok(open_sequences(&sequences, file.bytes, WGF_SEQUENCE_FORMAT_AUTO, *state), *state);
        assert_ok((round % 2 ? wgf_find_maximal_sites : wgf_find_sites)(sequences, made->patterns,
                                                                        list_site, &found, tight),
                  tight);
        assert_sites(&found, made, false, round % 2);
        wgf_sequences_free(sequences);
        wgf_buffer_clear(&file);
        free_case(made);
    }
    wgf_context_free(tight);
}

static slong count_by_definition(const search_case *made, int record, int pattern,
                                 wgf_counting counting)
{
    int marks[LONGEST] = {0}; /* 1 where a position is covered, and 3 if linked to the one before */
    slong count = 0;
    slong fresh = 0;
    for (slong end = 1; end <= LONGEST; end++) {
        slong words = 0;
        for (slong start = fresh; start < end; start++) {
            bool is_match = made->strands[record][pattern][start][end] != 0;
            words += is_match;
            for (slong i = start; is_match && i < end; i++) {
                marks[i] |= i == start ? 1 : 3;
            }
        }
        fresh = words > 0 && counting == WGF_COUNT_NON_OVERLAPPING ? end : fresh;
        count += counting != 0 || wgf_patterns_by_ends(made->patterns, pattern) ? words > 0 : words;
    }
    slong covered = 0;
    slong clumps = 0;
    for (slong i = 0; i < LONGEST; i++) {
        covered += marks[i] != 0;
        clumps += marks[i] == 1;
    }
    return counting == WGF_COUNT_CLUMPS ? clumps : counting == WGF_COUNT_COVERAGE ? covered : count;
}

static wgf_status keep_counts(void *data, slong record, const wgf_pattern_count *found, slong count,
                              wgf_context *ctx)
{
    slong(*counts)[PATTERNS] = data;
    for (slong i = 0; i < count; i++) {
        counts[record][found[i].pattern] = found[i].count;
    }
    return wgf_poll(ctx);
}

static void feed_record(wgf_counter *counter, const search_case *made, int record, wgf_context *ctx)
{
    for (const char *symbol = made->records[record]; *symbol != '\0'; symbol++) {
        wgf_letter letter = wgf_alphabet_find(made->alphabet, (uint32_t)*symbol);
        assert_ok(wgf_counter_feed(counter, &letter, letter != WGF_NONE, ctx), ctx);
        if (letter == WGF_NONE) {
            wgf_counter_cut(counter);
        }
    }
    assert_ok(wgf_counter_end_record(counter, ctx), ctx);
}

static void counts_follow_their_definitions(void **state)
{
    static const wgf_counting ways[] = {0, WGF_COUNT_POSITIONS, WGF_COUNT_NON_OVERLAPPING,
                                        WGF_COUNT_CLUMPS, WGF_COUNT_COVERAGE};
    test_random random = random_start(3);
    for (slong round = 0; round < test_rounds(200); round++) {
        search_case *made = draw_case(&random, *state);
        wgf_counting counting = ways[round % WGF_LENGTH(ways)];
        wgf_counter *counter = NULL;
        slong found[RECORDS][PATTERNS] = {{0}};
        assert_ok(wgf_counter_new(&counter, made->patterns, NULL, counting, *state), *state);
        if (round % 2) {
            wgf_counter_by_record(counter, keep_counts, found);
        }
        for (int record = 0; record < RECORDS; record++) {
            feed_record(counter, made, record, *state);
        }
        assert_ok(wgf_counter_flush(counter, *state), *state);
        for (int pattern = 0; pattern < PATTERNS; pattern++) {
            slong sum = 0;
            for (int record = 0; record < RECORDS; record++) {
                slong wanted = count_by_definition(made, record, pattern, counting);
                assert_int_equal(found[record][pattern], round % 2 ? wanted : 0);
                sum += round % 2 ? 0 : wanted;
            }
            assert_int_equal(wgf_counter_count(counter, pattern), sum);
        }
        wgf_counter_free(counter);
        free_case(made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(hits_are_the_longest_matches),
                                       TEST(maximal_sites_lie_in_no_other),
                                       TEST(counts_follow_their_definitions)};
    return RUN_TESTS(tests);
}
