#include "tests/support/fuzz.h"

#include <stdlib.h>
#include <string.h>

#include "core/archive.h"
#include "core/diag_print.h"
#include "core/disc.h"
#include "core/elf.h"
#include "core/labels_write.h"
#include "core/source.h"
#include "sdk/image/renumber.h"
#include "sdk/lsp/server.h"
#include "sdk/project/build.h"
#include "sdk/project/execution.h"
#include "sdk/project/label_files.h"
#include "sdk/project/test/suite.h"

enum { RUN_MICROSECONDS = 20000, MOST_TESTS = 3 };

struct attempt {
    struct context cx;
    struct bytes input;
    const char *broken;
    bool serves_project; /* the input is xrom.json, a line of dashes, and the source */
};

static bool require(struct attempt *attempt, bool holds, const char *promise)
{
    if (!holds && !attempt->broken)
        attempt->broken = promise;
    return holds;
}

static bool verdict(struct attempt *attempt, bool ok)
{
    require(attempt, ok || attempt->cx.diag.errors, "a failure without an error");
    require(attempt, !ok || !attempt->cx.diag.errors, "a success with an error");
    return ok;
}

/* Every file is served from the input, so that none of the host's is read. */
static bool serve_file(void *user, const char *path, struct bytes *contents)
{
    static const char divider[] = "\n----\n";
    const struct attempt *attempt = user;
    const char *text = (const char *)attempt->input.data;
    const char *middle = attempt->serves_project ? strstr(text, divider) : NULL;
    *contents = attempt->input;
    if (middle && strcmp(path_name(path), PROJECT_FILE) == 0) {
        contents->size = (size_t)(middle - text);
    } else if (middle) {
        contents->data = (const uint8_t *)middle + strlen(divider);
        contents->size -= (size_t)(contents->data - attempt->input.data);
    }
    return true;
}

static void link_anyhow(struct attempt *attempt, const struct object *objects, size_t count)
{
    struct link_options options = {.image = {"memory", 0, 0x10000},
                                   .drop_unused = attempt->input.size & 2};
    struct linked linked;
    struct buffer elf = {0};
    if (verdict(attempt, link_objects(&attempt->cx, &options, objects, count, &linked)))
        verdict(attempt, elf_write_linked(&attempt->cx, linked.address, buffer_bytes(&linked.bytes),
                                          &linked.program, &elf));
}

static void assemble(struct attempt *attempt, enum dialect dialect)
{
    struct context *cx = &attempt->cx;
    const struct source *source = source_decode(cx, "input.asm", attempt->input);
    bool relocatable = attempt->input.size & 1;
    struct asm_options options = {.dialect = dialect,
                                  .relocatable = relocatable,
                                  .spans = relocatable,
                                  .listing = attempt->input.size & 4,
                                  .uses = attempt->input.size & 8};
    struct assembly assembly = {0};
    if (!verdict(attempt, source && asm_assemble(cx, &options, source, &assembly)) || assembly.flat)
        return;
    struct buffer file = {0};
    struct object again;
    if (!relocatable)
        link_anyhow(attempt, &assembly.object, 1);
    else if (verdict(attempt, elf_write_object(cx, &assembly.object, &file)) &&
             require(attempt, elf_read_object(cx, "input.o", buffer_bytes(&file), &again),
                     "an object that cannot be read back"))
        link_anyhow(attempt, &again, 1);
}

static void try_native(struct attempt *attempt)
{
    assemble(attempt, DIALECT_NATIVE);
}

static void try_maxam(struct attempt *attempt)
{
    assemble(attempt, attempt->input.size & 16 ? DIALECT_WINAPE : DIALECT_MAXAM);
}

static void try_pasmo(struct attempt *attempt)
{
    assemble(attempt, DIALECT_PASMO);
}

static void try_labels(struct attempt *attempt)
{
    struct context *cx = &attempt->cx;
    struct labels *labels = labels_new(&cx->arena, "input");
    if (!verdict(attempt, labels_add_file(cx, labels, NOWHERE, "input.eng")) || !labels->all.count)
        return;
    struct bytes json = labels_write(&cx->arena, labels, LABELS_JSON);
    json.data = arena_copy(&cx->arena, json.data, json.size);
    const struct source *source = source_decode(cx, "again.json", json);
    struct labels *again = labels_new(&cx->arena, "again");
    require(attempt,
            source && labels_add_source(cx, again, source) && again->all.count == labels->all.count,
            "a library that cannot be read back");
}

/* A lone object has its checksum mended first, or no change would get past it. */
static void try_objects(struct attempt *attempt)
{
    struct context *cx = &attempt->cx;
    struct buffer file = {0};
    buffer_add(&cx->arena, &file, attempt->input.data, attempt->input.size);
    if (elf_has_magic(attempt->input) && !verdict(attempt, elf_seal_object(cx, "input.o", &file)))
        return;
    object_vec objects = {0};
    if (verdict(attempt, archive_read(cx, "input.o", buffer_bytes(&file), &objects)))
        link_anyhow(attempt, objects.items, objects.count);
}

static void try_disc(struct attempt *attempt)
{
    struct disc disc = {0};
    if (disc_parse(&attempt->cx.arena, attempt->input, &disc))
        return;
    for (size_t i = 0; i < disc.files.count; i++) {
        const struct disc_file *file = &disc.files.items[i];
        struct bytes copy = {
            arena_copy(&attempt->cx.arena, file->contents.data, file->contents.size),
            file->contents.size};
        if (!file->damage)
            source_decode(&attempt->cx, file->name, copy);
    }
}

