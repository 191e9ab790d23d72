/* DNA, RNA and proteins: their letters, ambiguity codes and complements. */
#include "lib/model/alphabet/alphabet_internal.h"

#include "lib/base/ascii.h"

static const struct {
    const char *name;
    const char *letters;
} biological[] = {
    [WGF_ALPHABET_DNA] = {"dna", "ACGT"},
    [WGF_ALPHABET_RNA] = {"rna", "ACGU"},
    [WGF_ALPHABET_PROTEIN] = {"protein", "ACDEFGHIKLMNPQRSTVWY"},
};

static bool spells_set(const wgf_ids *codes, const char *letters)
{
    bool all_found = codes->length == (slong)strlen(letters);
    for (; all_found && *letters != '\0'; letters++) {
        all_found = false;
        for (slong i = 0; i < codes->length; i++) {
            all_found |= wgf_to_upper((uint32_t)codes->items[i]) == (uint32_t)*letters;
        }
    }
    return all_found;
}

wgf_alphabet_kind wgf_biological_kind(const wgf_ids *codes)
{
    for (int kind = WGF_ALPHABET_DNA; kind <= WGF_ALPHABET_PROTEIN; kind++) {
        if (spells_set(codes, biological[kind].letters)) {
            return (wgf_alphabet_kind)kind;
        }
    }
    return WGF_ALPHABET_PLAIN;
}

const char *wgf_biological_name(wgf_alphabet_kind kind)
{
    return biological[kind].name;
}

const char *wgf_biological_letters(const char *text)
{
    for (int kind = WGF_ALPHABET_DNA; kind <= WGF_ALPHABET_PROTEIN; kind++) {
        const char *name = biological[kind].name;
        size_t same = 0;
        while (name[same] != '\0' &&
               wgf_to_upper((uint8_t)text[same]) == wgf_to_upper((uint8_t)name[same])) {
            same++;
        }
        if (name[same] == '\0' && text[same] == '\0') {
            return biological[kind].letters;
        }
    }
    return text;
}

bool wgf_alphabet_is_nucleic(const wgf_alphabet *alphabet)
{
    return alphabet->kind == WGF_ALPHABET_DNA || alphabet->kind == WGF_ALPHABET_RNA;
}

const char *wgf_alphabet_ambiguity(const wgf_alphabet *alphabet, uint32_t code)
{
    /* Each entry is the code and then its letters. */
    static const char *const codes[][13] = {
        [WGF_ALPHABET_DNA] = {"RAG", "YCT", "SCG", "WAT", "KGT", "MAC", "BCGT", "DAGT", "HACT",
                              "VACG", "NACGT", "UT"},
        [WGF_ALPHABET_RNA] = {"RAG", "YCU", "SCG", "WAU", "KGU", "MAC", "BCGU", "DAGU", "HACU",
                              "VACG", "NACGU", "TU"},
        [WGF_ALPHABET_PROTEIN] = {"BDN", "ZEQ", "JIL", "XACDEFGHIKLMNPQRSTVWY"},
    };
    for (const char *const *entry = codes[alphabet->kind]; *entry != NULL; entry++) {
        if ((uint8_t)(*entry)[0] == wgf_to_upper(code)) {
            return *entry + 1;
        }
    }
    return NULL;
}

wgf_letter wgf_alphabet_find_alike(const wgf_alphabet *alphabet, uint32_t code)
{
    const char *meaning = wgf_alphabet_ambiguity(alphabet, code);
    bool renamed = meaning != NULL && meaning[1] == '\0';
    return wgf_alphabet_find(alphabet, renamed ? (uint8_t)meaning[0] : code);
}

wgf_letter wgf_alphabet_complement(const wgf_alphabet *alphabet, wgf_letter letter)
{
    /* In ACGT and ACGU, complements mirror each other. */
    const char *order = biological[alphabet->kind].letters;
    size_t place = strcspn(order, alphabet->letters[letter].text);
    return wgf_alphabet_find(alphabet, (uint8_t)order[3 - place]);
}

slong wgf_either_strand(const wgf_alphabet *alphabet, slong word, slong length)
{
    slong other = 0;
    for (slong rest = word; length > 0; length--, rest /= alphabet->size) {
        other = other * alphabet->size + wgf_alphabet_complement(alphabet, rest % alphabet->size);
    }
    return FLINT_MIN(word, other);
}
