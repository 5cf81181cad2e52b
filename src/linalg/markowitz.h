/* Sparse Gaussian elimination: singleton columns first, then the shortest row at its rarest column.
 *
 * It never divides: a row becomes pivot · row − entry · pivot row. Rows and column lists live in a
 * few growing arrays, so nothing is allocated per entry. */
#pragma once

#include "linalg/sparse.h"

/* Row `target` became `scale` · itself + `factor` · row `source`. */
typedef struct {
    guint target, source;
    guint64 scale, factor;
} NiRowOperation;

typedef struct {
    /* Stop before a pivot that would rewrite more entries than this. */
    double work_limit;
    /* Rows longer than this are passed over, and appear nowhere in the result. 0 is no limit. */
    guint max_length;
    /* Columns that take a pivot only in a row that has no others. May be NULL. */
    const bool *reluctant;
    /* When not NULL, every NiRowOperation is appended to it. */
    GArray *operations;
} NiMarkowitzOptions;

typedef struct {
    /* The pivot rows in order, each with its pivot first. No row holds an earlier pivot's column.
     */
    NiSparse *pivots;
    /* For each of them, the row of the matrix that it came from. */
    guint *origin;
    /* The rows that are left, none of them empty. There are some only if the limit was reached. */
    NiSparse *remainder;
} NiReduction;

NiReduction *ni_markowitz_reduce(const NiSparse *matrix, const NiField *field,
                                 const NiMarkowitzOptions *options, const NiMonitor *monitor,
                                 GError **error);
void ni_reduction_free(NiReduction *reduction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiReduction, ni_reduction_free)
