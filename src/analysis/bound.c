/* Each node without a signal has a weight: 1 for the degree of its row of A, plus the bits of the
 * sum of that row's coefficients once its denominators are cleared. The degree of a minor of K plus
 * the bits of its largest coefficient is at most the sum, over its columns, of the weights of the
 * nodes that the column depends on. */
#include "analysis/bound.h"

#include "linalg/partition.h"
#include "model/gain.h"

#include <math.h>

/* The random choices of the dense core and of the kernel vector, for each column. */
#define COLUMN_WEIGHT 3

typedef struct {
    double weight;   /* 0 with a signal */
    double cluster;  /* at the root of a cluster of nodes without a signal, their total weight */
    double upstream; /* at least the weight of the nodes that its response depends on */
    guint waiting;   /* edges from nodes whose `upstream` is not final */
    guint first;     /* its list of edges to other nodes without a signal, counted from 1 */
    guint degree;
} Node;

/* Adds up weights in topological order. Nodes in or behind a loop are left waiting. */
static void sum_upstream(const NiNetwork *network, NiSide side, Node *nodes, const guint *next)
{
    g_autofree guint *ready = g_new(guint, network->n_nodes);
    guint n_ready = 0;
    for (guint v = 0; v < network->n_nodes; v++) {
        nodes[v].upstream = nodes[v].weight;
        if (nodes[v].waiting == 0 && nodes[v].first)
            ready[n_ready++] = v;
    }
    while (n_ready > 0) {
        const Node *node = &nodes[ready[--n_ready]];
        for (guint link = node->first; link; link = next[link - 1]) {
            guint w = ni_side_get_far_end(side, &network->edges[link - 1]);
            nodes[w].upstream += node->upstream;
            if (--nodes[w].waiting == 0)
                ready[n_ready++] = w;
        }
    }
}

static double weigh_side(const NiNetwork *network, const NiKernel *kernel, NiSide side)
{
    g_autofree Node *nodes = g_new0(Node, network->n_nodes);
    g_autofree guint *next = g_new(guint, network->n_edges);
    g_autofree guint *clusters = ni_partition_new(network->n_nodes);
    g_autofree bool *signals = g_new(bool, network->n_nodes);
    for (guint v = 0; v < network->n_nodes; v++)
        signals[v] = ni_side_has_signal(side, &network->nodes[v]);

    for (guint e = 0; e < network->n_edges; e++) {
        const NiEdge *edge = &network->edges[e];
        guint v = ni_side_get_end(side, edge);
        guint w = ni_side_get_far_end(side, edge);
        if (signals[w])
            continue;
        nodes[w].degree++;
        if (edge->known && edge->gain)
            nodes[w].weight += ni_gain_count_bits(edge->gain);
        if (!signals[v] && v != w) {
            ni_partition_join(clusters, v, w);
            nodes[w].waiting++;
            next[e] = nodes[v].first;
            nodes[v].first = e + 1;
        }
    }

    bool is_cut_basis = true;
    double total = 0;
    for (guint v = 0; v < network->n_nodes; v++) {
        if (signals[v])
            continue;
        is_cut_basis &= kernel->cut[side]->is_pivot[v];
        /* g_bit_storage(d) ≥ log₂(1 + d) */
        nodes[v].weight += 1 + g_bit_storage(nodes[v].degree);
        nodes[ni_partition_find(clusters, v)].cluster += nodes[v].weight;
        total += nodes[v].weight;
    }
    if (!is_cut_basis)
        return total * kernel->n_columns;

    sum_upstream(network, side, nodes, next);
    double sum = 0;
    for (guint c = 0; c < kernel->n_columns; c++) {
        guint v = ni_side_get_end(side, &network->edges[kernel->edges[c]]);
        if (signals[v])
            continue;
        double cluster = nodes[ni_partition_find(clusters, v)].cluster;
        sum += nodes[v].waiting ? cluster : MIN(cluster, nodes[v].upstream);
    }
    return sum;
}

double ni_bound_sample_risk(const NiNetwork *network, const NiKernel *kernel)
{
    double weight = (double)COLUMN_WEIGHT * (kernel->n_columns + 1);
    for (NiSide side = 0; side < NI_N_SIDES; side++)
        weight += weigh_side(network, kernel, side);
    return ldexp(weight, 1 - NI_PRIME_BITS);
}

/* One factor of 2 pays for the samples that are drawn again, and one for choosing when to stop. */
double ni_bound_verdict(double risk, guint samples, guint red)
{
    return CLAMP((red + 1.0) * pow(4 * risk, samples), G_MINDOUBLE, 1);
}
