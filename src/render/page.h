/* A figure as a page: the scene with its margins and its legend, ready for any format. */
#pragma once

#include "render/draw.h"
#include "render/figure.h"

typedef struct NiLegend NiLegend;

typedef struct {
    NiScene *scene;
    NiLook look;
    NiLegend *legend; /* may be NULL */
    char *summary;    /* the verdict in words */
    NiBox box;        /* in scene coordinates, with whole sides */
    NiColour paper;   /* NI_NO_COLOUR when transparent */
    double scale;
} NiPage;

/* Paints all but the paper. Fails only by cancellation. */
bool ni_page_paint(const NiPage *page, NiPainter *painter, const NiJob *job, GError **error);

/* The page's scale, reduced if need be until its longer side is at most `limit` pixels. Fails with
 * NI_ERROR_TOO_LARGE where that would leave nothing to see. */
bool ni_page_fit_scale(const NiPage *page, double limit, double *scale, GError **error);

/* figure-cairo.c, figure-svg.c and figure-tikz.c */
GBytes *ni_page_to_pdf(const NiPage *page, const NiJob *job, GError **error);
GBytes *ni_page_to_png(const NiPage *page, const NiJob *job, GError **error);
GBytes *ni_page_to_svg(const NiPage *page, const NiJob *job, GError **error);
GBytes *ni_page_to_tikz(const NiPage *page, const NiJob *job, GError **error);

/* legend.c: the verdict's sentence and a key, centred below `picture`. */
NiLegend *ni_legend_new(const NiVerdict *verdict, const char *summary, NiBox picture);
void ni_legend_free(NiLegend *legend);
NiBox ni_legend_get_box(const NiLegend *legend);
void ni_legend_paint(const NiLegend *legend, const NiLook *look, NiPainter *painter);
