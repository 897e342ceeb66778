/* A small language with two mistakes in its grammar: the
 * dangling else, and an operator, "&&", that was added without
 * a precedence. Bison counts the conflicts; LR Lens groups them
 * by cause, proves each with an example and offers a fix.
 */

%token IF "if" ELSE "else" WHILE "while"
%token AND "&&" NAME NUMBER

%left '<'
%left '+'

%%

statements
  : %empty
  | statements statement
  ;

statement
  : NAME '=' expression ';'
  | "if" '(' expression ')' statement
  | "if" '(' expression ')' statement "else" statement
  | "while" '(' expression ')' statement
  | '{' statements '}'
  ;

expression
  : expression "&&" expression
  | expression '<' expression
  | expression '+' expression
  | NAME
  | NUMBER
  ;
