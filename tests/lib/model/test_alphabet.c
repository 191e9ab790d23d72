#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "lib/model/alphabet/alphabet.h"
#include "tests/support/testing.h"

static void assert_letters(const wgf_alphabet *alphabet, const char *wanted)
{
    wgf_buffer letters = {0};
    for (wgf_letter letter = 0; letter < wgf_alphabet_letters(alphabet); letter++) {
        wgf_buffer_puts(&letters, wgf_alphabet_letter(alphabet, letter));
    }
    assert_string_equal(letters.bytes, wanted);
    wgf_buffer_clear(&letters);
}

static void letters_keep_their_order(void **state)
{
    static const struct {
        const char *text;
        const char *letters;
        wgf_alphabet_kind kind;
    } rows[] = {
        {"TH", "TH", WGF_ALPHABET_PLAIN},
        {"0-3a-c", "0123abc", WGF_ALPHABET_PLAIN},
        {"α-γ😀", "αβγ😀", WGF_ALPHABET_PLAIN},
        {"a\\-c", "a-c", WGF_ALPHABET_PLAIN},
        {"+-", "+-", WGF_ALPHABET_PLAIN},
        {"a\\,b", "a,b", WGF_ALPHABET_PLAIN},
        {"tgCA", "TGCA", WGF_ALPHABET_DNA},
        {"rna", "ACGU", WGF_ALPHABET_RNA},
        {"protein", "ACDEFGHIKLMNPQRSTVWY", WGF_ALPHABET_PROTEIN},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_alphabet *alphabet = NULL;
        assert_ok(wgf_alphabet_parse(&alphabet, rows[i].text, *state), *state);
        assert_letters(alphabet, rows[i].letters);
        assert_int_equal(wgf_alphabet_kind_of(alphabet), rows[i].kind);
        wgf_alphabet_free(alphabet);
    }
}

static void faults_are_named(void **state)
{
    static const char *const rows[][2] = {
        {"", "empty"},
        {"aba", "'a' is repeated"},
        {"a,b", "separator"},
        {"a b", "separator"},
        {"z-a", "backwards"},
        {"1-12", "not two numbers"},
        {"a\tb", "U+0009"},
        {"一-\U0010FFFD", "at most"},
        {"a\xE9", "not valid UTF-8"},
        {"\xC0\xA0", "not valid UTF-8"},         /* a space, in too many bytes */
        {"\xED\xA0\x80", "not valid UTF-8"},     /* a surrogate */
        {"\xF4\x90\x80\x80", "not valid UTF-8"}, /* past the last code */
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_alphabet *alphabet = NULL;
        assert_refused(wgf_alphabet_parse(&alphabet, rows[i][0], *state), WGF_BAD_INPUT, rows[i][1],
                       *state);
        assert_null(alphabet);
    }
}

static void unnamed_letters_act_as_one(void **state)
{
    static const char *const rows[][2] = {{"q", "ab·"}, {"1e3", "ab·"}, {"2", "ab"}};
    wgf_alphabet *alphabet = NULL;
    assert_refused(wgf_alphabet_of_size(&alphabet, "baab", "1", *state), WGF_BAD_INPUT,
                   "2 different letters", *state);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_ok(wgf_alphabet_of_size(&alphabet, "baab", rows[i][0], *state), *state);
        assert_letters(alphabet, rows[i][1]);
        wgf_alphabet_free(alphabet);
    }
}

static void words_are_encoded_and_decoded(void **state)
{
    wgf_context *ctx = *state;
    wgf_alphabet *dna = NULL;
    wgf_letter *word = NULL;
    slong length = 0;
    assert_ok(wgf_alphabet_parse(&dna, "dna", ctx), ctx);
    assert_refused(wgf_alphabet_encode(&word, &length, dna, "GAN", ctx), WGF_BAD_INPUT, "'N'", ctx);
    assert_refused(wgf_alphabet_encode(&word, &length, dna, "G\xFF", ctx), WGF_BAD_INPUT, "UTF-8",
                   ctx);
    assert_ok(wgf_alphabet_encode(&word, &length, dna, "gaTc", ctx), ctx);
    const wgf_letter wanted[] = {2, 0, 3, 1};
    assert_int_equal(length, WGF_LENGTH(wanted));
    assert_memory_equal(word, wanted, sizeof wanted);
    char *text = wgf_alphabet_decode(dna, word, length);
    assert_string_equal(text, "GATC");
    assert_null(wgf_alphabet_decode(dna, (const wgf_letter[]){4}, 1));
    wgf_free(text);
    wgf_free(word);
    wgf_alphabet_free(dna);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(letters_keep_their_order),
        TEST(faults_are_named),
        TEST(unnamed_letters_act_as_one),
        TEST(words_are_encoded_and_decoded),
    };
    return RUN_TESTS(tests);
}
