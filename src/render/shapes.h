/* The inside of a scene, for the files of this folder.
 *
 * Shapes depend on each other in one order, so that an update can stop where changes stop:
 *   1. a node's body, on its position and name (body.c);
 *   2. an edge, on the bodies at its ends and, if it is local, those that it passes (route.c);
 *   3. an edge's label, on the bodies and local edges within NI_LABEL_REACH, and on the labels of
 *      those that come before it (labels.c);
 *   4. a node's self-loops, marks and note, on its own edges and on the bodies and local edges
 *      within NI_SURROUNDINGS (marks.c).
 * None depends on the order of earlier edits, so an updated scene equals a new one; but for
 * rounding, where most of a large drawing has been shifted as one. */
#pragma once

#include "model/advice.h"
#include "render/index.h"
#include "render/scene.h"
#include "render/text.h"

#define NI_RIM_WIDTH 1.6
#define NI_ARROW_LENGTH 12.0
#define NI_MARK_LENGTH 25.0
#define NI_MARK_HALF_WIDTH 7.0

/* How far from its straight line an edge between the largest nodes looks for nodes to avoid. */
#define NI_CORRIDOR 190.0

/* How far from its edge a label looks for what is in its way. */
#define NI_LABEL_REACH 150.0

/* How far from its body a node looks for room. */
#define NI_SURROUNDINGS 80.0

/* The first four are those of NiStatus. */
typedef enum {
    NI_ROLE_IDENTIFIABLE = NI_STATUS_IDENTIFIABLE,
    NI_ROLE_UNIDENTIFIABLE = NI_STATUS_UNIDENTIFIABLE,
    NI_ROLE_KNOWN = NI_STATUS_KNOWN,
    NI_ROLE_UNCERTAIN = NI_STATUS_UNCERTAIN,
    NI_ROLE_PENDING,
    NI_N_ROLES,
} NiRole;

/* Where a signal's mark stands: a point of the rim, and the unit vector away from the node. */
typedef struct {
    NiPoint foot, outward;
} NiMark;

typedef struct {
    NiOutline body;
    NiBox box;       /* round the body, the marks and the note */
    NiMark marks[2]; /* by NiSignalKind; meaningful where the node has the signal */
    NiText *name;
    NiText *note; /* costs and forbidden signals, or NULL */
    NiPoint note_centre;
} NiNodeShape;

typedef struct {
    NiCurve shaft; /* from the source's rim to the base of the arrowhead */
    NiPoint tip, middle;
    double length; /* of the shaft */
    NiBox course;  /* round the edge and the centres of its nodes */
    NiBox box;     /* round those and its label */
    NiText *label; /* with the gain; NULL also where its twin shows the same label for both */
    NiPoint label_centre;
    guint twin;         /* the opposite edge, if only these two join their nodes; else NI_NONE */
    guint lane, lanes;  /* its place among the edges between the same two nodes */
    bool local;         /* short, and not a self-loop: it avoids nodes, and marks avoid it */
    bool open_on_left;  /* the side that suits a label: outside a curve, above a line */
    bool label_crowded; /* the label found no free place */
    bool clear;         /* it is known to pass through no node */
} NiEdgeShape;

/* A place where the picture has changed, and whose change it was. */
typedef struct {
    NiBox box;
    NiHit item;
} NiDamage;

#define NI_DAMAGE_KEPT 2048

struct NiScene {
    NiNetwork *network;
    NiNodeShape *nodes;
    NiEdgeShape *edges;
    guint8 *roles; /* an NiRole for each edge */
    guint n_red;

    /* The edges at node v, ascending, are incident[first[v]] to incident[first[v + 1] − 1]. */
    guint *first, *incident;

    NiIndex *bodies, *local_edges, *other_edges; /* of outlines and of courses */
    double node_overhang, edge_overhang;         /* no box reaches further beyond those */

    /* Change number i is at damage[i % NI_DAMAGE_KEPT]. A reader that has fallen further behind
     * than that, as all have once indices have shifted, takes everything to have changed. */
    NiDamage damage[NI_DAMAGE_KEPT];
    guint64 n_damage;
};

/* body.c: the texts of a node and an edge, and the outline that fits a name. */
NiText *ni_shape_name(const NiNode *node);
NiText *ni_shape_note(const NiNode *node);
NiText *ni_shape_label(const NiEdge *edge);
NiOutline ni_shape_body(const NiNode *node, const NiText *name);

/* Notes are translated, so what goes into a file is worked out on a copy that has none. */
NiNetwork *ni_network_copy_without_notes(const NiNetwork *network);

/* An undirected edge of another program becomes twins with one label. Only the first shows it. */
bool ni_edge_repeats_label(const NiNetwork *network, guint edge, guint twin);

/* route.c: these fill in the course of `shape`, given its lane. `outward` is the side of the node
 * for a self-loop, whose label goes there too. */
void ni_route_edge(const NiScene *scene, const NiEdge *edge, NiEdgeShape *shape);
void ni_route_loop(const NiOutline *body, NiPoint outward, guint nesting, NiEdgeShape *shape);

/* A rough polyline from the start of the edge to its tip. Returns the number of segments. */
static inline guint ni_edge_shape_flatten(const NiEdgeShape *shape,
                                          NiPoint points[NI_CURVE_MAX_SEGMENTS + 1])
{
    guint count = ni_curve_flatten(&shape->shaft, 1, points);
    points[count] = shape->tip;
    return count;
}

/* labels.c: these set the label's place and the box of a shape that has a label and a course. The
 * first finds the place, and the second is told the point of the edge and the side. */
void ni_label_place(const NiScene *scene, guint edge, NiEdgeShape *shape);
void ni_label_put(NiEdgeShape *shape, NiPoint beside, NiPoint outward);

/* marks.c: fills in the marks, the note's place and the box of `shape`, and hands each of the
 * node's self-loops to `place_loop`. */
typedef void (*NiLoopFunc)(guint edge, const NiEdgeShape *shape, gpointer data);
void ni_marks_place(const NiScene *scene, guint node, NiNodeShape *shape, NiLoopFunc place_loop,
                    gpointer data);

/* Where a signal that the node lacks could stand. */
NiMark ni_marks_propose(const NiScene *scene, NiSignal signal);

/* The place beside a mark for a small badge. */
NiPoint ni_mark_badge(NiMark mark);

/* pick.c: these write the nodes or edges whose box meets `box` to `found`, ascending, and return
 * their number. `found` has room for all of the scene's. */
guint ni_scene_find_nodes(const NiScene *scene, NiBox box, guint *found);
guint ni_scene_find_edges(const NiScene *scene, NiBox box, guint *found);
