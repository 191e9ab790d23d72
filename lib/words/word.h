/* A word that someone else owns. */
#ifndef WGF_LIB_WORDS_WORD_H
#define WGF_LIB_WORDS_WORD_H

#include "lib/model/alphabet/alphabet.h"

/* Unless a function names an alphabet, letters are any numbers and only their equality counts. A
 * negative length is WGF_BAD_INPUT where there is a status, and elsewhere is taken as 0. */
typedef struct {
    const wgf_letter *letters;
    slong length;
} wgf_word;

#endif
