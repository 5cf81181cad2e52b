/* Builds the sparse rows of K in the cut basis. */
#pragma once

#include "analysis/columns.h"

/* The rows of the `count` columns in `list`, which ascend and share no row with the others.
 *
 * A row with one entry shows that its column is 0 in the kernel, and most columns fall this way.
 * Those that are noticed become pivots of `echelon` at once, and are left out of the result. */
NiSparse *ni_rows_build(const NiColumns *columns, const guint *list, guint count,
                        NiEchelon *echelon, const NiMonitor *monitor, GError **error);
