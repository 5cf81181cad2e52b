/* Brings a sparse matrix to echelon form. */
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
