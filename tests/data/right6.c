/* A right interpreter for any stage of SIMPL, which the tests spoil in one way at a time. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define STAGE 3
#define LINES 200
#define WIDTH 200
#define TOKENS 8
#define VARIABLES 100

static char program[LINES][WIDTH];
static int line_count;
static char tokens[TOKENS][WIDTH];
static int token_count;
static char names[VARIABLES][WIDTH];
static int values[VARIABLES];
static int variable_count;

/* Reports an error, and stops. */
static void fail(const char *why) {
    printf("Error: %s\n", why);
    exit(1);
}

/* Reads the program. */
static void load(FILE *file) {
    char line[WIDTH];
    while (fgets(line, sizeof line, file)) {
        if (line_count == LINES) fail("too many lines");
        line[strcspn(line, "\n")] = '\0';
        strcpy(program[line_count++], line);
    }
}

/* Splits a line into its tokens. */
static void tokenize(int number) {
    char line[WIDTH];
    strcpy(line, program[number]);
    token_count = 0;
    for (char *word = strtok(line, " \t"); word; word = strtok(NULL, " \t")) {
        if (token_count == TOKENS) fail("too many tokens");
        strcpy(tokens[token_count++], word);
    }
}

/* Says whether a token has at most so many characters, all of one class. */
static int is_all(const char *token, int (*belongs)(int), size_t most) {
    for (const char *at = token; *at; at++) {
        if (!belongs((unsigned char)*at)) return 0;
    }
    return strlen(token) <= most;
}

/* The index of a variable, or -1. */
static int find(const char *name) {
    for (int index = 0; index < variable_count; index++) {
        if (strcmp(names[index], name) == 0) return index;
    }
    return -1;
}

/* The value of a constant or a variable. */
static int element(const char *token) {
    if (is_all(token, isdigit, 9)) return atoi(token);
    if (find(token) >= 0) return values[find(token)];
    if (STAGE == 3) fail("undefined variable");
    printf("Error:  undefined variable %s\n", token);
    return 0;
}

/* The value of the expression that starts at a token. */
static int expression(int first) {
    if (token_count == first + 1) return element(tokens[first]);
    if (token_count != first + 3) fail("bad expression");
    long long left = element(tokens[first]);
    long long right = element(tokens[first + 2]);
    switch (tokens[first + 1][0]) {
    case '+': return (int)(left + right);
    case '-': return (int)(left - right);
    case '*': return (int)(left * right);
    case '<': return left < right;
    case '>': return left > right;
    case '/': if (right != 0) return (int)(left / right); break;
    default: break;
    }
    fail("bad operator, or division by zero");
    return 0;
}

/* Runs an assignment. */
static void assign(void) {
    int value = expression(2);
    if (find(tokens[0]) < 0) {
        if (variable_count == VARIABLES) fail("too many variables");
        strcpy(names[variable_count++], tokens[0]);
    }
    values[find(tokens[0])] = value;
    if (STAGE == 2) printf("Assign %s = %d\n", tokens[0], value);
}

/* Says whether a line starts with a word, and leaves it tokenized. */
static int starts_with(int number, const char *word) {
    tokenize(number);
    return token_count > 0 && strcmp(tokens[0], word) == 0;
}

/* Runs the program. */
static void run(void) {
    int top = -1;
    for (int next = 0; next < line_count; next++) {
        if (starts_with(next, "print") && token_count == 2) {
            printf("%s = %d\n", tokens[1], element(tokens[1]));
        } else if (starts_with(next, "while")) {
            top = next;
            if (expression(1)) continue;
            while (next < line_count && !starts_with(next, "endwhile")) next++;
        } else if (starts_with(next, "endwhile")) {
            if (top < 0) fail("endwhile without while");
            next = top - 1;
        } else if (token_count > 0) {
            assign();
        }
    }
}

/* Lists the program, in stage 1 with its tokens. */
static void list(void) {
    for (int number = 0; number < line_count; number++) {
        printf("Line %d:  %s\n", number, program[number]);
        tokenize(number);
        for (int index = 0; STAGE == 1 && index < token_count; index++) {
            const char *class = "other";
            if (is_all(tokens[index], isalpha, 31)) class = "variable";
            if (is_all(tokens[index], isdigit, 9)) class = "constant";
            printf("    Token %d:  %s (%s)\n", index, tokens[index], class);
        }
    }
}

int main(int count, char **arguments) {
    if (count != 2) fail("usage: simpl FILE");
    FILE *file = fopen(arguments[1], "r");
    if (!file) fail("cannot open the file");
    load(file);
    fclose(file);
    if (STAGE < 3) list();
    if (STAGE > 1) run();
    return 0;
}
