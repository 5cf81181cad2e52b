/* The picture of a network: where each node, edge, signal mark and label lies, and its role. The
 * screen and every export paint from it, so they cannot disagree.
 *
 * A scene keeps its own copy of what it needs. One thread uses it at a time, and it can be built in
 * one thread and handed to another. Every node of its network is placed. */
#pragma once

#include "model/job.h"
#include "model/selection.h"
#include "model/verdict.h"
#include "render/geometry.h"

/* The radius of a node with a short name, and a comfortable distance between neighbours. */
#define NI_NODE_RADIUS 18.0
#define NI_NODE_SPACING 100.0

/* Coordinates and bends beyond this are drawn as if they were this. */
#define NI_SCENE_LIMIT 1e9

/* At most one of the two is not NI_NONE. */
typedef struct {
    guint node, edge;
} NiHit;

typedef struct NiScene NiScene;

/* Fails only by cancellation. */
NiScene *ni_scene_new(const NiNetwork *network, const NiJob *job, GError **error);
void ni_scene_free(NiScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiScene, ni_scene_free)

/* Catches up with an edited network, and shows `verdict`, which belongs to it. With NULL, unknown
 * edges are neutral. One pass finds the differences, and only what they touch is shaped again. */
void ni_scene_update(NiScene *scene, const NiNetwork *network, const NiVerdict *verdict);

/* A box round everything that is drawn; all zero for an empty network. O(n + m). */
NiBox ni_scene_get_bounds(const NiScene *scene);

/* The box of a node's outline, and the middle of an edge's curve. */
NiBox ni_scene_get_node_box(const NiScene *scene, guint node);
NiPoint ni_scene_get_edge_middle(const NiScene *scene, guint edge);

/* How far `point` lies outside the node's rim; negative inside. */
double ni_scene_distance_to_rim(const NiScene *scene, guint node, NiPoint point);

/* The node under `point`, else the nearest node or edge within `tolerance`. */
NiHit ni_scene_pick(const NiScene *scene, NiPoint point, double tolerance);

/* The node whose rim is nearest to `point`, within `tolerance`; else NI_NONE. */
guint ni_scene_pick_node(const NiScene *scene, NiPoint point, double tolerance);

/* Adds to `selection` the nodes whose centre is in `box`, and the edges between them or whose
 * middle is in it. */
void ni_scene_select_box(const NiScene *scene, NiBox box, NiSelection *selection);

/* The `bend` that takes the edge through `point`. */
double ni_scene_bend_through(const NiScene *scene, guint edge, NiPoint point);
