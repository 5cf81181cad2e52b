/* Networks for the tests and the benchmark. Nodes are named by their numbers, from 1. */
#pragma once

#include "model/verdict.h"

/* From words such as "1>2" for an unknown edge, "1=2" for a known one, "1=2:-1" for one with a
 * gain, "e1" for an excited node and "m2" for a measured one. */
NiNetwork *network_parse(const char *words);

/* Up to that many nodes and edges, with self-loops, parallel edges, gains that can cancel or make
 * it ill-posed, and signals. How many there are of each varies from one network to the next. */
NiNetwork *network_draw_small(GRand *rand, guint max_nodes, guint max_edges);

typedef struct {
    guint n_nodes, n_edges;
    /* An edge joins nodes whose numbers differ by at most this, which makes a small reach a grid
     * of long paths, and a large one a well-mixed graph. */
    guint reach;
    double known;   /* the share of the edges */
    double signals; /* the share of the nodes that is excited, and the share that is measured */
} Family;

/* A connected network without self-loops or parallel edges. */
NiNetwork *network_draw(GRand *rand, Family family);

/* The exact verdict, which has to exist. */
NiVerdict *network_analyse(const NiNetwork *network, bool decoupled);
