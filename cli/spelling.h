/* How the words of a family are typed and shown. */
#ifndef WGF_CLI_SPELLING_H
#define WGF_CLI_SPELLING_H

#include "lib/alphabet.h"
#include "lib/buffer.h"

/* Most commands need only `{.alphabet = alphabet}`. */
typedef struct {
    const wgf_alphabet *alphabet; /* or NULL if the letters are the numbers 1 to `numbered` */
    slong numbered;
    const char *separator; /* between numbers; "" if each is one digit */
} cli_spelling;

/* The letters of a word, for wgf_free. A foreign letter is WGF_BAD_INPUT. */
wgf_status cli_read_word(wgf_letter **word, slong *length, const cli_spelling *spelling,
                         const char *text, wgf_context *ctx);

/* Appends a word. */
void cli_spell_word(wgf_buffer *text, const cli_spelling *spelling, const wgf_letter *word,
                    slong length);

#endif
