/* Checking a family of words against its definition. */
#ifndef WGF_TESTS_SUPPORT_FAMILY_H
#define WGF_TESTS_SUPPORT_FAMILY_H

#include "lib/words/family.h"
#include "lib/words/word.h"

/* Whether a word is a member. */
typedef bool test_membership(void *data, wgf_word word);

/* Moves to the next word over `letters` letters; after the last, to the first, returning false. */
bool next_word(wgf_letter *word, slong length, slong letters);

/* Fails the test unless the count, the list, the rank of every word over `letters` letters and
 * the word of every rank are as `is_member` says. Members have no other letters. Frees the family.
 */
void assert_family(wgf_family *family, slong letters, test_membership *is_member, void *data,
                   wgf_context *ctx);

/* For a family too large for that: fails the test unless a sample holds only members, whose ranks
 * lead back to them, and the list starts with the words of the first ranks. Frees the family. */
void assert_large_family(wgf_family *family, test_membership *is_member, void *data,
                         wgf_context *ctx);

#endif
