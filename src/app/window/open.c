/* Every way to another network: New, Open, recent files, examples and dropped files.
 *
 * The question about unsaved work comes last, when the new network is ready to take the place of
 * the old. So it covers edits made meanwhile, and is not asked for a file that cannot be read. */
#include "app/window/private.h"

#include "app/dialogs/matrix-dialog.h"
#include "app/examples.h"
#include "app/settings.h"

#include <glib/gi18n.h>

static void on_loaded(gpointer owner, gpointer data, const GError *error);

static const NiTaskKind load_kind = {ni_load_run, on_loaded, ni_load_free};

static void show_load(NiWindow *self, gpointer data)
{
    NiLoad *load = data;
    ni_window_cancel(self, &load_kind);
    if (load->file && !load->recovery_id)
        ni_settings_add_recent(load->file);
    ni_window_show_notices(self, load->reading->notices);
    ni_document_replace(self->document, g_steal_pointer(&load->reading->network),
                        g_steal_pointer(&load->scene), &load->origin, load->recovery_id != NULL);
    if (load->recovery_id)
        ni_recovery_adopt(self->recovery, load->recovery_id);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

bool ni_window_confirm_matrix(NiWindow *self, NiLoad *load,
                              void (*confirmed)(NiWindow *self, NiLoad *load))
{
    if (!load->reading->is_matrix || load->direction_confirmed)
        return false;
    GtkWindow *dialog = ni_matrix_dialog_new(GTK_WINDOW(self), ni_load_take(load));
    g_signal_connect_object(dialog, "confirmed", G_CALLBACK(confirmed), self, G_CONNECT_SWAPPED);
    gtk_window_present(dialog);
    return true;
}

static void go_on(NiWindow *self, NiLoad *load)
{
    if (load->reading)
        ni_window_guard_work(self, (Sequel){show_load, ni_load_take(load), ni_load_free});
    else
        ni_window_load(self, ni_load_take(load));
}

static void on_loaded(gpointer owner, gpointer data, const GError *error)
{
    NiWindow *self = owner;
    NiLoad *load = data;
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        ni_settings_remove_recent(load->file);
    if (error)
        ni_window_show_error(self, _("Could Not Open"), error);
    else if (!ni_window_confirm_matrix(self, load, go_on))
        go_on(self, load);
}

void ni_window_load(NiWindow *self, NiLoad *load)
{
    ni_window_cancel(self, &load_kind);
    ni_window_start(self, &load_kind, load);
}

static void open_file(NiWindow *self, GFile *file)
{
    ni_window_load(self, ni_load_new_for_file(file));
}

static void open_location(NiWindow *self, const char *location)
{
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(location);
    open_file(self, file);
}

static void open_example(NiWindow *self, const char *name)
{
    NiLoad *load = ni_example_new_load(name);
    if (load)
        ni_window_load(self, load);
}

static void start_afresh(NiWindow *self, gpointer data)
{
    ni_window_cancel(self, &load_kind);
    ni_window_show_notice(self, "");
    ni_document_reset(self->document);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

/* The first file opens here, and each other in a window of its own. */
static gboolean on_drop(NiWindow *self, const GValue *value)
{
    GSList *files = g_value_get_boxed(value);
    for (GSList *link = files; link; link = link->next) {
        NiWindow *window =
            link == files ? self : ni_window_new(gtk_window_get_application(GTK_WINDOW(self)));
        gtk_window_present(GTK_WINDOW(window));
        open_file(window, link->data);
    }
    return files != NULL;
}

static void list_recent(NiWindow *self)
{
    g_auto(GStrv) uris = g_settings_get_strv(ni_settings_get(), "recent-files");
    g_menu_remove_all(self->recent_menu);
    for (guint i = 0; uris[i]; i++) {
        g_autoptr(GFile) file = g_file_new_for_uri(uris[i]);
        g_autofree char *name = ni_file_dup_short_name(file);
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "_", "__", 0); /* one alone would mark a mnemonic */
        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-file", "s", uris[i]);
        g_menu_append_item(self->recent_menu, item);
    }
}

NI_ACTION(on_new, ni_window_guard_work(self, (Sequel){.run = start_afresh}))
NI_ACTION(on_open, ni_window_choose_source(self, open_file))
NI_ACTION(on_open_file, open_location(self, g_variant_get_string(parameter, NULL)))
NI_ACTION(on_open_example, open_example(self, g_variant_get_string(parameter, NULL)))

void ni_window_init_open(NiWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "new", .activate = on_new},
        {.name = "open", .activate = on_open},
        {.name = "open-file", .activate = on_open_file, .parameter_type = "s"},
        {.name = "open-example", .activate = on_open_example, .parameter_type = "s"},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);

    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));

    g_signal_connect_object(ni_settings_get(), "changed::recent-files", G_CALLBACK(list_recent),
                            self, G_CONNECT_SWAPPED);
    list_recent(self);
}
