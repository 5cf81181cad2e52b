#include "io/graphml.h"

#include "io/fields.h"
#include "io/text.h"
#include "io/yed.h"

#include <string.h>

/* A kept key as it is written. */
typedef struct {
    const NiKey *key;
    const char *type; /* a standard one that all its values fit: NetworkX fails on any other */
    char id[16];
} KeptKey;

typedef struct {
    GString *out;
    const NiNetwork *network;
    const NiVerdict *verdict;
    /* A field that is declared is written on every element that has it, as NetworkX and Cytoscape
     * ignore defaults. */
    bool declared[NI_FIELD_NONE];
    GPtrArray *kept;
    GHashTable *kept_by_key;
    GHashTable *edge_ids; /* id → the first edge with it; NULL when edges go without ids */
} Writer;

static bool is_digits(const char *text, const char *signs)
{
    text += *text && strchr(signs, *text);
    return *text && text[strspn(text, "0123456789")] == '\0';
}

static bool is_decimal(const char *text)
{
    double number;
    return (ni_text_parse_number(text, &number) && !strpbrk(text, "xX")) ||
           ni_text_is_one_of(text, "nan|inf|-inf|infinity|-infinity");
}

static const char *widen_type(const char *type, const char *value)
{
    if (!value || !*value || g_str_equal(type, "string"))
        return type;
    if (g_str_equal(type, "boolean"))
        return ni_text_is_one_of(value, "true|false|0|1") && !strpbrk(value, " \t\r\n\f")
                   ? type
                   : "string";
    bool is_integer = g_str_equal(type, "int") || g_str_equal(type, "long");
    if (is_integer && is_digits(value, "+-"))
        return type;
    if (!is_decimal(value))
        return "string";
    return is_integer ? "double" : type;
}

static const char *get_standard_type(const char *type)
{
    static const char *const standard[] = {"boolean", "int", "long", "float", "double", NULL};
    if (g_strv_contains(standard, type))
        return type;
    if (ni_text_is_one_of(type, "integer|short|int|long"))
        return "long";
    if (ni_text_is_one_of(type, "bool|boolean"))
        return "boolean";
    return ni_text_is_one_of(type, "real|number|float|double") ? "double" : "string";
}

static KeptKey *find_kept(Writer *writer, const NiKey *key)
{
    KeptKey *kept = g_hash_table_lookup(writer->kept_by_key, key);
    if (kept)
        return kept;
    kept = g_new(KeptKey, 1);
    kept->key = key;
    kept->type = widen_type(get_standard_type(key->type), key->fallback);
    if (key->fallback && !*key->fallback)
        kept->type = "string";
    g_snprintf(kept->id, sizeof kept->id, "d%u", writer->kept->len);
    g_ptr_array_add(writer->kept, kept);
    g_hash_table_insert(writer->kept_by_key, (gpointer)key, kept);
    return kept;
}

static void survey_attributes(Writer *writer, const NiAttribute *list)
{
    for (; list && list->key; list++) {
        if (ni_key_is_graph_id(list->key))
            continue;
        KeptKey *kept = find_kept(writer, list->key);
        kept->type = widen_type(kept->type, list->value);
    }
}

static void survey_nodes(Writer *writer)
{
    bool *declared = writer->declared;
    for (guint v = 0; v < writer->network->n_nodes; v++) {
        const NiNode *node = &writer->network->nodes[v];
        declared[NI_FIELD_LABELLED] |= g_strcmp0(node->label, node->id) == 0;
        declared[NI_FIELD_X] |= node->placed;
        declared[NI_FIELD_Y] |= node->placed;
        declared[NI_FIELD_EXCITE_COST] |= node->excite_cost != 1;
        declared[NI_FIELD_MEASURE_COST] |= node->measure_cost != 1;
        declared[NI_FIELD_CAN_EXCITE] |= !node->can_excite;
        declared[NI_FIELD_CAN_MEASURE] |= !node->can_measure;
        survey_attributes(writer, node->attributes);
    }
}

static void survey_edges(Writer *writer)
{
    bool *declared = writer->declared;
    for (guint e = 0; e < writer->network->n_edges; e++) {
        const NiEdge *edge = &writer->network->edges[e];
        declared[NI_FIELD_EDGE_LABEL] |= edge->label != NULL;
        declared[NI_FIELD_GAIN] |= edge->gain != NULL;
        declared[NI_FIELD_BEND] |= edge->bend != 0;
        declared[NI_FIELD_WANTED] |= edge->wanted;
        survey_attributes(writer, edge->attributes);
        if (!edge->id || !*edge->id)
            continue;
        if (!writer->edge_ids)
            writer->edge_ids = ni_text_table_new();
        if (!g_hash_table_contains(writer->edge_ids, edge->id))
            g_hash_table_insert(writer->edge_ids, (gpointer)edge->id, (gpointer)edge);
    }
    /* Without an id, NetworkX merges parallel edges that agree in an attribute named "key". */
    for (guint i = 0; i < writer->kept->len && !writer->edge_ids; i++) {
        const NiKey *key = ((KeptKey *)writer->kept->pdata[i])->key;
        if (key->domain == NI_DOMAIN_EDGE && g_str_equal(key->name, "key"))
            writer->edge_ids = ni_text_table_new();
    }
}

