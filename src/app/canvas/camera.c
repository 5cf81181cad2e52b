/* Which part of the scene is in view: panning, zooming and fitting. */
#include "app/canvas/private.h"

#include <math.h>

static const double MARGIN = 36;   /* pixels kept clear round what is fitted or revealed */
static const double MAX_FIT = 1.4; /* a small network is not blown up */
static const double LEGIBLE = 0.7; /* the least zoom at which names read easily */
static const double WHEEL_PIXELS = 60;

NiPoint ni_canvas_to_scene(NiCanvas *self, NiPoint in_widget)
{
    const NiCamera *camera = &self->camera;
    return (NiPoint){camera->origin.x + in_widget.x / camera->zoom,
                     camera->origin.y + in_widget.y / camera->zoom};
}

NiPoint ni_canvas_to_widget(NiCanvas *self, NiPoint in_scene)
{
    const NiCamera *camera = &self->camera;
    return (NiPoint){(in_scene.x - camera->origin.x) * camera->zoom,
                     (in_scene.y - camera->origin.y) * camera->zoom};
}

NiBox ni_canvas_get_visible_box(NiCanvas *self)
{
    NiPoint end = ni_canvas_to_scene(self, (NiPoint){self->camera.width, self->camera.height});
    return (NiBox){self->camera.origin.x, self->camera.origin.y, end.x, end.y};
}

static NiPoint get_middle(NiCanvas *self)
{
    return (NiPoint){self->camera.width / 2.0, self->camera.height / 2.0};
}

/* Sets the zoom, with `in_scene` shown at `in_widget`. */
static void look(NiCanvas *self, double zoom, NiPoint in_scene, NiPoint in_widget)
{
    NiCamera *camera = &self->camera;
    double old_zoom = camera->zoom;
    camera->zoom = CLAMP(zoom, MIN_ZOOM, MAX_ZOOM);
    camera->origin.x = in_scene.x - in_widget.x / camera->zoom;
    camera->origin.y = in_scene.y - in_widget.y / camera->zoom;
    self->keep_fitted = false;
    if (camera->zoom != old_zoom)
        g_object_notify(G_OBJECT(self), "zoom");
    ni_canvas_end_rename(self);
    ni_canvas_update_hover(self);
    ni_canvas_redraw(self);
}

/* By whole pixels, so that the cached picture can be shifted as it is. */
void ni_canvas_pan(NiCanvas *self, double dx, double dy)
{
    look(self, self->camera.zoom, self->camera.origin, (NiPoint){round(dx), round(dy)});
}

static void zoom_about(NiCanvas *self, double zoom, NiPoint in_widget)
{
    look(self, zoom, ni_canvas_to_scene(self, in_widget), in_widget);
}

void ni_canvas_zoom_by(NiCanvas *self, double factor)
{
    zoom_about(self, self->camera.zoom * factor, get_middle(self));
}

double ni_canvas_get_zoom(NiCanvas *self)
{
    return self->camera.zoom;
}

static double get_fitting_zoom(NiCanvas *self, NiBox box)
{
    return MIN(MAX(self->camera.width - 2 * MARGIN, 1) / MAX(box.right - box.left, 1),
               MAX(self->camera.height - 2 * MARGIN, 1) / MAX(box.bottom - box.top, 1));
}

static void centre_on(NiCanvas *self, NiBox box, double zoom)
{
    NiPoint centre = {box.left / 2 + box.right / 2, box.top / 2 + box.bottom / 2};
    look(self, zoom, centre, get_middle(self));
}

void ni_canvas_fit(NiCanvas *self)
{
    NiBox bounds = ni_scene_get_bounds(ni_document_get_scene(self->document));
    if (ni_document_get_network(self->document)->n_nodes == 0)
        look(self, 1, (NiPoint){0, 0}, (NiPoint){0, 0});
    else
        centre_on(self, bounds, MIN(get_fitting_zoom(self, bounds), MAX_FIT));
    self->keep_fitted = true;
}

