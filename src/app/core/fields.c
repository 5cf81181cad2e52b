#include "app/core/fields.h"

#include "app/core/commands.h"
#include "model/gain.h"

#include <glib/gi18n.h>
#include <langinfo.h>

static NiHit find_named(NiTextField field, NiDocument *document)
{
    NiHit sole = ni_document_get_sole_selection(document);
    return field == NI_TEXT_FIELD_NAME ? NI_HIT_NODE(sole.node) : NI_HIT_EDGE(sole.edge);
}

static double *locate_cost(NiTextField field, NiNode *node)
{
    return field == NI_TEXT_FIELD_EXCITE_COST ? &node->excite_cost : &node->measure_cost;
}

static char *dup_gain(const NiNetwork *network, const NiSelection *selection, bool *mixed)
{
    const NiEdge *first = NULL;
    for (guint e = 0; e < network->n_edges; e++) {
        const NiEdge *edge = &network->edges[e];
        if (!selection->edges[e] || !edge->known)
            continue;
        first = first ? first : edge;
        *mixed |= g_strcmp0(first->gain, edge->gain) != 0;
    }
    return first ? g_strdup(*mixed || !first->gain ? "" : first->gain) : NULL;
}

static char *dup_cost(NiTextField field, const NiNetwork *network, const NiSelection *selection,
                      bool *mixed)
{
    const double *first = NULL;
    for (guint v = 0; v < network->n_nodes; v++) {
        if (!selection->nodes[v])
            continue;
        const double *cost = locate_cost(field, &network->nodes[v]);
        first = first ? first : cost;
        *mixed |= *first != *cost;
    }
    if (!first)
        return NULL;
    return *mixed ? g_strdup("") : g_strdup_printf("%.15g", *first);
}

char *ni_text_field_dup(NiTextField field, NiDocument *document, bool *mixed)
{
    const NiNetwork *network = ni_document_get_network(document);
    const NiSelection *selection = ni_document_get_selection(document);
    *mixed = false;
    if (field == NI_TEXT_FIELD_GAIN)
        return dup_gain(network, selection, mixed);
    if (field > NI_TEXT_FIELD_GAIN)
        return dup_cost(field, network, selection, mixed);
    NiHit named = find_named(field, document);
    return ni_hit_locate(named, selection) ? g_strdup(ni_command_get_name(document, named)) : NULL;
}

static bool set_gain(NiDocument *document, const char *text, gconstpointer run, GError **error)
{
    if (*text && !ni_gain_check(text, error))
        return false;
    NiNetwork *network = ni_document_edit(document);
    const NiSelection *selection = ni_document_get_selection(document);
    const char *gain = *text ? ni_network_string(network, text) : NULL;
    for (guint e = 0; e < network->n_edges; e++) {
        if (selection->edges[e] && network->edges[e].known)
            network->edges[e].gain = gain;
    }
    ni_document_commit_run(document, _("Set Gain"), run);
    return true;
}

static bool set_cost(NiTextField field, NiDocument *document, const char *text, gconstpointer run,
                     GError **error)
{
    char *end;
    double cost = g_strtod(text, &end) + 0.0;
    if (end == text || *end || !isfinite(cost) || cost < 0) {
        g_set_error_literal(error, NI_ERROR, NI_ERROR_INVALID, _("A cost is a number, 0 or more."));
        return false;
    }
    NiNetwork *network = ni_document_edit(document);
    const NiSelection *selection = ni_document_get_selection(document);
    for (guint v = 0; v < network->n_nodes; v++) {
        if (selection->nodes[v])
            *locate_cost(field, &network->nodes[v]) = cost;
    }
    ni_document_commit_run(document, _("Set Cost"), run);
    return true;
}

bool ni_text_field_set(NiTextField field, NiDocument *document, const char *text, gconstpointer run,
                       GError **error)
{
    if (field < NI_TEXT_FIELD_GAIN) {
        NiHit named = find_named(field, document);
        if (ni_hit_locate(named, ni_document_get_selection(document)))
            ni_command_rename(document, named, text, run);
        return true;
    }
    g_autofree char *number = g_strstrip(g_strdup(text));
    if (g_str_equal(nl_langinfo(RADIXCHAR), ","))
        g_strdelimit(number, ",", '.');
    bool is_set = field == NI_TEXT_FIELD_GAIN ? set_gain(document, number, run, error)
                                              : set_cost(field, document, number, run, error);
    /* Or "1/(s+1)" would leave the 1 that was typed first. */
    if (!is_set)
        ni_document_cancel_run(document, run);
    return is_set;
}
