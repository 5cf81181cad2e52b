/* Seeded random numbers (SplitMix64): the same sequence on every machine, from one word of state.
 */
#pragma once

#include <glib.h>

/* Start one with `NiRandom random = {seed};`. */
typedef struct {
    guint64 state;
} NiRandom;

static inline guint64 ni_random_next(NiRandom *random)
{
    guint64 z = random->state += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
}

/* Exactly uniform in [0, bound), for bound > 0. */
static inline guint64 ni_random_below(NiRandom *random, guint64 bound)
{
    for (;;) {
        unsigned __int128 product = (unsigned __int128)ni_random_next(random) * bound;
        guint64 low = (guint64)product;
        if (low >= bound || low >= -bound % bound)
            return (guint64)(product >> 64);
    }
}

/* Uniform in [0, 1). */
static inline double ni_random_double(NiRandom *random)
{
    return (double)(ni_random_next(random) >> 11) * 0x1p-53;
}