void ni_canvas_keep_in_view(NiCanvas *self)
{
    const NiNetwork *network = ni_document_get_network(self->document);
    g_autoptr(NiSelection) seen = ni_selection_new(network);
    ni_scene_select_box(ni_document_get_scene(self->document), ni_canvas_get_visible_box(self),
                        seen);
    if (network->n_nodes > 0 && ni_selection_count_nodes(seen, NULL) == 0)
        ni_canvas_fit(self);
}

void ni_canvas_resize(NiCanvas *self, int width, int height)
{
    self->camera.width = width;
    self->camera.height = height;
    if (self->keep_fitted)
        ni_canvas_fit(self);
}

void ni_canvas_reveal(NiCanvas *self, NiBox box)
{
    NiPoint low = ni_canvas_to_widget(self, (NiPoint){box.left, box.top});
    NiPoint high = ni_canvas_to_widget(self, (NiPoint){box.right, box.bottom});
    double dx = MAX(MARGIN - low.x, 0) + MIN(self->camera.width - MARGIN - high.x, 0);
    double dy = MAX(MARGIN - low.y, 0) + MIN(self->camera.height - MARGIN - high.y, 0);
    if (fabs(dx) >= 1 || fabs(dy) >= 1)
        ni_canvas_pan(self, dx, dy);
}

static void include_node(NiBox *box, const NiScene *scene, guint node)
{
    NiBox other = ni_scene_get_node_box(scene, node);
    *box = (NiBox){MIN(box->left, other.left), MIN(box->top, other.top),
                   MAX(box->right, other.right), MAX(box->bottom, other.bottom)};
}

void ni_canvas_reveal_selection(NiCanvas *self)
{
    const NiNetwork *network = ni_document_get_network(self->document);
    const NiSelection *selection = ni_document_get_selection(self->document);
    const NiScene *scene = ni_document_get_scene(self->document);
    NiBox box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (guint v = 0; v < network->n_nodes; v++) {
        if (selection->nodes[v])
            include_node(&box, scene, v);
    }
    for (guint e = 0; e < network->n_edges; e++) {
        if (selection->edges[e]) {
            include_node(&box, scene, network->edges[e].source);
            include_node(&box, scene, network->edges[e].target);
        }
    }
    if (box.left > box.right)
        return;

    double now = self->camera.zoom;
    double zoom = MIN(get_fitting_zoom(self, box), now < LEGIBLE / 2 ? LEGIBLE : now);
    if (zoom == now && ni_box_meets(box, ni_canvas_get_visible_box(self)))
        ni_canvas_reveal(self, box);
    else
        centre_on(self, box, zoom);
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, double dx, double dy, NiCanvas *self)
{
    GdkModifierType modifiers =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    bool wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    double pixels = wheel ? WHEEL_PIXELS : 1.5;

    if (modifiers & GDK_CONTROL_MASK)
        zoom_about(self, self->camera.zoom * pow(1.2, -dy * pixels / WHEEL_PIXELS),
                   self->pointer_inside ? self->pointer : get_middle(self));
    else if (modifiers & GDK_SHIFT_MASK)
        ni_canvas_pan(self, -dy * pixels, -dx * pixels);
    else
        ni_canvas_pan(self, -dx * pixels, -dy * pixels);
    return TRUE;
}

static void on_pinch_begin(NiCanvas *self)
{
    self->pinch_zoom = self->camera.zoom;
    ni_canvas_end_drag(self);
    ni_document_drop_draft(self->document);
}

static void on_pinch(GtkGesture *pinch, double scale, NiCanvas *self)
{
    NiPoint centre;
    if (gtk_gesture_get_bounding_box_center(pinch, &centre.x, &centre.y))
        zoom_about(self, self->pinch_zoom * scale, centre);
}

void ni_canvas_init_camera(NiCanvas *self)
{
    self->camera.zoom = 1;

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(GTK_WIDGET(self), scroll);

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(pinch));
}
