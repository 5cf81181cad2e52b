/* Times writing and reading a placed chain in each format, in seconds of CPU. The baseline is
 * libxml2 going through the same GraphML without keeping anything. */
#include "io/read.h"
#include "io/write.h"

#include <libxml/parser.h>
#include <stdio.h>
#include <time.h>

static double now(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static NiNetwork *new_chain(guint edges)
{
    NiNetwork *network = ni_network_new();
    for (guint v = 0; v <= edges; v++) {
        g_autofree char *id = g_strdup_printf("%u", v + 1);
        NiNode *node = ni_network_add_node(network, id);
        div_t place = div((int)v, 1000);
        node->placed = true;
        node->x = 80.0 * place.rem + 0.25;
        node->y = 80.0 * place.quot;
        node->excited = v % 2 == 0;
        if (v > 0)
            ni_network_add_edge(network, v - 1, v);
    }
    return network;
}

static void time_format(const NiNetwork *network, const char *name)
{
    NiFormat format;
    ni_format_from_name(name, &format);
    double start = now();
    g_autoptr(GBytes) bytes = ni_write_bytes(network, NULL, format, NULL);
    double written = now();
    g_autoptr(NiReading) reading = ni_read_bytes(bytes, name, NULL, NULL, NULL);
    double read = now();
    g_assert_cmpuint(reading->network->n_edges, ==, network->n_edges);

    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    printf("%9u %-10s %7.1f %7.2f %7.2f", network->n_edges, name, (double)size / 1e6,
           written - start, read - written);
    if (format == NI_FORMAT_GRAPHML) {
        xmlSAXHandler nothing = {.initialized = XML_SAX2_MAGIC};
        xmlParserCtxt *parser = xmlCreatePushParserCtxt(&nothing, NULL, NULL, 0, NULL);
        for (gsize done = 0; done < size; done += 4096)
            xmlParseChunk(parser, data + done, (int)MIN(size - done, 4096), done + 4096 >= size);
        xmlFreeParserCtxt(parser);
        printf(" %8.2f", now() - read);
    }
    printf("\n");
}

int main(void)
{
    static const char *const names[] = {".graphml", ".graphmlz", ".csv", ".m"};
    printf("    edges format          MB   write    read  libxml2\n");
    for (guint edges = 100000; edges <= 1000000; edges *= 10) {
        g_autoptr(NiNetwork) network = new_chain(edges);
        for (guint i = 0; i < G_N_ELEMENTS(names); i++)
            time_format(network, names[i]);
    }
    return 0;
}
