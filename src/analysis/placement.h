/* The cheapest excited and measured sets that make the wanted edges identifiable.
 * docs/placement.md has the method. */
#pragma once

#include "model/advice.h"
#include "model/job.h"

/* Called in the searching thread when a bound improves. `cost` is infinite until there is a design.
 */
typedef void (*NiBoundsFunc)(double cost, double lower_bound, gpointer data);

typedef struct {
    bool keep; /* keep the network's present signals */
    bool decoupled;
    double time_limit; /* seconds; may be INFINITY */
    guint64 seed;
    /* Ends the search as the time limit does, with the best design so far. May be NULL. */
    GCancellable *stop;
    NiBoundsFunc improved; /* may be NULL */
    gpointer data;
} NiPlacementOptions;

/* Returns the best design found, confirmed by the exact test on a fresh sample, or one whose
 * `unfixable` is not empty when none exists. Fails as ni_analyse() does. */
NiDesign *ni_place_signals(const NiNetwork *network, const NiPlacementOptions *options,
                           const NiJob *job, GError **error);
