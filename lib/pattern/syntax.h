/* The pattern language: regular expressions, IUPAC codes, enzyme sites and PROSITE. */
#ifndef WGF_LIB_PATTERN_SYNTAX_H
#define WGF_LIB_PATTERN_SYNTAX_H

#include "lib/base/buffer.h"
#include "lib/pattern/regex.h"

/* The characters that are letters only after a backslash. */
#define WGF_PATTERN_OPERATORS ",|()[]{}.?*+\\"

/* Any expression, which may hold the empty word. It is to be freed whatever the status. */
wgf_status wgf_parse_regex(wgf_regex **regex, const char *text, const wgf_alphabet *alphabet,
                           wgf_context *ctx);

/* A pattern, not yet widened. One that has no word, or the empty word, is WGF_BAD_INPUT. The
 * message calls the pattern "it", for the caller to locate. */
wgf_status wgf_parse_pattern(wgf_regex **regex, const char *text, const wgf_alphabet *alphabet,
                             wgf_context *ctx);

/* The minimal DFA of the texts that an expression matches as a whole, which may include the empty
 * one. It fails like wgf_parse_pattern otherwise, and gives the notes of wgf_note_readings. */
wgf_status wgf_parse_texts(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                           wgf_context *ctx);

/* The DFA of a text that only lists non-empty words, with ',' or '|' between them. For any other
 * text, and for one with as many letters as the limit on states, `*dfa` is left as it is. */
wgf_status wgf_parse_word_list(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                               wgf_context *ctx);

/* Reads a letter, an ambiguity code, a dot, an anchor or a class at `*text`, which is valid UTF-8,
 * and moves past it, or else to the fault. Sets `labels` to the sorted set of letters and anchors
 * that it stands for, which may be empty. */
wgf_status wgf_scan_labels(wgf_ids *labels, const char **text, const wgf_alphabet *alphabet,
                           wgf_context *ctx);

/* Whether a back-reference, perhaps a malformed one, starts here. What spells letters is none. */
bool wgf_starts_reference(const char *text, const wgf_alphabet *alphabet);

/* Whether the '=' at this offset is that of "(?=" or "(?<=", and so does not end a name. */
bool wgf_is_lookaround_sign(const char *text, size_t offset);

/* Readings that may surprise, as flags. */
typedef enum {
    WGF_READING_ANCHOR = 1,    /* < > ^ $ as letters */
    WGF_READING_REFERENCE = 2, /* \1 and \k<1> as letters */
    WGF_READING_ESCAPE = 4,    /* \d and the like as letters */
    WGF_READING_CUT_MARK = 8   /* a leading ^ over DNA or RNA */
} wgf_reading;

/* Notes each such reading in a valid pattern that is not in `*noted`, and adds it there. */
void wgf_note_readings(unsigned *noted, const char *text, const wgf_alphabet *alphabet,
                       wgf_context *ctx);

/* Appends the characters that a pattern uses as letters, for an alphabet known only by size. */
void wgf_pattern_letters(wgf_buffer *letters, const char *text);

#endif
