/* A subset of a network's nodes and edges, as one flag for each index. */
#pragma once

#include "model/network.h"

typedef struct {
    bool *nodes;
    bool *edges;
    guint n_nodes, n_edges;
} NiSelection;

/* An empty selection of the network's size. */
NiSelection *ni_selection_new(const NiNetwork *network);
/* `edges` is an array of guint. */
NiSelection *ni_selection_new_for_edges(const NiNetwork *network, const GArray *edges);
NiSelection *ni_selection_copy(const NiSelection *selection);
void ni_selection_free(NiSelection *selection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiSelection, ni_selection_free)

/* Takes on the network's size. Indices that remain keep their flags, and new ones are clear. */
void ni_selection_fit(NiSelection *selection, const NiNetwork *network);

void ni_selection_set_all(NiSelection *selection, bool selected);

/* How many are selected. `first`, which may be NULL, receives the lowest index or NI_NONE. */
guint ni_selection_count_nodes(const NiSelection *selection, guint *first);
guint ni_selection_count_edges(const NiSelection *selection, guint *first);
