/* Named variables with their FLINT context, shared by reference among formulas. */
#ifndef WGF_LIB_ALGEBRA_RING_H
#define WGF_LIB_ALGEBRA_RING_H

#include <stdatomic.h>

#include "lib/base/context.h"

typedef enum {
    WGF_ROLE_LENGTH, /* z */
    WGF_ROLE_MARK,   /* x or t, which marks occurrences */
    WGF_ROLE_SYMBOL  /* a user's name in a weight or an alphabet size */
} wgf_role;

typedef struct {
    char *name;
    wgf_role role;
    char *meaning; /* for a legend: "the length", "occurrences of aa"; NULL for a symbol */
} wgf_variable;

/* Variables come in the order of their roles. */
typedef struct {
    atomic_long references;
    slong count;
    slong capacity;
    wgf_variable *variables;
    fmpz_mpoly_ctx_t ctx; /* FLINT needs a variable, so an empty ring has an unnamed one */
} wgf_ring;

/* A ring without variables, with one reference. */
wgf_ring *wgf_ring_new(void);

/* Adds a variable and returns its index; only before any polynomial uses the ring. */
slong wgf_ring_add(wgf_ring *ring, const char *name, wgf_role role, const char *meaning);

/* Adds the symbols of `symbols`; a name that is taken is WGF_BAD_INPUT. */
wgf_status wgf_ring_add_symbols(wgf_ring *ring, const wgf_ring *symbols, wgf_context *ctx);

/* The index of a variable, or -1. */
slong wgf_ring_find(const wgf_ring *ring, const char *name);

/* Whether two rings have the same names in the same order. */
bool wgf_ring_equal(const wgf_ring *left, const wgf_ring *right);

/* Takes another reference. */
wgf_ring *wgf_ring_share(const wgf_ring *ring);

/* Drops a reference; accepts NULL. */
void wgf_ring_release(wgf_ring *ring);

/* Copies a polynomial of ring `from` into ring `to`, matching variables by name. Those that `to`
 * lacks are set to 1. */
void wgf_ring_convert(fmpz_mpoly_t result, const wgf_ring *to, const fmpz_mpoly_t polynomial,
                      const wgf_ring *from);

#endif
