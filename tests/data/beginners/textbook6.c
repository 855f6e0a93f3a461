/* Built as the course suggests, on its own getline and gettoken.
   Bugs: stage 1's listing is left in; it has room for 20 lines, and for 80 characters in each. */
#include <stdio.h>
#include <string.h>
#include <ctype.h>

#define MAXLINES 20
#define MAXLINE 80

char program[MAXLINES][MAXLINE];
int nlines;
char token[10][MAXLINE];
int ntokens;
char variable[50][MAXLINE];
int value[50];
int nvariables;
int pc, whileLine = -1;

int getline(char s[], int lim)
{
    int c, i;
    for (i = 0; i < lim - 1 && (c = getchar()) != EOF && c != '\n'; i++)
        s[i] = c;
    s[i] = '\0';
    return (c == EOF && i == 0) ? -1 : i;
}

int gettoken(char line[], int pos, char t[])
{
    int j = 0;
    while (isspace(line[pos])) pos++;
    while (line[pos] != '\0' && !isspace(line[pos])) t[j++] = line[pos++];
    t[j] = '\0';
    return pos;
}

loadProgram()
{
    while (nlines < MAXLINES && getline(program[nlines], MAXLINE) >= 0) nlines++;
}

listProgram()
{
    int i;
    for (i = 0; i < nlines; i++) printf("Line %d:  %s\n", i, program[i]);
}

tokenize(int n)
{
    int pos = 0;
    for (ntokens = 0; ntokens < 10; ntokens++) {
        pos = gettoken(program[n], pos, token[ntokens]);
        if (token[ntokens][0] == '\0') break;
    }
}

int getVariableValue(char name[])
{
    int i;
    for (i = 0; i < nvariables; i++)
        if (strcmp(variable[i], name) == 0) return value[i];
    printf("Error:  undefined variable %s\n", name);
    return 0;
}

int evaluateExpressionElement(int i)
{
    if (isdigit(token[i][0])) return atoi(token[i]);
    return getVariableValue(token[i]);
}

int evaluateExpression(int i)
{
    int a = evaluateExpressionElement(i), b;
    if (ntokens < i + 3) return a;
    b = evaluateExpressionElement(i + 2);
    switch (token[i + 1][0]) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b == 0 ? 0 : a / b;
    case '<': return a < b;
    case '>': return a > b;
    }
    return 0;
}

executeAssignment()
{
    int i, v = evaluateExpression(2);
    for (i = 0; i < nvariables; i++)
        if (strcmp(variable[i], token[0]) == 0) break;
    if (i == nvariables) strcpy(variable[nvariables++], token[0]);
    value[i] = v;
}

executeStatement()
{
    tokenize(pc);
    if (ntokens == 0) return;
    if (strcmp(token[0], "print") == 0)
        printf("%s = %d\n", token[1], getVariableValue(token[1]));
    else if (strcmp(token[0], "while") == 0) {
        whileLine = pc;
        if (!evaluateExpression(1))
            while (pc < nlines - 1 && strcmp(token[0], "endwhile") != 0) tokenize(++pc);
    } else if (strcmp(token[0], "endwhile") == 0) {
        if (whileLine >= 0) pc = whileLine - 1;
    } else
        executeAssignment();
}

main()
{
    loadProgram();
    listProgram();
    for (pc = 0; pc < nlines; pc++) executeStatement();
}
