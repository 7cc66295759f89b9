#include "sdk/project/test/coverage.h"

#include <stdlib.h>
#include <string.h>

struct line {
    const char *file;
    uint32_t number;
    bool ran;
};

typedef VEC(struct line) line_vec;

struct line_coverage {
    struct arena *arena;
    const struct build *build;
    const struct program *program;
    const char *left_out;
    bool *ran; /* for each of the program's spans */
};

struct recorder {
    struct z80_watcher watcher;
    struct line_coverage *coverage;
    const struct scene *scene;
};

struct line_coverage *line_coverage_new(struct arena *arena, const struct build *build,
                                        const char *left_out)
{
    const struct program *program = &build->linked.program;
    struct line_coverage *coverage = ARENA_NEW(arena, struct line_coverage);
    *coverage = (struct line_coverage){arena, build, program, left_out,
                                       ARENA_ARRAY(arena, bool, program->spans.count)};
    return coverage;
}

static void execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct recorder *recorder = (struct recorder *)watcher;
    const struct program_span *span = scene_span(recorder->scene, cpu->pc);
    if (span)
        recorder->coverage->ran[span - recorder->coverage->program->spans.items] = true;
}

void line_coverage_watch(struct line_coverage *coverage, struct arena *arena,
                         const struct scene *scene)
{
    struct recorder *recorder = ARENA_NEW(arena, struct recorder);
    *recorder = (struct recorder){{.execute = execute}, coverage, scene};
    z80_watch(scene->system->cpu, &recorder->watcher);
    /* A byte is announced only the first time that it runs, but overlays share theirs. */
    for (size_t i = 0; i < coverage->program->overlays.count; i++) {
        const struct program_overlay *overlay = &coverage->program->overlays.items[i];
        z80_mark(scene->system->cpu, (uint16_t)overlay->address, overlay->bytes.size,
                 Z80_WATCH_RUN);
    }
}

static int by_place(const void *left, const void *right)
{
    const struct line *a = left;
    const struct line *b = right;
    int order = strcmp(a->file, b->file);
    return order ? order : (a->number > b->number) - (a->number < b->number);
}

static void add_line(const struct line_coverage *coverage, line_vec *lines, const struct span *span,
                     bool ran)
{
    const struct source *source = span->place.source;
    if (span->kind == SPAN_CODE && source && !source->built_in &&
        strncmp(source->name, coverage->left_out, strlen(coverage->left_out)) != 0)
        VEC_PUSH(coverage->arena, lines, (struct line){source->name, span->place.line, ran});
}

/* The objects also have the lines that the linker dropped. */
static void add_object(const struct line_coverage *coverage, line_vec *lines,
                       const struct object *object)
{
    for (size_t i = 0; i < object->sections.count; i++)
        for (size_t j = 0; j < object->sections.items[i].spans.count; j++)
            add_line(coverage, lines, &object->sections.items[i].spans.items[j], false);
}

/* In order, each once. A line has run if any instruction that it made has. */
static line_vec lines_of(const struct line_coverage *coverage)
{
    line_vec lines = {0};
    for (size_t i = 0; i < coverage->build->units.count; i++)
        add_object(coverage, &lines, &coverage->build->units.items[i].assembly.object);
    for (size_t i = 0; i < coverage->program->spans.count; i++) {
        const struct program_span *span = &coverage->program->spans.items[i];
        if (!span->library)
            add_line(coverage, &lines, &span->span, coverage->ran[i]);
    }
    if (!lines.count)
        return lines;
    qsort(lines.items, lines.count, sizeof(struct line), by_place);
    size_t last = 0;
    for (size_t i = 1; i < lines.count; i++) {
        if (by_place(&lines.items[last], &lines.items[i]) == 0)
            lines.items[last].ran |= lines.items[i].ran;
        else
            lines.items[++last] = lines.items[i];
    }
    lines.count = last + 1;
    return lines;
}

static size_t count_run(const struct line *lines, size_t count)
{
    size_t ran = 0;
    for (size_t i = 0; i < count; i++)
        ran += lines[i].ran;
    return ran;
}

static const char *share(struct arena *arena, const struct line *lines, size_t count)
{
    size_t ran = count_run(lines, count);
    return arena_format(arena, "%zu of %zu lines ran (%zu%%)", ran, count,
                        count ? ran * 100 / count : 100);
}

const char *line_coverage_summary(struct line_coverage *coverage)
{
    line_vec lines = lines_of(coverage);
    return share(coverage->arena, lines.items, lines.count);
}

typedef void file_writer(struct arena *arena, struct buffer *out, const struct line *lines,
                         size_t count);

static const char *write_files(struct line_coverage *coverage, file_writer *write_file)
{
    line_vec lines = lines_of(coverage);
    struct buffer out = {0};
    for (size_t first = 0, end = 0; first < lines.count; first = end) {
        while (end < lines.count && strcmp(lines.items[end].file, lines.items[first].file) == 0)
            end++;
        write_file(coverage->arena, &out, lines.items + first, end - first);
    }
    return buffer_text(&out);
}

static void write_row(struct arena *arena, struct buffer *out, const struct line *lines,
                      size_t count)
{
    const char *separator = "; not ";
    buffer_format(arena, out, "%s: %s", lines->file, share(arena, lines, count));
    for (size_t i = 0; i < count; i++) {
        if (lines[i].ran)
            continue;
        bool first = i == 0 || lines[i - 1].ran;
        if (first)
            buffer_format(arena, out, "%s%u", separator, (unsigned)lines[i].number);
        else if (i + 1 == count || lines[i + 1].ran)
            buffer_format(arena, out, "-%u", (unsigned)lines[i].number);
        separator = ", ";
    }
    buffer_add_byte(arena, out, '\n');
}

const char *line_coverage_table(struct line_coverage *coverage)
{
    return write_files(coverage, write_row);
}

static void write_record(struct arena *arena, struct buffer *out, const struct line *lines,
                         size_t count)
{
    buffer_format(arena, out, "SF:%s\n", lines->file);
    for (size_t i = 0; i < count; i++)
        buffer_format(arena, out, "DA:%u,%d\n", (unsigned)lines[i].number, lines[i].ran);
    buffer_format(arena, out, "LF:%zu\nLH:%zu\nend_of_record\n", count, count_run(lines, count));
}

const char *line_coverage_lcov(struct line_coverage *coverage)
{
    return write_files(coverage, write_record);
}