static void run_briefly(struct context *cx, const struct subject *subject, const char *app)
{
    struct execution execution;
    if (!execution_start(cx, subject, &(struct launch){.app = app}, &execution))
        return;
    execution_run(&execution, RUN_MICROSECONDS);
    execution.scene.system->ops->screen_grid(execution.scene.system, &cx->arena);
    if (execution_went_wrong(&execution))
        execution_explain(&execution);
    else
        execution_finish(&execution);
}

static bool examine(struct attempt *attempt, const char *name, const char *app,
                    struct subject *subject)
{
    struct context *cx = &attempt->cx;
    if (!verdict(attempt, subject_open(cx, name, subject)))
        return false;
    struct buffer text = {0};
    subject->target->inspect(cx, subject, (enum inspect_form)(attempt->input.size % 3), &text);
    struct findings findings;
    findings_init(&findings, cx, name, NULL);
    subject->target->check(cx, subject, &(struct launch){.bytes_only = true}, &findings);
    findings_json(&findings);
    run_briefly(cx, subject, app);
    return true;
}

static void try_rom(struct attempt *attempt)
{
    static const int numbers[] = {1, 2, 3, 4, 33};
    struct subject subject;
    struct buffer report = {0};
    if (examine(attempt, "input.rom", attempt->input.size & 4 ? NULL : "1", &subject))
        renumber(&attempt->cx, "input.rom", xrom_read(&attempt->cx, subject.image), numbers,
                 &report);
}

static void try_flos(struct attempt *attempt)
{
    struct subject subject;
    examine(attempt, "input.exe", NULL, &subject);
}

static void try_keys(struct attempt *attempt)
{
    struct key_script script = {0};
    if (!verdict(attempt, keys_parse_flag(&attempt->cx, "--keys", (const char *)attempt->input.data,
                                          &script)))
        return;
    for (size_t i = 0; i < script.events.count && i < attempt->input.size; i++)
        if (script.events.items[i].kind == KEY_EVENT_PRESS)
            key_name(&attempt->cx.arena, script.events.items[i].key);
}

static void send_framed(struct attempt *attempt, struct server *server, const char *body,
                        size_t size)
{
    struct buffer frame = {0};
    buffer_format(&attempt->cx.arena, &frame, "Content-Length: %zu\r\n\r\n", size);
    buffer_add(&attempt->cx.arena, &frame, body, size);
    server_receive(server, buffer_bytes(&frame));
}

/* A line that starts with a brace gets a right header, which mutation would rarely keep. */
static void try_lsp(struct attempt *attempt)
{
    FILE *out = fopen("/dev/null", "w");
    if (!require(attempt, out != NULL, "no /dev/null"))
        return;
    struct server server;
    server_init(&server, &attempt->cx, out);
    for (const char *line = (const char *)attempt->input.data; *line && !server.exited;) {
        size_t size = strcspn(line, "\n");
        size += line[size] != 0;
        if (*line == '{')
            send_framed(attempt, &server, line, size);
        else
            server_receive(&server, (struct bytes){(const uint8_t *)line, size});
        line += size;
    }
    server_free(&server);
    fclose(out);
}

/* Needs xrom.json and main.asm to exist in the working folder; their contents are not used. */
static void try_project(struct attempt *attempt)
{
    struct context *cx = &attempt->cx;
    struct subject subject;
    attempt->serves_project = true;
    if (!verdict(attempt, subject_open_for_tests(cx, ".", &subject)))
        return;
    struct test_suite suite = {
        .subject = &subject, .launch = &(struct launch){0}, .limit = RUN_MICROSECONDS};
    if (!subject.tests.count || !verdict(attempt, test_suite_open(cx, &suite)))
        return;
    for (size_t i = 0; i < suite.scripts.count && i < MOST_TESTS; i++) {
        struct test_result result;
        test_suite_run(cx, &suite, &suite.scripts.items[i], &result);
    }
}

const char *fuzz_try(const char *target, struct bytes input)
{
    static const struct {
        const char *name;
        void (*run)(struct attempt *attempt);
    } all[] = {
        {"native", try_native}, {"maxam", try_maxam},     {"pasmo", try_pasmo},
        {"labels", try_labels}, {"objects", try_objects}, {"disc", try_disc},
        {"rom", try_rom},       {"flos", try_flos},       {"keys", try_keys},
        {"lsp", try_lsp},       {"project", try_project},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (strcmp(all[i].name, target) != 0)
            continue;
        struct attempt attempt = {0};
        context_init(&attempt.cx, getenv("FUZZ_VERBOSE") ? stderr : NULL);
        attempt.cx.files.substitute = serve_file;
        attempt.cx.files.user = &attempt;
        attempt.input =
            (struct bytes){arena_copy(&attempt.cx.arena, input.data, input.size), input.size};
        all[i].run(&attempt);
        for (size_t j = 0; j < attempt.cx.diag.records.count; j++)
            diag_format(&attempt.cx.arena, &(struct buffer){0}, &attempt.cx.diag.records.items[j],
                        false);
        context_free(&attempt.cx);
        return attempt.broken;
    }
    return "no such target";
}
