/* Asks for its file with gets, and reads each line with sscanf.
   Bugs: a greeting and a goodbye; an unassigned variable is 0; it divides by zero. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char code[500][300];
char names[500][300];
int numbers[500];
int used = 0;

int *slot(char *name)
{
	int i;
	for (i = 0; i < used; i++)
		if (strcmp(names[i], name) == 0)
			return &numbers[i];
	strcpy(names[used], name);
	return &numbers[used++];
}

int operand(char *word)
{
	int number;
	if (sscanf(word, "%d", &number) == 1)
		return number;
	return *slot(word);
}

int calculate(char *a, char *op, char *b)
{
	switch (op[0]) {
	case '+': return operand(a) + operand(b);
	case '-': return operand(a) - operand(b);
	case '*': return operand(a) * operand(b);
	case '/': return operand(a) / operand(b);
	case '<': return operand(a) < operand(b);
	case '>': return operand(a) > operand(b);
	}
	return operand(a);
}

void main()
{
	char filename[40], w[5][300];
	int total = 0, line, loop = -1, skip = 0;
	FILE *in;
	printf("***************************\n");
	printf("* Welcome to my SIMPL 1.0 *\n");
	printf("***************************\n");
	printf("Please enter the name of your file: ");
	gets(filename);
	if ((in = fopen(filename, "r")) == NULL) {
		printf("Could not open %s\n", filename);
		exit(0);
	}
	while (total < 500 && fgets(code[total], 300, in) != NULL)
		total++;
	printf("\nRead %d lines from %s\n\n", total, filename);
	for (line = 0; line < total; line++) {
		memset(w, 0, sizeof w);
		if (sscanf(code[line], "%s %s %s %s %s", w[0], w[1], w[2], w[3], w[4]) < 1)
			continue;
		if (strcmp(w[0], "endwhile") == 0) {
			if (!skip && loop != -1)
				line = loop - 1;
			skip = 0;
		} else if (skip) {
			continue;
		} else if (strcmp(w[0], "while") == 0) {
			loop = line;
			skip = !calculate(w[1], w[2], w[3]);
		} else if (strcmp(w[0], "print") == 0) {
			printf("%s = %d\n", w[1], *slot(w[1]));
		} else {
			*slot(w[0]) = calculate(w[2], w[3], w[4]);
		}
	}
	printf("Goodbye!\n");
}
