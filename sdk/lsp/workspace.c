#include "sdk/lsp/workspace.h"

#include <string.h>

static void drop(struct workspace *workspace, size_t index)
{
    analysis_vec *analyses = &workspace->analyses;
    analysis_free(analyses->items[index]);
    VEC_PUSH(&workspace->documents.cx->arena, &workspace->spare, analyses->items[index]);
    analyses->count--;
    memmove(&analyses->items[index], &analyses->items[index + 1],
            (analyses->count - index) * sizeof analyses->items[0]);
}

void workspace_forget(struct workspace *workspace, const char *real_path)
{
    for (size_t i = workspace->analyses.count; i-- > 0;)
        if (!real_path || analysis_has_read(workspace->analyses.items[i], real_path))
            drop(workspace, i);
    workspace->stale = true;
    workspace->typing = real_path != NULL;
}

struct analysis *workspace_analysis(const struct workspace *workspace, const char *real_path)
{
    for (size_t i = 0; i < workspace->analyses.count; i++)
        if (analysis_has_read(workspace->analyses.items[i], real_path))
            return workspace->analyses.items[i];
    return NULL;
}

static void analyse(struct workspace *workspace, const char *root, enum analysis_kind kind)
{
    struct arena *lasting = &workspace->documents.cx->arena;
    struct analysis *analysis = workspace->spare.count
                                    ? workspace->spare.items[--workspace->spare.count]
                                    : ARENA_NEW(lasting, struct analysis);
    analysis_run(analysis, &workspace->documents, root, kind);
    /* A file that seemed to stand alone may turn out to be a part of this. */
    for (size_t i = workspace->analyses.count; i-- > 0;) {
        const struct analysis *other = workspace->analyses.items[i];
        if (!other->is_project && analysis_has_read(analysis, other->root))
            drop(workspace, i);
    }
    VEC_PUSH(lasting, &workspace->analyses, analysis);
}

void workspace_refresh(struct workspace *workspace, struct arena *scratch)
{
    const struct documents *documents = &workspace->documents;
    for (size_t i = 0; i < documents->open.count; i++) {
        const char *path = documents->open.items[i]->path;
        const char *project = strcmp(path_name(path), PROJECT_FILE) == 0
                                  ? path
                                  : analysis_find_project(scratch, path);
        if (project && !workspace_analysis(workspace, project))
            analyse(workspace, project,
                    workspace->typing ? ANALYSIS_PROJECT : ANALYSIS_CHECKED_PROJECT);
    }
    for (size_t i = 0; i < documents->open.count; i++) {
        const char *path = documents->open.items[i]->path;
        if (!workspace_analysis(workspace, path))
            analyse(workspace, path,
                    analysis_find_project(scratch, path) ? ANALYSIS_PART : ANALYSIS_FILE);
    }
    workspace->stale = false;
}

void workspace_free(struct workspace *workspace)
{
    workspace_forget(workspace, NULL);
    while (workspace->documents.open.count)
        documents_close(&workspace->documents, *VEC_LAST(&workspace->documents.open));
}
