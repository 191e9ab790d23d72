/* Images of a system's function, eight at a time: modulo a prime and at a point, the system is
 * stepped to a series, and its shortest recurrence gives numerator and denominator. */
#ifndef WGF_GF_SOLVE_IMAGE_H
#define WGF_GF_SOLVE_IMAGE_H

#include "gf/solve/massey.h"
#include "gf/solve/program.h"

/* One thread's question, answer and scratch space. */
typedef struct {
    const wgf_program *program;
    wgf_moduli moduli;    /* to set */
    wgf_lane_array point; /* to set: a value for each of the program's axes */
    slong order;
    wgf_lane_array image;  /* order + 1 terms of the denominator, then `order` of the numerator */
    bool lucky[WGF_LANES]; /* whether a lane's image has that order, and not a lower one */
    wgf_lane_array values;
    wgf_lane_array powers;
    wgf_lane_array cells;
    slong tape_start;
    wgf_lane_array series;
    wgf_massey massey;
} wgf_imager;

/* The number of terms in an image of this order. */
static inline slong wgf_image_length(slong order)
{
    return 2 * order + 1;
}

/* An imager for a program, which it borrows. */
void wgf_imager_init(wgf_imager *imager, const wgf_program *program);

/* Frees the imager. */
void wgf_imager_clear(wgf_imager *imager);

/* Finds the images and their order, from enough terms to prove them. Fails as soon as the order is
 * so high that `batches` such calls would pass the limit of work. */
wgf_status wgf_imager_prove(wgf_imager *imager, double batches, wgf_context *ctx);

/* Finds the images of a function that is known to have this order. */
void wgf_imager_fit(wgf_imager *imager, slong order);

/* Brings images that were found before wgf_program_unscale to the form of those found after. */
void wgf_imager_unscale(wgf_imager *imager);

/* WGF_OK if the solver may do this much work. */
wgf_status wgf_check_solver_work(double work, const wgf_program *program, wgf_context *ctx);

/* The cheaper ways to ask, for a message. */
const char *wgf_solver_remedy(const wgf_program *program);

#endif
