#include "lib/io/text/decoder.h"

#include <string.h>

#include "lib/base/error.h"
#include "lib/base/utf8.h"

enum {
    SAMPLE_BYTES = 256,
    END_OF_FILE_MARK = 0x1A
};

wgf_decoder wgf_decoder_for(const char *bytes, slong length)
{
    if (length >= 4 &&
        (memcmp(bytes, "\xFF\xFE\0\0", 4) == 0 || memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)) {
        return (wgf_decoder){.unit = 4, .big_endian = bytes[0] == 0};
    }
    if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0)) {
        return (wgf_decoder){.unit = 2, .big_endian = bytes[0] == '\xFE'};
    }
    /* Without a byte-order mark, UTF-16 shows in the zero half of each Latin letter. */
    slong zeros[2] = {0, 0};
    slong sample = FLINT_MIN(length, SAMPLE_BYTES);
    for (slong i = 0; i < sample; i++) {
        zeros[i % 2] += bytes[i] == 0;
    }
    bool wide = 4 * FLINT_MAX(zeros[0], zeros[1]) > sample && FLINT_MIN(zeros[0], zeros[1]) == 0;
    return (wgf_decoder){.unit = wide ? 2 : 1, .big_endian = zeros[0] > 0};
}

static int read_narrow(uint32_t *code, wgf_decoder *decoder, const char *bytes)
{
    /* Windows-1252 from 0x80 to 0x9F; elsewhere it is Latin-1. */
    static const uint16_t code_page[32] = {
        0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};
    /* Once a file has shown itself to be Windows-1252, what looks like UTF-8 is chance. */
    int size = decoder->saw_code_page ? 0 : wgf_utf8_decode(code, bytes);
    if (size > 0) {
        return size;
    }
    uint8_t byte = (uint8_t)bytes[0];
    *code = byte >= 0x80 && byte < 0xA0 ? code_page[byte - 0x80] : byte;
    decoder->saw_code_page = true;
    return 1;
}

static uint32_t read_unit(const wgf_decoder *decoder, const char *bytes)
{
    uint32_t unit = 0;
    for (int i = 0; i < decoder->unit; i++) {
        unit = unit << 8 | (uint8_t)bytes[decoder->big_endian ? i : decoder->unit - 1 - i];
    }
    return unit;
}

/* Returns the size of the character, or 0 if it is broken. */
static int read_wide(uint32_t *code, const wgf_decoder *decoder, const char *bytes, slong left)
{
    if (left < decoder->unit) {
        return 0;
    }
    *code = read_unit(decoder, bytes);
    if (*code < 0xD800 || *code >= 0xE000) {
        return *code <= 0x10FFFF ? decoder->unit : 0;
    }
    if (decoder->unit != 2 || *code >= 0xDC00 || left < 4) {
        return 0;
    }
    uint32_t low = read_unit(decoder, bytes + 2);
    *code = 0x10000 + ((*code & 0x3FF) << 10 | (low & 0x3FF));
    return low >= 0xDC00 && low < 0xE000 ? 4 : 0;
}

static char *write_clean(char *out, wgf_decoder *decoder, uint32_t code)
{
    bool second_of_pair = code == '\n' && decoder->after_return;
    decoder->after_return = code == '\r';
    bool is_invisible = code == 0xFEFF || code == 0x200B || code == 0x200E || code == 0x200F ||
                        code == 0x2060 || code == 0xAD || code == END_OF_FILE_MARK;
    bool is_other_space = code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
                          code == 0x205F || code == 0x3000 || code == '\f' || code == '\v';
    if (second_of_pair || is_invisible) {
        return out;
    }
    if (code == '\r' || code == 0x2028 || code == 0x2029) {
        code = '\n';
    } else if (is_other_space) {
        code = ' ';
    }
    wgf_character character = wgf_utf8_encode(code);
    for (const char *byte = character.text; *byte != '\0'; byte++) {
        *out++ = *byte;
    }
    return out;
}

/* How many bytes at the start are printable ASCII, tabs or line feeds, which stay as they are. */
static slong plain_prefix(const char *bytes, slong length)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    slong at = 0;
    while (at < length) {
        uint64_t eight = 0;
        if (length - at >= 8) {
            memcpy(&eight, bytes + at, 8);
        }
        uint8_t byte = (uint8_t)bytes[at];
        /* Eight at once: a byte b is in [0x20, 0x7F] if neither b nor b - 0x20 has its top bit. */
        if (((eight | (eight - ' ' * ones)) & (0x80 * ones)) == 0) {
            at += 8;
        } else if ((byte >= ' ' && byte < 0x80) || byte == '\n' || byte == '\t') {
            at++;
        } else {
            break;
        }
    }
    return at;
}

slong wgf_decode(char *out, slong *written, wgf_decoder *decoder, const char *bytes, slong length,
                 bool last)
{
    char *next = out;
    slong used = 0;
    slong stop = last ? length : length - WGF_DECODER_LONGEST;
    while (used < stop && decoder->fault == NULL) {
        bool narrow = decoder->unit == 1;
        slong plain =
            narrow && !decoder->after_return ? plain_prefix(bytes + used, stop - used) : 0;
        if (plain > 0) {
            memcpy(next, bytes + used, (size_t)plain);
            next += plain;
            used += plain;
            continue;
        }
        uint32_t code = 0;
        int size = narrow ? read_narrow(&code, decoder, bytes + used)
                          : read_wide(&code, decoder, bytes + used, length - used);
        if (size == 0) {
            decoder->fault =
                "a UTF-16 or UTF-32 character is broken" WGF_REMEDY "save the file again as UTF-8";
        } else if (code == 0) {
            decoder->fault =
                "there is a zero byte, so this is not text" WGF_REMEDY "save it as plain text";
        } else {
            next = write_clean(next, decoder, code);
            used += size;
        }
    }
    *written = next - out;
    return used;
}
