/* What beginners take from conio.h, windows.h and Microsoft's C library, for the systems that lack
   it. This is read after prelude.h. If a source defines one of these names itself, its own is used:
   see repairs.rs. */
#ifndef _WIN32
#include <stdarg.h>
#include <strings.h>

/* Nobody is at the keyboard or the screen, so each key is Enter, and the rest does nothing. */
static inline int getch(void) { return '\r'; }
static inline int getche(void) { return '\r'; }
static inline void clrscr(void) {}
static inline void Sleep(unsigned long milliseconds) { (void)milliseconds; }
#define _getch() ('\r')
#define _getche() ('\r')

/* Compares two strings, whatever their letter case. */
static inline int strcmpi(const char *one, const char *other) { return strcasecmp(one, other); }
static inline int stricmp(const char *one, const char *other) { return strcasecmp(one, other); }
#define _strcmpi strcasecmp
#define _stricmp strcasecmp
#define _strdup strdup

/* Turns a string around. */
static inline char *strrev(char *text) {
    size_t length = strlen(text);
    for (size_t index = 0; index < length / 2; index++) {
        char kept = text[index];
        text[index] = text[length - 1 - index];
        text[length - 1 - index] = kept;
    }
    return text;
}

/* Puts a string into lower case. */
static inline char *strlwr(char *text) {
    for (char *at = text; *at != '\0'; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return text;
}

/* Puts a string into upper case. */
static inline char *strupr(char *text) {
    for (char *at = text; *at != '\0'; at++) {
        *at = (char)toupper((unsigned char)*at);
    }
    return text;
}

/* Writes a number in a base from 2 to 36. Only a decimal number gets a sign. */
static inline char *itoa(int value, char *text, int base) {
    int is_negative = value < 0 && base == 10;
    unsigned rest = is_negative ? 0u - (unsigned)value : (unsigned)value;
    int length = 0;
    do {
        text[length++] = "0123456789abcdefghijklmnopqrstuvwxyz"[rest % (unsigned)base];
        rest /= (unsigned)base;
    } while (rest != 0);
    if (is_negative) {
        text[length++] = '-';
    }
    text[length] = '\0';
    return strrev(text);
}
#define _itoa itoa

/* The functions that end in _s are told the size of their array. These ones do not check it, so
   the sanitizer finds an overrun just as it does in the standard ones. */
typedef int errno_t;
#define _countof(array) (sizeof(array) / sizeof(array)[0])
#define printf_s printf
#define fprintf_s fprintf
#define sprintf_s snprintf
#define strtok_s strtok_r

/* Copies a string. */
static inline errno_t strcpy_s(char *target, size_t size, const char *source) {
    (void)size;
    strcpy(target, source);
    return 0;
}

/* Copies at most so many characters of a string, and no more than fit. */
static inline errno_t strncpy_s(char *target, size_t size, const char *source, size_t count) {
    target[0] = '\0';
    strncat(target, source, count < size ? count : size - 1);
    return 0;
}
#define _TRUNCATE ((size_t)-1)

/* Appends a string. */
static inline errno_t strcat_s(char *target, size_t size, const char *source) {
    (void)size;
    strcat(target, source);
    return 0;
}

/* Opens a file, and gives 0 if that worked. */
static inline errno_t fopen_s(FILE **file, const char *name, const char *mode) {
    *file = fopen(name, mode);
    return *file == NULL;
}

/* Reads a line of standard input, without its line end. */
static inline char *gets_s(char *line, size_t size) {
    if (fgets(line, (int)size, stdin) == NULL) {
        return NULL;
    }
    line[strcspn(line, "\n")] = '\0';
    return line;
}

/* Reads from a file, or else from a text, into at most eight places. Microsoft's scanf_s has a size
   after the place for each string, which is passed over here. */
static inline int scan_with_sizes(FILE *file, const char *text, const char *format, ...) {
    void *to[8] = {NULL};
    int count = 0;
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = strchr(format, '%'); at != NULL && count < 8; at = strchr(at, '%')) {
        at += 1 + strspn(at + 1, "0123456789hlLz");
        if (*at == '\0') {
            break;
        }
        if (*at != '%' && *at != '*') {
            to[count++] = va_arg(arguments, void *);
        }
        if (*at == 's' || *at == 'c' || *at == '[') {
            (void)va_arg(arguments, unsigned);
        }
        at++;
    }
    va_end(arguments);
    if (file != NULL) {
        return fscanf(file, format, to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7]);
    }
    return sscanf(text, format, to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7]);
}
#define scanf_s(...) scan_with_sizes(stdin, NULL, __VA_ARGS__)
#define fscanf_s(file, ...) scan_with_sizes(file, NULL, __VA_ARGS__)
#define sscanf_s(text, ...) scan_with_sizes(NULL, text, __VA_ARGS__)
#endif
