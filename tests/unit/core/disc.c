/* Discs, and the finding of files in them and in folders. cpmtools is the independent witness. */
#include "core/disc.h"

#include <stdlib.h>
#include <string.h>

#include "core/amsdos.h"
#include "core/input.h"
#include "core/output.h"
#include "core/source.h"
#include "tests/support/unit.h"

enum { DIRECTORY = 0x200, TRACK_SIZE = 0x1300 };

static struct bytes text_of(const char *text)
{
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

static struct bytes noise(struct context *cx, size_t size)
{
    uint64_t seed = size;
    uint8_t *data = arena_alloc(&cx->arena, size + 1);
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)unit_random(&seed);
    return (struct bytes){data, size};
}

static void assert_bytes_equal(struct bytes a, struct bytes b)
{
    assert_int_equal(a.size, b.size);
    assert_memory_equal(a.data, b.data, a.size);
}

static struct bytes sample_disc(struct context *cx)
{
    const struct disc_file files[] = {
        {.name = "main.max", .contents = text_of(" nop\r\n")},
        {.name = "big.bin",
         .contents = amsdos_add_header(&cx->arena, "big.bin", 0, 0, noise(cx, 40000))},
        {.name = "empty"},
    };
    struct bytes image;
    assert_true(disc_make(cx, files, COUNT_OF(files), &image));
    return image;
}

static void cpmtools_reads_what_we_make(void **state)
{
    struct context *cx = *state;
    struct bytes image = sample_disc(cx);
    assert_int_equal(image.size, 194816);
    assert_true(output_write(cx, "made.dsk", image));
    assert_int_equal(system("fsck.cpm -n -f cpcdata -T edsk made.dsk >/dev/null && "
                            "cpmcp -f cpcdata -T edsk made.dsk 0:big.bin big.out"),
                     0);
    struct bytes copied;
    assert_true(file_read(cx, NOWHERE, "big.out", &copied));
    assert_bytes_equal(amsdos_strip(copied), noise(cx, 40000));
}

static void we_read_what_cpmtools_writes(void **state)
{
    struct context *cx = *state;
    const char *const kinds[][2] = {{"cpcdata", "edsk"}, {"cpcsys", "dsk"}};
    struct bytes image = sample_disc(cx);
    assert_true(output_write(cx, "noise", noise(cx, 33333)));
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        /* The same tracks serve for the other format and container, with other numbers. */
        uint8_t *blank = arena_copy(&cx->arena, image.data, image.size);
        for (size_t track = 0x100; track < image.size; track += TRACK_SIZE) {
            memset(blank + track + 0x100, 0xE5, TRACK_SIZE - 0x100);
            for (size_t sector = 0; sector < 9 && i == 1; sector++)
                blank[track + 0x1A + 8 * sector] -= 0x80;
        }
        if (i == 1) {
            memcpy(blank, "MV - CPCEMU Disk-File\r\nDisk-Info\r\n", 35);
            write_word(blank + 0x32, TRACK_SIZE);
        }
        const char *path = arena_format(&cx->arena, "%s.dsk", kinds[i][0]);
        assert_true(output_write(cx, path, (struct bytes){blank, image.size}));
        assert_int_equal(system(arena_format(&cx->arena, "cpmcp -f %s -T %s %s noise 3:noise.dat",
                                             kinds[i][0], kinds[i][1], path)),
                         0);
        struct bytes contents;
        assert_true(
            input_read(cx, NOWHERE, arena_format(&cx->arena, "%s:noise.dat", path), &contents));
        assert_bytes_equal(contents, noise(cx, 33333));
    }
}

static void refuses_files_that_do_not_fit(void **state)
{
    struct context *cx = *state;
    struct disc_file files[65] = {{.name = "long name 1"}, {.name = "long name 2"}};
    struct bytes image;
    assert_false(disc_make(cx, files, 2, &image));
    assert_false(disc_make(cx, files, 65, &image));
    files[0].contents = noise(cx, (size_t)178 * 1024);
    assert_true(disc_make(cx, files, 1, &image));
    files[0].contents.size++;
    assert_false(disc_make(cx, files, 1, &image));
    assert_string_equal(
        unit_diagnostics(cx),
        "xrom: error: 'long name 1' and 'long name 2' would both be LONG-NAM on the disc\n"
        "xrom: error: the files need 65 directory entries, but a disc has 64\n"
        "xrom: error: the files need 179 KB, but a disc holds 178 KB\n");
}

/* What is wrong with the image, or else with BIG.BIN. */
static const char *verdict(struct context *cx, struct bytes image, size_t offset, uint8_t value)
{
    uint8_t *changed = arena_copy(&cx->arena, image.data, image.size);
    changed[offset] = value;
    struct disc disc;
    const char *problem = disc_parse(&cx->arena, (struct bytes){changed, image.size}, &disc);
    if (problem)
        return problem;
    assert_null(disc_find(&disc, "main.max")->damage);
    const char *damage = disc_find(&disc, "big.bin")->damage;
    return damage ? damage : "sound";
}

