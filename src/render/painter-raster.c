/* Paints straight into an image: a pixel's coverage is ½ minus its signed distance to the shape,
 * held between 0 and 1. Cairo turns each stroke into a polygon and sorts its sides, which takes
 * tens of microseconds; this takes a few nanoseconds a pixel. Text is left to Cairo. */
#include "render/painter.h"

#define FLATNESS 0.15
#define MAX_CORNERS 4

static NiPoint to_device(const NiRasterPainter *raster, NiPoint point)
{
    return ni_point_step(raster->shift, point, raster->scale);
}

static float unit(float value)
{
    return CLAMP(value, 0.0F, 1.0F);
}

typedef struct {
    guint32 red_blue, green;
    float strength; /* the alpha, out of 256 */
} Ink;

static Ink ink_of(NiColour colour)
{
    return (Ink){(guint32)colour.red << 16 | colour.blue, (guint32)colour.green << 8,
                 (float)colour.alpha * (256.0F / 255)};
}

/* Red and blue are mixed in one multiplication. */
static inline void blend(guint32 *pixel, Ink ink, float coverage)
{
    guint32 share = (guint32)(coverage * ink.strength + 0.5F), rest = 256 - share;
    guint32 red_blue = ((*pixel & 0xFF00FF) * rest + ink.red_blue * share + 0x800080) >> 8;
    guint32 green = ((*pixel & 0xFF00) * rest + ink.green * share + 0x8000) >> 8;
    *pixel = 0xFF000000 | (red_blue & 0xFF00FF) | (green & 0xFF00);
}

/* The pixels whose centre lies between two coordinates, within 0 to `size`. */
typedef struct {
    int first, end;
} Span;

static Span span_of(double low, double high, int size)
{
    return (Span){(int)CLAMP(low + 0.5, 0, size), (int)CLAMP(high + 0.5, 0, size)};
}

/* A straight piece of a stroke, in pixels. It is walked along x; the caller swaps the axes of a
 * steep one. */
typedef struct {
    NiPoint from, heading;
    float length, half_width;
    float dash, period, phase; /* solid when `period` is 0 */
} Piece;

static inline float dash_coverage(const Piece *piece, float along)
{
    float position = along + piece->phase + (piece->period - piece->dash) / 2;
    float from_middle = position - piece->period * ((float)(int)(position / piece->period) + 0.5F);
    return along < 0 || along >= piece->length ? 0
                                               : unit(piece->dash / 2 + 0.5F - fabsf(from_middle));
}

static void fill_piece(const Piece *piece, Ink ink, guint32 *pixels, int width, int height,
                       gsize x_stride, gsize y_stride)
{
    float reach = piece->half_width + 0.5F, most = MIN(2 * piece->half_width, 1);
    float ux = (float)piece->heading.x, uy = (float)piece->heading.y;
    float slope = uy / ux, half_column = reach / fabsf(ux);
    double end = piece->from.x + piece->length * ux;
    Span columns = span_of(MIN(piece->from.x, end) - reach, MAX(piece->from.x, end) + reach, width);
    for (int x = columns.first; x < columns.end; x++) {
        float dx = (float)(x + 0.5 - piece->from.x);
        double centre = piece->from.y + slope * dx;
        Span rows = span_of(centre - half_column, centre + half_column, height);
        for (int y = rows.first; y < rows.end; y++) {
            float dy = (float)(y + 0.5 - piece->from.y);
            float along = dx * ux + dy * uy, distance = fabsf(dy * ux - dx * uy);
            float beyond = MAX(-along, along - piece->length);
            if (beyond > 0)
                distance = sqrtf(distance * distance + beyond * beyond);
            float coverage = CLAMP(reach - distance, 0, most);
            if (piece->period > 0)
                coverage *= dash_coverage(piece, along);
            blend(&pixels[x * x_stride + y * y_stride], ink, coverage);
        }
    }
}

/* `travelled` is the length of the stroke before this segment. All is in pixels. */
static void stroke_segment(NiRasterPainter *raster, NiPoint a, NiPoint b, double length,
                           double travelled, const NiPen *pen)
{
    double enter, leave;
    NiBox image = ni_box_grow((NiBox){0, 0, raster->width, raster->height}, pen->width / 2 + 1);
    if (!ni_segment_clip(a, b, image, &enter, &leave))
        return;

    NiPoint heading = {1, 0};
    if (length > 1e-9)
        heading = (NiPoint){(b.x - a.x) / length, (b.y - a.y) / length};
    Piece piece = {.from = ni_point_between(a, b, enter),
                   .heading = heading,
                   .length = (float)(length * (leave - enter)),
                   .half_width = (float)pen->width / 2};
    if (pen->gap > 0) {
        /* A round end is drawn as a square one of the same area. */
        double cap = pen->round ? pen->width * G_PI / 8 : 0;
        piece.dash = (float)(pen->dash + 2 * cap);
        piece.period = (float)(pen->dash + pen->gap);
        piece.phase = (float)fmod(travelled + length * enter + cap, pen->dash + pen->gap);
    }
    Ink ink = ink_of(pen->colour);
    if (fabs(heading.x) >= fabs(heading.y)) {
        fill_piece(&piece, ink, raster->pixels, raster->width, raster->height, 1, raster->stride);
        return;
    }
    piece.from = (NiPoint){piece.from.y, piece.from.x};
    piece.heading = (NiPoint){heading.y, heading.x};
    fill_piece(&piece, ink, raster->pixels, raster->height, raster->width, raster->stride, 1);
}

