/* This is read before a student's own source. It has the headers that beginners forget, without
   which a pointer from strtok or malloc is cut down to an int. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The course writes a getline of its own, and the library has taken that name since. */
#ifdef OWN_NAMES
#define getline own_getline
#define index own_index
#endif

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
