/* Whatever goes wrong while a command writes, the old files stay whole and no other is left. */
#define _GNU_SOURCE /* NOLINT: for Linux's notices of changes to a folder */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <linux/capability.h>
#include <sys/prctl.h>
#endif

#include "tests/support/unit.h"

enum { CANNOT_ARRANGE = 77, SIZE_LIMIT = 200 };

/* Each replaces files in p/build with others that are larger than SIZE_LIMIT. */
static const char *const commands[] = {
    "as big.asm -o p/build/p.rom",
    "as -c big.asm -o p/build/p.rom",
    "ld big.o -o p/build/p.rom --map p/build/p.map",
    "build p --listing",
    "build p -o p/build/p.dsk",
    "renumber old/p.rom --slot 33 -o p/build/p.rom",
    "run p --app 1 --screenshot p/build/p.png",
    "autostart p/build/p.rom --set 1",
    "autostart p/build/p.dsk --set 1",
    "labels --export markdown -o p/build/p.map",
    "test p --junit p/build/p.map",
};

/* Runs a command in a process that `arrange` has prepared, and gives its status as waitpid does. */
static int run(const char *command, bool (*arrange)(int), int argument)
{
    pid_t child = fork();
    assert_true(child >= 0);
    if (!child) {
        if (!arrange || arrange(argument))
            execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(CANNOT_ARRANGE);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    if (WIFEXITED(status) && WEXITSTATUS(status) == CANNOT_ARRANGE)
        skip();
    return status;
}

static void shell(const char *command)
{
    if (run(command, NULL, 0) != 0)
        fail_msg("this failed: %s", command);
}

static int make_files(void **state)
{
    (void)state;
    shell("set -e; exec >/dev/null; xrom new p; xrom build p -o p.dsk; xrom build p;"
          "mv p.dsk p/build; echo picture >p/build/p.png; cp -R p/build old;"
          "sed 's/9/8/' p/xrom.json >x; mv x p/xrom.json;"
          "echo ' ds 999,1' >big.asm; xrom as -c big.asm -o big.o");
    return 0;
}

/* Every command must end as `wanted` says, say `message` unless that is NULL, and change nothing.
 */
static void try_all(struct context *cx, bool (*arrange)(int), int argument, bool (*wanted)(int),
                    const char *message)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *line = arena_format(&cx->arena, "exec xrom %s >/dev/null 2>said", commands[i]);
        int status = run(line, arrange, argument);
        assert_int_equal(chmod("p/build", 0755), 0);
        if (!wanted(status))
            fail_msg("xrom %s ended with &%X", commands[i], (unsigned)status);
        struct bytes said;
        assert_true(file_read(cx, NOWHERE, "said", &said));
        if (message)
            assert_contains((const char *)said.data, message);
        if (run("diff -r old p/build", NULL, 0) != 0)
            fail_msg("xrom %s changed the folder", commands[i]);
    }
}

static bool is_fault(int status)
{
    return WIFEXITED(status) && WEXITSTATUS(status) == 1;
}

static bool is_killed(int status)
{
    return WIFSIGNALED(status) && (WTERMSIG(status) == SIGINT || WTERMSIG(status) == SIGTERM);
}

static bool limit_file_size(int size)
{
    return setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)size, (rlim_t)size}) == 0;
}

/* Root can write anywhere, unless it gives up that power for the programs that it starts. */
static bool lock_folder(int mode)
{
#ifdef __linux__
    if (geteuid() == 0 && prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0) != 0)
        return false;
#else
    if (geteuid() == 0)
        return false;
#endif
    return chmod("p/build", (mode_t)mode) == 0;
}

/* The kernel sends the signal with the first byte written in the folder: the worst moment. */
static bool interrupt_writing(int number)
{
#ifdef __linux__
    int folder = open("p/build", O_RDONLY);
    return signal(number, SIG_DFL) != SIG_ERR && fcntl(folder, F_SETSIG, number) == 0 &&
           fcntl(folder, F_NOTIFY, DN_MODIFY) == 0;
#else
    (void)number;
    return false;
#endif
}

static bool interrupt_in_vain(int number)
{
    return interrupt_writing(number) && signal(number, SIG_IGN) != SIG_ERR;
}

static void a_full_disc_changes_nothing(void **state)
{
    try_all(*state, limit_file_size, SIZE_LIMIT, is_fault, "error: cannot ");
}

static void an_unwritable_folder_changes_nothing(void **state)
{
    try_all(*state, lock_folder, 0555, is_fault, "': Permission denied");
}

static void an_interrupt_changes_nothing(void **state)
{
    try_all(*state, interrupt_writing, SIGINT, is_killed, NULL);
    try_all(*state, interrupt_writing, SIGTERM, is_killed, NULL);
}

static void an_ignored_signal_stops_nothing(void **state)
{
    (void)state;
    assert_int_equal(run("exec xrom as big.asm -o p/build/new", interrupt_in_vain, SIGHUP), 0);
    assert_int_equal(unlink("p/build/new"), 0);
}

/* Or the tests above could not fail. */
static void undisturbed_each_command_changes_something(void **state)
{
    struct context *cx = *state;
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        shell(arena_format(&cx->arena,
                           "xrom %s >/dev/null && ! diff -r old p/build >/dev/null && "
                           "rm -r p/build && cp -R old p/build",
                           commands[i]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(a_full_disc_changes_nothing),
        UNIT_TEST(an_unwritable_folder_changes_nothing),
        UNIT_TEST(an_interrupt_changes_nothing),
        UNIT_TEST(an_ignored_signal_stops_nothing),
        UNIT_TEST(undisturbed_each_command_changes_something),
    };
    return cmocka_run_group_tests(tests, make_files, NULL);
}
