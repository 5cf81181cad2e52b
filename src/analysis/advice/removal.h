/* Decides for all signals at once whether removing one of them would turn an edge red.
 *
 * The green edges are those whose unit vectors lie in the row space of K. So with g a random
 * combination of them, Kᵀ λ + t g = 0 has a solution with t ≠ 0. Read λ as a matrix over the pairs
 * (b, c) of responses. Without the signal at v, only those combinations of its side's responses
 * remain that obey row v of the system too: the ones orthogonal to q, which is that row applied to
 * the basis. The signal is spare exactly when a solution with t ≠ 0 also has qᵀ λ = 0.
 *
 * One elimination gives random solutions, which serve every signal. A signal collects their images
 * qᵀ λ until one depends on those before it, and that relation either has t ≠ 0 or proves that none
 * has. */
#pragma once

#include "analysis/advice/probe.h"

typedef enum {
    NI_REMOVAL_UNDECIDED,
    NI_REMOVAL_SPARE,
    NI_REMOVAL_NEEDED,
} NiRemovalAnswer;

typedef struct {
    NiSide side;
    guint node;
    NiRemovalAnswer answer;
} NiRemoval;

/* Answers the undecided `removals`, an array of NiRemoval. It leaves undecided what does not fit in
 * memory and, unless it is `persistent`, what testing again would settle sooner. Fails only by
 * cancellation. */
bool ni_removals_decide(NiProbe *probe, GArray *removals, bool persistent, const NiJob *job,
                        GError **error);
