#include "sdk/check/flos_rules.h"

#include "sdk/sim/keys.h"

enum { CHECK_MICROSECONDS = 2000000 };

struct rules {
    struct z80_watcher watcher;
    struct monitor *monitor;
    struct flos *os;
    const struct labels *labels;
    uint16_t caller; /* the instruction that last entered the jump table */
    /* The last instruction that was reported for a store, since a block move makes thousands. */
    int32_t reported_store;
};

static const char *call_name(const struct labels *labels, uint16_t address)
{
    const struct label *label = labels_at(labels, flos_entry_of(address), NULL);

    return label ? label->name : "a kernal call";
}

#define INSIDE_ENTRY "this goes to &%04X, which is inside the jump table's entry for %s at &%04X"

static struct finding inside_entry(void)
{
    return (struct finding){.rule = RULE_KERNAL_ENTRY,
                            .effect = "the bytes of a JP's address run as code",
                            .mend = "call the routine by its name; the entries are 3 bytes apart"};
}

void flos_check_bytes(struct findings *findings, const struct flos_exe *exe,
                      const struct labels *labels)
{
    struct arena *arena = &findings->cx->arena;

    if (exe->fault != FLOS_EXE_SOUND) {
        bool is_size = exe->fault == FLOS_EXE_EMPTY || exe->fault == FLOS_EXE_TOO_BIG;

        findings_add(findings,
                     (struct finding){.rule = is_size ? RULE_SIZE : RULE_EXE_HEADER,
                                      .effect = "FLOS cannot load the program"},
                     "%s", flos_exe_fault_text(arena, exe));
        return;
    }
    if (exe->header_ignored)
        findings_add(findings,
                     (struct finding){.rule = RULE_EXE_HEADER,
                                      .severity = SEVERITY_WARNING,
                                      .effect = "the program is loaded at &5000",
                                      .mend = "pad the file"},
                     "FLOS takes no header from a file of under %d bytes", FLOS_LONG_HEADER_SIZE);

    const struct trace *trace = flos_exe_trace(arena, exe);
    uint16_t target;

    for (size_t offset = 0; flos_exe_next_call(trace, &offset, &target); offset++) {
        struct finding finding = inside_entry();

        finding.has_address = true;
        finding.address = (uint32_t)(exe->address + offset);
        if (target != flos_entry_of(target))
            findings_add(findings, finding, INSIDE_ENTRY, target, call_name(labels, target),
                         flos_entry_of(target));
    }
}

/* A program may enter by a jump, which leaves no trace in the chain of calls. */
static void on_execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct rules *rules = (struct rules *)watcher;
    const struct system *system = flos_system(rules->os);

    if (flos_is_in_table(cpu->pc) && system->ops->is_program(system, cpu->instruction))
        rules->caller = cpu->instruction;
}

/* The program's instruction that is running, or whose call the kernal is serving. */
static uint16_t culprit(const struct rules *rules)
{
    const struct system *system = flos_system(rules->os);
    uint16_t instruction = system->cpu->instruction;

    return system->ops->is_program(system, instruction) ? instruction : rules->caller;
}

static void on_write(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address, uint8_t value)
{
    struct rules *rules = (struct rules *)watcher;
    int32_t offset = v6z80p_ram_written(flos_board(rules->os), address);

    (void)value;
    if (offset >= V6_IRQ_JUMP && offset < FLOS_STACK_FLOOR && (uint16_t)(address - cpu->sp) < 2)
        monitor_fail(
            rules->monitor,
            (struct finding){.rule = RULE_STACK,
                             .effect = "the next key that is pressed crashes the machine",
                             .mend = "nest less deeply, or give the program a stack of its own"},
            "the stack has outgrown its %d bytes and overwrites the interrupt vectors",
            FLOS_STACK_START - FLOS_STACK_FLOOR);
    if (!flos_is_kernal_code(offset) || rules->reported_store == culprit(rules))
        return;
    rules->reported_store = culprit(rules);
    monitor_report(
        rules->monitor,
        (struct finding){.rule = RULE_KERNAL_WRITE,
                         FINDING_AT(culprit(rules)),
                         .effect = "FLOS crashes when it next comes to that code",
                         .mend = offset >= 0x2000 && offset < 0x4000
                                     ? "page video memory in first, or keep to &5000-&FFFF"
                                     : "keep to &5000-&FFFF"},
        "this writes to &%04X, in the kernal at &1000-&4FFF", (unsigned)offset);
}

static void report_video(struct rules *rules, enum flos_misuse misuse, const char *name)
{
    static const char message[] = "%s is called while video memory is paged in";
    struct finding finding = {.rule = RULE_VIDEO_PAGED,
                              FINDING_AT(culprit(rules)),
                              .mend = "call kjt_page_out_video first"};

    if (misuse == FLOS_VIDEO_HIDES_CALL) {
        finding.effect = "video memory lies over the routine and runs as code";
        monitor_fail(rules->monitor, finding, message, name);
        return;
    }
    if (misuse == FLOS_VIDEO_PAGED_OUT) {
        finding.effect = "the call pages it out, so that later stores to the window go to RAM";
    } else {
        finding.severity = SEVERITY_WARNING;
        finding.effect = "it works in FLOS v614, where this routine happens to lie below &2000";
    }
    monitor_report(rules->monitor, finding, message, name);
}

