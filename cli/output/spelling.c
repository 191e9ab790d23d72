#include "cli/output/spelling.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/format/number.h"

static const char decimal_digits[] = "0123456789";

/* As a range of characters, 1-12 would silently be the letters 1 and 2. */
static bool is_range_of_numbers(const char *text)
{
    size_t first = strspn(text, decimal_digits);
    const char *last = text + first + (text[first] == '-');
    return first == 1 && text[first] == '-' && strlen(last) > 1 &&
           strspn(last, decimal_digits) == strlen(last);
}

static wgf_status read_numbered(wgf_spelling *spelling, const wgf_call *call)
{
    const char *range = wgf_call_value(call, "alphabet");
    wgf_status status = wgf_call_size(&spelling->numbered, call, "letters", 1, INT32_MAX);
    if (range != NULL && range[0] != '1') {
        status = wgf_refuse(call,
                            "numbered letters start at 1" WGF_REMEDY
                            "write 1-Q or " WGF_OPTION_AS("letters", "Q") ", not '%s'",
                            wgf_excerpt_of(range).text);
    } else if (range != NULL) {
        status = wgf_parse_size(&spelling->numbered, range + 2, 1, INT32_MAX, call->ctx);
    }
    if (status != WGF_OK) {
        return range != NULL ? wgf_call_locate(call, "alphabet", status) : status;
    }
    spelling->separator = wgf_call_value(call, "sep");
    if (spelling->separator == NULL) {
        spelling->separator = spelling->numbered > 9 ? "," : "";
    }
    return wgf_check_separator(spelling, call);
}

wgf_status wgf_check_separator(const wgf_spelling *spelling, const wgf_call *call)
{
    bool is_lacking = spelling->separator[0] == '\0' && spelling->numbered > 9;
    if (is_lacking || strpbrk(spelling->separator, decimal_digits) != NULL) {
        return wgf_refuse(call,
                          WGF_OPTION("sep") ": '%s' does not keep numbered letters apart" WGF_REMEDY
                                            "use , or -",
                          wgf_excerpt_of(spelling->separator).text);
    }
    return WGF_OK;
}

wgf_status wgf_read_spelling(wgf_spelling *spelling, wgf_alphabet **alphabet, const wgf_call *call)
{
    const char *letters = wgf_call_value(call, "alphabet");
    wgf_status status = wgf_call_exclude(call, "alphabet", "letters", "each gives the alphabet");
    if (status == WGF_OK && !wgf_call_has(call, "letters")) {
        status = wgf_call_require(call, "alphabet");
    }
    if (status != WGF_OK) {
        return status;
    }
    if (letters == NULL || is_range_of_numbers(letters)) {
        return read_numbered(spelling, call);
    }
    status = wgf_call_locate(call, "alphabet", wgf_alphabet_parse(alphabet, letters, call->ctx));
    spelling->alphabet = *alphabet;
    return status;
}

slong wgf_spelling_size(const wgf_spelling *spelling)
{
    return spelling->alphabet != NULL ? wgf_alphabet_letters(spelling->alphabet)
                                      : spelling->numbered;
}

/* Reads one numbered letter and the separator after it; NULL if either is malformed. */
static const char *scan_number(slong *number, const wgf_spelling *spelling, const char *text)
{
    size_t gap = strlen(spelling->separator);
    size_t digits = strspn(text, decimal_digits);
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

wgf_status wgf_read_word(wgf_letter **word, slong *length, const wgf_spelling *spelling,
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
                            "letter %ld of '%s' is not a number from 1 to %ld" WGF_REMEDY
                            "write words as in 1%s%ld%s1",
                            count + 1, wgf_excerpt_of(text).text, spelling->numbered,
                            spelling->separator, spelling->numbered, spelling->separator);
        }
        letters[count] = (wgf_letter)(number - 1);
    }
    *word = letters;
    *length = count;
    return WGF_OK;
}

void wgf_spell_word(wgf_buffer *text, const wgf_spelling *spelling, const wgf_letter *word,
                    slong length)
{
    for (slong i = 0; i < length; i++) {
        if (spelling->alphabet != NULL) {
            wgf_buffer_puts(text, wgf_alphabet_letter(spelling->alphabet, word[i]));
        } else {
            wgf_buffer_puts(text, i > 0 ? spelling->separator : "");
            char room[WGF_NATURAL_ROOM];
            wgf_buffer_puts(text, wgf_natural_text(room, (slong)word[i] + 1));
        }
    }
}

char *wgf_word_text(const wgf_spelling *spelling, wgf_word word)
{
    wgf_buffer text = {0};
    wgf_spell_word(&text, spelling, word.letters, word.length);
    return wgf_buffer_release(&text);
}
