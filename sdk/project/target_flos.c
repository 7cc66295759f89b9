#include "sdk/project/target_flos.h"

#include "core/text.h"
#include "sdk/check/flos_rules.h"
#include "sdk/image/flos_inspect.h"
#include "sdk/image/form.h"

static const char *summary(struct context *cx, const struct subject *subject)
{
    struct flos_exe exe = flos_exe_read(subject->image);
    const char *bank = exe.bank ? arena_format(&cx->arena, " with bank %u", exe.bank) : "";

    return arena_format(&cx->arena, "%zu byte%s at $%04X%s", exe.file.size,
                        text_plural(exe.file.size), exe.address, bank);
}

/* The name promises a container that the bytes would not be. */
static bool package(struct context *cx, const char *path, struct bytes image, struct bytes *file)
{
    *file = image;
    return form_of_name(path) == FORM_PLAIN ||
           diag_error(cx, diag_file(cx, path),
                      "this kind of file is for XROMs; a FLOS program is a plain .exe or .flx");
}

/* FUTUREOS_ROMS may be set for good, so the folder of --os is let pass. */
static bool takes_flags(struct context *cx, const struct subject *subject,
                        const struct launch *launch)
{
    const char *what = launch->app || launch->as_autostart ? "apps"
                       : launch->has_slot || launch->has_os_slots || launch->roms.count
                           ? "ROM slots"
                           : NULL;

    return !what || diag_error(cx, diag_file(cx, subject->path),
                               "a FLOS program has no %s; that is for XROMs", what);
}

/* For a check, nothing on the host is written. */
static struct flos *boot(struct context *cx, const struct subject *subject,
                         const struct launch *launch, const struct flos_exe *exe, bool for_check)
{
    struct flos_options options = {
        .labels = subject->labels,
        .volume = launch->volume,
        .disc = launch->disc,
        .serial = {.files = launch->serial_in, .input = launch->serial_raw_in},
        .keep_files = for_check || launch->is_trial,
    };
    const char *name = subject->project ? arena_format(&cx->arena, "%s.exe", subject->project->stem)
                                        : path_name(subject->path);

    if (!for_check) {
        options.serial.folder = launch->serial_out;
        options.serial.output = launch->serial_raw_out;
    }

    struct flos *os = flos_new(cx, &options);

    return os && flos_start(os, exe, name, launch->arguments) ? os : NULL;
}

static struct system *start(struct context *cx, const struct subject *subject,
                            const struct launch *launch)
{
    struct flos_exe exe = flos_exe_read(subject->image);

    if (!takes_flags(cx, subject, launch))
        return NULL;
    if (exe.fault != FLOS_EXE_SOUND) {
        diag_error(cx, diag_file(cx, subject->path), "FLOS cannot load this: %s",
                   flos_exe_fault_text(&cx->arena, &exe));
        return NULL;
    }

    struct flos *os = boot(cx, subject, launch, &exe, false);

    return os ? flos_system(os) : NULL;
}

static struct monitor *watch(struct findings *findings, const struct subject *subject,
                             const struct launch *launch, struct system *system)
{
    (void)launch;
    return flos_monitor(findings, flos_of(system), subject->labels);
}

static bool check(struct context *cx, const struct subject *subject, const struct launch *launch,
                  struct findings *findings)
{
    struct flos_exe exe = flos_exe_read(subject->image);

    if (!takes_flags(cx, subject, launch))
        return false;
    flos_check_bytes(findings, &exe, subject->labels);
    if (exe.fault != FLOS_EXE_SOUND || launch->bytes_only)
        return true;

    struct flos *os = boot(cx, subject, launch, &exe, true);

    if (os)
        flos_check_running(findings, os, &exe, subject->labels);
    return os != NULL;
}

static bool inspect(struct context *cx, const struct subject *subject, enum inspect_form form,
                    struct buffer *out)
{
    struct arena *arena = &cx->arena;
    struct flos_exe exe = flos_exe_read(subject->image);

    if (form == INSPECT_JSON)
        buffer_add_text(arena, out, flos_inspect_json(arena, &exe, subject->labels));
    else if (form == INSPECT_DISASSEMBLY)
        buffer_add_text(arena, out, flos_disassemble(arena, &exe, subject->labels));
    else
        buffer_add_text(arena, out, flos_inspect_text(arena, &exe, subject->labels));
    return true;
}

const struct target target_flos = {
    .name = "flos",
    .labels = "flos",
    .extension = ".exe",
    .keys = flos_keys,
    .read_settings = flos_read_settings,
    .link = flos_link,
    .summary = summary,
    .package = package,
    .recognises = flos_exe_recognise,
    .start = start,
    .watch = watch,
    .check = check,
    .inspect = inspect,
};
