/* Simulated annealing on what makes a drawing hard to read: nodes close together, nodes on edges,
 * crossings and long edges. A weak spring holds each node where it started, so a layout without
 * such faults stays as it is, symmetry included. */
#include "render/graph.h"

#define MOST_NODES 400
#define MOST_PAIRS 1500

/* In tests of one thing against another, which take a few nanoseconds each. */
#define WORK 1.2e8
#define MOST_SWEEPS 600

#define NODE_ROOM 90.0
#define EDGE_ROOM 40.0
#define EASY_LENGTH 120.0

#define NODE_COST 40.0
#define EDGE_COST 9.0
#define CROSSING_COST 1.3
#define LENGTH_COST 0.5
#define DRIFT_COST 0.04
#define OUTSIDE_COST 6.0
#define START_HEAT 0.6

typedef struct {
    guint a, b;
    NiBox box;
} Pair;

typedef struct {
    NiGraph *graph;
    NiPoint *start;
    NiBox frame;
    Pair *pairs;
    guint n_pairs;
} Polish;

static double side_of(NiPoint a, NiPoint b, NiPoint point)
{
    return ni_point_dot(ni_point_left(ni_point_minus(b, a)), ni_point_minus(point, a));
}

static bool cross(NiPoint a, NiPoint b, NiPoint c, NiPoint d)
{
    return side_of(a, b, c) * side_of(a, b, d) < 0 && side_of(c, d, a) * side_of(c, d, b) < 0;
}

static NiBox room_of(const NiVertex *vertex, double room)
{
    return ni_box_around(vertex->at, vertex->core.x + room, vertex->core.y + room);
}

/* A wide node is squeezed to a round one, and the edge with it. */
static double rate_passing(const NiVertex *vertex, NiPoint a, NiPoint b)
{
    NiPoint squeeze = {1 / (EDGE_ROOM + vertex->core.x), 1 / (EDGE_ROOM + vertex->core.y)};
    a = (NiPoint){(a.x - vertex->at.x) * squeeze.x, (a.y - vertex->at.y) * squeeze.y};
    b = (NiPoint){(b.x - vertex->at.x) * squeeze.x, (b.y - vertex->at.y) * squeeze.y};
    double distance = ni_segment_distance(a, b, (NiPoint){0, 0});
    return distance < 1 ? EDGE_COST * ni_square(1 - distance) : 0;
}

static double rate_edge(const Polish *polish, guint v, guint w)
{
    const NiVertex *vertices = polish->graph->vertices;
    NiPoint a = vertices[v].at, b = vertices[w].at;
    NiBox box = ni_box_spanning(a, b);
    double excess = ni_vertex_distance(&vertices[v], &vertices[w]) / EASY_LENGTH - 1;
    double cost = excess > 0 ? LENGTH_COST * excess * sqrt(excess) : 0;
    for (guint u = 0; u < polish->graph->n; u++) {
        if (ni_box_meets(box, room_of(&vertices[u], EDGE_ROOM)) && u != v && u != w)
            cost += rate_passing(&vertices[u], a, b);
    }
    for (const Pair *pair = polish->pairs; pair < polish->pairs + polish->n_pairs; pair++) {
        if (ni_box_meets(box, pair->box) && pair->a != v && pair->b != v && pair->a != w &&
            pair->b != w && cross(a, b, vertices[pair->a].at, vertices[pair->b].at))
            cost += CROSSING_COST;
    }
    return cost;
}

