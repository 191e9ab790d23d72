/* Two words, in one row of numbers. After a prefix of x, cell j holds the words whose leftmost
 * embedding in y ends at place j, or the pairs of embeddings of which the second does; these are
 * the differences of neighbours in the tables of Lemma 6 and Theorems 1 and 2 of Elzinga, Rahmann
 * and Wang.
 *
 * A letter of x changes the cells where y has it. For common words such a cell becomes the sum
 * since the previous one; for matchings it gains the sum of all cells before it. So a cell costs
 * one addition. Each term of P has a row, whose sums go to the next term's. */
#include <math.h>

#include "lib/base/memory.h"
#include "lib/words/subseq/subseq_internal.h"

enum {
    NARROW_LIMBS = 4,
    NARROW_WORK = 3,
    STRIP = 64 /* cells of large numbers that stay in the cache while all of x passes */
};

typedef struct {
    wgf_word x;
    wgf_word y;
    bool is_common;
    slong rows;
    slong rise;    /* from the row that is summed to the row that gains: 0 for P(1), else 1 */
    wgf_loop loop; /* whose step is a letter of x against all of y, or against a strip */
} subseq_table;

/* An integer of fixed size; the wide ones are GMP's. With those, comparing sequences of 70 letters
 * was measured to take over three times as long. */
typedef struct {
    ulong limbs[NARROW_LIMBS];
} narrow_integer;

static inline narrow_integer add(narrow_integer a, narrow_integer b)
{
    narrow_integer sum;
    add_ssssaaaaaaaa(sum.limbs[3], sum.limbs[2], sum.limbs[1], sum.limbs[0], a.limbs[3], a.limbs[2],
                     a.limbs[1], a.limbs[0], b.limbs[3], b.limbs[2], b.limbs[1], b.limbs[0]);
    return sum;
}

/* Cell 0 is for the empty word, and `y` ends at the last place of the letter. */
static void scan_narrow(narrow_integer *gains, const narrow_integer *row, wgf_word y,
                        wgf_letter letter, bool is_common)
{
    narrow_integer sum = row[0];
    for (slong j = 1; j <= y.length; j++) {
        narrow_integer old = row[j];
        if (y.letters[j - 1] != letter) {
            sum = add(sum, old);
        } else if (is_common) {
            gains[j] = sum;
            sum = old;
        } else {
            gains[j] = add(gains[j], sum);
            sum = add(sum, old);
        }
    }
}

static wgf_status count_narrow(fmpz *totals, subseq_table table, slong letters, wgf_context *ctx)
{
    slong *last = WGF_NEW(slong, letters); /* place of each letter in y, from 1 */
    for (slong j = 0; j < table.y.length; j++) {
        last[table.y.letters[j]] = j + 1;
    }
    slong width = table.y.length + 1;
    narrow_integer *cells = WGF_NEW(narrow_integer, table.rows * width);
    cells[0].limbs[0] = 1;
    wgf_status status = WGF_OK;
    for (slong i = 0; i < table.x.length && status == WGF_OK; i++) {
        status = wgf_loop_progress(table.loop, i, ctx);
        wgf_letter letter = table.x.letters[i];
        for (slong k = FLINT_MIN(table.rows - 1 - table.rise, i); k >= 0; k--) {
            scan_narrow(cells + (k + table.rise) * width, cells + k * width,
                        (wgf_word){table.y.letters, last[letter]}, letter, table.is_common);
        }
    }
    for (slong k = 0; k < table.rows; k++) {
        narrow_integer sum = {{0}};
        for (slong j = 0; j < width; j++) {
            sum = add(sum, cells[k * width + j]);
        }
        fmpz_set_ui_array(totals + k, sum.limbs, NARROW_LIMBS);
    }
    wgf_free(cells);
    wgf_free(last);
    return status;
}

static mpz_ptr new_integers(slong count)
{
    mpz_ptr integers = wgf_allocate(count, sizeof *integers);
    for (slong i = 0; i < count; i++) {
        mpz_init(integers + i);
    }
    return integers;
}

static void free_integers(mpz_ptr integers, slong count)
{
    for (slong i = 0; i < count; i++) {
        mpz_clear(integers + i);
    }
    wgf_free(integers);
}

/* The same scan over a strip of y, with the sum carried in from the strips before it. For P(1),
 * `gains` is `row` itself, and only common words come here. */
static void scan_wide(mpz_ptr gains, mpz_ptr row, mpz_ptr sum, wgf_word y, wgf_letter letter,
                      bool is_common)
{
    for (slong j = 0; j < y.length; j++) {
        if (y.letters[j] != letter) {
            mpz_add(sum, sum, row + j);
        } else if (gains != row && is_common) {
            mpz_swap(gains + j, sum);
            mpz_set(sum, row + j);
        } else if (gains != row) {
            mpz_add(gains + j, gains + j, sum);
            mpz_add(sum, sum, row + j);
        } else {
            mpz_swap(row + j, sum);
        }
    }
}

/* For matchings in one row, a cell that gains becomes the sum itself, which saves a copy: a fifth
 * of the time, as measured for binary words. */
