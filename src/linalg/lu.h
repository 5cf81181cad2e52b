/* A sparse LU factorisation of a square matrix A, to solve with its transpose.
 *
 * Solving only reads it, so threads can share one. Each solution costs O(order + fill). */
#pragma once

#include "linalg/sparse.h"

typedef struct NiLu NiLu;

NiLu *ni_lu_new(const NiSparse *matrix, const NiField *field, const NiMonitor *monitor,
                GError **error);
void ni_lu_free(NiLu *lu);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiLu, ni_lu_free)

/* A singular matrix cannot be solved with. */
bool ni_lu_is_singular(const NiLu *lu);

/* Solves Aᵀ x = b. It uses `b` as scratch space, and `x` is another array. */
void ni_lu_solve_transposed(const NiLu *lu, guint64 *b, guint64 *x);
