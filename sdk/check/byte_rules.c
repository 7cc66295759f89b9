#include "sdk/check/byte_rules.h"

#include "core/amsdos.h"
#include "core/text.h"
#include "sdk/check/fixed_area_rules.h"
#include "sdk/image/kbaa.h"

static void check_size(struct findings *findings, const struct xrom *rom)
{
    size_t size = rom->body.size;
    struct amsdos_header header = {0};
    if (size > XROM_SIZE) {
        findings_add(findings,
                     (struct finding){RULE_SIZE,
                                      .effect = "a ROM board cuts it short or refuses it",
                                      .mend = "save just the 16 KB from &C000 to &FFFF"},
                     "the image has %zu bytes, %zu more than a ROM holds", size, size - XROM_SIZE);
    } else if (!size) {
        findings_add(findings, (struct finding){.rule = RULE_SIZE}, "the image has no bytes");
    } else if (size < XROM_SIZE && rom->header.size && amsdos_read_header(rom->file, &header) &&
               header.length > size) {
        findings_add(findings, (struct finding){RULE_SIZE, .mend = "copy the file again"},
                     "the file was cut short: its AMSDOS header promises %u bytes, and %zu follow",
                     (unsigned)header.length, size);
    } else if (size < XROM_SIZE && rom->has_signature) {
        findings_add(findings,
                     (struct finding){RULE_SIZE, SEVERITY_NOTE,
                                      .effect = "the rest holds whatever the ROM board puts there"},
                     "the image has only %zu bytes; it is checked as if padded with &FF to %d",
                     size, XROM_SIZE);
    }
}

static void check_name_table(struct findings *findings, const struct xrom *rom)
{
    struct finding finding = {
        RULE_NAME_TABLE, FINDING_AT(XROM_NAMES_POINTER),
        .effect = "the OS's menu shows rubbish, or hangs",
        .mend = "point the word at &C004 at the ROM's name, which the apps' names follow"};
    if (rom->names_state == XROM_NAMES_OUTSIDE) {
        findings_add(findings, finding, "the name table is said to be at &%04X, outside the ROM",
                     rom->names);
    } else if (rom->names_state == XROM_NAMES_EMPTY) {
        findings_add(findings, finding, "the name table at &%04X lacks even the ROM's name",
                     rom->names);
    } else if (rom->names_state == XROM_NAMES_ENDLESS) {
        finding.address = rom->names_end > XROM_CHECKSUM ? XROM_CHECKSUM : rom->names_end;
        finding.mend = "set bit 7 on the last character of each name, and put a 0 behind the last";
        findings_add(findings, finding,
                     "the name table at &%04X never ends: at &%04X stands neither a whole name nor "
                     "the closing 0",
                     rom->names, (unsigned)finding.address);
    }
}

static void check_init(struct findings *findings, const struct xrom *rom)
{
    if (rom->init >= XROM_BASE)
        return;
    findings_add(findings,
                 (struct finding){RULE_JUMP_TABLE, FINDING_AT(XROM_INIT_JUMP),
                                  .effect = "the OS calls that address at every start, and crashes",
                                  .mend = "put a JP at &C006, to a RET if there is nothing to do"},
                 "INITXROM is said to be at &%04X, outside the ROM", rom->init);
}

static void check_app(struct findings *findings, const struct xrom *rom, unsigned number)
{
    const struct xrom_app *app = &rom->apps.items[number - 1];
    const char *name = xrom_printable_name(&findings->cx->arena, rom, number);
    if (app->name_size > XROM_NAME_SHOWN)
        findings_add(findings,
                     (struct finding){RULE_NAME_TABLE, SEVERITY_WARNING, .app = number,
                                      FINDING_AT(app->name_address), .mend = "shorten the name"},
                     "the name of app %u has %zu characters, and the menu shows %d: \"%s\"", number,
                     app->name_size, XROM_NAME_SHOWN, name);

    struct finding finding = {RULE_JUMP_TABLE, .app = number, FINDING_AT(app->jump),
                              .effect = "choosing it in the menu crashes the machine",
                              .mend = "give each name one JP from &C009 on, in the same order"};
    if (!app->has_entry)
        findings_add(findings, finding, "app %u \"%s\" has a name, but no JP at &%04X", number,
                     name, app->jump);
    else if (app->entry < XROM_BASE)
        findings_add(findings, finding, "the JP of app %u \"%s\" goes to &%04X, outside the ROM",
                     number, name, app->entry);
}

