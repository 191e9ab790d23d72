/* What the library's own code may know of an alphabet. */
#ifndef WGF_LIB_MODEL_ALPHABET_ALPHABET_INTERNAL_H
#define WGF_LIB_MODEL_ALPHABET_ALPHABET_INTERNAL_H

#include "lib/base/interner.h"
#include "lib/base/utf8.h"
#include "lib/model/alphabet/alphabet.h"

struct wgf_alphabet {
    wgf_alphabet_kind kind;
    slong size;
    wgf_character *letters;
    wgf_interner codes; /* the named letters, by Unicode value */
    wgf_letter rest;    /* the letter that stands for all unnamed ones, or WGF_NONE */
    char *full_size;    /* with a rest, the true size: digits or a symbol; else NULL */
    char *name;         /* for messages: "dna", or the letters */
};

/* The alphabet of these Unicode characters, in this order; see wgf_alphabet_parse. */
wgf_status wgf_alphabet_from_codes(wgf_alphabet **alphabet, const wgf_ids *codes, wgf_context *ctx);

/* Refuses an alphabet with letters that are not told apart, on behalf of `what`. */
wgf_status wgf_alphabet_require_names(const wgf_alphabet *alphabet, const char *what,
                                      wgf_context *ctx);

/* Refuses a text that is not valid UTF-8. The message starts with `lead`, and then quotes it. */
wgf_status wgf_require_utf8(const char *text, const char *lead, wgf_context *ctx);

/* Reads a character, perhaps after a backslash, and moves past it. A byte of bad UTF-8 is 0. */
uint32_t wgf_scan_character(const char **text);

/* Whether two alphabets have the same kind, size and letters, in the same order. */
bool wgf_alphabet_equal(const wgf_alphabet *one, const wgf_alphabet *other);

/* The letter with this Unicode value, or WGF_NONE. */
wgf_letter wgf_alphabet_find(const wgf_alphabet *alphabet, uint32_t code);

/* The kind whose letters these are, in any order or case; else WGF_ALPHABET_PLAIN. */
wgf_alphabet_kind wgf_biological_kind(const wgf_ids *codes);

/* The name of a kind other than WGF_ALPHABET_PLAIN. */
const char *wgf_biological_name(wgf_alphabet_kind kind);

/* The letters of the kind of this name, in any case; else `text` itself. */
const char *wgf_biological_letters(const char *text);

/* The letters that an ambiguity code stands for, such as "AG" for R in DNA, or NULL. */
const char *wgf_alphabet_ambiguity(const wgf_alphabet *alphabet, uint32_t code);

/* As wgf_alphabet_find, but T and U stand for each other in DNA and RNA. */
wgf_letter wgf_alphabet_find_alike(const wgf_alphabet *alphabet, uint32_t code);

/* Whether the alphabet is DNA or RNA. */
bool wgf_alphabet_is_nucleic(const wgf_alphabet *alphabet);

/* The complement of a letter of DNA or RNA. */
wgf_letter wgf_alphabet_complement(const wgf_alphabet *alphabet, wgf_letter letter);

/* The word of `length` letters with this number in lexicographic order, in UTF-8, for wgf_free. */
char *wgf_numbered_word(const wgf_alphabet *alphabet, slong word, slong length);

/* The smaller of the numbers of a word of DNA or RNA and of its reverse complement. */
slong wgf_either_strand(const wgf_alphabet *alphabet, slong word, slong length);

#endif
