/* Saving, and every question that stands between the user and lost work. */
#include "app/window/private.h"

#include "app/settings.h"

#include <glib/gi18n.h>

void ni_window_drop_sequel(NiWindow *self)
{
    if (self->sequel.free_data)
        self->sequel.free_data(self->sequel.data);
    self->sequel = (Sequel){0};
}

static void run_sequel(NiWindow *self)
{
    Sequel sequel = self->sequel;
    self->sequel = (Sequel){0};
    if (sequel.run)
        sequel.run(self, sequel.data);
    if (sequel.free_data)
        sequel.free_data(sequel.data);
}

static void write_file(NiWindow *self, GFile *file, NiFormat format)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GFile) held = g_object_ref(file);
    if (!ni_document_save(self->document, held, format, &error)) {
        ni_window_drop_sequel(self);
        ni_window_show_error(self, _("Could Not Save"), error);
        return;
    }
    ni_settings_add_recent(held);
    run_sequel(self);
}

static void save_as(NiWindow *self);

static void on_overwrite_answered(NiWindow *self, const char *response)
{
    const NiOrigin *origin = ni_document_get_origin(self->document);
    if (g_str_equal(response, "safe"))
        save_as(self);
    else if (g_str_equal(response, "risky") && origin->file)
        write_file(self, origin->file, origin->format);
    else
        ni_window_drop_sequel(self);
}

static void save_over_origin(NiWindow *self)
{
    const NiOrigin *origin = ni_document_get_origin(self->document);
    g_autofree char *name = ni_origin_dup_name(origin);
    g_autofree char *body = NULL;
    Question question = {.risky = _("_Overwrite"), .safe = _("_Save As…")};

    if (ni_origin_changed_on_disk(origin)) {
        question.heading = _("File Changed on Disk");
        body = g_strdup_printf(
            _("Another program has changed “%s”. Saving over it would lose those changes."), name);
    } else if (origin->losses) {
        g_autofree char *losses = g_strjoinv("\n", origin->losses);
        question.heading = _("Save Over the Original?");
        body = g_strdup_printf(_("“%s” holds things that Netident does not keep:\n\n%s"), name,
                               losses);
    } else {
        write_file(self, origin->file, origin->format);
        return;
    }
    question.body = body;
    ni_window_ask(self, question, on_overwrite_answered);
}

/* A table holds neither positions nor costs, so it is exported and never saved. */
static bool is_graphml_name(const char *name)
{
    NiFormat format;
    return ni_format_from_name(name, &format) &&
           (format == NI_FORMAT_GRAPHML || format == NI_FORMAT_GRAPHMLZ);
}

static void on_target_chosen(NiWindow *self, GFile *file)
{
    GFile *own = ni_document_get_origin(self->document)->file;
    g_autofree char *name = ni_file_dup_short_name(file);
    NiFormat format = NI_FORMAT_GRAPHML;
    ni_format_from_name(name, &format);
    if (own && g_file_equal(own, file))
        save_over_origin(self);
    else
        write_file(self, file, format);
}

static void save_as(NiWindow *self)
{
    ni_window_choose_target(self, (Target){_("Save As"), "GraphML", ".graphml", is_graphml_name},
                            on_target_chosen);
}

static void save(NiWindow *self)
{
    if (ni_document_get_origin(self->document)->file)
        save_over_origin(self);
    else
        save_as(self);
}

static void on_guard_answered(NiWindow *self, const char *response)
{
    if (g_str_equal(response, "safe")) {
        save(self);
    } else if (g_str_equal(response, "risky")) {
        run_sequel(self);
    } else {
        ni_window_drop_sequel(self);
    }
}

void ni_window_guard_work(NiWindow *self, Sequel sequel)
{
    bool asking = self->sequel.run != NULL;
    ni_window_drop_sequel(self);
    self->sequel = sequel;
    if (!ni_document_is_modified(self->document)) {
        run_sequel(self);
    } else if (!asking) {
        g_autofree char *name = ni_origin_dup_name(ni_document_get_origin(self->document));
        g_autofree char *body =
            g_strdup_printf(_("“%s” has unsaved changes. They are lost unless you save."), name);
        ni_window_ask(self, (Question){_("Save Changes?"), body, _("_Discard"), _("_Save")},
                      on_guard_answered);
    }
}

NI_ACTION(on_save, save(self))
NI_ACTION(on_save_as, save_as(self))

void ni_window_init_save(NiWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "save", .activate = on_save},
        {.name = "save-as", .activate = on_save_as},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
