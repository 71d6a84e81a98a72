%token IF ELSE X
%expect 1
%%
s: IF s | IF s ELSE s | a X | b X X;;
a: X | ; b: X; unused: unused;
