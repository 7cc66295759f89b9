#include "sdk/check/findings.h"

#include <string.h>

#include "core/text.h"

/* What `seen` holds for a report: the finding that it became. */
struct outcome {
    bool ignored;
    size_t index;
};

/* The keys of `seen`. A report is first looked up with its whole chain, which is cheap and is all
 * that a loop needs, and then with its place, by which findings are merged. */
struct key {
    uint64_t detail;
    uint64_t source;
    uint32_t address;
    uint16_t overlay;
    uint8_t rule;
    uint8_t severity;
};

void findings_init(struct findings *findings, struct context *cx, const char *path,
                   const struct program *program)
{
    *findings = (struct findings){.cx = cx, .path = path, .program = program};
}

struct place findings_place(const struct findings *findings, unsigned overlay, uint32_t address)
{
    const struct program_span *span = program_span_at(findings->program, overlay, address);
    if (!span || span->library || !span->span.place.source || span->span.place.source->built_in)
        return NOWHERE;
    return span->span.place;
}

static struct place place_of(const struct findings *findings, const struct finding *finding)
{
    struct place place = finding->place;
    if (!place.source && finding->has_address)
        place = findings_place(findings, finding->overlay, finding->address);
    for (size_t i = 0; !place.source && i < finding->chain_length; i++)
        place = findings_place(findings, finding->overlay, finding->chain[i]);
    return place;
}

/* What follows the word and any blanks before it, or NULL. */
static const char *behind(const char *text, const char *word)
{
    if (!text)
        return NULL;
    text += strspn(text, " \t");
    size_t length = strlen(word);
    return strlen(text) >= length && text_same_letters(text, word, length) ? text + length : NULL;
}

/* Whether a list such as "stack, rom-write" names the finding's rule. The list ends at the first
 * word that is no rule, so that a reason can follow. */
static bool list_names_rule(struct arena *arena, const char *list, struct finding *finding)
{
    for (list += strspn(list, " \t"); *list; list += strspn(list, " \t,")) {
        size_t length = strcspn(list, " \t,;:(");
        const char *name = arena_copy(arena, list, length);
        const struct rule_info *rule = rule_named(name);
        if (rule == rule_info(finding->rule))
            return true;
        if (!rule) {
            const char *nearest = rule_nearest(name);
            if (nearest && rule_named(nearest) == rule_info(finding->rule))
                finding->slip = arena_format(
                    arena, "the comment ignores '%s', which is no rule; did you mean '%s'?", name,
                    nearest);
            return false;
        }
        list += length;
    }
    return false;
}

static bool line_ignores(struct arena *arena, struct place place, struct finding *finding)
{
    size_t length = 0;
    const char *line = source_line(place.source, place.line, &length);
    if (!line)
        return false;
    for (line = strchr(arena_copy(arena, line, length), ';'); line; line = strchr(line + 1, ';')) {
        const char *list = behind(behind(line + 1, "xrom:"), "ignore");
        if (list && list_names_rule(arena, list, finding))
            return true;
    }
    return false;
}

static bool is_ignored(const struct findings *findings, struct finding *finding)
{
    struct arena *arena = &findings->cx->arena;
    bool ignored = line_ignores(arena, finding->place, finding);
    for (size_t i = 0; !ignored && i < finding->chain_length; i++)
        ignored = line_ignores(arena, findings_place(findings, finding->overlay, finding->chain[i]),
                               finding);
    return ignored;
}

/* FNV-1a. */
static uint64_t hash_bytes(const void *bytes, size_t size)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
    return hash;
}

static struct outcome *look_up(const struct findings *findings, const struct key *key)
{
    return map_get(&findings->seen, (const char *)key, sizeof *key);
}

static void remember(struct findings *findings, const struct key *key, struct outcome *outcome)
{
    struct arena *arena = &findings->cx->arena;
    *map_put(arena, &findings->seen, arena_copy(arena, key, sizeof *key), sizeof *key) = outcome;
}

static struct outcome *admit(struct findings *findings, struct finding *finding, struct key key)
{
    struct arena *arena = &findings->cx->arena;
    struct outcome *outcome = ARENA_NEW(arena, struct outcome);
    finding->place = place_of(findings, finding);
    outcome->ignored = is_ignored(findings, finding);
    if (outcome->ignored)
        return outcome;

    key.source = (uintptr_t)finding->place.source;
    key.detail = finding->has_address ? finding->place.line
                                      : hash_bytes(finding->message, strlen(finding->message));
    struct outcome *earlier = look_up(findings, &key);
    if (earlier)
        return earlier;
    remember(findings, &key, outcome);
    if (finding->chain_length)
        finding->chain =
            arena_copy(arena, finding->chain, finding->chain_length * sizeof finding->chain[0]);
    outcome->index = findings->all.count;
    VEC_PUSH(arena, &findings->all, *finding);
    findings->errors += finding->severity == SEVERITY_ERROR;
    findings->warnings += finding->severity == SEVERITY_WARNING;
    findings->notes += finding->severity == SEVERITY_NOTE;
    return outcome;
}

void findings_add(struct findings *findings, struct finding finding, const char *format, ...)
{
    const struct rule_info *rule = rule_info(finding.rule);
    finding.severity =
        diag_level(findings->cx, rule->name, finding.severity ? finding.severity : rule->severity);
    if (finding.severity == SEVERITY_OFF)
        return;

    struct key key = {
        .detail = hash_bytes(finding.chain, finding.chain_length * sizeof finding.chain[0]),
        .source = 1, /* which no place has */
        .address = finding.address,
        .overlay = (uint16_t)finding.overlay,
        .rule = (uint8_t)finding.rule,
        .severity = (uint8_t)finding.severity,
    };
    bool repeatable = finding.has_address && !finding.place.source;
    struct outcome *outcome = repeatable ? look_up(findings, &key) : NULL;
    if (!outcome) {
        va_list args;
        va_start(args, format);
        finding.message = arena_vformat(&findings->cx->arena, format, args);
        va_end(args);
        outcome = admit(findings, &finding, key);
        if (repeatable)
            remember(findings, &key, outcome);
    }
    if (!outcome->ignored && findings->all.items[outcome->index].app == finding.app)
        findings->all.items[outcome->index].starts |= finding.starts;
}

bool findings_has(const struct findings *findings, enum rule rule)
{
    for (size_t i = 0; i < findings->all.count; i++)
        if (findings->all.items[i].rule == rule)
            return true;
    return false;
}
