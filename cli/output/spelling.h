/* How the words of a family are typed and shown. */
#ifndef WGF_CLI_OUTPUT_SPELLING_H
#define WGF_CLI_OUTPUT_SPELLING_H

#include "cli/options/call.h"
#include "lib/model/alphabet/alphabet.h"
#include "lib/words/word.h"

/* Most commands need only `{.alphabet = alphabet}`. */
typedef struct {
    const wgf_alphabet *alphabet; /* or NULL if the letters are the numbers 1 to `numbered` */
    slong numbered;
    const char *separator; /* between numbers; "" if each is one digit */
} wgf_spelling;

/* Reads -a, or numbered letters from --letters Q or -a 1-Q with --sep between them. `alphabet` is
 * set to what the spelling borrows, perhaps NULL, for wgf_alphabet_free. */
wgf_status wgf_read_spelling(wgf_spelling *spelling, wgf_alphabet **alphabet, const wgf_call *call);

/* Fails unless the separator, from --sep, keeps the numbered letters apart. */
wgf_status wgf_check_separator(const wgf_spelling *spelling, const wgf_call *call);

/* The number of letters. */
slong wgf_spelling_size(const wgf_spelling *spelling);

/* The letters of a word, for wgf_free. A foreign letter is WGF_BAD_INPUT. */
wgf_status wgf_read_word(wgf_letter **word, slong *length, const wgf_spelling *spelling,
                         const char *text, wgf_context *ctx);

/* Appends a word. */
void wgf_spell_word(wgf_buffer *text, const wgf_spelling *spelling, const wgf_letter *word,
                    slong length);

/* A word as text, for wgf_free. */
char *wgf_word_text(const wgf_spelling *spelling, wgf_word word);

#endif
