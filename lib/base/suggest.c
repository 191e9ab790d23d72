#include "lib/base/suggest.h"

#include <strings.h>

#include "lib/base/ascii.h"

enum {
    LONGEST_NAME = 40
};

wgf_suggestion wgf_suggestion_for(const char *typed)
{
    return (wgf_suggestion){typed, NULL, strlen(typed) > 3 ? 3 : 2};
}

static int edit_distance(const char *left, const char *right)
{
    int length = (int)strlen(right);
    int row[LONGEST_NAME + 1] = {0};
    for (int j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *left != '\0'; left++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int replaced =
                diagonal + (wgf_to_upper((uint8_t)*left) != wgf_to_upper((uint8_t)right[j - 1]));
            int shifted = 1 + FLINT_MIN(row[j], row[j - 1]);
            diagonal = row[j];
            row[j] = FLINT_MIN(replaced, shifted);
        }
    }
    return row[length];
}

void wgf_suggestion_offer(wgf_suggestion *suggestion, const char *name)
{
    size_t typed = strlen(suggestion->typed);
    size_t shared = FLINT_MIN(typed, strlen(name));
    if (strlen(name) > LONGEST_NAME) {
        return;
    }
    bool abbreviates = shared >= 3 && strncasecmp(suggestion->typed, name, shared) == 0;
    int distance = abbreviates ? 1 : edit_distance(suggestion->typed, name);
    if (distance < suggestion->distance) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}
