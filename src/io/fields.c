#include "io/fields.h"

#include <string.h>

#define FIELD(domain, name, type, fallback)                                                        \
    {                                                                                              \
        {NI_DOMAIN_##domain, name, type, fallback}, name                                           \
    }

static const NiFieldInfo fields[NI_FIELD_NONE] = {
    [NI_FIELD_FORMAT] = FIELD(GRAPH, "netident_format", "int", NULL),
    [NI_FIELD_NODE_LABEL] = FIELD(NODE, "label", "string", NULL),
    [NI_FIELD_LABELLED] = FIELD(NODE, "netident_labelled", "boolean", "false"),
    [NI_FIELD_X] = FIELD(NODE, "x", "double", NULL),
    [NI_FIELD_Y] = FIELD(NODE, "y", "double", NULL),
    [NI_FIELD_EXCITED] = FIELD(NODE, "excited", "boolean", "false"),
    [NI_FIELD_MEASURED] = FIELD(NODE, "measured", "boolean", "false"),
    [NI_FIELD_EXCITE_COST] = FIELD(NODE, "excite_cost", "double", "1"),
    [NI_FIELD_MEASURE_COST] = FIELD(NODE, "measure_cost", "double", "1"),
    [NI_FIELD_CAN_EXCITE] = FIELD(NODE, "can_excite", "boolean", "true"),
    [NI_FIELD_CAN_MEASURE] = FIELD(NODE, "can_measure", "boolean", "true"),
    /* Gephi takes the key with this id for the label of an edge. */
    [NI_FIELD_EDGE_LABEL] = {{NI_DOMAIN_EDGE, "label", "string", NULL}, "edgelabel"},
    [NI_FIELD_KNOWN] = FIELD(EDGE, "known", "boolean", "false"),
    [NI_FIELD_GAIN] = FIELD(EDGE, "gain", "string", NULL),
    [NI_FIELD_BEND] = FIELD(EDGE, "bend", "double", "0"),
    [NI_FIELD_WANTED] = FIELD(EDGE, "wanted", "boolean", "false"),
    [NI_FIELD_IDENTIFIABLE] = FIELD(EDGE, "identifiable", "boolean", NULL),
};

const NiFieldInfo *ni_field_get_info(NiField field)
{
    return &fields[field];
}

NiField ni_field_find(NiDomain domain, const char *name)
{
    for (NiField field = 0; field < NI_FIELD_NONE; field++) {
        if (fields[field].key.domain == domain && strcmp(fields[field].key.name, name) == 0)
            return field;
    }
    return NI_FIELD_NONE;
}

const char *ni_domain_get_name(NiDomain domain)
{
    static const char *const names[] = {
        [NI_DOMAIN_NODE] = "node",
        [NI_DOMAIN_EDGE] = "edge",
        [NI_DOMAIN_GRAPH] = "graph",
    };
    return names[domain];
}

bool ni_key_is_graph_id(const NiKey *key)
{
    return key->domain == NI_DOMAIN_GRAPH && g_str_equal(key->name, NI_GRAPH_ID_KEY);
}
