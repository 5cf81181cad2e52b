/* Turns a product of residues into five products of doubles, and back (Toom–Cook).
 *
 * A residue, centred on 0, is a polynomial l₀ + l₁ t + l₂ t² at t = 2²¹, with |l₀|, |l₁| ≤ 2²⁰ and
 * |l₂| ≤ 2¹⁹. A sum of products of such polynomials has degree 4, so its values at 0, 1, −1, 2 and
 * ∞ fix it. Each of those is a sum of products of integers of at most 5 · 2²⁰, which doubles hold
 * exactly for up to NI_LIMBS_MAX_TERMS terms: 256 · 25 · 2⁴⁰ < 2⁵³.
 *
 * The values at one point form a plane, and the planes lie `stride` doubles apart. */
#pragma once

#include "linalg/field.h"

#define NI_LIMBS_PLANES 5
#define NI_LIMBS_MAX_TERMS 256

typedef struct NiLimbs NiLimbs;

/* The same loops, compiled for different instruction sets. */
typedef struct {
    const char *name;
    void (*split)(const NiLimbs *limbs, const guint64 *residues, gsize count, double *planes,
                  gsize stride);
    /* Subtracts from each residue the sum of products that the planes stand for. */
    void (*subtract)(const NiLimbs *limbs, guint64 *residues, gsize count, const double *planes,
                     gsize stride);
} NiLimbsLoops;

struct NiLimbs {
    const NiLimbsLoops *loops;
    guint64 prime;
    double reciprocal;
    double prime_limbs[3];
    /* For each plane, the limbs of what its low 27 bits and the rest are worth modulo p. */
    double weights[NI_LIMBS_PLANES][2][3];
};

/* The loops that this processor can run, from the slowest to the fastest. */
const NiLimbsLoops *ni_limbs_get_loops(guint *count);

/* The constants for a prime above 3, with the fastest loops. */
NiLimbs ni_limbs_for_field(const NiField *field);
