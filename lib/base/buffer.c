#include "lib/base/buffer.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/utf8.h"

static char *make_room(wgf_buffer *buffer, slong extra)
{
    if (buffer->length + extra >= buffer->capacity) {
        WGF_RESERVE(char, buffer->bytes, buffer->capacity, buffer->length + extra + 1);
    }
    return buffer->bytes + buffer->length;
}

void wgf_buffer_clear(wgf_buffer *buffer)
{
    wgf_free(buffer->bytes);
    *buffer = (wgf_buffer){0};
}

const char *wgf_buffer_text(const wgf_buffer *buffer)
{
    return buffer->bytes != NULL ? buffer->bytes : "";
}

char *wgf_buffer_release(wgf_buffer *buffer)
{
    *make_room(buffer, 0) = '\0';
    char *text = buffer->bytes;
    *buffer = (wgf_buffer){0};
    return text;
}

void wgf_buffer_truncate(wgf_buffer *buffer, slong length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->bytes[length] = '\0';
    }
}

void wgf_buffer_append(wgf_buffer *buffer, const char *bytes, slong length)
{
    char *end = make_room(buffer, length);
    memcpy(end, bytes, (size_t)length);
    end[length] = '\0';
    buffer->length += length;
}

void wgf_buffer_puts(wgf_buffer *buffer, const char *text)
{
    wgf_buffer_append(buffer, text, (slong)strlen(text));
}

void wgf_buffer_putc(wgf_buffer *buffer, char byte)
{
    wgf_buffer_append(buffer, &byte, 1);
}

void wgf_buffer_put_code(wgf_buffer *buffer, uint32_t code)
{
    wgf_buffer_puts(buffer, wgf_utf8_encode(code).text);
}

void wgf_buffer_put_fmpz(wgf_buffer *buffer, const fmpz_t value)
{
    char *end = make_room(buffer, (slong)fmpz_sizeinbase(value, 10) + 1);
    fmpz_get_str(end, 10, value);
    buffer->length += (slong)strlen(end);
}

void wgf_buffer_put_fmpq(wgf_buffer *buffer, const fmpq_t value)
{
    wgf_buffer_put_fmpz(buffer, fmpq_numref(value));
    if (!fmpz_is_one(fmpq_denref(value))) {
        wgf_buffer_putc(buffer, '/');
        wgf_buffer_put_fmpz(buffer, fmpq_denref(value));
    }
}

void wgf_buffer_printf(wgf_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void wgf_buffer_vprintf(wgf_buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length > 0) {
        vsnprintf(make_room(buffer, length), (size_t)length + 1, format, arguments);
        buffer->length += length;
    }
}
