#include <string.h>
#include <unistd.h>

#include "core/output.h"
#include "core/text.h"
#include "sdk/cli/machine_flags.h"
#include "sdk/project/test/junit.h"

enum { USUAL_TIME = 10000000 };

typedef VEC(struct test_result) result_vec;

static bool contains(const char *text, const char *part)
{
    size_t length = strlen(part);
    for (size_t left = strlen(text); left >= length; left--, text++)
        if (text_same_letters(text, part, length))
            return true;
    return false;
}

static bool is_wanted(string_vec filters, const struct test_script *script)
{
    for (size_t i = 0; i < filters.count; i++)
        if (contains(script->name, filters.items[i]))
            return true;
    return filters.count == 0;
}

static bool has_tests(struct context *cx, const struct test_suite *suite, string_vec filters)
{
    struct place project = diag_file(cx, suite->subject->path);
    if (!suite->scripts.count) {
        diag_error(cx, project, "the project has no tests");
        diag_note(cx, NOWHERE,
                  "a test is a block in a source or in tests/: TEST \"adds\", SET a = 1, CALL "
                  "routine, EXPECT a = 2, ENDTEST, each on its own line");
        return false;
    }
    for (size_t i = 0; i < filters.count; i++) {
        size_t matches = 0;
        for (size_t j = 0; j < suite->scripts.count; j++)
            matches += contains(suite->scripts.items[j].name, filters.items[i]);
        if (!matches)
            return diag_error(cx, project, "no test has '%s' in its name", filters.items[i]);
    }
    return true;
}

static void show_result(const struct context *cx, const struct test_result *result)
{
    bool colour = cx->diag.colour && isatty(STDOUT_FILENO);
    const char *start = result->passed ? "\033[32m" : "\033[1;31m";
    printf("%s%s%s %s\n", colour ? start : "", result->passed ? "pass" : "FAIL",
           colour ? "\033[0m" : "", result->name);
    fflush(stdout);
}

static result_vec run_tests(struct context *cx, const struct test_suite *suite, string_vec filters)
{
    result_vec results = {0};
    for (size_t i = 0; i < suite->scripts.count; i++) {
        struct test_result result;
        if (!is_wanted(filters, &suite->scripts.items[i]))
            continue;
        test_suite_run(cx, suite, &suite->scripts.items[i], &result);
        show_result(cx, &result);
        VEC_PUSH(&cx->arena, &results, result);
    }
    return results;
}

static void add_output(struct context *cx, output_vec *outputs, const char *path, const char *text)
{
    VEC_PUSH(&cx->arena, outputs,
             (struct output){.path = path, .contents = {(const uint8_t *)text, strlen(text)}});
}

static bool write_reports(struct context *cx, const struct arguments *arguments,
                          const struct test_suite *suite, result_vec results)
{
    const char *junit = arguments_value(arguments, "--junit");
    const char *lcov = arguments_value(arguments, "--lcov");
    output_vec outputs = {0};
    if (junit)
        add_output(cx, &outputs, junit,
                   junit_document(&cx->arena, suite->subject->project->stem, results.items,
                                  results.count));
    if (lcov)
        add_output(cx, &outputs, lcov, line_coverage_lcov(suite->coverage));
    return output_write_all(cx, outputs.items, outputs.count);
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    struct launch launch;
    struct subject subject;
    struct test_suite suite = {.subject = &subject, .launch = &launch, .limit = USUAL_TIME};
    if (!machine_flags_read(cx, arguments, &launch) ||
        !machine_flags_time(cx, arguments, &suite.limit))
        return STATUS_USAGE;
    const char *path = arguments->operands.count ? arguments->operands.items[0] : ".";
    string_vec filters = arguments_values(cx, arguments, "--filter");
    if (!subject_open_for_tests(cx, path, &subject) || !test_suite_open(cx, &suite) ||
        !has_tests(cx, &suite, filters))
        return STATUS_FAULT;

    result_vec results = run_tests(cx, &suite, filters);
    size_t failed = 0;
    for (size_t i = 0; i < results.count; i++)
        failed += !results.items[i].passed;
    if (arguments_has(arguments, "--coverage"))
        fputs(line_coverage_table(suite.coverage), stdout);
    printf("%zu passed, %zu failed", results.count - failed, failed);
    if (results.count < suite.scripts.count)
        printf(", %zu left out", suite.scripts.count - results.count);
    printf("; %s\n", line_coverage_summary(suite.coverage));
    return status_of(write_reports(cx, arguments, &suite, results) && !failed);
}

static const struct flag flags[] = {
    {"--filter", "TEXT", "run only the tests with this in their names", true},
    {"--coverage", NULL, "list the lines that did not run", false},
    {"--lcov", "FILE", "write the coverage as an lcov tracefile", false},
    {"--junit", "FILE", "write the results as JUnit XML", false},
    {"--time", "SECONDS", "the machine's time for each CALL, START or PRESS (10)", false},
    MACHINE_FLAGS,
    {0},
};

const struct command command_test = {
    .name = "test",
    .order = 50,
    .summary = "Run a project's Z80 tests in the simulator",
    .usage = "[DIR] [--filter TEXT] [--coverage] [--junit FILE]",
    .details = "Tests stand in the project's sources or in its tests/ folder, and take no room\n"
               "in the program:\n"
               "\n"
               "    TEST \"doubles a number\"\n"
               "        SET hl = 21\n"
               "        CALL double\n"
               "        EXPECT hl = 42, nc\n"
               "    ENDTEST\n"
               "    TEST \"greets\"\n"
               "        START 1\n"
               "        EXPECT SCREEN \"Hello\"\n"
               "        PRESS \"{RETURN}\"\n"
               "        EXPECT ENDED\n"
               "    ENDTEST",
    .examples = "xrom test\n"
                "xrom test demo --filter greets --coverage\n"
                "xrom test --os ~/futureos --junit results.xml",
    .flags = flags,
    .most_operands = 1,
    .run = run,
};
