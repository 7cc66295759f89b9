/* Programs that read keys in many ways must each get a script's keys once, and be found waiting
 * only when they do. They log what they get from &9000 on. */
#include <string.h>

#include "tests/support/rig.h"

enum { LOG = 0x9000 };

#define START " ld iy,&9000\n"
#define LOG_A " ld (iy),a\n inc iy\n"
#define SHOW_A LOG_A " ld (&C000),iy\n"
#define KEY_HELD " OS &C02F\n"
#define RELEASE " OS &C4DB\n"
#define GET_KEY "get: OS &C02F\n cp &FF\n jr z,get\n"
#define END " DESKTOP &FE9D\n"
#define FRAME "frame: ld b,&F5\n1: in a,(c)\n rra\n jr c,1b\n2: in a,(c)\n rra\n jr nc,2b\n ret\n"

static const struct typing {
    const char *what;
    const char *source;
    const char *keys;
    const char *log;
    enum stop_reason reason;
} typings[] = {
    {"the usual wait", START "next:" RELEASE GET_KEY LOG_A " jr next", "aab A!{CTRL+C}{RETURN}",
     "aab A!\x03\x0E", STOP_WAITING},
    {"no wait for release", START GET_KEY LOG_A " jr get", "aabb", "aabb", STOP_WAITING},
    {"one subroutine from three places",
     START " call get\n" SHOW_A " call get\n" SHOW_A " call get\n" SHOW_A END GET_KEY " ret", "xxy",
     "xxy", STOP_ENDED},
    {"asking twice, to be sure",
     START "next:" RELEASE GET_KEY " ld (&8000),a\n" KEY_HELD " ld hl,&8000\n cp (hl)\n"
           " jr nz,get\n" LOG_A " jr next",
     "aaB", "aaB", STOP_WAITING},
    {"the OS's matrix, with SHIFT",
     START "next: ld hl,&8000\n OS &C585\n ld a,(&8008)\n inc a\n jr z,next\n ld a,(&8002)\n" LOG_A
         RELEASE " jr next",
     "aAAa", "\xFF\xDF\xDF\xFF", STOP_WAITING},
    {"its own wait for release",
     START "next:" KEY_HELD " inc a\n jr nz,next\n" GET_KEY LOG_A " jr next", "aab", "aab",
     STOP_WAITING},
    {"any key, then which", START "next: OS &C5FA\n jr z,next\n" KEY_HELD LOG_A RELEASE " jr next",
     "aZa", "aZa", STOP_WAITING},
    {"repeat pacing", START GET_KEY LOG_A " OS &C671\n jr get", "aab", "aab", STOP_WAITING},
    {"caps lock", START "next: OS &C115\n inc a\n cp 2\n jr c,next\n dec a\n" LOG_A " jr next",
     "a{CAPS}a1{CAPS}a", "aA1a", STOP_WAITING},
    {"two questions in each pass",
     START "next:" KEY_HELD " cp 'a'\n call z,log\n" KEY_HELD " cp 'b'\n call z,log\n jr next\n"
           "log:" LOG_A " ret",
     "abba", "abba", STOP_WAITING},
    {"a look for ESC during work",
     START " ld hl,3000\nwork: push hl\n ld hl,&0804\n OS &C561\n pop hl\n jr z,$\n dec hl\n"
           " ld a,h\n or l\n jr nz,work\n" GET_KEY LOG_A END,
     "a", "a", STOP_ENDED},
    {"code in RAM that leaves ROM A paged in",
     START " ld hl,code\n ld de,&8000\n ld bc,40\n ldir\n jp &8000\n"
           "code: ld bc,&DF0A\n out (c),c\nnext: call &C4DB\nget: call &C5FA\n jr z,get\n"
           " call &C02F\n" LOG_A " jr next",
     "aab", "aab", STOP_WAITING},
    {"a single look", START KEY_HELD LOG_A END, "q", "q", STOP_ENDED},
    {"a single look at the matrix", START " ld a,5\n call read_row\n" LOG_A END, " ", "\x7F",
     STOP_ENDED},
    {"one row", START "next: ld a,8\n call read_row\n cpl\n or a\n jr z,next\n" LOG_A " jr next",
     "11a2", "\x01\x01\x20\x02", STOP_WAITING},
    {"a key that it never looks at",
     START "next: ld a,8\n call read_row\n cpl\n or a\n jr z,next\n" LOG_A " jr next", "1 2",
     "\x01\x02", STOP_WAITING},
    {"a second look against bounce",
     START
     "next: call look\n jr z,next\n call frame\n call look\n jr z,next\n" LOG_A
     "up: call look\n jr nz,up\n jr next\nlook: ld a,8\n call read_row\n cpl\n or a\n ret\n" FRAME,
     "112", "\x01\x01\x02", STOP_WAITING},
    {"a table of keys in one row",
     START "next: ld e,1\ntry: ld a,8\n call read_row\n and e\n jr nz,skip\n ld a,e\n" LOG_A
           "skip: sla e\n jr nc,try\n jr next",
     "z1qq", "\x80\x01\x08\x08", STOP_WAITING},
    {"SHIFT in a whole scan",
     START "next: ld hl,&8000\n ld e,0\nrow: ld a,e\n call read_row\n ld (hl),a\n inc l\n inc e\n"
           " ld a,e\n cp 10\n jr c,row\n ld a,(&8008)\n inc a\n jr z,next\n ld a,(&8002)\n" LOG_A
           " jr next",
     "aAa", "\xFF\xDF\xFF", STOP_WAITING},
    {"a game's frames",
     START "next: call frame\n ld hl,&C000\n inc (hl)\n OS &FE6B\n cpl\n or a\n jr z,next\n" LOG_A
           " and 16\n jr z,next\n" END FRAME,
     "{UP}{UP}{LEFT}{COPY}", "\x01\x01\x04\x10", STOP_ENDED},
    {"a held key",
     START "next: call frame\n" KEY_HELD " inc a\n jr z,next\n" LOG_A " jr next\n" FRAME,
     "{a HOLD 90}", "bbbbb", STOP_WAITING},
    {"a scan in the interrupt",
     START " ei\nidle: halt\n jr idle\n" FRAME " org &FCFC\n ld a,8\n call read_row\n cpl\n or a\n"
           " jr z,done\n" LOG_A "done: ei\n ret",
     "121", "\x01\x02\x01", STOP_WAITING},
    {"a countdown that polls",
     START " ld hl,0\ncount: push hl\n" KEY_HELD " pop hl\n dec hl\n ld a,h\n or l\n jr nz,count\n"
           " ld a,'!'\n" LOG_A END,
     "", "!", STOP_ENDED},
    {"a silent countdown before a wait",
     START " ld de,0\ncount: ld a,5\n call read_row\n dec de\n ld a,d\n or e\n jr nz,count\n"
           " ld a,'!'\n" LOG_A GET_KEY,
     "", "!", STOP_WAITING},
    {"a count of frames that polls",
     START "count:" KEY_HELD " ld b,&F5\n in a,(c)\n rra\n jr nc,count\n call frame\n ld hl,&8000\n"
           " inc (hl)\n ld a,(hl)\n cp 100\n jr nz,count\n" LOG_A END FRAME,
     "", "d", STOP_ENDED},
    {"work in expansion RAM that polls",
     START "count: ld bc,&7FC5\n out (c),c\n ld hl,(&4000)\n inc hl\n ld (&4000),hl\n ld a,h\n"
           " ld c,&C0\n out (c),c\n ld hl,0\n cp 9\n jr z,done\n" KEY_HELD
           " jr count\ndone:" LOG_A END,
     "", "\x09", STOP_ENDED},
};

