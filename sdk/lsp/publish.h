/* The analyses' diagnostics, as the protocol's notifications. */
#ifndef SDK_LSP_PUBLISH_H
#define SDK_LSP_PUBLISH_H

#include "sdk/lsp/position.h"
#include "sdk/lsp/workspace.h"

/* Sends the diagnostics of each open document and of any other file that has some. `*shown` is what
 * the editor has so far, so that it can be cleared; it starts as NULL, and the caller frees it. */
void publish_diagnostics(struct workspace *workspace, struct arena *scratch, json_t **shown,
                         FILE *out);

/* A Location, or NULL if an editor cannot open the place. */
json_t *publish_location(struct analysis *analysis, struct arena *scratch,
                         struct line_finder *finder, struct place place);

#endif
