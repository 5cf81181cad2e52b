/* What opens over the canvas: the context menu, and the field for a new name. */
#include "app/canvas/private.h"

#include "app/core/commands.h"
#include "app/settings.h"

#include <glib/gi18n.h>

static void point_at(NiCanvas *self, GtkWidget *popover, NiPoint in_widget, int half_height)
{
    GdkRectangle place = {(int)CLAMP(in_widget.x, 0, self->camera.width),
                          (int)CLAMP(in_widget.y, 0, self->camera.height) - half_height, 1,
                          2 * half_height + 1};
    gtk_popover_set_pointing_to(GTK_POPOVER(popover), &place);
    gtk_popover_popup(GTK_POPOVER(popover));
}

void ni_canvas_show_menu(NiCanvas *self, NiPoint in_widget)
{
    const NiSelection *selection = ni_document_get_selection(self->document);
    guint nodes = ni_selection_count_nodes(selection, NULL);
    guint edges = ni_selection_count_edges(selection, NULL);
    const struct {
        const char *name;
        bool applies;
    } sections[] = {
        {"nodes", nodes > 0},           {"edges", edges > 0},
        {"one", nodes + edges == 1},    {"selection", nodes + edges > 0},
        {"canvas", nodes + edges == 0},
    };

    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(NI_UI("context-menu"));
    g_autoptr(GMenu) menu = g_menu_new();
    for (guint i = 0; i < G_N_ELEMENTS(sections); i++) {
        if (sections[i].applies)
            g_menu_append_section(menu, NULL,
                                  G_MENU_MODEL(gtk_builder_get_object(builder, sections[i].name)));
    }
    gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), G_MENU_MODEL(menu));
    self->pointer = in_widget;
    self->menu_placed = true;
    point_at(self, self->menu, in_widget, 0);
}

void ni_canvas_rename(NiCanvas *self, NiHit subject)
{
    NiPoint point = ni_canvas_locate(self, subject);
    ni_canvas_reveal(self, (NiBox){point.x, point.y, point.x, point.y});
    self->renaming = subject;
    gtk_editable_set_text(self->rename_entry, ni_command_get_name(self->document, subject));
    point_at(self, self->rename_popover, ni_canvas_to_widget(self, point),
             subject.node != NI_NONE ? (int)(NI_NODE_RADIUS * self->camera.zoom) : 4);
    gtk_widget_grab_focus(GTK_WIDGET(self->rename_entry));
}

void ni_canvas_start_rename(NiCanvas *self)
{
    g_autoptr(NiSelection) subject = ni_canvas_dup_subject(self, true, true);
    guint first;
    if (ni_selection_count_nodes(subject, &first) > 0)
        ni_canvas_rename(self, NI_HIT_NODE(first));
    else if (ni_selection_count_edges(subject, &first) > 0)
        ni_canvas_rename(self, NI_HIT_EDGE(first));
}

/* Return and a click elsewhere both keep what was typed. Only Escape drops it. */
static void on_rename_closed(NiCanvas *self)
{
    NiHit subject = self->renaming;
    self->renaming = NI_HIT_NOTHING;
    if (subject.node != NI_NONE || subject.edge != NI_NONE)
        ni_command_rename(self->document, subject, gtk_editable_get_text(self->rename_entry), NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static gboolean on_rename_key(GtkEventControllerKey *keys, guint key, guint code,
                              GdkModifierType modifiers, NiCanvas *self)
{
    if (key == GDK_KEY_Escape) {
        self->renaming = NI_HIT_NOTHING;
        gtk_popover_popdown(GTK_POPOVER(self->rename_popover));
        return TRUE;
    }
    if (key == GDK_KEY_Return && modifiers & GDK_SHIFT_MASK) {
        int position = gtk_editable_get_position(self->rename_entry);
        gtk_editable_insert_text(self->rename_entry, "\n", 1, &position);
        gtk_editable_set_position(self->rename_entry, position);
        return TRUE;
    }
    return FALSE;
}

void ni_canvas_init_popovers(NiCanvas *self)
{
    self->menu = gtk_popover_menu_new_from_model(NULL);
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    g_signal_connect_swapped(self->menu, "closed", G_CALLBACK(gtk_widget_grab_focus), self);

    GtkWidget *entry = gtk_entry_new();
    self->rename_entry = GTK_EDITABLE(entry);
    gtk_widget_set_tooltip_text(entry, _("Shift+Return starts a new line"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("New name"), -1);
    self->rename_popover = g_object_new(GTK_TYPE_POPOVER, "child", entry, NULL);
    gtk_widget_set_parent(self->rename_popover, GTK_WIDGET(self));
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(gtk_popover_popdown),
                             self->rename_popover);
    g_signal_connect_swapped(self->rename_popover, "closed", G_CALLBACK(on_rename_closed), self);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_rename_key), self);
    gtk_widget_add_controller(self->rename_popover, keys);
}
