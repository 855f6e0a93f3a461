/* This is read before a student's own source. It has the headers that beginners forget, without
   which a pointer from strtok or malloc is cut down to an int. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The newest standard has these words without any header. They are not macros, so that a source
   which defines them itself gets an error that repairs.rs can read. */
typedef _Bool bool;
enum { false, true };
#define nullptr ((void *)0)

/* The grader sets this variable for a program that crashes or waits at its end. What that has
   printed would otherwise be lost in its buffer. */
__attribute__((constructor)) static void write_at_once(void) {
    if (getenv("SIMPL_UNBUFFERED") != NULL) {
        setvbuf(stdout, NULL, _IONBF, 0);
    }
}

/* A sanitizer cannot see into the library's gets, but it can see into this one. */
#ifdef SANITIZED
static inline char *watched_gets(char *line) {
    int length = 0;
    int next = getchar();
    if (next == EOF) {
        return NULL;
    }
    for (; next != EOF && next != '\n'; next = getchar()) {
        line[length++] = (char)next;
    }
    line[length] = '\0';
    return line;
}
#define gets watched_gets
#endif
