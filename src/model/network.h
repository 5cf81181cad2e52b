/* A network as plain data: two arrays, in file order, whose fields are read and written directly.
 *
 * Every pointer inside a node, an edge or a key points into the network's pool (see pool.h) and is
 * never freed or written through: to change a string, store a new one with ni_network_string().
 * Strings are valid UTF-8. Node ids are unique and not empty. Coordinates are finite, in canvas
 * units (a pixel at 100 %), with y down. */
#pragma once

#include "model/pool.h"

#include <stdbool.h>

/* "No index". */
#define NI_NONE G_MAXUINT

typedef enum {
    NI_DOMAIN_NODE,
    NI_DOMAIN_EDGE,
    NI_DOMAIN_GRAPH,
} NiDomain;

/* The declaration of an attribute that Netident keeps for other programs and does not use. Within a
 * network, the domain and the name together identify a key. */
typedef struct {
    NiDomain domain;
    const char *name;
    const char *type;     /* GraphML's attr.type */
    const char *fallback; /* the default value, or NULL */
} NiKey;

/* Lists of attributes end with a NULL key. A NULL list is empty. */
typedef struct {
    const NiKey *key;
    const char *value;
} NiAttribute;

typedef struct {
    const char *id;
    const char *label; /* NULL shows the id */
    const NiAttribute *attributes;
    double x, y; /* the centre, once `placed` */
    double excite_cost, measure_cost;
    bool placed;
    bool excited, measured;
    bool can_excite, can_measure;
} NiNode;

typedef struct {
    guint source, target;
    const char *id;    /* may be NULL */
    const char *label; /* may be NULL */
    const char *gain;  /* passes ni_gain_check(), or NULL for generic; counts only when `known` */
    const NiAttribute *attributes;
    /* How far the middle of the curve lies to the left of the straight line, seen from the source.
     * On a self-loop, its direction in degrees anticlockwise from the right. 0 is automatic. */
    double bend;
    bool known;
    bool wanted;
} NiEdge;

typedef struct {
    NiNode *nodes;
    NiEdge *edges;
    guint n_nodes, n_edges;
    const NiKey *const *keys;      /* ends with NULL; may be NULL */
    const NiAttribute *attributes; /* of the graph itself */

    NiPool *pool;
    guint node_capacity, edge_capacity;
} NiNetwork;

NiNetwork *ni_network_new(void);
void ni_network_free(NiNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NiNetwork, ni_network_free)

/* A snapshot that shares only the pool, so another thread can own it. O(n + m), at memcpy speed. */
NiNetwork *ni_network_copy(const NiNetwork *network);

/* Sets the lengths of both arrays. New entries are left for the caller to fill. */
void ni_network_resize(NiNetwork *network, guint n_nodes, guint n_edges);

/* Append an element with default values. The pointer is good until the next addition. `id` is
 * copied, and the caller sees to it that it is unique. */
NiNode *ni_network_add_node(NiNetwork *network, const char *id);
NiEdge *ni_network_add_edge(NiNetwork *network, guint source, guint target);

/* Copies `text` into the network's pool. NULL gives NULL. */
const char *ni_network_string(NiNetwork *network, const char *text);

/* Stores `count` attributes as a list, copying their values. Their keys are the network's own. */
const NiAttribute *ni_network_attributes(NiNetwork *network, const NiAttribute *list, guint count);

/* Returns the key with that domain and name, declaring it if it is new. O(keys). */
const NiKey *ni_network_declare_key(NiNetwork *network, const NiKey *key);

/* The label, else the id. */
const char *ni_node_get_name(const NiNode *node);

/* The given gain of a known edge; NULL for an unknown edge or a generic gain. */
const char *ni_edge_get_gain(const NiEdge *edge);

/* "source → target" in the nodes' names, after the edge's own label if it has one. */
char *ni_network_dup_edge_name(const NiNetwork *network, guint edge);

/* Equality of every field, for elements of networks that share a pool. */
bool ni_node_equal(const NiNode *a, const NiNode *b);
bool ni_edge_equal(const NiEdge *a, const NiEdge *b);

/* Whether a verdict on `a` is, index by index, a verdict on `b`: the same edges, signals, known
 * edges and gains. Names and positions do not count. O(n + m). */
bool ni_network_same_problem(const NiNetwork *a, const NiNetwork *b);

/* Whether every node is excited or every node is measured, so that green holds globally. */
bool ni_network_has_full_signals(const NiNetwork *network);