static void scan_matchings(mpz_ptr row, mpz_ptr sum, wgf_word y, wgf_letter letter)
{
    mpz_ptr latest = sum;
    for (slong j = 0; j < y.length; j++) {
        mpz_ptr next = y.letters[j] == letter ? row + j : sum;
        mpz_add(next, latest, row + j);
        latest = next;
    }
    mpz_set(sum, latest);
}

static wgf_status scan_strip(mpz_ptr totals, mpz_ptr sums, subseq_table table, slong start,
                             wgf_context *ctx)
{
    wgf_word strip = {table.y.letters + start, FLINT_MIN(STRIP, table.y.length - start)};
    mpz_ptr cells = new_integers(table.rows * STRIP);
    slong top = FLINT_MIN(table.rows - 1 - table.rise, start + strip.length);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < table.x.length && status == WGF_OK; i++) {
        status = wgf_loop_progress(table.loop, start / STRIP * table.x.length + i, ctx);
        for (slong k = FLINT_MIN(top, i); k >= 0; k--) {
            mpz_ptr sum = sums + i * table.rows + k;
            if (table.rise == 0 && !table.is_common) {
                scan_matchings(cells, sum, strip, table.x.letters[i]);
            } else {
                scan_wide(cells + (k + table.rise) * STRIP, cells + k * STRIP, sum, strip,
                          table.x.letters[i], table.is_common);
            }
        }
    }
    for (slong i = 0; i < table.rows * STRIP; i++) {
        mpz_add(totals + i / STRIP, totals + i / STRIP, cells + i);
    }
    free_integers(cells, table.rows * STRIP);
    return status;
}

static wgf_status count_wide(fmpz *result, subseq_table table, wgf_context *ctx)
{
    mpz_ptr totals = new_integers(table.rows);
    mpz_ptr sums = new_integers(table.x.length * table.rows);
    mpz_set_ui(totals, 1);
    for (slong i = 0; i < table.x.length; i++) {
        mpz_set_ui(sums + i * table.rows, 1);
    }
    wgf_status status = WGF_OK;
    for (slong start = 0; start < table.y.length && status == WGF_OK; start += STRIP) {
        status = scan_strip(totals, sums, table, start, ctx);
    }
    for (slong k = 0; k < table.rows; k++) {
        fmpz_set_mpz(result + k, totals + k);
    }
    free_integers(totals, table.rows);
    free_integers(sums, table.x.length * table.rows);
    return status;
}

static bool is_narrow(double bits)
{
    return bits <= NARROW_LIMBS * FLINT_BITS;
}

/* A number in the rows is at most the number of ways to choose places: in the shorter word, or for
 * matchings equally many in each. */
wgf_cost wgf_subseq_pair_cost(wgf_subseq_measure measure, double x_length, double y_length,
                              slong terms)
{
    double shorter = fmin(x_length, y_length);
    double longer = measure == WGF_SUBSEQ_MATCHING ? fmax(x_length, y_length) : 0;
    double chosen = terms == WGF_AT_ONE ? shorter : fmin(shorter, (double)terms);
    double bits =
        fmin(shorter, chosen * log2(shorter + 1)) + fmin(longer, chosen * log2(longer + 1)) + 2;
    double rows = (double)FLINT_MAX(terms, 1);
    /* A cell's number is as long as its prefixes make it, about a quarter of the bound. */
    double cell = is_narrow(bits) ? NARROW_WORK : wgf_addition_work(bits / 4);
    return (wgf_cost){bits, rows * (shorter + STRIP), rows * x_length * y_length * cell};
}

wgf_status wgf_subseq_pair_poly(fmpz_poly_t counts, const wgf_subseq_question *question,
                                slong terms, wgf_context *ctx)
{
    wgf_cost cost = wgf_subseq_pair_cost(question->subseq->measure, (double)question->x.length,
                                         (double)question->y.length, terms);
    wgf_status status = wgf_check_cost(cost, "comparing these sequences", WGF_SUBSEQ_REMEDY, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* The memory goes with y for narrow numbers, and with x for wide ones. */
    bool swaps = is_narrow(cost.bits) == (question->x.length < question->y.length);
    subseq_table table = {swaps ? question->y : question->x, swaps ? question->x : question->y,
                          question->subseq->measure == WGF_SUBSEQ_COMMON, FLINT_MAX(terms, 1),
                          .rise = terms != WGF_AT_ONE};
    slong steps =
        table.x.length * (is_narrow(cost.bits) ? 1 : (table.y.length + STRIP - 1) / STRIP);
    table.loop = wgf_loop_of("comparing", steps, cost.work / (double)(steps + 1));
    fmpz_poly_fit_length(counts, table.rows);
    status = is_narrow(cost.bits) ? count_narrow(counts->coeffs, table, question->letters, ctx)
                                  : count_wide(counts->coeffs, table, ctx);
    fmpz_sub_ui(counts->coeffs, counts->coeffs, !table.is_common);
    _fmpz_poly_set_length(counts, table.rows);
    _fmpz_poly_normalise(counts);
    return status;
}
