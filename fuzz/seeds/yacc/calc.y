%{
#include <stdio.h> /* } */
%}
%define lr.type ielr
%union { int n; }
%token <n> NUM 300 "number"
%token END 0 _("end of file")
%left '+' '-'
%right '^'
%nonassoc '<'
%precedence NEG
%type <std::vector<int>> e
%start lines
%%
lines: %empty | lines e '\n' { printf("%d}", $2); } | lines error '\n' ;
e[r]: e[a] '+' e | e '-' { mid('}'); } e | e '^' e | e '<' e
 | '-' e { $$ = -$2; } %prec NEG // unary
 | '(' e ')' | "number"
%%
int main() {}
