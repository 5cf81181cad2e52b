/* The nodes or the edges as a sortable table that shares the selection of the canvas. It is what a
 * screen reader reads of the network. Property "edges" chooses between the two. */
#pragma once

#include "app/widgets/pane.h"

#define NI_TYPE_TABLE (ni_table_get_type())
G_DECLARE_FINAL_TYPE(NiTable, ni_table, NI, TABLE, NiPane)
