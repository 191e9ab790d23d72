#include "tests/support/family.h"

#include "lib/base/interner.h"
#include "tests/support/testing.h"

typedef struct {
    wgf_ids letters;
    slong count;
    slong most;
} collection;

static bool collect(void *data, wgf_word word)
{
    collection *words = data;
    for (slong i = 0; i < word.length; i++) {
        wgf_ids_push(&words->letters, word.letters[i]);
    }
    return ++words->count < words->most;
}

bool next_word(wgf_letter *word, slong length, slong letters)
{
    while (length > 0 && word[length - 1] == letters - 1) {
        word[--length] = 0;
    }
    if (length > 0) {
        word[length - 1]++;
    }
    return length > 0;
}

static void assert_unranks(wgf_family *family, const fmpz_t rank, const wgf_letter *word,
                           wgf_context *ctx)
{
    wgf_letter *found = NULL;
    assert_ok(wgf_family_unrank(&found, family, rank, ctx), ctx);
    assert_memory_equal(found, word, (size_t)wgf_family_length(family) * sizeof *word);
    wgf_free(found);
}

void assert_family(wgf_family *family, slong letters, test_membership *is_member, void *data,
                   wgf_context *ctx)
{
    slong length = wgf_family_length(family);
    collection listed = {.most = WORD_MAX};
    assert_ok(wgf_family_list(family, collect, &listed, ctx), ctx);
    wgf_letter *word = WGF_NEW(wgf_letter, length);
    fmpz_t rank;
    fmpz_init(rank);
    slong members = 0;
    do {
        bool claimed = false;
        assert_ok(wgf_family_rank(rank, &claimed, family, (wgf_word){word, length}, ctx), ctx);
        assert_true(fmpz_equal_si(rank, members));
        assert_int_equal(claimed, is_member(data, (wgf_word){word, length}));
        if (claimed) {
            assert_true(members < listed.count);
            for (slong i = 0; i < length; i++) {
                assert_int_equal(listed.letters.items[members * length + i], word[i]);
            }
            assert_unranks(family, rank, word, ctx);
            members++;
        }
    } while (next_word(word, length, letters));
    assert_int_equal(listed.count, members);
    assert_ok(wgf_family_count(rank, family, ctx), ctx);
    assert_true(fmpz_equal_si(rank, members));
    wgf_letter *beyond = NULL;
    assert_refused(wgf_family_unrank(&beyond, family, rank, ctx), WGF_BAD_INPUT, "", ctx);
    fmpz_clear(rank);
    wgf_free(word);
    wgf_ids_clear(&listed.letters);
    wgf_family_free(family);
}

void assert_large_family(wgf_family *family, test_membership *is_member, void *data,
                         wgf_context *ctx)
{
    enum {
        SIZE = 8
    };
    slong length = wgf_family_length(family);
    collection words = {.most = SIZE};
    assert_ok(wgf_family_list(family, collect, &words, ctx), ctx);
    assert_int_equal(words.count, SIZE);
    words.most = WORD_MAX;
    assert_ok(wgf_family_sample(family, SIZE, 1, collect, &words, ctx), ctx);
    assert_int_equal(words.count, 2 * SIZE);
    fmpz_t rank;
    fmpz_init(rank);
    for (slong i = 0; i < words.count; i++) {
        const wgf_letter *word = words.letters.items + i * length;
        bool claimed = false;
        assert_ok(wgf_family_rank(rank, &claimed, family, (wgf_word){word, length}, ctx), ctx);
        assert_true(claimed && is_member(data, (wgf_word){word, length}));
        assert_true(i >= SIZE || fmpz_equal_si(rank, i));
        assert_unranks(family, rank, word, ctx);
    }
    fmpz_clear(rank);
    wgf_ids_clear(&words.letters);
    wgf_family_free(family);
}
