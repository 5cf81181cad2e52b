/* Decides from a small part of K whether removing one signal would turn an edge red.
 *
 * In the cut basis, the rows of K are pairs (b, c) of a response of each side. Without the signal
 * at v, only the combinations of its side's responses that also obey row v of the system remain:
 * those orthogonal to q, which is that row applied to the basis. So the kernel grows as if K had
 * one more column q ⊗ c for each response c of the other side, and an edge turns red exactly when a
 * kernel vector of that wider matrix is not 0 at it.
 *
 * Take a patch of rows around the new columns. The columns that lie wholly inside it give true
 * kernel vectors, and all columns that touch it give at least the true ones. The patch grows until
 * the two agree. */
#pragma once

#include "analysis/advice/probe.h"

typedef enum {
    NI_REMOVAL_UNDECIDED, /* it would be quicker to test again */
    NI_REMOVAL_SPARE,
    NI_REMOVAL_NEEDED,
} NiRemovalAnswer;

typedef struct NiRemoval NiRemoval;

/* Borrows the probe, which must not run meanwhile. Where K is too dense to be worth forming, every
 * answer is NI_REMOVAL_UNDECIDED. With `persistent`, none is. */
NiRemoval *ni_removal_new(NiProbe *probe, bool persistent, const NiMonitor *monitor,
                          GError **error);
void ni_removal_free(NiRemoval *removal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiRemoval, ni_removal_free)

bool ni_removal_decide(NiRemoval *removal, NiSide side, guint node, NiRemovalAnswer *answer,
                       const NiMonitor *monitor, GError **error);
