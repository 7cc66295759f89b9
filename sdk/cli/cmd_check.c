#include <string.h>

#include "sdk/check/findings.h"
#include "sdk/cli/machine_flags.h"
#include "sdk/project/target.h"

static bool set_level(struct context *cx, const struct arguments *arguments, const char *name,
                      enum severity severity)
{
    if (rule_named(name)) {
        diag_set(cx, name, severity);
        return true;
    }
    const char *nearest = rule_nearest(name);
    if (nearest)
        arguments_error(cx, arguments, "there is no rule '%s'; did you mean '%s'?", name, nearest);
    else
        arguments_error(cx, arguments, "there is no rule '%s'; --list-rules names them", name);
    return false;
}

static bool read_rule_flag(struct context *cx, const struct arguments *arguments, const char *value)
{
    const char *level = strchr(value, '=');
    for (enum severity severity = SEVERITY_OFF; level && severity <= SEVERITY_ERROR; severity++)
        if (strcmp(level + 1, severity_name(severity)) == 0)
            return set_level(cx, arguments, arena_copy(&cx->arena, value, (size_t)(level - value)),
                             severity);
    arguments_error(cx, arguments,
                    "--rule takes a rule and off, note, warning or error, such as "
                    "rom-write=error, not '%s'",
                    value);
    return false;
}

static bool read_levels(struct context *cx, const struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->flags.count; i++) {
        const struct given_flag *given = &arguments->flags.items[i];
        const char *flag = given->flag->name;
        if (strcmp(flag, "--strict") == 0)
            diag_set(cx, NULL, SEVERITY_ERROR);
        if (strcmp(flag, "--ignore") == 0 && !set_level(cx, arguments, given->value, SEVERITY_OFF))
            return false;
        if (strcmp(flag, "--rule") == 0 && !read_rule_flag(cx, arguments, given->value))
            return false;
    }
    return true;
}

static enum status list_rules(void)
{
    for (enum rule rule = RULE_INPUT + 1; rule < RULE_COUNT; rule++) {
        const struct rule_info *info = rule_info(rule);
        printf("%-20s %-8s %s\n", info->name, severity_name(info->severity), info->summary);
    }
    return STATUS_OK;
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    struct launch launch;
    if (!machine_flags_read(cx, arguments, &launch) || !read_levels(cx, arguments))
        return STATUS_USAGE;
    if (arguments_has(arguments, "--list-rules"))
        return list_rules();
    launch.bytes_only = arguments_has(arguments, "--no-run");

    const char *path = arguments->operands.count ? arguments->operands.items[0] : ".";
    struct findings findings;
    struct subject subject;
    findings_init(&findings, cx, path, NULL);
    bool checked = subject_open(cx, path, &subject);
    if (checked) {
        /* Again, so that the flags win over the levels of xrom.json. */
        read_levels(cx, arguments);
        findings_init(&findings, cx, subject.path, subject.program);
        checked = subject.target->check(cx, &subject, &launch, &findings);
    }
    if (arguments_has(arguments, "--json")) {
        fputs(findings_json(&findings), stdout);
    } else {
        findings_report(&findings);
        if (checked)
            printf("%s: %s\n", findings.path, findings_summary(&findings));
    }
    return status_of(checked && !findings.errors && !cx->diag.errors);
}

static const struct flag flags[] = {
    {"--json", NULL, "print the findings as JSON", false},
    {"--no-run", NULL, "apply only the rules for the bytes", false},
    {"--ignore", "RULE", "switch a rule off", true},
    {"--rule", "RULE=LEVEL", "make a rule off, note, warning or error", true},
    {"--strict", NULL, "make every warning an error", false},
    {"--list-rules", NULL, "name the rules, and check nothing", false},
    MACHINE_FLAGS,
    {0},
};

const struct command command_check = {
    .name = "check",
    .order = 30,
    .summary = "Find mistakes in any XROM or FLOS program, from its bytes and by running it",
    .usage = "[FILE|DIR] [--slot N] [--os DIR] [--json]",
    .details = "A project is built in memory first, and its findings name source lines. Every app\n"
               "is run in each way that it can start. The status is 1 if there is an error.\n"
               "\n"
               "A comment such as `; xrom: ignore rom-write` switches a rule off for its line.",
    .examples = "xrom check\n"
                "xrom check tools.rom --slot 20 --os ~/futureos\n"
                "xrom check demo --json --ignore checksum",
    .flags = flags,
    .most_operands = 1,
    .passes_rest = true,
    .run = run,
};
