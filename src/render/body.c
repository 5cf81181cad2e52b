/* What nodes and edges say, and how large that makes a node. */
#include "render/shapes.h"

#include <glib/gi18n-lib.h>

#define NAME_SIZE 15.0
#define NAME_WRAP 116.0
#define LABEL_SIZE 13.0
#define LABEL_WRAP 130.0
#define NOTE_SIZE 11.0
#define NOTE_WRAP 200.0

/* The widest name that a circle holds: three digits, or two wide letters. */
#define CIRCLE_WIDTH 29.0

NiText *ni_shape_name(const NiNode *node)
{
    return ni_text_new(ni_node_get_name(node), NAME_SIZE, NAME_WRAP);
}

NiText *ni_shape_note(const NiNode *node)
{
    if (node->can_excite && node->can_measure && node->excite_cost == 1 && node->measure_cost == 1)
        return NULL;

    g_autoptr(GString) note = g_string_new(NULL);
    if (!node->can_excite)
        /* Translators: a small note beside a node of the drawing. */
        g_string_append(note, _("cannot excite"));
    else if (node->excite_cost != 1)
        /* Translators: a small note beside a node of the drawing. %g is the cost. */
        g_string_append_printf(note, _("excite: %g"), node->excite_cost);
    g_string_append_c(note, '\n');
    if (!node->can_measure)
        /* Translators: a small note beside a node of the drawing. */
        g_string_append(note, _("cannot measure"));
    else if (node->measure_cost != 1)
        /* Translators: a small note beside a node of the drawing. %g is the cost. */
        g_string_append_printf(note, _("measure: %g"), node->measure_cost);
    return ni_text_new(g_strstrip(note->str), NOTE_SIZE, NOTE_WRAP);
}

NiText *ni_shape_label(const NiEdge *edge)
{
    const char *label = edge->label && *edge->label ? edge->label : NULL;
    const char *gain = ni_edge_get_gain(edge);
    if (!label && !gain)
        return NULL;
    g_autofree char *both = label && gain ? g_strconcat(label, " = ", gain, NULL) : NULL;
    return ni_text_new(both ? both : label ? label : gain, LABEL_SIZE, LABEL_WRAP);
}

NiOutline ni_shape_body(const NiNode *node, const NiText *name)
{
    NiPoint centre = {CLAMP(node->x, -NI_SCENE_LIMIT, NI_SCENE_LIMIT),
                      CLAMP(node->y, -NI_SCENE_LIMIT, NI_SCENE_LIMIT)};
    if (name->n_lines > 1)
        return (NiOutline){centre, MAX(ceil(name->width / 2) + 10, NI_NODE_RADIUS),
                           name->height / 2 + 7, 13};
    double half_width = name->width <= CIRCLE_WIDTH ? NI_NODE_RADIUS : ceil(name->width / 2) + 9;
    return (NiOutline){centre, half_width, NI_NODE_RADIUS, NI_NODE_RADIUS};
}
