#include "sdk/project/subject.h"

#include "core/input.h"
#include "core/text.h"
#include "sdk/image/form.h"
#include "sdk/project/build.h"

static bool open_project(struct context *cx, const char *path, bool with_tests,
                         struct subject *subject)
{
    struct build *build = ARENA_NEW(&cx->arena, struct build);
    build->with_tests = with_tests;
    if (!build_project(cx, path, build))
        return false;
    build_subject(cx, build, subject);
    return true;
}

bool subject_open_for_tests(struct context *cx, const char *path, struct subject *subject)
{
    return open_project(cx, path, true, subject);
}

bool subject_open(struct context *cx, const char *path, struct subject *subject)
{
    if (file_is_folder(path) || text_ends_with(path, ".json"))
        return open_project(cx, path, false, subject);

    *subject = (struct subject){.path = path, .target = targets[0]};
    struct bytes file;
    if (!input_read(cx, NOWHERE, path, &file) || !form_unwrap(cx, path, file, &subject->image))
        return false;
    for (const struct target *const *target = targets; *target; target++)
        if ((*target)->recognises && (*target)->recognises(path, subject->image))
            subject->target = *target;
    subject->labels = labels_built_in(cx, subject->target->labels);
    return subject->labels != NULL;
}