static void paint_curve(NiPainter *painter, const NiCurve *curve, NiPen pen)
{
    NiRasterPainter *raster = (NiRasterPainter *)painter;
    NiPoint points[NI_CURVE_MAX_SEGMENTS + 1];
    guint count = ni_curve_flatten(curve, FLATNESS / raster->scale, points);
    pen.width *= raster->scale;
    pen.dash *= raster->scale;
    pen.gap *= raster->scale;
    double travelled = 0;
    for (guint i = 0; i < count; i++) {
        NiPoint a = to_device(raster, points[i]), b = to_device(raster, points[i + 1]);
        double length = ni_point_distance(a, b);
        stroke_segment(raster, a, b, length, travelled, &pen);
        travelled += length;
    }
}

/* The inks of a closed shape. `half_pen` is in pixels. */
typedef struct {
    Ink fill, rim;
    float half_pen;
} Finish;

static Finish finish_of(const NiRasterPainter *raster, NiColour fill, NiPen pen)
{
    return (Finish){ink_of(fill), ink_of(pen.colour),
                    pen.colour.alpha ? (float)(pen.width * raster->scale / 2) : 0};
}

static inline void shade(guint32 *pixel, const Finish *finish, float distance)
{
    if (distance < 0.5F)
        blend(pixel, finish->fill, unit(0.5F - distance));
    float on_rim = MIN(finish->half_pen + 0.5F - fabsf(distance), 2 * finish->half_pen);
    if (on_rim > 0)
        blend(pixel, finish->rim, unit(on_rim));
}

static void paint_polygon(NiPainter *painter, const NiPoint *points, guint count, NiColour fill,
                          NiPen pen)
{
    g_return_if_fail(count >= 3 && count <= MAX_CORNERS);
    NiRasterPainter *raster = (NiRasterPainter *)painter;
    Finish finish = finish_of(raster, fill, pen);
    NiPoint corners[MAX_CORNERS], normals[MAX_CORNERS];
    NiBox box = NI_BOX_EMPTY;
    for (guint i = 0; i < count; i++) {
        corners[i] = to_device(raster, points[i]);
        box = ni_box_union(box, ni_box_around(corners[i], 0, 0));
    }
    box = ni_box_grow(box, finish.half_pen + 0.5);
    Span columns = span_of(box.left, box.right, raster->width);
    Span rows = span_of(box.top, box.bottom, raster->height);
    if (columns.first == columns.end || rows.first == rows.end)
        return;

    for (guint i = 0; i < count; i++) {
        normals[i] = ni_point_left(ni_point_towards(corners[i], corners[(i + 1) % count]));
        if (ni_point_dot(normals[i], ni_point_minus(corners[(i + 2) % count], corners[i])) > 0)
            normals[i] = (NiPoint){-normals[i].x, -normals[i].y};
    }
    for (int y = rows.first; y < rows.end; y++) {
        for (int x = columns.first; x < columns.end; x++) {
            double distance = -INFINITY;
            for (guint i = 0; i < count; i++) {
                NiPoint offset = ni_point_minus((NiPoint){x + 0.5, y + 0.5}, corners[i]);
                double to_side = ni_point_dot(normals[i], offset);
                distance = MAX(distance, to_side);
            }
            shade(&raster->pixels[(gsize)y * raster->stride + x], &finish, (float)distance);
        }
    }
}

static void paint_outline(NiPainter *painter, const NiOutline *outline, NiColour fill, NiPen pen)
{
    NiRasterPainter *raster = (NiRasterPainter *)painter;
    Finish finish = finish_of(raster, fill, pen);
    NiOutline shape = {to_device(raster, outline->centre), outline->half_width * raster->scale,
                       outline->half_height * raster->scale, outline->radius * raster->scale};
    NiBox box = ni_box_grow(ni_outline_box(&shape), finish.half_pen + 0.5);
    Span columns = span_of(box.left, box.right, raster->width);
    Span rows = span_of(box.top, box.bottom, raster->height);
    for (int y = rows.first; y < rows.end; y++) {
        for (int x = columns.first; x < columns.end; x++)
            shade(&raster->pixels[(gsize)y * raster->stride + x], &finish,
                  (float)ni_outline_distance(&shape, (NiPoint){x + 0.5, y + 0.5}));
    }
}

static void paint_text(NiPainter *painter, const NiText *text, NiPoint centre, NiColour colour)
{
    NiRasterPainter *raster = (NiRasterPainter *)painter;
    NiBox box = ni_box_around(to_device(raster, centre), (text->width / 2 + 4) * raster->scale,
                              (text->height / 2 + 4) * raster->scale);
    if (!ni_box_meets(box, (NiBox){0, 0, raster->width, raster->height}))
        return;
    ni_raster_painter_finish(raster);
    ni_cairo_set_colour(raster->cr, colour);
    ni_text_show(text, raster->cr, centre, false);
    cairo_surface_flush(cairo_get_target(raster->cr));
}

NiRasterPainter ni_raster_painter(cairo_t *cr)
{
    cairo_surface_t *image = cairo_get_target(cr);
    cairo_surface_flush(image);
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    return (NiRasterPainter){
        .painter = {paint_curve, paint_polygon, paint_outline, paint_text},
        .cr = cr,
        .pixels = (guint32 *)cairo_image_surface_get_data(image),
        .width = cairo_image_surface_get_width(image),
        .height = cairo_image_surface_get_height(image),
        .stride = cairo_image_surface_get_stride(image) / 4,
        .scale = matrix.xx,
        .shift = {matrix.x0, matrix.y0},
    };
}

void ni_raster_painter_finish(NiRasterPainter *raster)
{
    cairo_surface_mark_dirty(cairo_get_target(raster->cr));
}
