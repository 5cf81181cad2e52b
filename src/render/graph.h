/* What the layouts work on: a network reduced to sized nodes and who neighbours whom. It holds no
 * text. The steps of a layout are declared here too; each is deterministic, and one that takes a
 * job fails only by cancellation. */
#pragma once

#include "model/job.h"
#include "render/scene.h"

/* The width of a canvas, and of a figure in a paper, over its height. */
#define NI_LAYOUT_ASPECT (4.0 / 3)

/* Between the centres of round nodes in one layer. */
#define NI_LAYOUT_ROW 80.0

typedef struct {
    NiPoint at;
    NiPoint core; /* half its width and height, beyond those of a round node */
    guint origin; /* its index in the graph that this one was cut from */
    bool fixed;   /* no step moves it */
    bool layered; /* polishing moves it only up and down, by half rows */
} NiVertex;

typedef struct {
    guint vertex;
    bool forward; /* an edge leads there */
} NiLink;

typedef struct {
    guint n;
    NiVertex *vertices;
    /* The neighbours of v, each once and never v itself: links[first[v]] to links[first[v + 1] −
     * 1].
     */
    guint *first;
    NiLink *links;
} NiGraph;

NiGraph *ni_graph_new(const NiNetwork *network, const NiJob *job, GError **error);
void ni_graph_free(NiGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiGraph, ni_graph_free)

/* The connected components, as graphs of their own, and the way back for their positions. */
GPtrArray *ni_graph_split(const NiGraph *graph);
void ni_graph_take_positions(NiGraph *graph, const NiGraph *part);

/* A connected graph of at most half the size, in which neighbours are merged at their mean.
 * `parent` receives the new index of each node. The graph has two nodes or more. */
NiGraph *ni_graph_coarsen(const NiGraph *graph, guint *parent);

static inline guint ni_graph_degree(const NiGraph *graph, guint v)
{
    return graph->first[v + 1] - graph->first[v];
}

/* The number of pairs of neighbours. */
static inline guint ni_graph_count_pairs(const NiGraph *graph)
{
    return graph->first[graph->n] / 2;
}

/* Whether a connected graph has more edges than Euler's formula allows one without crossings. */
static inline bool ni_graph_is_dense(const NiGraph *graph)
{
    return graph->n > 4 && ni_graph_count_pairs(graph) > 3 * graph->n - 6;
}

/* The distance between two round nodes whose rims are as far apart as these two's. */
static inline double ni_vertex_distance(const NiVertex *a, const NiVertex *b)
{
    double x = fabs(a->at.x - b->at.x) - a->core.x - b->core.x;
    double y = fabs(a->at.y - b->at.y) - a->core.y - b->core.y;
    return ni_point_distance((NiPoint){0, 0}, (NiPoint){MAX(x, 0), MAX(y, 0)});
}

/* The box round the nodes' cores. */
NiBox ni_graph_get_bounds(const NiGraph *graph);

/* Each position becomes scale · position + shift, axis by axis. */
void ni_graph_transform(NiGraph *graph, NiPoint scale, NiPoint shift);

static inline void ni_graph_zoom(NiGraph *graph, double factor)
{
    ni_graph_transform(graph, (NiPoint){factor, factor}, (NiPoint){0, 0});
}

/* The median distance between the centres of neighbours; 0 when there are none. */
double ni_graph_median_length(const NiGraph *graph);

/* Sorts `values` and returns the one `fraction` of the way up; 0 when there are none. */
double ni_quantile(double *values, guint count, double fraction);

typedef struct {
    double key;
    guint vertex;
} NiRank;

/* By key, then by vertex. */
void ni_ranks_sort(NiRank *ranks, guint count);

/* A well-mixed number in [0, 1) for each seed. */
double ni_scatter(guint64 seed);

bool ni_layout_step(const NiJob *job, double fraction, GError **error);

/* layout-graphviz.c: runs `dot` or `neato` in a child process. `done` tells whether it gave
 * positions: not when it is absent, fails or takes too long, nor for a graph too large for it. */
bool ni_layout_with_graphviz(NiGraph *graph, bool layered, bool *done, const NiJob *job,
                             GError **error);

/* layout-stress.c: places a connected graph so that distances follow those along its edges.
 * O(n + m) with a large constant. Variants other than 0 start at random, which suits small graphs.
 */
bool ni_layout_stress(NiGraph *graph, guint variant, const NiJob *job, GError **error);

/* layout-repel.c: opens up a connected layout, and keeps its rough shape but not its scale.
 * O((n + m) log n). */
bool ni_layout_repel(NiGraph *graph, const NiJob *job, GError **error);

/* layout-ordered.c: layers from left to right, and one circle. O((n + m) log n). */
bool ni_layout_layers(NiGraph *graph, const NiJob *job, GError **error);
bool ni_layout_circle(NiGraph *graph, const NiJob *job, GError **error);

/* layout-fit.c: turns, scales, folds and evens out a connected graph to suit a canvas; and sets
 * graphs side by side, in rows from the origin. */
bool ni_layout_fit(NiGraph *graph, const NiJob *job, GError **error);
void ni_layout_pack(GPtrArray *parts);

/* layout-polish.c: moves nodes off each other and off edges, and undoes crossings. It leaves a
 * large graph alone, and takes at most about a second, times `effort`. The faults that remain in a
 * small graph are counted in units of about one crossing. */
bool ni_layout_polish(NiGraph *graph, double effort, const NiJob *job, GError **error);
double ni_layout_count_faults(NiGraph *graph);

/* layout-room.c: the factor by which to enlarge the positions of `graph`, which was made from
 * `network`, so that its edges and their labels have room. 1 for a large network. */
double ni_layout_find_enlargement(const NiGraph *graph, const NiNetwork *network);

/* layout-spread.c: moves nodes apart until none overlap, unless both are fixed; and tells what
 * share of the nodes is nearer than `distance` to another, without being at the very same point. */
bool ni_layout_separate(NiGraph *graph, const NiJob *job, GError **error);
double ni_layout_crowding(const NiGraph *graph, double distance);

/* Enlarges the graph by the least factor from `low` to `high` that gives most nodes `room`. */
void ni_layout_uncrowd(NiGraph *graph, double room, double low, double high);
