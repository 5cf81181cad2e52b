/* Small samples of the scene's strokes and marks, for legends. */
#pragma once

#include "render/view.h"

typedef enum {
    NI_SWATCH_IDENTIFIABLE,
    NI_SWATCH_UNIDENTIFIABLE,
    NI_SWATCH_KNOWN,
    NI_SWATCH_UNCERTAIN,
    NI_SWATCH_EXCITED,
    NI_SWATCH_MEASURED,
    NI_SWATCH_SPARE, /* the badge of a signal that could be removed */
} NiSwatch;

/* Paints the sample centred in a box at the origin, of about 28 × 16, with no background. */
void ni_swatch_paint(NiSwatch swatch, cairo_t *cr, double width, double height, NiTheme theme);