static void survey(Writer *writer)
{
    static const NiField always[] = {NI_FIELD_FORMAT, NI_FIELD_NODE_LABEL, NI_FIELD_EXCITED,
                                     NI_FIELD_MEASURED, NI_FIELD_KNOWN};
    for (guint i = 0; i < G_N_ELEMENTS(always); i++)
        writer->declared[always[i]] = true;
    writer->declared[NI_FIELD_IDENTIFIABLE] = writer->verdict != NULL;
    for (const NiKey *const *key = writer->network->keys; key && *key; key++) {
        if (!ni_key_is_graph_id(*key))
            find_kept(writer, *key);
    }
    survey_attributes(writer, writer->network->attributes);
    survey_nodes(writer);
    survey_edges(writer);
}

static void append_xml_attribute(GString *out, const char *name, const char *value)
{
    g_string_append_c(out, ' ');
    g_string_append(out, name);
    g_string_append(out, "=\"");
    ni_xml_append_escaped(out, value);
    g_string_append_c(out, '"');
}

static void write_key(GString *out, const char *id, const NiKey *key, const char *type)
{
    g_string_append(out, "  <key");
    append_xml_attribute(out, "id", id);
    append_xml_attribute(out, "for", ni_domain_get_name(key->domain));
    append_xml_attribute(out, "attr.name", key->name);
    append_xml_attribute(out, "attr.type", type);
    if (!g_str_equal(type, key->type))
        append_xml_attribute(out, "netident.type", key->type);
    if (key->fallback) {
        g_string_append(out, "><default>");
        ni_xml_append_escaped(out, key->fallback);
        g_string_append(out, "</default></key>\n");
    } else {
        g_string_append(out, "/>\n");
    }
}

static void write_keys(Writer *writer)
{
    for (NiField field = 0; field < NI_FIELD_NONE; field++) {
        const NiFieldInfo *info = ni_field_get_info(field);
        if (writer->declared[field])
            write_key(writer->out, info->id, &info->key, info->key.type);
    }
    for (guint i = 0; i < writer->kept->len; i++) {
        const KeptKey *kept = writer->kept->pdata[i];
        write_key(writer->out, kept->id, kept->key, kept->type);
    }
    g_string_append(writer->out, "  <key id=\"ng\" for=\"node\" yfiles.type=\"nodegraphics\"/>\n"
                                 "  <key id=\"eg\" for=\"edge\" yfiles.type=\"edgegraphics\"/>\n");
}

static void open_data(GString *out, NiDomain domain, const char *id)
{
    g_string_append(out, domain == NI_DOMAIN_GRAPH ? "    <data key=\"" : "      <data key=\"");
    g_string_append(out, id);
    g_string_append(out, "\">");
}

static void close_data(GString *out)
{
    g_string_append(out, "</data>\n");
}

static bool open_field(Writer *writer, NiField field)
{
    const NiFieldInfo *info = ni_field_get_info(field);
    if (writer->declared[field])
        open_data(writer->out, info->key.domain, info->id);
    return writer->declared[field];
}

static void write_text(Writer *writer, NiField field, const char *text)
{
    if (text && open_field(writer, field)) {
        ni_xml_append_escaped(writer->out, text);
        close_data(writer->out);
    }
}

static void write_flag(Writer *writer, NiField field, bool flag)
{
    write_text(writer, field, flag ? "true" : "false");
}

static void write_number(Writer *writer, NiField field, double number)
{
    if (open_field(writer, field)) {
        ni_text_append_number(writer->out, number);
        close_data(writer->out);
    }
}

static void write_attributes(Writer *writer, const NiAttribute *list)
{
    for (; list && list->key; list++) {
        if (ni_key_is_graph_id(list->key))
            continue;
        open_data(writer->out, list->key->domain, find_kept(writer, list->key)->id);
        ni_xml_append_escaped(writer->out, list->value);
        close_data(writer->out);
    }
}

