/* measure RUNS COMMAND...: prints the least processor time of a run, in milliseconds, and the peak
 * memory in KB. It links nothing but libc, because a child's peak starts from its parent's. */
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double milliseconds(const struct rusage *usage)
{
    return (double)(usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * 1e3 +
           (double)(usage->ru_utime.tv_usec + usage->ru_stime.tv_usec) / 1e3;
}

static bool succeeded(pid_t child)
{
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

int main(int argc, char **argv)
{
    long runs = argc > 2 ? strtol(argv[1], NULL, 10) : 0;
    struct rusage usage = {0};
    double least = 0;
    for (long run = 0; run < runs; run++) {
        double before = milliseconds(&usage);
        pid_t child = fork();
        if (child == 0) {
            int out = open("output", O_WRONLY | O_CREAT | O_TRUNC, 0666);
            if (out >= 0 && dup2(out, STDOUT_FILENO) >= 0)
                execvp(argv[2], argv + 2);
            _exit(127);
        }
        if (!succeeded(child) || getrusage(RUSAGE_CHILDREN, &usage) != 0) {
            fprintf(stderr, "measure: %s failed\n", argv[2]);
            return 1;
        }
        double taken = milliseconds(&usage) - before;
        least = run == 0 || taken < least ? taken : least;
    }
    printf("%.2f %ld\n", least, usage.ru_maxrss);
    return runs > 0 ? 0 : 2;
}
