/* The open documents, and the analyses that between them cover every one. */
#ifndef SDK_LSP_WORKSPACE_H
#define SDK_LSP_WORKSPACE_H

#include "sdk/lsp/analysis.h"

typedef VEC(struct analysis *) analysis_vec;

/* Set `documents.cx`; the rest starts as zeros. */
struct workspace {
    struct documents documents;
    analysis_vec analyses;
    analysis_vec spare;
    struct arena packed_arena;
    packed_vec packed; /* what was compressed most lately, the newest first */
    bool stale;        /* workspace_refresh has work to do */
    bool typing;       /* because of an edit, so projects are built but not checked */
};

/* Drops the analyses that read a file which was edited, or all of them if it is NULL. */
void workspace_forget(struct workspace *workspace, const char *real_path);

/* A document is analysed with its project if that reads it, else with an open file that includes
 * it, else alone. */
void workspace_refresh(struct workspace *workspace, struct arena *scratch);

/* One that has read the file, a project's for choice. NULL if the workspace is stale. */
struct analysis *workspace_analysis(const struct workspace *workspace, const char *real_path);

void workspace_free(struct workspace *workspace);

#endif