/* yEd's data comes first: NetworkX takes x, y and label from it, and keeps the last it meets. */
static void write_node(Writer *writer, const NiNode *node)
{
    GString *out = writer->out;
    g_string_append(out, "    <node");
    append_xml_attribute(out, "id", node->id);
    g_string_append(out, ">\n");
    open_data(out, NI_DOMAIN_NODE, "ng");
    ni_yed_append_node(out, node);
    close_data(out);

    write_text(writer, NI_FIELD_NODE_LABEL, ni_node_get_name(node));
    if (g_strcmp0(node->label, node->id) == 0)
        write_flag(writer, NI_FIELD_LABELLED, true);
    if (node->placed) {
        write_number(writer, NI_FIELD_X, node->x);
        write_number(writer, NI_FIELD_Y, -node->y);
    }
    write_flag(writer, NI_FIELD_EXCITED, node->excited);
    write_flag(writer, NI_FIELD_MEASURED, node->measured);
    write_number(writer, NI_FIELD_EXCITE_COST, node->excite_cost);
    write_number(writer, NI_FIELD_MEASURE_COST, node->measure_cost);
    write_flag(writer, NI_FIELD_CAN_EXCITE, node->can_excite);
    write_flag(writer, NI_FIELD_CAN_MEASURE, node->can_measure);
    write_attributes(writer, node->attributes);
    g_string_append(out, "    </node>\n");
}

/* Ids are written for all edges or none, and are unique: NetworkX merges parallel edges that share
 * one. Where the edge's own id will not do, it is kept in netident.id. */
static void write_edge_id(Writer *writer, guint index)
{
    const NiEdge *edge = &writer->network->edges[index];
    if (edge->id && g_hash_table_lookup(writer->edge_ids, edge->id) == edge) {
        append_xml_attribute(writer->out, "id", edge->id);
        return;
    }
    char id[32];
    g_snprintf(id, sizeof id, "e%u", index);
    for (guint attempt = 1; g_hash_table_contains(writer->edge_ids, id); attempt++)
        g_snprintf(id, sizeof id, "e%u-%u", index, attempt);
    append_xml_attribute(writer->out, "id", id);
    append_xml_attribute(writer->out, "netident.id", edge->id ? edge->id : "");
}

static void write_edge(Writer *writer, guint index)
{
    GString *out = writer->out;
    const NiEdge *edge = &writer->network->edges[index];
    const guint8 *status = writer->verdict ? &writer->verdict->status[index] : NULL;
    g_string_append(out, "    <edge");
    if (writer->edge_ids)
        write_edge_id(writer, index);
    append_xml_attribute(out, "source", writer->network->nodes[edge->source].id);
    append_xml_attribute(out, "target", writer->network->nodes[edge->target].id);
    g_string_append(out, ">\n");
    open_data(out, NI_DOMAIN_EDGE, "eg");
    ni_yed_append_edge(out, edge, status);
    close_data(out);

    write_text(writer, NI_FIELD_EDGE_LABEL, edge->label);
    write_flag(writer, NI_FIELD_KNOWN, edge->known);
    write_text(writer, NI_FIELD_GAIN, edge->gain);
    write_number(writer, NI_FIELD_BEND, edge->bend);
    write_flag(writer, NI_FIELD_WANTED, edge->wanted);
    if (status && (*status == NI_STATUS_IDENTIFIABLE || *status == NI_STATUS_UNIDENTIFIABLE))
        write_flag(writer, NI_FIELD_IDENTIFIABLE, *status == NI_STATUS_IDENTIFIABLE);
    write_attributes(writer, edge->attributes);
    g_string_append(out, "    </edge>\n");
}

static const char *get_graph_id(const NiNetwork *network)
{
    for (const NiAttribute *list = network->attributes; list && list->key; list++) {
        if (ni_key_is_graph_id(list->key) && *list->value)
            return list->value;
    }
    return "G";
}

void ni_graphml_write(GString *out, const NiNetwork *network, const NiVerdict *verdict)
{
    g_autoptr(GPtrArray) kept = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) kept_by_key = g_hash_table_new(NULL, NULL);
    Writer writer = {
        .out = out,
        .network = network,
        .verdict = verdict,
        .kept = kept,
        .kept_by_key = kept_by_key,
    };
    survey(&writer);

    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\""
                         " xmlns:y=\"" NI_YED_NAMESPACE "\">\n");
    write_keys(&writer);
    g_string_append(out, "  <graph");
    append_xml_attribute(out, "id", get_graph_id(network));
    g_string_append(out, " edgedefault=\"directed\">\n");
    write_number(&writer, NI_FIELD_FORMAT, NI_FILE_FORMAT);
    write_attributes(&writer, network->attributes);
    for (guint v = 0; v < network->n_nodes; v++)
        write_node(&writer, &network->nodes[v]);
    for (guint e = 0; e < network->n_edges; e++)
        write_edge(&writer, e);
    g_string_append(out, "  </graph>\n</graphml>\n");
    g_clear_pointer(&writer.edge_ids, g_hash_table_unref);
}
