#include "io/csv.h"

#include "io/columns.h"
#include "io/escape.h"
#include "io/text.h"

#include <string.h>

bool ni_csv_needs_guard(const char *text)
{
    text += strspn(text, "'");
    if (*text == '\t' || *text == '\r')
        return true;
    text += strspn(text, " \t\r\n");
    return *text && strchr("=+-@", *text);
}

static const char *spell(gunichar c)
{
    if (c == '"')
        return "\"\"";
    if (c == '\t')
        return "\t";
    return c == '\n' ? "\n" : NULL;
}

/* Quotes also keep a spreadsheet that splits at other marks from finding a formula inside. */
static bool needs_quotes(const char *text)
{
    const char *last = g_utf8_find_prev_char(text, text + strlen(text));
    return strpbrk(text, ",;|\t\n\"") || strchr("#%/", *text) ||
           g_unichar_isspace(g_utf8_get_char(text)) || g_unichar_isspace(g_utf8_get_char(last));
}

static void append_text(GString *out, const char *text)
{
    if (text && *text) {
        const char *quote = needs_quotes(text) ? "\"" : "";
        g_string_append(out, quote);
        g_string_append(out, ni_csv_needs_guard(text) ? "'" : "");
        ni_escape_append(out, text, spell);
        g_string_append(out, quote);
    }
    g_string_append_c(out, ',');
}

/* A negative number is no formula. */
static void append_value(GString *out, const char *text)
{
    double number;
    if (text && !text[strspn(text, "0123456789+-.eE")] && ni_text_parse_number(text, &number))
        g_string_append_c(g_string_append(out, text), ',');
    else
        append_text(out, text);
}

static void append_flag(GString *out, bool flag)
{
    g_string_append(out, flag ? "true," : "false,");
}

static void end_row(GString *out)
{
    out->str[out->len - 1] = '\n';
}

static void append_own_cells(GString *out, const NiNetwork *network, const NiVerdict *verdict,
                             guint index)
{
    const NiEdge *edge = &network->edges[index];
    const NiNode *source = &network->nodes[edge->source];
    const NiNode *target = &network->nodes[edge->target];
    append_text(out, source->id);
    append_text(out, target->id);
    append_text(out, ni_node_get_name(source));
    append_text(out, ni_node_get_name(target));
    append_text(out, verdict ? ni_status_get_name(verdict->status[index]) : NULL);
    append_text(out, edge->label);
    append_flag(out, edge->known);
    append_value(out, edge->gain);
    append_flag(out, edge->wanted);
    append_flag(out, source->excited);
    append_flag(out, source->measured);
    append_flag(out, target->excited);
    append_flag(out, target->measured);
}

void ni_csv_write(GString *out, const NiNetwork *network, const NiVerdict *verdict)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL); /* NiKey → index in `keys` */
    for (NiColumn column = 0; column < NI_N_OWN_COLUMNS; column++)
        append_text(out, ni_column_get_name(column));
    for (const NiKey *const *key = network->keys; key && *key; key++) {
        if ((*key)->domain == NI_DOMAIN_EDGE) {
            g_hash_table_insert(places, (gpointer)*key, GUINT_TO_POINTER(keys->len));
            g_ptr_array_add(keys, (gpointer)*key);
            append_text(out, (*key)->name);
        }
    }
    end_row(out);

    g_autofree const char **values = g_new(const char *, keys->len + 1);
    for (guint e = 0; e < network->n_edges; e++) {
        append_own_cells(out, network, verdict, e);
        for (guint i = 0; i < keys->len; i++)
            values[i] = ((const NiKey *)keys->pdata[i])->fallback;
        for (const NiAttribute *list = network->edges[e].attributes; list && list->key; list++)
            values[GPOINTER_TO_UINT(g_hash_table_lookup(places, list->key))] = list->value;
        for (guint i = 0; i < keys->len; i++)
            append_value(out, values[i]);
        end_row(out);
    }
    /* Without the mark, Excel takes the text for the local code page. */
    if (!g_str_is_ascii(out->str))
        g_string_prepend(out, "\xef\xbb\xbf");
}
