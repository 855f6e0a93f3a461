/* One long main on strtok, with string.h forgotten.
   Bugs: while (!feof) takes the last line twice; it prints a=3; it trusts every token to be there. */
#include <stdio.h>

struct var { char name[32]; int val; } vars[100];
int count = 0;

int lookup(char *s) {
    for (int i = 0; i < count; i++) {
        if (!strcmp(vars[i].name, s)) return i;
    }
    return -1;
}

int val(char *s) {
    if (s[0] >= '0' && s[0] <= '9') return atoi(s);
    if (lookup(s) == -1) { printf("%s is not defined\n", s); exit(1); }
    return vars[lookup(s)].val;
}

int expr() {
    int x = val(strtok(NULL, " \t\n"));
    char *op = strtok(NULL, " \t\n");
    if (op == NULL) return x;
    int y = val(strtok(NULL, " \t\n"));
    if (*op == '+') return x + y;
    if (*op == '-') return x - y;
    if (*op == '*') return x * y;
    if (*op == '/' && y != 0) return x / y;
    if (*op == '<') return x < y;
    return x > y;
}

int main(int argc, char *argv[]) {
    static char lines[100][256];
    char buf[256] = "";  /* An empty file leaves it as it is: no test may depend on garbage. */
    int n = 0, start = -1, skipping = 0;
    FILE *fp = fopen(argv[1], "r");
    while (!feof(fp) && n < 100) {
        fgets(buf, 256, fp);
        strcpy(lines[n++], buf);
    }
    for (int i = 0; i < n; i++) {
        strcpy(buf, lines[i]);
        char *first = strtok(buf, " \t\n");
        if (!strcmp(first, "endwhile")) {
            if (!skipping && start >= 0) i = start - 1;
            skipping = 0;
        } else if (skipping) {
            continue;
        } else if (!strcmp(first, "while")) {
            start = i;
            skipping = !expr();
        } else if (!strcmp(first, "print")) {
            char *name = strtok(NULL, " \t\n");
            printf("%s=%d\n", name, val(name));
        } else {
            strtok(NULL, " \t\n");
            int v = expr();
            if (lookup(first) == -1) strcpy(vars[count++].name, first);
            vars[lookup(first)].val = v;
        }
    }
    return 0;
}
