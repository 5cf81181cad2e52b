/* The upper bound: ways to make a passing design cheaper. Each leaves a design that passes, even
 * when the search ends midway, and offers it to the search. */
#pragma once

#include "analysis/placement/search.h"

/* Drops each of `signals` that the design can do without, in that order. */
void ni_prune_signals(NiSearch *search, bool *design, const guint *signals, guint count);

/* Drops open signals, dear ones first, until each that is left is needed. */
void ni_prune(NiSearch *search, bool *design);

/* Drops most of what a large design can do without, in a number of tests that does not grow with
 * its size. */
void ni_prune_in_bulk(NiSearch *search, bool *design);

/* One step of a local search from the best design: adds a few signals that lie close together, and
 * prunes around them. */
void ni_prune_after_adding(NiSearch *search);
