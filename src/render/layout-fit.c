/* Shapes a layout to a canvas. A picture is shown as large as its box allows, so its labels are
 * legible only if it fills that box evenly. */
#include "render/graph.h"

#include <stdlib.h>

#define ANGLES 90
#define FOLD_FROM_LENGTH 1500.0
#define FOLD_FROM_ASPECT 6.0
#define EVEN_FROM_NODES 24
#define PART_GAP NI_NODE_SPACING

static NiPoint size_of(NiBox box)
{
    return (NiPoint){box.right - box.left, box.bottom - box.top};
}

static NiPoint turned(NiPoint point, NiPoint axis)
{
    return (NiPoint){ni_point_dot(point, axis), -ni_point_dot(point, ni_point_left(axis))};
}

/* Turns the graph into the least box, lying flat, with most edges leading to the right. */
static void lay_flat(NiGraph *graph)
{
    NiPoint best = {1, 0};
    double least = INFINITY;
    NiPoint diagonal = ni_point_towards(graph->vertices[0].at, graph->vertices[graph->n - 1].at);
    for (int i = 0; i < ANGLES; i++) {
        /* The first angle is that of a line through two nodes, which is exact for a path. */
        double angle = i * G_PI / 2 / ANGLES;
        NiPoint axis = turned(diagonal, (NiPoint){cos(angle), sin(angle)});
        NiBox box = NI_BOX_EMPTY;
        for (guint v = 0; v < graph->n; v += graph->n / 8192 + 1)
            box = ni_box_union(box, ni_box_around(turned(graph->vertices[v].at, axis), 0, 0));
        NiPoint size = size_of(box);
        if (size.x * size.y < least) {
            least = size.x * size.y;
            best = size.x >= size.y ? axis : ni_point_left(axis);
        }
    }

    double flow = 0;
    for (guint v = 0; v < graph->n; v++)
        graph->vertices[v].at = turned(graph->vertices[v].at, best);
    for (guint v = 0; v < graph->n; v++) {
        for (guint k = graph->first[v]; k < graph->first[v + 1]; k++) {
            if (graph->links[k].forward)
                flow += graph->vertices[graph->links[k].vertex].at.x - graph->vertices[v].at.x;
        }
    }
    ni_graph_transform(graph, (NiPoint){flow < 0 ? -1 : 1, 1}, (NiPoint){0, 0});
}

/* The room that a typical node wants. Many edges want more. */
static NiPoint find_cell(const NiGraph *graph)
{
    NiPoint core = {0, 0};
    for (guint v = 0; v < graph->n; v++)
        core = ni_point_step(core, graph->vertices[v].core, 1.0 / graph->n);
    double density = (double)ni_graph_count_pairs(graph) / graph->n;
    double spacing = NI_NODE_SPACING * CLAMP(0.8 + density / 8, 1, 1.4);
    return (NiPoint){spacing + 1.6 * core.x, spacing + 1.6 * core.y};
}

/* Winds a long thin layout to and fro, in rows joined by half circles. */
static void fold(NiGraph *graph, NiBox box, NiPoint cell)
{
    NiPoint size = size_of(box);
    double pitch = size.y + 1.3 * cell.y, radius = pitch / 2;
    double rows = round(sqrt(size.x / pitch / NI_LAYOUT_ASPECT));
    double lap = (size.x + G_PI * radius) / rows, straight = lap - G_PI * radius;
    for (guint v = 0; v < graph->n; v++) {
        NiPoint *at = &graph->vertices[v].at;
        double row = floor((at->x - box.left) / lap), along = at->x - box.left - row * lap;
        bool back = fmod(row, 2) == 1;
        double inward = (at->y - ni_box_centre(box).y) * (back ? -1 : 1);
        double angle = MAX(along - straight, 0) / radius;
        double x = MIN(along, straight) + (radius - inward) * sin(angle);
        *at = (NiPoint){back ? straight - x : x,
                        row * pitch + radius - (radius - inward) * cos(angle)};
    }
}

typedef struct {
    double key;
    guint vertex;
} Entry;

static int compare_entries(const void *pa, const void *pb)
{
    const Entry *a = pa, *b = pb;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return a->vertex < b->vertex ? -1 : 1;
}

/* Gives every node an equal share of `box`, by halving the nodes and the box together, and moves
 * it `strength` of the way to the middle of its share. */
