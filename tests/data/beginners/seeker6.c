/* Keeps no program: it loops by seeking in its file. It has one variable for each first letter.
   Bugs: names with one first letter are the same; a lone endwhile loops for ever; it cuts the
   last character off every line. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int memory[256];
char assigned[256];

int fetch(char *word)
{
    unsigned char letter = word[0];
    if (letter >= '0' && letter <= '9')
        return strtol(word, NULL, 10);
    if (!assigned[letter]) {
        puts("ERROR: variable used before it was set");
        exit(2);
    }
    return memory[letter];
}

int compute(char *text)
{
    char left[100] = "", right[100] = "", sign = 0;
    if (sscanf(text, "%99s %c %99s", left, &sign, right) < 3)
        return fetch(left);
    long a = fetch(left), b = fetch(right);
    if (sign == '+') return a + b;
    if (sign == '-') return a - b;
    if (sign == '*') return a * b;
    if (sign == '<') return a < b;
    if (sign == '>') return a > b;
    return b ? a / b : 0;
}

int main(int argc, char **argv)
{
    char line[128], word[128];
    long here = 0, top = 0;
    int length, running = 1;
    if (argc < 2) {
        printf("Usage: %s program\n", argv[0]);
        return 1;
    }
    FILE *source = fopen(argv[1], "r");
    for (; fgets(line, sizeof line, source); here = ftell(source)) {
        line[strlen(line) - 1] = 0;
        if (sscanf(line, "%s%n", word, &length) != 1)
            continue;
        if (!strcmp(word, "endwhile")) {
            if (running)
                fseek(source, top, SEEK_SET);
            running = 1;
        } else if (running && !strcmp(word, "while")) {
            top = here;
            running = compute(line + length) != 0;
        } else if (running && !strcmp(word, "print")) {
            sscanf(line + length, "%s", word);
            printf("%s = %d\n", word, fetch(word));
        } else if (running && strchr(line, '=')) {
            memory[(unsigned char)word[0]] = compute(strchr(line, '=') + 1);
            assigned[(unsigned char)word[0]] = 1;
        }
    }
    return 0;
}
