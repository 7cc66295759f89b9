#include "sdk/lsp/workspace.h"

#include <string.h>

#include "tests/support/unit.h"

static void save(struct context *cx, const char *path, const char *text)
{
    assert_true(output_write(cx, path, (struct bytes){(const uint8_t *)text, strlen(text)}));
}

/* Replaces the document's text, and says whether the build had to compress anything. */
static bool compresses_after(struct workspace *workspace, struct document *document,
                             const char *text)
{
    json_t *change = json_pack("{s:s}", "text", text);
    assert_true(document_change(document, change));
    json_decref(change);
    workspace_forget(workspace, document->path);
    workspace_refresh(workspace, &workspace->documents.cx->arena);
    return workspace_analysis(workspace, document->path)->build.host.packer.changed;
}

static void compresses_only_what_has_changed(void **state)
{
    struct context *cx = *state;
    save(cx, "xrom.json",
         "{\"sources\": [\"a.asm\"], \"apps\": [{\"name\": \"A\", \"entry\": \"go\"}]}");
    save(cx, "a.asm", "");
    save(cx, "data", "some data");
    struct workspace workspace = {.documents.cx = cx};
    const char *uri =
        arena_format(&cx->arena, "file://%s", documents_real_path(&cx->arena, "a.asm"));
    struct document *document = documents_open(&workspace.documents, uri, (struct bytes){0});

    assert_true(compresses_after(&workspace, document, "go: INCPACKED \"data\"\n"));
    assert_false(compresses_after(&workspace, document, "go: INCPACKED \"da\n"));
    assert_false(compresses_after(&workspace, document, "go: ret\n INCPACKED \"data\"\n"));
    save(cx, "data", "other data");
    assert_true(compresses_after(&workspace, document, "go: INCPACKED \"data\"\n"));
    workspace_free(&workspace);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(compresses_only_what_has_changed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
