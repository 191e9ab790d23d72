/* Writing counts of words as a MEME background, without rounding their ratios. */
#include "lib/io/models/model_file.h"

#include <string.h>

#include "lib/model/alphabet/alphabet_internal.h"

enum {
    UNIT_DIGITS = 7 /* significant digits of the frequency of a count of 1 */
};

/* A count of 1 is written as digits / 10^places. */
typedef struct {
    fmpz_t digits;
    slong places;
} count_unit;

static void sum_counts(fmpz_t sum, const fmpq *counts, slong length)
{
    fmpz_zero(sum);
    for (slong i = 0; i < length; i++) {
        fmpz_add(sum, sum, fmpq_numref(counts + i));
    }
}

/* The unit is 1 / total rounded down. It is strictly less if all words start with one letter,
 * since MEME forbids a frequency of 1. */
static void choose_unit(count_unit *one, const fmpq *counts, slong words, slong letters)
{
    fmpz_t total;
    fmpz_t part;
    fmpz_init(total);
    fmpz_init(part);
    sum_counts(total, counts, words);
    bool lone_letter = false;
    for (slong first = 0; first < words; first += words / letters) {
        sum_counts(part, counts + first, words / letters);
        lone_letter |= fmpz_equal(part, total);
    }
    one->places = fmpz_flog_ui(total, 10) + UNIT_DIGITS;
    fmpz_set_ui(one->digits, 10);
    fmpz_pow_ui(one->digits, one->digits, (ulong)one->places);
    fmpz_sub_ui(one->digits, one->digits, lone_letter);
    fmpz_fdiv_q(one->digits, one->digits, total);
    fmpz_clear(total);
    fmpz_clear(part);
}

static void put_frequency(wgf_buffer *file, fmpz_t count, const count_unit *one)
{
    if (fmpz_is_zero(count)) {
        wgf_buffer_puts(file, WGF_MODEL_ZERO);
        return;
    }
    fmpz_mul(count, count, one->digits);
    wgf_buffer_puts(file, "0.");
    for (slong i = fmpz_flog_ui(count, 10) + 1; i < one->places; i++) {
        wgf_buffer_putc(file, '0');
    }
    wgf_buffer_put_fmpz(file, count);
    while (file->bytes[file->length - 1] == '0') {
        wgf_buffer_truncate(file, file->length - 1);
    }
}

/* Lists the words of one length. The count of each is the sum over the `span` longest words that
 * start with it. */
static wgf_status put_words(wgf_buffer *file, const wgf_alphabet *alphabet, const fmpq *counts,
                            slong length, slong span, const count_unit *one, wgf_context *ctx)
{
    slong listed = (slong)n_pow((ulong)alphabet->size, (ulong)length);
    wgf_status status = WGF_OK;
    fmpz_t count;
    fmpz_init(count);
    wgf_buffer_printf(file, "# order %ld\n", length - 1);
    for (slong rank = 0; rank < listed && (status = wgf_poll(ctx)) == WGF_OK; rank++) {
        slong place = listed;
        for (slong i = 0; i < length; i++) {
            place /= alphabet->size;
            wgf_buffer_puts(file, alphabet->letters[rank / place % alphabet->size].text);
        }
        wgf_buffer_putc(file, ' ');
        sum_counts(count, counts + rank * span, span);
        put_frequency(file, count, one);
        wgf_buffer_putc(file, '\n');
    }
    fmpz_clear(count);
    return status;
}

wgf_status wgf_model_check_letters(const wgf_alphabet *alphabet, wgf_context *ctx)
{
    for (slong i = 0; i < alphabet->size; i++) {
        if (strpbrk(alphabet->letters[i].text, " #;,\"") != NULL) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a model's file cannot hold the letter '%s'" WGF_REMEDY
                            "replace it by another",
                            alphabet->letters[i].text);
        }
    }
    return WGF_OK;
}

wgf_status wgf_model_write(wgf_buffer *file, const wgf_alphabet *alphabet, slong order,
                           const fmpq *counts, wgf_context *ctx)
{
    slong words = (slong)n_pow((ulong)alphabet->size, (ulong)order + 1);
    if (wgf_model_check_letters(alphabet, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, 3 * (double)words * (double)(order + 24),
                                  "the model's file", "use a lower order");
    if (status != WGF_OK) {
        return status;
    }
    wgf_buffer_printf(file, WGF_MODEL_HEADING "%d\n", WGF_FREQUENCIES_FORMAT);
    for (slong i = 0; i < words; i++) {
        if (fmpq_is_zero(counts + i)) {
            wgf_buffer_puts(file, WGF_MODEL_ZERO_COMMENT ", which MEME does not allow\n");
            break;
        }
    }
    count_unit one;
    fmpz_init(one.digits);
    choose_unit(&one, counts, words, alphabet->size);
    for (slong length = 1, span = words; status == WGF_OK && length <= order + 1; length++) {
        span /= alphabet->size;
        status = put_words(file, alphabet, counts, length, span, &one, ctx);
    }
    fmpz_clear(one.digits);
    return status;
}
