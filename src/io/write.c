#include "io/write.h"

#include "io/csv.h"
#include "io/graphml.h"
#include "io/script.h"

#include <glib/gi18n-lib.h>

enum {
    /* GraphML repeats itself so much that a quick level does nearly as well as the default. */
    GZIP_LEVEL = 3,
};

static GBytes *compress(const GString *text, GError **error)
{
    g_autoptr(GZlibCompressor) gzip =
        g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, GZIP_LEVEL);
    g_autoptr(GByteArray) out = g_byte_array_new();
    GConverterResult result = G_CONVERTER_CONVERTED;
    for (gsize done = 0; result != G_CONVERTER_FINISHED;) {
        guint8 buffer[16384];
        gsize used;
        gsize written;
        result =
            g_converter_convert(G_CONVERTER(gzip), text->str + done, text->len - done, buffer,
                                sizeof buffer, G_CONVERTER_INPUT_AT_END, &used, &written, error);
        if (result == G_CONVERTER_ERROR)
            return NULL;
        done += used;
        g_byte_array_append(out, buffer, written);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&out));
}

GBytes *ni_write_bytes(const NiNetwork *network, const NiVerdict *verdict, NiFormat format,
                       GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    if (format == NI_FORMAT_CSV)
        ni_csv_write(out, network, verdict);
    else if (format != NI_FORMAT_MATLAB)
        ni_graphml_write(out, network, verdict);
    else if (!ni_script_write(out, network, error))
        return NULL;
    if (format == NI_FORMAT_GRAPHMLZ)
        return compress(out, error);
    return g_string_free_to_bytes(g_steal_pointer(&out));
}

char *ni_write_dup_notice(const NiNetwork *network, NiFormat format)
{
    g_autofree bool *touched = g_new0(bool, network->n_nodes + 1);
    bool has_gains = false;
    for (guint e = 0; e < network->n_edges; e++) {
        touched[network->edges[e].source] = touched[network->edges[e].target] = true;
        has_gains |= ni_edge_get_gain(&network->edges[e]) != NULL;
    }
    guint isolated = 0;
    for (guint v = 0; v < network->n_nodes; v++)
        isolated += !touched[v];

    if (format == NI_FORMAT_CSV && isolated > 0)
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "The table leaves out %u node that has no edge.",
                        "The table leaves out %u nodes that have no edge.", isolated),
            isolated);
    if (format == NI_FORMAT_MATLAB && has_gains)
        return g_strdup_printf(_("The gains are in “%s”. Code that reads only the two matrices "
                                 "takes them for generic, and may give other verdicts."),
                               NI_SCRIPT_GAINS);
    return NULL;
}