static void names_each_kind_of_damage(void **state)
{
    struct context *cx = *state;
    struct bytes image = sample_disc(cx);
    const struct {
        size_t offset;
        uint8_t value;
        const char *message;
    } cases[] = {
        {0x22, 'X', "sound"},
        {0, 'X', "it is not a DSK image"},
        {0x31, 9, "its header is damaged"},
        {0x115, 200, "its first track is damaged or missing"},
        {0x115, 0, "its first track is damaged or missing"},
        {0x115 + TRACK_SIZE, 0, "track 1 is damaged or missing"},
        {0x11A, 0x01, "neither the DATA nor the SYSTEM format"},
        {0x11A, 0xCF, "the sectors of its directory are damaged or missing"},
        {0x100 + 3 * TRACK_SIZE, 'X', "track 3 is damaged or missing"},
        {0x11D + 2 * TRACK_SIZE, 0x20, "track 2 is damaged or missing"}, /* a CRC error */
        {DIRECTORY + 32 + 15, 0x81, "its directory entry is damaged"},
        {DIRECTORY + 32 + 17, 1, "its directory entry is damaged"},
        {DIRECTORY + 32 + 17, 250, "track 55 is damaged or missing"},
        {DIRECTORY + 64, 0xE5, "do not follow on from each other"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(verdict(cx, image, cases[i].offset, cases[i].value), cases[i].message);
    image.size = 0x100 + 5 * TRACK_SIZE + 77;
    assert_string_equal(verdict(cx, image, 0x22, 0), "track 5 is damaged or missing");
}

static void finds_names_as_people_write_them(void **state)
{
    struct context *cx = *state;
    assert_true(output_make_folder(cx, "src") && output_make_folder(cx, "Lib/Sub"));
    const char *const files[] = {"src/main.asm",     "src/Two.inc",      "src/TWO.INC",
                                 "Lib/Sub/Keys.Inc", "Lib/PAD     .MAX", "Lib/notes"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        assert_true(output_write(cx, files[i], text_of("\n")));
    assert_true(output_write(cx, "Lib/Work.DSK", sample_disc(cx)));
    string_vec folders = {0};
    VEC_PUSH(&cx->arena, &folders, "Lib");
    const char *const cases[][3] = {
        {"src/main.asm", "TWO.INC", "src/TWO.INC"},
        {"src/main.asm", "two.inc", "none"},
        {"src/main.asm", "sub\\keys.inc", "Lib/Sub/Keys.Inc"},
        {"src/main.asm", "..\\LIB\\.\\SUB\\KEYS    .INC", "src/../Lib/Sub/Keys.Inc"},
        {"src/main.asm", "pad.max", "Lib/PAD     .MAX"},
        {"src/main.asm", "B:NOTES   .   ", "Lib/notes"},
        {"src/main.asm", "sub", "none"},
        {"src/main.asm", "", "none"},
        {"src/main.asm", "work.dsk:big.bin", "Lib/Work.DSK:BIG.BIN"},
        {"src/main.asm", "work.dsk/main    .max", "Lib/Work.DSK:MAIN.MAX"},
        {"Lib/Work.DSK:MAIN.MAX", "big     .bin", "Lib/Work.DSK:BIG.BIN"},
        {"Lib/Work.DSK/MAIN.MAX", "notes", "Lib/notes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path = input_search(cx, cases[i][0], &folders, cases[i][1]);
        assert_string_equal(path ? path : "none", cases[i][2]);
    }
    assert_string_equal(input_suggest(cx, "src/main.asm", &folders, "sub/kyes.inc"),
                        "sub/Keys.Inc");
    assert_string_equal(input_suggest(cx, "Lib/Work.DSK:X", NULL, "bog.bin"), "BIG.BIN");
    assert_string_equal(input_name("Lib/Work.DSK:MAIN.MAX"), "MAIN.MAX");
    assert_string_equal(input_name("Lib/a:b"), "a:b");
    assert_string_equal(unit_diagnostics(cx), "");
}

static void says_what_a_disc_holds(void **state)
{
    struct context *cx = *state;
    struct bytes image = sample_disc(cx);
    assert_true(output_write(cx, "a.dsk", image));
    assert_true(output_write(cx, "b.dsk", (struct bytes){image.data, 300}));
    uint8_t *short_file = arena_copy(&cx->arena, image.data, image.size);
    short_file[DIRECTORY + 96] = 0xE5;
    assert_true(output_write(cx, "c.dsk", (struct bytes){short_file, image.size}));
    assert_true(disc_make(cx, NULL, 0, &image) && output_write(cx, "d.dsk", image));

    assert_string_equal(source_read(cx, NOWHERE, "a.dsk/main.max")->text, " nop\n");
    const char *const paths[] = {"a.dsk",          "a.dsk:MIAN.MAX", "a.dsk:other", "b.dsk",
                                 "b.dsk:MAIN.MAX", "c.dsk:BIG.BIN",  "d.dsk"};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        assert_null(source_read(cx, NOWHERE, paths[i]));
    assert_string_equal(
        unit_diagnostics(cx),
        "xrom: error: 'a.dsk' is a disc image: name a file on it, as in 'a.dsk:MAIN.MAX'\n"
        "  note: it holds MAIN.MAX\n"
        "xrom: error: there is no 'MIAN.MAX' on the disc image 'a.dsk'\n"
        "  note: did you mean 'MAIN.MAX'?\n"
        "xrom: error: there is no 'other' on the disc image 'a.dsk'\n"
        "  note: it holds BIG.BIN, EMPTY, MAIN.MAX\n"
        "xrom: error: cannot read the disc image 'b.dsk': its first track is damaged or missing\n"
        "xrom: error: cannot read the disc image 'b.dsk': its first track is damaged or missing\n"
        "xrom: error: cannot read 'c.dsk:BIG.BIN': its AMSDOS header gives 40000 bytes, but only "
        "32640 follow\n"
        "xrom: error: 'd.dsk' is a disc image, with no source on it\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(cpmtools_reads_what_we_make),      UNIT_TEST(we_read_what_cpmtools_writes),
        UNIT_TEST(refuses_files_that_do_not_fit),    UNIT_TEST(names_each_kind_of_damage),
        UNIT_TEST(finds_names_as_people_write_them), UNIT_TEST(says_what_a_disc_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