/* All the cost that depends on where v is. It gives up once that exceeds `enough`. */
static double rate(const Polish *polish, guint v, double enough)
{
    const NiGraph *graph = polish->graph;
    const NiVertex *vertex = &graph->vertices[v];
    NiPoint inside = {CLAMP(vertex->at.x, polish->frame.left, polish->frame.right),
                      CLAMP(vertex->at.y, polish->frame.top, polish->frame.bottom)};
    double cost = DRIFT_COST * ni_point_distance(vertex->at, polish->start[v]) / NODE_ROOM +
                  OUTSIDE_COST * ni_square(ni_point_distance(vertex->at, inside) / NODE_ROOM);

    NiBox room = room_of(vertex, NODE_ROOM);
    for (guint u = 0; u < graph->n; u++) {
        if (u == v || !ni_box_meets(room, room_of(&graph->vertices[u], 0)))
            continue;
        double distance = ni_vertex_distance(vertex, &graph->vertices[u]);
        cost += distance < NODE_ROOM ? NODE_COST * ni_square(1 - distance / NODE_ROOM) : 0;
    }
    room = room_of(vertex, EDGE_ROOM);
    for (guint i = 0; i < polish->n_pairs && cost <= enough; i++) {
        const Pair *pair = &polish->pairs[i];
        if (ni_box_meets(room, pair->box) && pair->a != v && pair->b != v)
            cost += rate_passing(vertex, graph->vertices[pair->a].at, graph->vertices[pair->b].at);
    }
    for (guint k = graph->first[v]; k < graph->first[v + 1] && cost <= enough; k++)
        cost += rate_edge(polish, v, graph->links[k].vertex);
    return cost;
}

static void list_pairs(Polish *polish)
{
    const NiGraph *graph = polish->graph;
    polish->n_pairs = 0;
    for (guint v = 0; v < graph->n; v++) {
        for (guint k = graph->first[v]; k < graph->first[v + 1]; k++) {
            guint w = graph->links[k].vertex;
            if (v < w)
                polish->pairs[polish->n_pairs++] =
                    (Pair){v, w, ni_box_spanning(graph->vertices[v].at, graph->vertices[w].at)};
        }
    }
}

/* Tries a few places for one node, from far to near. A node with next to no fault stays put. */
static void visit(Polish *polish, guint v, double heat, guint64 *seed)
{
    static const double reaches[] = {220, 90, 35, 10};
    NiVertex *vertex = &polish->graph->vertices[v];
    double cost = rate(polish, v, INFINITY);
    bool moved = false;
    for (guint i = 0; i < G_N_ELEMENTS(reaches) && cost > 1e-3; i++) {
        NiPoint before = vertex->at;
        NiPoint offset = {2 * ni_scatter(++*seed) - 1, 0};
        offset.y = 2 * ni_scatter(++*seed) - 1;
        vertex->at = ni_point_step(before, offset, reaches[i]);
        double allowed = cost - heat * log(1 - ni_scatter(++*seed));
        double tried = rate(polish, v, allowed);
        if (tried < allowed) {
            cost = tried;
            moved = true;
        } else {
            vertex->at = before;
        }
    }
    if (moved)
        list_pairs(polish);
}

bool ni_layout_polish(NiGraph *graph, const NiJob *job, GError **error)
{
    guint n = graph->n, n_pairs = ni_graph_count_pairs(graph);
    if (n < 3 || n > MOST_NODES || n_pairs > MOST_PAIRS)
        return true;
    g_autofree NiPoint *start = g_new(NiPoint, n);
    g_autofree Pair *pairs = g_new(Pair, n_pairs + 1);
    for (guint v = 0; v < n; v++)
        start[v] = graph->vertices[v].at;
    /* A small drawing may grow, and needs no heat to find its way. */
    bool small = n < 24;
    Polish polish = {graph, start, ni_box_grow(ni_graph_get_bounds(graph), small ? 80 : 10), pairs};
    list_pairs(&polish);

    double work_of_sweep = 3.0 * (n + 2 * n_pairs) * (n + n_pairs);
    guint sweeps = (guint)CLAMP(WORK / work_of_sweep, 4, MIN(MOST_SWEEPS, 12 * n));
    guint64 seed = 0;
    for (guint sweep = 0; sweep < sweeps; sweep++) {
        if (!ni_layout_step(job, (double)sweep / sweeps, error))
            return false;
        double heat = small ? 0 : START_HEAT * ni_square(1 - (sweep + 1.0) / sweeps);
        for (guint v = 0; v < n; v++) {
            if (!graph->vertices[v].fixed)
                visit(&polish, v, heat, &seed);
        }
    }
    return true;
}
