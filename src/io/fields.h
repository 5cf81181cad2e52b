/* The attributes that Netident itself uses, under the names that its files give them. */
#pragma once

#include "model/network.h"

/* The value of netident_format in the files that are written, and the highest that is read. */
#define NI_FILE_FORMAT 1

/* The name under which a network keeps the id of its <graph> among the graph's attributes. */
#define NI_GRAPH_ID_KEY "graphml.id"

typedef enum {
    NI_FIELD_FORMAT,

    NI_FIELD_NODE_LABEL,
    /* Every node is written with a label, for other programs' sake. This marks the rare node whose
     * label is its own although it equals the id. */
    NI_FIELD_LABELLED,
    NI_FIELD_X,
    NI_FIELD_Y,
    NI_FIELD_EXCITED,
    NI_FIELD_MEASURED,
    NI_FIELD_EXCITE_COST,
    NI_FIELD_MEASURE_COST,
    NI_FIELD_CAN_EXCITE,
    NI_FIELD_CAN_MEASURE,

    NI_FIELD_EDGE_LABEL,
    NI_FIELD_KNOWN,
    NI_FIELD_GAIN,
    NI_FIELD_BEND,
    NI_FIELD_WANTED,
    NI_FIELD_IDENTIFIABLE,

    NI_FIELD_NONE, /* also the number of fields */
} NiField;

typedef struct {
    NiKey key;
    const char *id; /* of its <key> */
} NiFieldInfo;

const NiFieldInfo *ni_field_get_info(NiField field);

/* The field with exactly that name, or NI_FIELD_NONE. */
NiField ni_field_find(NiDomain domain, const char *name);

/* "node", "edge" or "graph". */
const char *ni_domain_get_name(NiDomain domain);

bool ni_key_is_graph_id(const NiKey *key);
