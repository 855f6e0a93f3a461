/* Runs each line as it is typed, and never got as far as while.
   Bugs: no while; a prompt before each line; only spaces separate tokens. */
#include <stdio.h>
#include <string.h>
#include <stdlib.h>

#define MAX 1000

char varNames[MAX][MAX];
int varValues[MAX];
int index = 0;
char tok[MAX][MAX];

int split(char *line) {
    int n = 0, len = 0;
    for (int i = 0; ; i++) {
        if (line[i] == ' ' || line[i] == '\n' || line[i] == '\0') {
            if (len > 0) { tok[n++][len] = '\0'; len = 0; }
            if (line[i] != ' ') return n;
        } else {
            tok[n][len++] = line[i];
        }
    }
}

int intValue(char *s) {
    int result = 0;
    for (int i = 0; s[i] != '\0'; i++) result = result * 10 + (s[i] - '0');
    return result;
}

int get(char *s) {
    if (s[0] >= '0' && s[0] <= '9') return intValue(s);
    for (int i = index - 1; i >= 0; i--)
        if (strcmp(varNames[i], s) == 0) return varValues[i];
    printf("Error:  undefined variable %s\n", s);
    return 0;
}

int main() {
    char line[MAX];
    printf("simpl> ");
    while (fgets(line, MAX, stdin) != NULL) {
        int n = split(line);
        if (n == 2 && strcmp(tok[0], "print") == 0) {
            printf("%s = %d\n", tok[1], get(tok[1]));
        } else if (n >= 3 && strcmp(tok[1], "=") == 0 && index < MAX) {
            int a = get(tok[2]);
            int b = n == 5 ? get(tok[4]) : 0;
            if (n == 5 && tok[3][0] == '+') a = a + b;
            if (n == 5 && tok[3][0] == '-') a = a - b;
            if (n == 5 && tok[3][0] == '*') a = a * b;
            if (n == 5 && tok[3][0] == '/' && b != 0) a = a / b;
            if (n == 5 && tok[3][0] == '<') a = a < b;
            if (n == 5 && tok[3][0] == '>') a = a > b;
            strcpy(varNames[index], tok[0]);
            varValues[index++] = a;
        }
        /* TODO while and endwhile */
        printf("simpl> ");
    }
    return 0;
}
