/* A growing string. `{0}` is the empty one. */
#ifndef WGF_LIB_BASE_BUFFER_H
#define WGF_LIB_BASE_BUFFER_H

#include <stdarg.h>

#include "lib/base/report.h"

typedef struct {
    char *bytes;
    slong length;
    slong capacity;
} wgf_buffer;

/* Frees the bytes and leaves the empty buffer. */
void wgf_buffer_clear(wgf_buffer *buffer);

/* The terminated text, valid until the next change. */
const char *wgf_buffer_text(const wgf_buffer *buffer);

/* Hands the text to the caller, for wgf_free, and leaves the empty buffer. */
char *wgf_buffer_release(wgf_buffer *buffer);

/* Keeps the first `length` bytes. */
void wgf_buffer_truncate(wgf_buffer *buffer, slong length);

/* Appends `length` bytes. */
void wgf_buffer_append(wgf_buffer *buffer, const char *bytes, slong length);

/* Appends a string. */
void wgf_buffer_puts(wgf_buffer *buffer, const char *text);

/* Appends a byte. */
void wgf_buffer_putc(wgf_buffer *buffer, char byte);

/* Appends a Unicode character as UTF-8. */
void wgf_buffer_put_code(wgf_buffer *buffer, uint32_t code);

/* Appends an integer in decimal. */
void wgf_buffer_put_fmpz(wgf_buffer *buffer, const fmpz_t value);

/* Appends "3/8", or "3" if the denominator is 1. */
void wgf_buffer_put_fmpq(wgf_buffer *buffer, const fmpq_t value);

/* Appends as printf does. */
WGF_PRINTF(2, 3) void wgf_buffer_printf(wgf_buffer *buffer, const char *format, ...);

/* Appends as vprintf does. */
WGF_PRINTF(2, 0) void wgf_buffer_vprintf(wgf_buffer *buffer, const char *format, va_list arguments);

#endif
