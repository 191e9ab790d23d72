#include "cli/commands/scan/names.h"

#include "lib/base/report.h"

enum {
    NAMES_REMEMBERED = 1 << 18
};

/* Names are compared by 64 bits of a hash, which is enough for a warning. */
wgf_status wgf_note_repeated_name(void *names, const char *record, slong length, wgf_context *ctx)
{
    wgf_record_names *self = names;
    if (self->has_noted || record[0] == '\0' || length == 0) {
        return WGF_OK;
    }
    uint64_t hash = 0;
    for (const char *byte = record; *byte != '\0'; byte++) {
        hash = wgf_hash_step(hash, (uint8_t)*byte);
    }
    wgf_id key[] = {(wgf_id)(uint32_t)hash, (wgf_id)(uint32_t)(hash >> 32)};
    self->has_noted = wgf_interner_find(&self->hashes, key, WGF_LENGTH(key)) != WGF_NONE;
    if (self->has_noted) {
        wgf_note(ctx,
                 "several records are called '%s', so their rows cannot be told apart" WGF_REMEDY
                 "make the first word of each header unique",
                 wgf_excerpt_of(record).text);
    } else if (self->hashes.count < NAMES_REMEMBERED) {
        wgf_intern(&self->hashes, key, WGF_LENGTH(key));
    }
    return WGF_OK;
}
