#include "lib/base/utf8.h"

int wgf_utf8_decode(uint32_t *code, const char *text)
{
    static const uint32_t least_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        *code = bytes[0];
        return 1;
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return 0;
    }
    int size = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t value = bytes[0] & (0x7FU >> size);
    for (int i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = value >= 0xD800 && value < 0xE000;
    if (value < least_of_size[size] || value > 0x10FFFF || surrogate) {
        return 0;
    }
    *code = value;
    return size;
}

wgf_character wgf_utf8_encode(uint32_t code)
{
    static const unsigned lead_of_size[] = {0, 0, 0xC0, 0xE0, 0xF0};
    wgf_character character = {{0}};
    int size = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (int i = size - 1; i > 0; i--) {
        character.text[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    character.text[0] = (char)(lead_of_size[size] | code);
    return character;
}

slong wgf_utf8_length(const char *text)
{
    slong length = 0;
    while (*text != '\0') {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        if (size == 0) {
            return -1;
        }
        text += size;
        length++;
    }
    return length;
}

bool wgf_is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0);
}
