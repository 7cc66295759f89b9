/* What the rules find. Findings are collected, with duplicates merged and the user's settings
 * applied, and then printed as diagnostics or as JSON.
 *
 *     findings_add(findings, (struct finding){.rule = RULE_ROM_WRITE, .app = 2, FINDING_AT(pc),
 *                                             .effect = "...", .mend = "..."},
 *                  "the store to &%04X ...", target);
 *
 * All texts are in the style of core/diag.h, and must last as long as the findings' context. */
#ifndef SDK_CHECK_FINDINGS_H
#define SDK_CHECK_FINDINGS_H

#include "core/context.h"
#include "core/program.h"
#include "sdk/check/rules.h"

#define FINDING_AT(where) .has_address = true, .address = (where)

/* How the program was started; a merged finding has several. */
enum { FINDING_AUTOSTART = 1, FINDING_MENU = 2 };

struct finding {
    enum rule rule;
    enum severity severity; /* 0 for the rule's usual level */
    const char *message;    /* what is wrong; findings_add writes it */
    const char *effect;     /* what a real machine does, or NULL */
    const char *mend;       /* or NULL */
    unsigned app;           /* from 1; 0 for none, or INITXROM */
    unsigned starts;        /* 0 if it was not found by running */
    bool has_address;
    uint32_t address; /* of the instruction or byte at fault */
    unsigned overlay; /* see core/program.h */
    /* The addresses of the calls that led there, innermost first. They are copied. */
    const uint16_t *chain;
    size_t chain_length;
    /* If left out, findings_add takes the line of the address or, where that is library code, of
     * the innermost call in the user's own. */
    struct place place;
    const char *slip; /* on a mistyped ignore comment there; findings_add writes it */
};

struct findings {
    struct context *cx;
    const char *path;              /* of what is checked */
    const struct program *program; /* or NULL */
    string_vec app_names;          /* as UTF-8, from app 1; may stay empty */
    VEC(struct finding) all;
    struct map seen;
    size_t errors; /* of `all`, and so on */
    size_t warnings;
    size_t notes;
    /* Bytes of code that ran, and that there are. Both 0 if nothing was run. */
    size_t code_run;
    size_t code_size;
};

void findings_init(struct findings *findings, struct context *cx, const char *path,
                   const struct program *program);

/* Drops the finding if its rule is off, by diag_set or by a comment `; xrom: ignore RULE` on its
 * line or on that of a call in its chain. Merges it with an earlier one of the same rule, level,
 * address and place, or without an address, message; so a loop may report on every pass. */
void findings_add(struct findings *findings, struct finding finding, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* The line of the user's own that made the byte at the address, or NOWHERE. */
struct place findings_place(const struct findings *findings, unsigned overlay, uint32_t address);

/* Whether the rule has found anything. */
bool findings_has(const struct findings *findings, enum rule rule);

/* Prints them through the context's diagnostics. False if there is an error among them. */
bool findings_report(const struct findings *findings);

/* One line, without its LF, with the counts and the share of code that ran. */
const char *findings_summary(const struct findings *findings);

/* The document of `xrom check --json`. The diagnostics that the context has recorded, as from a
 * build that failed, come first; so use this or findings_report, not both. */
const char *findings_json(const struct findings *findings);

#endif
