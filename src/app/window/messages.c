/* The ways in which the window speaks: toasts, notices, errors and questions. */
#include "app/window/private.h"

#include <glib/gi18n.h>

void ni_window_toast(NiWindow *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 3);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

void ni_window_show_notice(NiWindow *self, const char *text)
{
    gtk_label_set_text(self->notices, text);
    gtk_widget_set_visible(GTK_WIDGET(self->notice_bar), *text != '\0');
}

void ni_window_show_notices(NiWindow *self, const GPtrArray *notices)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < notices->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", (const char *)notices->pdata[i]);
    ni_window_show_notice(self, text->str);
}

static AdwMessageDialog *new_dialog(NiWindow *self, const char *heading, const char *body)
{
    g_autofree char *valid = g_utf8_make_valid(body, -1);
    return ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, valid));
}

void ni_window_show_error(NiWindow *self, const char *heading, const GError *error)
{
    AdwMessageDialog *dialog = new_dialog(self, heading, error->message);
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void ni_window_ask(NiWindow *self, Question question, AnswerFunc answered)
{
    AdwMessageDialog *dialog = new_dialog(self, question.heading, question.body);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "risky", question.risky, NULL);
    adw_message_dialog_set_response_appearance(dialog, "risky", ADW_RESPONSE_DESTRUCTIVE);
    if (question.safe) {
        adw_message_dialog_add_response(dialog, "safe", question.safe);
        adw_message_dialog_set_response_appearance(dialog, "safe", ADW_RESPONSE_SUGGESTED);
    }
    adw_message_dialog_set_default_response(dialog, question.safe ? "safe" : "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_object(dialog, "response", G_CALLBACK(answered), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}
