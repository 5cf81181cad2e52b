/* K in the cut basis, without its entries: column c is X[ends[excited][c]] ⊗ Y[ends[measured][c]].
 */
#pragma once

#include "analysis/sample.h"
#include "linalg/echelon.h"

/* It owns nothing. */
typedef struct {
    guint count;
    const guint *ends[NI_N_SIDES];
    const NiEchelon *cut[NI_N_SIDES];
} NiColumns;

/* Columns that share no row with any others. */
typedef struct {
    const guint *columns;
    guint n_columns;
    guint max_rank;
} NiBlock;
