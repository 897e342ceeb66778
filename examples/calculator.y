/* A desk calculator for Bison: bison calculator.y && cc calculator.tab.c -lm
 *
 * It has no conflict. Delete "%prec NEGATE" or a %left line and
 * see what changes as you type. States and productions have the
 * numbers that Bison gives them.
 */

%{
#include <ctype.h>
#include <math.h>
#include <stdio.h>

static double memory[26];
static int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}

%union {
  double number;
  int slot;
}

%token <number> NUMBER "number"
%token <slot> VARIABLE "variable"
%type <number> expression

%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'

%%

session
  : %empty
  | session statement '\n'
  | session error '\n'                 { yyerrok; }
  ;

statement
  : %empty
  | expression                         { printf("%g\n", $1); }
  | VARIABLE[to] '=' expression[value] { memory[$to] = $value; }
  ;

expression
  : NUMBER
  | VARIABLE                           { $$ = memory[$1]; }
  | expression '+' expression          { $$ = $1 + $3; }
  | expression '-' expression          { $$ = $1 - $3; }
  | expression '*' expression          { $$ = $1 * $3; }
  | expression '/' expression          { $$ = $1 / $3; }
  | expression '^' expression          { $$ = pow($1, $3); }
  | '-' expression %prec NEGATE        { $$ = -$2; }
  | '(' expression ')'                 { $$ = $2; }
  ;

%%

static int yylex(void) {
  int next;
  do next = getchar(); while (next == ' ' || next == '\t');
  if (islower(next)) {
    yylval.slot = next - 'a';
    return VARIABLE;
  }
  if (!isdigit(next)) return next == EOF ? YYEOF : next;
  ungetc(next, stdin);
  return scanf("%lf", &yylval.number) == 1 ? NUMBER : YYUNDEF;
}

int main(void) { return yyparse(); }
