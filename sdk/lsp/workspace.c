#include "sdk/lsp/workspace.h"

#include <string.h>

enum { MOST_PACKED = 64 };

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

static struct analysis *find_reader(const struct workspace *workspace, const char *real_path,
                                    bool is_project)
{
    for (size_t i = 0; i < workspace->analyses.count; i++) {
        struct analysis *analysis = workspace->analyses.items[i];
        if (analysis->is_project == is_project && analysis_has_read(analysis, real_path))
            return analysis;
    }
    return NULL;
}

struct analysis *workspace_analysis(const struct workspace *workspace, const char *real_path)
{
    struct analysis *project = find_reader(workspace, real_path, true);
    return project ? project : find_reader(workspace, real_path, false);
}

/* What the build did not use is kept too, since a half-typed line may have stopped it early. The
 * first of its results are those that it was given. */
static void keep_packed(struct workspace *workspace, struct analysis *analysis)
{
    const packed_vec *known = &analysis->build.host.packer.known;
    if (!analysis->is_project || !analysis->build.host.packer.changed)
        return;
    packed_vec kept = {0};
    for (size_t i = 0; i < known->count; i++)
        if (known->items[i].used)
            VEC_PUSH(&analysis->cx.arena, &kept, known->items[i]);
    for (size_t i = 0; i < workspace->packed.count && kept.count < MOST_PACKED; i++)
        if (!known->items[i].used)
            VEC_PUSH(&analysis->cx.arena, &kept, known->items[i]);
    arena_free(&workspace->packed_arena);
    workspace->packed_arena.exhausted = analysis->cx.arena.exhausted;
    workspace->packed = packer_copy(&workspace->packed_arena, kept);
}

static void analyse(struct workspace *workspace, const char *root, enum analysis_kind kind)
{
    struct arena *lasting = &workspace->documents.cx->arena;
    struct analysis *analysis = workspace->spare.count
                                    ? workspace->spare.items[--workspace->spare.count]
                                    : ARENA_NEW(lasting, struct analysis);
    analysis_run(analysis, &workspace->documents, root, kind, workspace->packed);
    keep_packed(workspace, analysis);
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
        if (project && !find_reader(workspace, project, true))
            analyse(workspace, project,
                    workspace->typing ? ANALYSIS_PROJECT : ANALYSIS_CHECKED_PROJECT);
    }
    for (size_t i = 0; i < documents->open.count; i++) {
        const char *path = documents->open.items[i]->path;
        if (!workspace_analysis(workspace, path))
            analyse(workspace, path, ANALYSIS_FILE);
    }
    workspace->stale = false;
}

void workspace_free(struct workspace *workspace)
{
    workspace_forget(workspace, NULL);
    arena_free(&workspace->packed_arena);
    while (workspace->documents.open.count)
        documents_close(&workspace->documents, *VEC_LAST(&workspace->documents.open));
}
