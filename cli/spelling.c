#include "cli/spelling.h"

#include <string.h>

#include "lib/interner.h"

/* Reads one numbered letter and the separator after it; NULL if either is malformed. */
static const char *scan_number(slong *number, const cli_spelling *spelling, const char *text)
{
    size_t gap = strlen(spelling->separator);
    size_t digits = strspn(text, "0123456789");
    digits = gap == 0 ? FLINT_MIN(digits, 1) : digits;
    *number = 0;
    for (size_t i = 0; i < digits && *number <= spelling->numbered; i++) {
        *number = 10 * *number + (text[i] - '0');
    }
    if (*number < 1 || *number > spelling->numbered) {
        return NULL;
    }
    text += digits;
    if (*text == '\0') {
        return text;
    }
    return strncmp(text, spelling->separator, gap) == 0 && text[gap] != '\0' ? text + gap : NULL;
}

wgf_status cli_read_word(wgf_letter **word, slong *length, const cli_spelling *spelling,
                         const char *text, wgf_context *ctx)
{
    if (spelling->alphabet != NULL) {
        return wgf_alphabet_encode(word, length, spelling->alphabet, text, ctx);
    }
    wgf_letter *letters = WGF_NEW(wgf_letter, (slong)strlen(text));
    slong count = 0;
    for (const char *next = text; *next != '\0'; count++) {
        slong number = 0;
        next = scan_number(&number, spelling, next);
        if (next == NULL) {
            wgf_free(letters);
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "letter %ld of '%s' is not a number from 1 to %ld; write words as in "
                            "1%s%ld%s1",
                            count + 1, wgf_excerpt_of(text).text, spelling->numbered,
                            spelling->separator, spelling->numbered, spelling->separator);
        }
        letters[count] = (wgf_letter)(number - 1);
    }
    *word = letters;
    *length = count;
    return WGF_OK;
}

static void put_number(wgf_buffer *text, slong number)
{
    char digits[24];
    slong start = WGF_LENGTH(digits);
    for (; number > 0; number /= 10) {
        digits[--start] = (char)('0' + number % 10);
    }
    wgf_buffer_append(text, digits + start, WGF_LENGTH(digits) - start);
}

void cli_spell_word(wgf_buffer *text, const cli_spelling *spelling, const wgf_letter *word,
                    slong length)
{
    for (slong i = 0; i < length; i++) {
        if (spelling->alphabet != NULL) {
            wgf_buffer_puts(text, wgf_alphabet_letter(spelling->alphabet, word[i]));
        } else {
            wgf_buffer_puts(text, i > 0 ? spelling->separator : "");
            put_number(text, (slong)word[i] + 1);
        }
    }
}