static void keys_arrive_once(struct context *cx, const struct futureos_roms *real)
{
    for (const struct typing *typing = typings; typing < typings + COUNT_OF(typings); typing++) {
        struct futureos *os = rig_start(cx, real, typing->source, typing->keys);
        struct stop stop = rig_run(os, 60 * (uint64_t)RIG_SECOND);
        char *log = (char *)os->cpc->ram + LOG;
        /* In 2018, CONTROL with C gave 2, and the joystick routine left out two bits. */
        if (real && os->cpc->ram[0xBAC5] == 0 &&
            (strstr(typing->keys, "CTRL") || strstr(typing->source, "&FE6B")))
            continue;
        if (stop.reason != typing->reason || strcmp(log, typing->log) != 0)
            fail_msg("%s: stop %d, with \"%.40s\" logged", typing->what, stop.reason, log);
    }
}

static void waiting_is_seen_soon(struct context *cx, const struct futureos_roms *real)
{
    static const struct {
        const char *source;
        uint64_t microseconds;
    } waits[] = {
        {GET_KEY, 30000},
        {"next: ld a,5\n call read_row\n rla\n jr c,next", 30000},
        {"next: call frame\n" KEY_HELD " jr next\n" FRAME, 100000},
        {"blink: ld hl,&C000\n ld a,(hl)\n cpl\n ld (hl),a\n ld e,20\nnext: push de\n call "
         "frame\n" KEY_HELD " pop de\n dec e\n jr nz,next\n jr blink\n" FRAME,
         3 * (uint64_t)RIG_SECOND},
        {"seed: inc de\n ld a,5\n call read_row\n jr seed", RIG_SECOND},
        {"seed: ld hl,(&8000)\n inc hl\n ld (&8000),hl\n" KEY_HELD " jr seed", RIG_SECOND},
    };
    for (size_t i = 0; i < COUNT_OF(waits); i++) {
        struct futureos *os = rig_start(cx, real, waits[i].source, "");
        if (rig_run(os, waits[i].microseconds).reason != STOP_WAITING)
            fail_msg("not found waiting: %s", waits[i].source);
    }
}

