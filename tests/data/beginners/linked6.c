/* Linked lists of statements and variables, always from the file input.txt.
   Bugs: malloc leaves no room for the closing zero; < is <=; the search for endwhile runs off the list. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ctype.h>

typedef enum { false, true } bool;
typedef struct stmt { char *word[5]; int size; struct stmt *next; } Stmt;
typedef struct var { char *name; int value; struct var *next; } Var;

Var *table = NULL;

char *copy(char *s) {
  char *p = malloc(strlen(s));
  strcpy(p, s);
  return p;
}

void die(char *message) {
  fprintf(stderr, "error: %s\n", message);
  exit(1);
}

Var *find(char *name) {
  Var *v = table;
  while (v != NULL && strcmp(v->name, name) != 0) v = v->next;
  return v;
}

int element(char *word) {
  if (isdigit(word[0])) return atoi(word);
  if (find(word) == NULL) die("no such variable");
  return find(word)->value;
}

int eval(Stmt *s, int at) {
  if (s->size == at + 1) return element(s->word[at]);
  if (s->size != at + 3) die("bad expression");
  int l = element(s->word[at]), r = element(s->word[at + 2]);
  char op = s->word[at + 1][0];
  if (op == '/' && r == 0) die("division by zero");
  return op == '+' ? l + r : op == '-' ? l - r : op == '*' ? l * r : op == '/' ? l / r
       : op == '<' ? !(l > r) : l > r;
}

bool is(Stmt *s, char *keyword) {
  return strcmp(s->word[0], keyword) == 0;
}

int main(void) {
  FILE *f = fopen("input.txt", "r");
  Stmt *head = NULL, **tail = &head, *loop = NULL;
  char *line = NULL;
  size_t room;
  if (f == NULL) die("input.txt is missing");
  while (getline(&line, &room, f) != -1) {
    Stmt *s = calloc(1, sizeof(Stmt));
    for (char *t = strtok(line, " \t\n"); t != NULL && s->size < 5; t = strtok(NULL, " \t\n"))
      s->word[s->size++] = copy(t);
    if (s->size > 0) { *tail = s; tail = &s->next; }
  }
  Stmt *s = head;
  while (s != NULL) {
    if (is(s, "endwhile")) {
      s = loop;
      continue;
    }
    if (is(s, "while")) {
      loop = s;
      if (!eval(s, 1)) while (!is(s, "endwhile")) s = s->next;
    } else if (is(s, "print")) {
      if (s->size != 2) die("bad print");
      printf("%s = %d\n", s->word[1], element(s->word[1]));
    } else {
      int value = eval(s, 2);
      if (find(s->word[0]) == NULL) {
        Var *v = malloc(sizeof(Var));
        v->name = s->word[0];
        v->next = table;
        table = v;
      }
      find(s->word[0])->value = value;
    }
    s = s->next;
  }
  return 0;
}