static void check_apps(struct findings *findings, const struct xrom *rom)
{
    for (unsigned app = 1; app <= rom->apps.count && app <= XROM_MOST_APPS; app++)
        check_app(findings, rom, app);
    if (rom->apps.count > XROM_MOST_APPS)
        findings_add(findings,
                     (struct finding){RULE_JUMP_TABLE, .app = XROM_MOST_APPS + 1,
                                      .effect = "choosing a later one jumps into the ROM's header",
                                      .mend = "move some apps to a second ROM"},
                     "%zu apps have names, but the menu reaches the entries of only %d",
                     rom->apps.count, XROM_MOST_APPS);
}

static void check_kbaa(struct findings *findings, const struct xrom *rom)
{
    struct arena *arena = &findings->cx->arena;
    struct kbaa kbaa = kbaa_of(rom);
    const char *bytes = kbaa_bytes_text(arena, kbaa);
    uint16_t missing =
        rom->names_state == XROM_NAMES_GOOD ? kbaa_missing(rom, kbaa_starts(kbaa)) : 0;
    const char *mend = "set them with 'xrom autostart FILE --set LIST', or '--set none'";
    struct finding finding = {missing ? RULE_KBAA_MISSING_APP : RULE_KBAA_MISMATCH,
                              FINDING_AT(XROM_KBAA)};
    if (kbaa_is_valid(kbaa) && !kbaa.mask)
        return;
    if (!kbaa_is_read(rom)) {
        finding.severity = SEVERITY_NOTE;
        findings_add(findings, finding, "KBAA (%s) %s, but INITXROM never reads it", bytes,
                     kbaa_is_valid(kbaa)
                         ? arena_format(arena, "marks %s", kbaa_apps_text(arena, kbaa.mask))
                         : "has words that are not complements");
    } else if (!kbaa_is_valid(kbaa)) {
        finding.effect = "no app is started with the OS";
        finding.mend = mend;
        findings_add(findings, finding, "the two words of KBAA (%s) are not complements", bytes);
    } else if (missing) {
        finding.effect = "INITXROM may call what lies behind the jump table, at every start";
        finding.mend = mend;
        findings_add(findings, finding, "KBAA (%s) marks %s, but the ROM has %zu app%s", bytes,
                     kbaa_apps_text(arena, missing), rom->apps.count, text_plural(rom->apps.count));
    }
}

static void check_checksum(struct findings *findings, const struct xrom *rom)
{
    uint8_t sum = xrom_checksum(rom->bytes);
    if (rom->body.size == XROM_SIZE && xrom_byte(rom, XROM_CHECKSUM) != sum)
        findings_add(findings,
                     (struct finding){RULE_CHECKSUM, FINDING_AT(XROM_CHECKSUM),
                                      .effect = "nothing, since the OS does not test it"},
                     "the last byte is &%02X, and the sum of the others is &%02X",
                     xrom_byte(rom, XROM_CHECKSUM), sum);
}

bool byte_rules_check(struct findings *findings, const struct byte_subject *subject)
{
    const struct xrom *rom = subject->rom;
    check_size(findings, rom);
    if (!rom->has_signature) {
        findings_add(findings,
                     (struct finding){RULE_SIGNATURE, FINDING_AT(XROM_BASE),
                                      .effect = "FutureOS neither lists nor starts it"},
                     "%s", xrom_why_not(&findings->cx->arena, rom->body));
        return false;
    }
    check_name_table(findings, rom);
    check_init(findings, rom);
    check_apps(findings, rom);
    check_kbaa(findings, rom);
    bool numbers_fit = fixed_area_rules_check(findings, subject);
    check_checksum(findings, rom);
    return numbers_fit && rom->init >= XROM_BASE && rom->names_state == XROM_NAMES_GOOD;
}
