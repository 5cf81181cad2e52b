/* The upper bound: ways to make a passing design cheaper. Each leaves a design that passes, even
 * when the search ends midway, and offers it to the search. What misses a core is not tested. */
#pragma once

#include "analysis/placement/cores.h"

/* Drops each of `signals` that the design can do without, in that order. */
void ni_prune_signals(NiSearch *search, const NiCores *cores, bool *design, const guint *signals,
                      guint count);

/* Drops open signals, dear ones first, until each that is left is needed. */
void ni_prune(NiSearch *search, const NiCores *cores, bool *design);

/* Mends a design that has just failed with the signals of one that passes: those near its red
 * edges, from ever further away. Returns false, with a design that may fail, if that did not
 * succeed. */
bool ni_restore(NiSearch *search, bool *design, const bool *passing);

/* Drops most of what the best design can do without, if it is large, in batches that each take a
 * few tests. */
void ni_prune_in_bulk(NiSearch *search, const NiCores *cores);

/* One step of a local search from the best design: adds a few signals that lie close together, and
 * prunes around them. */
void ni_prune_after_adding(NiSearch *search, const NiCores *cores);
