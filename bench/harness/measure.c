/* measure REPORT COMMAND...: runs a command, writes its wall seconds, CPU seconds and peak bytes to
 * REPORT, and ends with its status. A process inherits its parent's peak memory, so one that
 * Python starts directly would never seem smaller than Python. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define BYTES_PER_UNIT 1.0
#else
#define BYTES_PER_UNIT 1024.0
#endif

enum {
    CANNOT_RUN = 127,
    SIGNALLED = 128
};

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double seconds_of(struct timeval span)
{
    return (double)span.tv_sec + 1e-6 * (double)span.tv_usec;
}

static int write_report(const char *path, double wall)
{
    struct rusage usage;
    FILE *report = getrusage(RUSAGE_CHILDREN, &usage) == 0 ? fopen(path, "w") : NULL;
    if (report == NULL) {
        return EOF;
    }
    fprintf(report, "%f %f %.0f\n", wall, seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
            BYTES_PER_UNIT * (double)usage.ru_maxrss);
    return fclose(report);
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: measure REPORT COMMAND...\n", stderr);
        return CANNOT_RUN;
    }
    double start = seconds_now();
    pid_t child = fork();
    if (child == 0) {
        execvp(argv[2], argv + 2);
        perror(argv[2]);
        _exit(CANNOT_RUN);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0 ||
        write_report(argv[1], seconds_now() - start) != 0) {
        perror("measure");
        return CANNOT_RUN;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}
