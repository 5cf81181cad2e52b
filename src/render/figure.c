#include "render/figure.h"

#include "render/page.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MARGIN 14.0
#define STEP_INTERVAL 256
#define WHOLE_PIXELS 1400.0

/* Below this, a node is smaller than the formats can place it. */
#define LEAST_SCALE 1e-3

bool ni_figure_format_from_name(const char *name, NiFigureFormat *format)
{
    static const char *const suffixes[] = {[NI_FIGURE_SVG] = ".svg",
                                           [NI_FIGURE_PDF] = ".pdf",
                                           [NI_FIGURE_PNG] = ".png",
                                           [NI_FIGURE_TIKZ] = ".tex"};
    const char *suffix = strrchr(name, '.');
    for (guint i = 0; suffix && i < G_N_ELEMENTS(suffixes); i++) {
        if (g_ascii_strcasecmp(suffix, suffixes[i]) == 0) {
            *format = i;
            return true;
        }
    }
    return false;
}

static void paint_edge(const NiPage *page, NiPainter *painter, guint edge)
{
    const NiEdgeShape *shape = &page->scene->edges[edge];
    NiRole role = page->scene->roles[edge];
    g_autofree char *classes = g_strconcat("edge ", ni_status_get_name((NiStatus)role), NULL);
    ni_painter_open(painter, classes);
    ni_draw_edge(painter, &page->look, shape, role);
    ni_draw_caption(painter, &page->look, shape->label, shape->label_centre);
    ni_painter_close(painter);
}

static void paint_node(const NiPage *page, NiPainter *painter, guint node)
{
    static const char *const classes[2][2] = {{"node", "node measured"},
                                              {"node excited", "node excited measured"}};
    const NiNetwork *network = page->scene->network;
    ni_painter_open(painter, classes[network->nodes[node].excited][network->nodes[node].measured]);
    ni_draw_node(painter, &page->look, page->scene, node);
    for (NiSignalKind kind = NI_SIGNAL_EXCITE; kind <= NI_SIGNAL_MEASURE; kind++) {
        if (ni_signal_is_set((NiSignal){node, kind}, network) && ni_look_has_marks(&page->look))
            ni_draw_mark(painter, &page->look, page->scene->nodes[node].marks[kind], kind,
                         page->look.palette->signals[kind]);
    }
    ni_painter_close(painter);
}

/* Seen whole, a large figure has hairlines for edges. As on the screen, rare red ones get a halo.
 */
static void paint_halos(const NiPage *page, NiPainter *painter)
{
    NiLook whole = page->look;
    whole.pixel = ni_box_extent(page->box) / WHOLE_PIXELS;
    if (whole.red != NI_RED_FEW || ni_look_has_marks(&whole))
        return;
    ni_painter_open(painter, "halos");
    for (guint e = 0; e < page->scene->network->n_edges; e++) {
        if (page->scene->roles[e] == NI_ROLE_UNIDENTIFIABLE)
            ni_draw_edge_halo(painter, &whole, &page->scene->edges[e], whole.palette->beacon);
    }
    ni_painter_close(painter);
}

static bool step(const NiNetwork *network, guint *done, const NiJob *job, GError **error)
{
    return (*done)++ % STEP_INTERVAL != 0 ||
           ni_job_step(job, _("Exporting"), (double)*done / (network->n_nodes + network->n_edges),
                       error);
}

bool ni_page_paint(const NiPage *page, NiPainter *painter, const NiJob *job, GError **error)
{
    const NiNetwork *network = page->scene->network;
    guint done = 0;
    paint_halos(page, painter);
    for (guint i = 0; i < NI_N_ROLES; i++) {
        for (guint e = 0; e < network->n_edges; e++) {
            if (page->scene->roles[e] != ni_role_order[i])
                continue;
            if (!step(network, &done, job, error))
                return false;
            paint_edge(page, painter, e);
        }
    }
    for (guint v = 0; v < network->n_nodes; v++) {
        if (!step(network, &done, job, error))
            return false;
        paint_node(page, painter, v);
    }
    if (page->legend)
        ni_legend_paint(page->legend, &page->look, painter);
    return ni_job_step(job, _("Exporting"), 1, error);
}

bool ni_page_fit_scale(const NiPage *page, double limit, double *scale, GError **error)
{
    double largest = limit / ni_box_extent(page->box);
    if (largest < LEAST_SCALE) {
        g_set_error_literal(error, NI_ERROR, NI_ERROR_TOO_LARGE,
                            _("The drawing is too widely spread for this format. Lay it out anew, "
                              "or export it as SVG."));
        return false;
    }
    *scale = CLAMP(page->scale, LEAST_SCALE, largest);
    return true;
}

/* Figures do not show costs, so those must not take room in them either. */
static NiScene *make_scene(const NiNetwork *network, const NiVerdict *verdict, const NiJob *job,
                           GError **error)
{
    g_autoptr(NiNetwork) plain = ni_network_copy_without_notes(network);
    NiScene *scene = ni_scene_new(plain, job, error);
    if (scene)
        ni_scene_update(scene, plain, verdict);
    return scene;
}

/* Transparency troubles some printers, so nodes are opaque unless they could hide an edge. */
static bool may_hide_an_edge(const NiScene *scene)
{
    for (guint e = 0; e < scene->network->n_edges; e++) {
        if (!scene->edges[e].clear)
            return true;
    }
    return false;
}

static NiBox frame_page(NiBox content)
{
    content = ni_box_grow(content, MAX(MARGIN, ni_box_extent(content) / 100));
    return (NiBox){floor(content.left), floor(content.top), ceil(content.right),
                   ceil(content.bottom)};
}

GBytes *ni_figure_render(const NiNetwork *network, const NiVerdict *verdict,
                         const NiFigureOptions *options, const NiJob *job, GError **error)
{
    g_return_val_if_fail(verdict->n_edges == network->n_edges && options->scale > 0, NULL);
    g_autoptr(NiScene) scene = make_scene(network, verdict, job, error);
    if (!scene)
        return NULL;

    g_autofree char *summary = ni_verdict_dup_summary(verdict, network, false);
    NiBox picture = ni_scene_get_bounds(scene);
    NiLegend *legend = options->legend ? ni_legend_new(verdict, summary, picture) : NULL;
    NiPage page = {
        .scene = scene,
        .look = {ni_palette_for_figure(options->greyscale), .pixel = 1,
                 .red = ni_look_rate_red(scene), .see_through = may_hide_an_edge(scene)},
        .legend = legend,
        .summary = summary,
        .box = frame_page(legend ? ni_box_union(picture, ni_legend_get_box(legend)) : picture),
        .paper = options->transparent ? NI_NO_COLOUR : (NiColour){255, 255, 255, 255},
        .scale = options->scale,
    };

    static GBytes *(*const writers[])(const NiPage *, const NiJob *, GError **) = {
        [NI_FIGURE_SVG] = ni_page_to_svg,
        [NI_FIGURE_PDF] = ni_page_to_pdf,
        [NI_FIGURE_PNG] = ni_page_to_png,
        [NI_FIGURE_TIKZ] = ni_page_to_tikz,
    };
    GBytes *bytes = writers[options->format](&page, job, error);
    ni_legend_free(legend);
    return bytes;
}
