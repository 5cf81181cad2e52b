#include "advice/networks.h"

#include "analysis/analysis.h"

static void grow(NiNetwork *network, guint n_nodes)
{
    while (network->n_nodes < n_nodes) {
        g_autofree char *id = g_strdup_printf("%u", network->n_nodes + 1);
        ni_network_add_node(network, id);
    }
}

static guint parse_node(NiNetwork *network, const char *text, char **end)
{
    guint number = g_ascii_strtoull(text, end, 10);
    g_assert_cmpuint(number, >, 0);
    grow(network, number);
    return number - 1;
}

NiNetwork *network_parse(const char *words)
{
    NiNetwork *network = ni_network_new();
    g_auto(GStrv) list = g_strsplit(words, " ", -1);
    for (char **word = list; *word; word++) {
        char *end;
        guint node = parse_node(network, *word + g_ascii_isalpha(**word), &end);
        network->nodes[node].excited |= **word == 'e';
        network->nodes[node].measured |= **word == 'm';
        if (!*end)
            continue;
        bool known = *end == '=';
        NiEdge *edge = ni_network_add_edge(network, node, parse_node(network, end + 1, &end));
        edge->known = known;
        edge->gain = *end ? ni_network_string(network, end + 1) : NULL;
    }
    return network;
}

static guint below(GRand *rand, guint bound)
{
    return g_rand_int_range(rand, 0, (gint32)bound);
}

static void draw_signals(NiNetwork *network, GRand *rand, double excited, double measured)
{
    for (guint v = 0; v < network->n_nodes; v++) {
        network->nodes[v].excited = g_rand_double(rand) < excited;
        network->nodes[v].measured = g_rand_double(rand) < measured;
    }
}

NiNetwork *network_draw_small(GRand *rand, guint max_nodes, guint max_edges)
{
    static const char *const gains[] = {"1", "1", "1", "-1", "-1", "0", "2", NULL, NULL};
    NiNetwork *network = ni_network_new();
    grow(network, 1 + below(rand, max_nodes));
    guint n = network->n_nodes;
    double known = 0.3 * below(rand, 3);
    bool simple = below(rand, 3) > 0;
    guint64 joined[G_MAXUINT8] = {0};
    for (guint left = below(rand, max_edges + 1); left > 0; left--) {
        guint source = below(rand, n);
        guint target = below(rand, n);
        if (simple && (source == target || joined[source] >> target & 1))
            continue;
        joined[source] |= G_GUINT64_CONSTANT(1) << target;
        NiEdge *edge = ni_network_add_edge(network, source, target);
        edge->known = g_rand_double(rand) < known;
        edge->gain = ni_network_string(network, gains[below(rand, G_N_ELEMENTS(gains))]);
    }
    double excited = g_rand_double_range(rand, 0.1, 0.9);
    draw_signals(network, rand, excited, g_rand_double_range(rand, 0.1, 0.9));
    return network;
}

NiNetwork *network_draw(GRand *rand, Family family)
{
    NiNetwork *network = ni_network_new();
    grow(network, family.n_nodes);
    g_autoptr(GHashTable) joined = g_hash_table_new(NULL, NULL);
    while (network->n_edges < family.n_edges) {
        /* The first edges make a spanning tree. */
        guint high = network->n_edges + 1 < family.n_nodes ? network->n_edges + 1
                                                           : 1 + below(rand, family.n_nodes - 1);
        guint low = high - 1 - below(rand, MIN(high, family.reach));
        guint source = g_rand_boolean(rand) ? low : high;
        guint target = low + high - source;
        if (g_hash_table_add(joined, GSIZE_TO_POINTER((gsize)source * family.n_nodes + target)))
            ni_network_add_edge(network, source, target)->known =
                g_rand_double(rand) < family.known;
    }
    draw_signals(network, rand, family.signals, family.signals);
    return network;
}

NiVerdict *network_analyse(const NiNetwork *network, bool decoupled)
{
    g_autoptr(GError) error = NULL;
    NiTestOptions options = {.decoupled = decoupled, .seed = NI_DEFAULT_SEED};
    NiVerdict *verdict = ni_analyse(network, &options, NULL, &error);
    g_assert_no_error(error);
    return verdict;
}
