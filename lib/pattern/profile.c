#include "lib/pattern/profile.h"

#include <flint/fmpq_vec.h>

#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum {
    USUAL_SITES = 20
};

wgf_profile *wgf_profile_new(wgf_profile_kind kind, const char *letters, slong width)
{
    wgf_profile *profile = WGF_NEW(wgf_profile, 1);
    profile->kind = kind;
    profile->letters = wgf_copy_text(letters);
    profile->size = wgf_utf8_length(letters);
    profile->width = width;
    profile->values = _fmpq_vec_init(width * profile->size);
    profile->background = _fmpq_vec_init(profile->size);
    for (slong letter = 0; letter < profile->size; letter++) {
        fmpq_one(profile->background + letter);
    }
    fmpq_init(profile->sites);
    fmpq_set_si(profile->sites, USUAL_SITES, 1);
    fmpq_init(profile->threshold);
    return profile;
}

void wgf_profile_free(wgf_profile *profile)
{
    if (profile != NULL) {
        _fmpq_vec_clear(profile->values, profile->width * profile->size);
        _fmpq_vec_clear(profile->background, profile->size);
        fmpq_clear(profile->sites);
        fmpq_clear(profile->threshold);
        wgf_free(profile->letters);
        wgf_free(profile);
    }
}

void wgf_profile_total(fmpq_t total, const wgf_profile *profile, slong position)
{
    fmpq_zero(total);
    for (slong letter = 0; letter < profile->size; letter++) {
        fmpq_add(total, total, profile->values + position * profile->size + letter);
    }
}
