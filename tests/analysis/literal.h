/* The test as the paper defines it, to check the product against: invert I − G, write out every
 * entry of K, and reduce it. It shares no code with the product, and works modulo 2⁶¹ − 1. */
#pragma once

#include "model/network.h"

typedef struct {
    bool is_ill_posed;
    guint rank;
    char *letters; /* for each edge: g if green, r if red, k if known */
} Literal;

/* Gains have to be written as "N" or "N/D". */
Literal *literal_new(const NiNetwork *network, bool decoupled, GRand *rand);
void literal_free(Literal *literal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Literal, literal_free)
