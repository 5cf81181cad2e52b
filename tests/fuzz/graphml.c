/* GraphML, in any encoding and in gzip. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Most other starts would go to the readers of tables, which have their own targets. */
    if (size > 0 && !g_ascii_isalnum(*data))
        fuzz_file(data, size);
    return 0;
}
