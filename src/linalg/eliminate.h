/* Brings a sparse matrix to echelon form, by whichever means is cheaper at each stage.
 *
 * Sparse elimination runs while its pivots are cheap. What is left falls into independent blocks,
 * and each goes on with a higher allowance, or to the dense core once a sparse pivot would cost
 * more than a dense one. The core's random choices can only lose rank, with a probability of at
 * most columns / p. */
#pragma once

#include "linalg/echelon.h"

typedef enum {
    NI_PATH_AUTOMATIC,
    /* The others are there to be compared, in tests and benchmarks. */
    NI_PATH_SPARSE,
    NI_PATH_DENSE,
    NI_PATH_MIDWAY, /* a few sparse pivots, then dense, however small the matrix */
} NiPath;

/* Adds the rows of `matrix` to `echelon`. They hold no column that is a pivot already. */
bool ni_eliminate(NiEchelon *echelon, const NiSparse *matrix, NiPath path, NiRandom *random,
                  const NiMonitor *monitor, GError **error);
