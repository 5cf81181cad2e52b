/* The limits on what is read. docs/formats.md states them; change both together. */
#pragma once

#include <glib.h>

#define NI_MIB ((gsize)1 << 20)

/* Sizes in bytes, after decompression. */
#define NI_MAX_GRAPHML_SIZE (2048 * NI_MIB)
#define NI_MAX_TABLE_SIZE (256 * NI_MIB)
#define NI_MAX_VALUE_SIZE (16 * NI_MIB)  /* a label or any other value that is kept */
#define NI_MAX_TOKEN_SIZE (64 * NI_MIB)  /* what lies between two XML tags, such as a picture */
#define NI_MAX_KEPT_SIZE (1024 * NI_MIB) /* all ids and values together */

/* Contents past this size may not be more than so many times their compressed size. Deflate
 * passes 500 only on a few bytes repeated without end. */
#define NI_FREE_EXPANSION (64 * NI_MIB)
#define NI_MAX_EXPANSION 500

enum {
    NI_MAX_NODES = 4000000,
    NI_MAX_EDGES = 4000000,
    NI_MAX_KEYS = 10000,
    NI_MAX_DEPTH = 100000,
    NI_MAX_COLUMNS = 10000,
    NI_MAX_CELLS = 64000000,
    NI_MAX_VARIABLES = 10000, /* of a script */
    NI_MAX_BRACKETS = 100,    /* open at once in a script */
    /* libxml2 takes time quadratic in each of these. */
    NI_MAX_XML_NAMES = 20000,
    NI_MAX_XML_ATTRIBUTES = 256, /* on one element */
    NI_MAX_XML_NAMESPACES = 256, /* in scope at once */
};