static void a_waiting_program_takes_more_keys(struct context *cx, const struct futureos_roms *real)
{
    struct futureos *os = rig_start(cx, real, START GET_KEY LOG_A " jr get", "a");
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
    rig_press(cx, os, "b{WAIT 700}c");
    assert_int_equal(rig_run(os, RIG_SECOND / 2).reason, STOP_TIME);
    assert_string_equal((char *)os->cpc->ram + LOG, "ab");
    assert_int_equal(rig_run(os, RIG_SECOND / 2).reason, STOP_WAITING);
    assert_string_equal((char *)os->cpc->ram + LOG, "abc");
}

/* A program is found waiting in the middle of a scan, perhaps with SHIFT's row behind it. */
static void late_keys_keep_their_shift(struct context *cx, const struct futureos_roms *real)
{
    static const char *const programs[][2] = {
        {START "next:" RELEASE GET_KEY LOG_A " jr next", "MaBCDEFG"},
        {START "next: ld a,2\n call read_row\n ld d,a\n ld e,0\nrow: ld a,e\n call read_row\n"
               " inc a\n jr z,up\n ld a,e\n cp 2\n ld a,d\n call nz,log\nup: inc e\n ld a,e\n"
               " cp 10\n jr c,row\n jr next\nlog:" LOG_A " ret",
         "\xDF\xFF\xDF\xDF\xDF\xDF\xDF\xDF"},
    };
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        struct futureos *os = rig_start(cx, real, programs[i][0], "");
        for (const char *key = "MaBCDEFG"; *key; key++) {
            rig_run(os, 1000 + 37U * (unsigned)*key);
            rig_press(cx, os, (char[]){*key, 0});
            assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
        }
        assert_string_equal((char *)os->cpc->ram + LOG, programs[i][1]);
    }
}

static void a_cpc_lacks_some_keys(void **state)
{
    static const char *const lacking[] = {"~", "{HOME}", "{F10}", "{ALT+A}", "{CLICK}"};
    struct key_script script = {0};
    assert_true(keys_parse_flag(*state, "--keys", "£|_{F9}{SHIFT}{WAIT 1}{DEL}", &script));
    for (size_t i = 0; i < script.events.count; i++)
        assert_true(cpc_has_key(&script.events.items[i]));
    for (size_t i = 0; i < COUNT_OF(lacking); i++) {
        assert_true(keys_parse_flag(*state, "--keys", lacking[i], &script));
        assert_false(cpc_has_key(VEC_LAST(&script.events)));
    }
}

RIG_DEFINE_BOTH(keys_arrive_once)
RIG_DEFINE_BOTH(late_keys_keep_their_shift)
RIG_DEFINE_BOTH(waiting_is_seen_soon)
RIG_DEFINE_BOTH(a_waiting_program_takes_more_keys)

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_BOTH(keys_arrive_once),       RIG_BOTH(late_keys_keep_their_shift),
        RIG_BOTH(waiting_is_seen_soon),   RIG_BOTH(a_waiting_program_takes_more_keys),
        UNIT_TEST(a_cpc_lacks_some_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
