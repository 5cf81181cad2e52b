/* An echelon form of a matrix, which describes its kernel.
 *
 * Every column is a pivot or free. A kernel vector takes any values in the free columns, and those
 * fix the rest. The form is a list of sparse steps, each giving one pivot in terms of later pivots
 * and free columns. Once built it is only read, so threads can share it. */
#pragma once

#include "linalg/sparse.h"

typedef struct {
    NiField field;
    guint n_columns;
    guint rank;
    bool *is_pivot;
    /* Step k says: x[pivots[k]] = (row k of `steps`) · x. */
    guint *pivots;
    NiSparse *steps;
    /* Columns that ni_eliminate() leaves free where it can. NULL, or freed with the form. */
    bool *reluctant;
} NiEchelon;

/* The form of a matrix with no rows. */
NiEchelon *ni_echelon_new(const NiField *field, guint n_columns);
void ni_echelon_free(NiEchelon *echelon);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiEchelon, ni_echelon_free)

/* Makes the entries just appended to `steps` the step for `pivot`. */
void ni_echelon_end_step(NiEchelon *echelon, guint pivot);

/* Adds the pivot rows of an NiReduction, whose column c is `columns[c]` here, or c if `columns` is
 * NULL. They hold no column that is a pivot already. */
bool ni_echelon_add_pivots(NiEchelon *echelon, const NiSparse *rows, const guint *columns,
                           const NiMonitor *monitor, GError **error);

/* A form with only the steps that the columns marked in `needed` depend on, which gives the same
 * values there. It marks all the columns that they depend on. */
NiEchelon *ni_echelon_dup_part(const NiEchelon *echelon, bool *needed, const NiMonitor *monitor,
                               GError **error);

/* Adds to a dense row the multiples of the steps from `first` up to `end` that clear their pivots
 * from it. The entries at those pivots are left undefined. O(entries of those steps). */
bool ni_echelon_clear_pivots(const NiEchelon *echelon, guint first, guint end, guint64 *row,
                             const NiMonitor *monitor, GError **error);

/* Overwrites the pivot entries of `vector` so that it lies in the kernel. O(entries of the form).
 */
bool ni_echelon_complete(const NiEchelon *echelon, guint64 *vector, const NiMonitor *monitor,
                         GError **error);

/* A uniformly random kernel vector, which the caller frees. */
guint64 *ni_echelon_draw_vector(const NiEchelon *echelon, NiRandom *random,
                                const NiMonitor *monitor, GError **error);

/* The kernel basis with one vector for each free column f, which is 1 at f and 0 at the other free
 * columns, so that its support is the fundamental circuit of f. The result is square: its entry
 * (c, f) is the value of that vector at column c. Transpose it to have the vectors as rows. */
NiSparse *ni_echelon_dup_basis(const NiEchelon *echelon, const NiMonitor *monitor, GError **error);
