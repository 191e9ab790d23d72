/* A plain scalar scanner of both strands, which leaves a window once it cannot reach the threshold.
 * It scores as wordgf does, in tenths of a bit, and prints the number of sites.
 *
 *     scanner MATRICES.jaspar GENOME.fa */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDEST = 64,
    MOST_LOSS = 1 << 14,
    OTHER = 4, /* any symbol but A, C, G and T */
    LONGEST_TEXT = 1 << 28
};

#define SITE_PVALUE 1e-4

/* A letter loses its distance from the best score at its position. */
typedef struct {
    int width;
    int losses[WIDEST][OTHER + 1];
    int budget;
} matrix;

static long read_text(unsigned char *text, FILE *file)
{
    static const char bases[] = "ACGT";
    long length = 0;
    for (int symbol = getc(file); symbol != EOF && length < LONGEST_TEXT; symbol = getc(file)) {
        const char *base = strchr(bases, toupper(symbol));
        if (!isspace(symbol)) {
            text[length++] = (unsigned char)(base != NULL ? base - bases : OTHER);
        }
        for (int in_header = symbol == '>'; in_header;) {
            symbol = getc(file);
            in_header = symbol != '\n' && symbol != EOF;
        }
    }
    return length;
}

/* Reads the next matrix, and returns its width, or 0. It has a line for each base, in brackets, or
 * else a line for each position. */
static int read_counts(double counts[4][WIDEST], FILE *file)
{
    char line[4096];
    int width = 0;
    for (int row = 0; fgets(line, sizeof line, file) != NULL && (line[0] != '>' || row == 0);) {
        char *next = line[0] == '>' || line[0] == '#' ? NULL : strpbrk(line, "0123456789");
        int by_base = strchr(line, '[') != NULL;
        int column = 0;
        for (; next != NULL; next = strpbrk(next, "0123456789"), column++) {
            int base = by_base ? row : column;
            int position = by_base ? column : row;
            if (base >= 4 || position >= WIDEST) {
                return 0;
            }
            counts[base][position] = strtod(next, &next);
            width = position + 1;
        }
        row += column > 0;
    }
    return width;
}

static void set_losses(matrix *motif, double counts[4][WIDEST])
{
    for (int i = 0; i < motif->width; i++) {
        double total = counts[0][i] + counts[1][i] + counts[2][i] + counts[3][i];
        int scores[4];
        int best = -MOST_LOSS;
        for (int base = 0; base < 4; base++) {
            scores[base] = (int)lround(10 * log2((4 * counts[base][i] + 1) / (total + 1)));
            best = scores[base] > best ? scores[base] : best;
        }
        for (int base = 0; base < 4; base++) {
            motif->losses[i][base] = best - scores[base];
        }
        motif->losses[i][OTHER] = MOST_LOSS;
    }
}

static void set_budget(matrix *motif)
{
    double masses[MOST_LOSS] = {1};
    for (int i = 0; i < motif->width; i++) {
        for (int loss = MOST_LOSS - 1; loss >= 0; loss--) {
            double sum = 0;
            for (int base = 0; base < 4; base++) {
                sum += loss >= motif->losses[i][base] ? masses[loss - motif->losses[i][base]] : 0;
            }
            masses[loss] = sum / 4;
        }
    }
    motif->budget = 0;
    double sum = masses[0];
    while (motif->budget + 1 < MOST_LOSS && (sum += masses[motif->budget + 1]) <= SITE_PVALUE) {
        motif->budget++;
    }
}

static matrix other_strand(const matrix *motif)
{
    matrix other = *motif;
    for (int i = 0; i < motif->width; i++) {
        for (int base = 0; base < 4; base++) {
            other.losses[i][base] = motif->losses[motif->width - 1 - i][3 - base];
        }
    }
    return other;
}

static long count_sites(const matrix *motif, const unsigned char *text, long length)
{
    long sites = 0;
    for (long start = 0; start + motif->width <= length; start++) {
        int loss = 0;
        for (int i = 0; i < motif->width && loss <= motif->budget; i++) {
            loss += motif->losses[i][text[start + i]];
        }
        sites += loss <= motif->budget;
    }
    return sites;
}

static long scan(FILE *matrices, FILE *genome)
{
    static unsigned char text[LONGEST_TEXT];
    long length = read_text(text, genome);
    long sites = 0;
    double counts[4][WIDEST] = {{0}};
    matrix motif = {0};
    while ((motif.width = read_counts(counts, matrices)) > 0) {
        set_losses(&motif, counts);
        set_budget(&motif);
        matrix other = other_strand(&motif);
        sites += count_sites(&motif, text, length) + count_sites(&other, text, length);
    }
    return sites;
}

int main(int count, char **arguments)
{
    FILE *matrices = count == 3 ? fopen(arguments[1], "r") : NULL;
    FILE *genome = matrices != NULL ? fopen(arguments[2], "r") : NULL;
    if (genome == NULL) {
        fputs("usage: scanner MATRICES.jaspar GENOME.fa\n", stderr);
        return 2;
    }
    printf("%ld\n", scan(matrices, genome));
    return 0;
}
