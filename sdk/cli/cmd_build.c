#include "sdk/check/findings.h"
#include "sdk/cli/command.h"
#include "sdk/cli/watch.h"
#include "sdk/project/products.h"

struct request {
    const char *path;
    bool check;
    struct launch launch;
    struct products products;
};

static bool build_once(struct context *cx, const void *user)
{
    const struct request *request = user;
    struct build build = {.listing = request->products.listing};
    struct subject subject;
    bool built = build_project(cx, request->path, &build);
    for (size_t i = 0; i < build.units.count; i++)
        fputs(buffer_text(&build.units.items[i].assembly.printed), stdout);
    if (!built)
        return false;
    build_subject(cx, &build, &subject);

    struct findings findings;
    findings_init(&findings, cx, subject.path, subject.program);
    if (request->check && (!subject.target->check(cx, &subject, &request->launch, &findings) ||
                           !findings_report(&findings))) {
        diag_report(cx, SEVERITY_NOTE, NOWHERE, NULL,
                    "nothing was written; --no-check writes the image all the same");
        return false;
    }
    const char *image = products_write(cx, &subject, &request->products);
    if (!image)
        return false;
    printf("%s: %s\n", image, subject.target->summary(cx, &subject));
    if (request->check)
        printf("check: %s\n", findings_summary(&findings));
    return true;
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    struct request request = {
        .path = arguments->operands.count ? arguments->operands.items[0] : ".",
        .check = !arguments_has(arguments, "--no-check"),
        .launch.os_folder = arguments_value(arguments, "--os"),
        .products = {.image = arguments_value(arguments, "-o"),
                     .map = arguments_has(arguments, "--map"),
                     .listing = arguments_has(arguments, "--listing"),
                     .dependencies = arguments_has(arguments, "--deps")},
    };
    string_vec emulators = arguments_values(cx, arguments, "--symbols");
    for (size_t i = 0; i < emulators.count; i++) {
        enum symbols_format format;
        if (!symbols_by_name(emulators.items[i], &format))
            return arguments_error(cx, arguments, "--symbols takes " SYMBOLS_NAMES ", not '%s'",
                                   emulators.items[i]);
        request.products.symbols[format] = true;
    }
    if (arguments_has(arguments, "--watch"))
        watch_for_ever(cx, build_once, &request);
    return status_of(build_once(cx, &request));
}

static const struct flag flags[] = {
    {"-o", "FILE", "write here; .dsk, .cpr, .hex, .amsdos or .elf picks that form", false},
    {"--no-check", NULL, "do not check the image", false},
    {"--os", "DIR", "check on the FutureOS ROMs in DIR, not on the model", false},
    {"--map", NULL, "write a map beside the image", false},
    {"--listing", NULL, "write a listing beside the image", false},
    {"--symbols", "EMULATOR", "write symbols for " SYMBOLS_NAMES, true},
    {"--deps", NULL, "write a dependency file for make", false},
    {"--watch", NULL, "build again whenever a file changes", false},
    {0},
};

const struct command command_build = {
    .name = "build",
    .order = 20,
    .summary = "Assemble, link and check a project",
    .usage = "[DIR] [-o FILE] [--no-check]",
    .details = "Without -o, the image goes to DIR/build/ with a map and an ELF file. If anything\n"
               "fails, the check included, nothing is written.",
    .examples = "xrom build demo\nxrom build demo -o demo.dsk --symbols winape",
    .flags = flags,
    .most_operands = 1,
    .run = run,
};
