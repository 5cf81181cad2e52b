#include "io/write.h"

#include "io/csv.h"
#include "io/graphml.h"
#include "io/script.h"

enum {
    /* GraphML repeats itself so much that a quick level does nearly as well as the default. */
    GZIP_LEVEL = 3,
};

static GBytes *compress(const GString *text, GError **error)
{
    g_autoptr(GZlibCompressor) gzip =
        g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, GZIP_LEVEL);
    g_autoptr(GByteArray) out = g_byte_array_new();
    GConverterResult result = G_CONVERTER_CONVERTED;
    for (gsize done = 0; result != G_CONVERTER_FINISHED;) {
        guint8 buffer[16384];
        gsize used;
        gsize written;
        result =
            g_converter_convert(G_CONVERTER(gzip), text->str + done, text->len - done, buffer,
                                sizeof buffer, G_CONVERTER_INPUT_AT_END, &used, &written, error);
        if (result == G_CONVERTER_ERROR)
            return NULL;
        done += used;
        g_byte_array_append(out, buffer, written);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&out));
}

GBytes *ni_write_bytes(const NiNetwork *network, const NiVerdict *verdict, NiFormat format,
                       GError **error)
{
    g_autoptr(GString) out = g_string_new(NULL);
    if (format == NI_FORMAT_CSV)
        ni_csv_write(out, network, verdict);
    else if (format != NI_FORMAT_MATLAB)
        ni_graphml_write(out, network, verdict);
    else if (!ni_script_write(out, network, error))
        return NULL;
    if (format == NI_FORMAT_GRAPHMLZ)
        return compress(out, error);
    return g_string_free_to_bytes(g_steal_pointer(&out));
}