static void even_out(NiGraph *graph, NiBox box, double strength)
{
    g_autofree Entry *entries = g_new(Entry, graph->n);
    for (guint v = 0; v < graph->n; v++)
        entries[v].vertex = v;
    struct Share {
        guint start, count;
        NiBox box;
    } stack[64] = {{0, graph->n, box}};
    for (guint height = 1; height > 0;) {
        struct Share share = stack[--height];
        Entry *members = entries + share.start;
        if (share.count == 1) {
            NiPoint *at = &graph->vertices[members->vertex].at;
            *at = ni_point_between(*at, ni_box_centre(share.box), strength);
            continue;
        }
        NiPoint size = size_of(share.box);
        for (guint i = 0; i < share.count; i++) {
            NiPoint at = graph->vertices[members[i].vertex].at;
            members[i].key = size.x > size.y ? at.x : at.y;
        }
        qsort(members, share.count, sizeof *members, compare_entries);
        guint half = share.count / 2;
        struct Share low = {share.start, half, share.box};
        struct Share high = {share.start + half, share.count - half, share.box};
        if (size.x > size.y)
            low.box.right = high.box.left = share.box.left + size.x * half / share.count;
        else
            low.box.bottom = high.box.top = share.box.top + size.y * half / share.count;
        stack[height++] = low;
        stack[height++] = high;
    }
}

/* Squeezes the layout into a box of the canvas's shape with a cell for each node, and spreads it
 * there. A large graph gets more room, since nothing polishes it. */
static void fill_canvas(NiGraph *graph, NiPoint cell)
{
    double roominess = graph->n > 400 ? 1.25 : 0.9;
    double height = sqrt(roominess * graph->n * cell.x * cell.y / NI_LAYOUT_ASPECT);
    NiBox box = ni_graph_get_bounds(graph);
    NiPoint size = size_of(box);
    NiPoint scale = {height * NI_LAYOUT_ASPECT / MAX(size.x, 1), height / MAX(size.y, 1)};
    /* Cells as wide as the nodes are square while the graph is narrowed to match. */
    double narrow = cell.y / cell.x;
    ni_graph_transform(graph, (NiPoint){scale.x * narrow, scale.y},
                       (NiPoint){-box.left * scale.x * narrow, -box.top * scale.y});
    even_out(graph, (NiBox){0, 0, height * NI_LAYOUT_ASPECT * narrow, height}, 0.8);
    ni_graph_transform(graph, (NiPoint){1 / narrow, 1}, (NiPoint){0, 0});
}

void ni_layout_fit(NiGraph *graph)
{
    if (graph->n < 2)
        return;
    lay_flat(graph);
    NiPoint cell = find_cell(graph);
    double length = MAX(ni_graph_median_length(graph), 1e-9) / 1.08;
    ni_graph_transform(graph, (NiPoint){cell.x / length, cell.y / length}, (NiPoint){0, 0});

    NiBox box = ni_graph_get_bounds(graph);
    NiPoint size = size_of(box);
    if (size.x > FOLD_FROM_LENGTH && size.x > FOLD_FROM_ASPECT * (size.y + cell.y))
        fold(graph, box, cell);
    else if (graph->n >= EVEN_FROM_NODES && ni_layout_crowding(graph, 0.6 * NI_NODE_SPACING) > 0.1)
        fill_canvas(graph, cell);
}

typedef struct {
    NiGraph *graph;
    NiBox box;
} Part;

static int compare_parts(const void *pa, const void *pb)
{
    const Part *a = pa, *b = pb;
    if (size_of(a->box).y != size_of(b->box).y)
        return size_of(a->box).y > size_of(b->box).y ? -1 : 1;
    if (a->graph->n != b->graph->n)
        return a->graph->n > b->graph->n ? -1 : 1;
    return a->graph->vertices[0].origin < b->graph->vertices[0].origin ? -1 : 1;
}

/* The tallest parts come first, in rows of about the width that suits the canvas. */
void ni_layout_pack(GPtrArray *parts)
{
    g_autofree Part *sorted = g_new(Part, parts->len + 1);
    double area = 0, width = 0;
    for (guint i = 0; i < parts->len; i++) {
        sorted[i] = (Part){parts->pdata[i], ni_graph_get_bounds(parts->pdata[i])};
        NiPoint size = size_of(sorted[i].box);
        area += (size.x + PART_GAP) * (size.y + PART_GAP);
        width = MAX(width, size.x);
    }
    qsort(sorted, parts->len, sizeof *sorted, compare_parts);
    width = MAX(width, sqrt(area * NI_LAYOUT_ASPECT) - PART_GAP / 2);

    NiPoint corner = {0, 0};
    double next_row = 0;
    for (guint i = 0; i < parts->len; i++) {
        NiBox box = sorted[i].box;
        if (corner.x > 0 && corner.x + size_of(box).x > width)
            corner = (NiPoint){0, next_row};
        ni_graph_transform(sorted[i].graph, (NiPoint){1, 1},
                           (NiPoint){corner.x - box.left, corner.y - box.top});
        corner.x += size_of(box).x + PART_GAP;
        next_row = MAX(next_row, corner.y + size_of(box).y + PART_GAP);
    }
}
