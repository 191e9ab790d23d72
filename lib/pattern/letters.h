/* The parts of a pattern that stand for one letter of a text: letters, codes and classes. */
#ifndef WGF_LIB_PATTERN_LETTERS_H
#define WGF_LIB_PATTERN_LETTERS_H

#include "lib/model/alphabet/alphabet_internal.h"

/* The characters that are letters only after a backslash. */
#define WGF_PATTERN_OPERATORS ",|()[]{}.?*+\\"

/* Reads a letter, an ambiguity code, a dot or a class at `*text`, which is valid UTF-8, and moves
 * past it. Sets `letters` to the sorted set that it stands for, which may be empty. */
wgf_status wgf_scan_letters(wgf_ids *letters, const char **text, const wgf_alphabet *alphabet,
                            wgf_context *ctx);

#endif