static void on_misuse(void *user, enum flos_misuse misuse, uint16_t address)
{
    struct rules *rules = user;
    struct monitor *monitor = rules->monitor;

    switch (misuse) {
    case FLOS_INSIDE_ENTRY:
        monitor_fail(monitor, inside_entry(), INSIDE_ENTRY, address,
                     call_name(rules->labels, address), flos_entry_of(address));
        break;
    case FLOS_OUTSIDE_TABLE:
        monitor_fail(monitor,
                     (struct finding){.rule = RULE_RUNAWAY,
                                      .effect = "whatever lies there runs, and the machine crashes",
                                      .mend = "enter FLOS only by its kjt_ names"},
                     "execution goes to &%04X, %s", address,
                     address < FLOS_KERNAL_START
                         ? "into the boot ROM or the hardware's registers"
                         : "into the kernal but not through its jump table");
        break;
    case FLOS_DEAF_WAIT:
        monitor_fail(monitor,
                     (struct finding){.rule = RULE_HANG,
                                      FINDING_AT(culprit(rules)),
                                      .effect = "no key ever arrives",
                                      .mend = "use EI first, and keep bit 0 of sys_irq_enable set"},
                     "%s waits for a key while the keyboard cannot interrupt",
                     call_name(rules->labels, address));
        break;
    case FLOS_READ_LOST_SECTOR:
        monitor_report(monitor,
                       (struct finding){.rule = RULE_FILE_STATE,
                                        FINDING_AT(culprit(rules)),
                                        .effect = "it delivers whatever is in the buffer now",
                                        .mend = "call kjt_set_file_pointer before this read"},
                       "%s reads on after another call has used the sector buffer",
                       call_name(rules->labels, address));
        break;
    case FLOS_READ_LOST_FILE:
        monitor_report(monitor,
                       (struct finding){.rule = RULE_FILE_STATE,
                                        FINDING_AT(culprit(rules)),
                                        .effect = "the length and position are those of the write",
                                        .mend = "open the file again, and set its pointer"},
                       "%s reads on after a write, which uses the open file's variables",
                       call_name(rules->labels, address));
        break;
    default: report_video(rules, misuse, call_name(rules->labels, address));
    }
}

static void on_input(void *user)
{
    monitor_note_input(((struct rules *)user)->monitor);
}

struct monitor *flos_monitor(struct findings *findings, struct flos *os,
                             const struct labels *labels)
{
    struct rules *rules = ARENA_NEW(&findings->cx->arena, struct rules);
    struct monitor_target target = {.user = rules, .notes_input = true};
    struct v6z80p *board = flos_board(os);

    *rules = (struct rules){
        .watcher = {.execute = on_execute, .write = on_write},
        .monitor = monitor_new(findings, flos_system(os), &target),
        .os = os,
        .labels = labels,
        .reported_store = -1,
    };
    for (int32_t offset = V6_IRQ_JUMP; offset < FLOS_PROGRAM_START; offset++)
        if (offset < FLOS_STACK_FLOOR || offset >= FLOS_KERNAL_START)
            board->ram.marks[offset] |= Z80_WATCH_WRITE;
    for (size_t entry = FLOS_FIRST_CALL; entry < FLOS_CALLS_END; entry += FLOS_CALL_SIZE)
        board->ram.marks[entry] |= Z80_WATCH_RUN;
    z80_watch(&board->cpu, &rules->watcher);
    flos_observe(os, (struct flos_observer){rules, on_misuse, on_input});
    return rules->monitor;
}

/* For a program without source, the code is what can be traced or has run. */
static void count_code(struct monitor *monitor, const struct flos_exe *exe)
{
    struct findings *findings = monitor->findings;
    struct arena *arena = &findings->cx->arena;
    struct trace *trace = flos_exe_trace(arena, exe);

    for (size_t offset = 0; offset < trace->size; offset++)
        if (monitor_has_run(monitor, 0, (uint16_t)(exe->address + offset)))
            trace_from(arena, trace, (uint16_t)(exe->address + offset));
    for (size_t offset = 0; offset < trace->size; offset++) {
        struct isa_instruction in;

        if (!trace_instruction(trace, offset, &in))
            continue;
        findings->code_size += in.encoding.length;
        if (monitor_has_run(monitor, 0, (uint16_t)(exe->address + offset)))
            findings->code_run += in.encoding.length;
    }
}

void flos_check_running(struct findings *findings, struct flos *os, const struct flos_exe *exe,
                        const struct labels *labels)
{
    static const uint32_t keys[] = {' ', KEY_RETURN, 'y', KEY_RETURN, 'n', KEY_ESC, 'q', KEY_ESC};
    struct system *system = flos_system(os);
    struct monitor *monitor = flos_monitor(findings, os, labels);

    monitor_begin(monitor, 0, 0);

    struct stop stop = monitor_run(monitor, CHECK_MICROSECONDS);

    for (size_t i = 0; i < COUNT_OF(keys) && stop.reason == STOP_WAITING; i++) {
        struct key_event press = {.kind = KEY_EVENT_PRESS, .key = keys[i]};

        system->ops->press(system, &(struct key_script){{&press, 1, 1}});
        stop = monitor_run(monitor, CHECK_MICROSECONDS);
    }
    monitor_end(monitor, stop);
    if (!monitor_count_code(monitor))
        count_code(monitor, exe);
}
