/*
 * The formula language, from the loosest operator to the tightest.
 *
 * One token decides every choice, which GrammarTest enforces. So the grammar has no ambiguity, and
 * the generated parser never runs ANTLR's adaptive prediction or fills its shared DFA cache.
 * Runs of operators are loops: only brackets recurse. The actions build the tree on a stack.
 */
parser grammar FormulaParser;

// Scanner makes the tokens, because where a statement ends depends on indentation and context.
tokens {
  END,            // a semicolon, or a line break that nothing continues
  INPUTS, OUTPUTS, NAME, QUOTED_NAME,
  LIBRARY_NAME,   // np.sin
  NUMBER, STRING,
  SUPERSCRIPT,    // the exponent of x²
  ADJACENT,       // the empty place between the factors of 2x
  IF, ELSE,
  QUESTION,       // the two halves of c ? a : b, which Scanner matches like brackets
  QUESTION_COLON,
  OR, AND, NOT,
  COMPARISON,     // < <= > >= == !=
  BAR, AMPERSAND,
  SHIFT,          // << >>
  SIGN,           // + -
  MULTIPLICATIVE, // * / // % @
  TILDE,          // ~ !
  POWER,          // ** ^
  OPEN_PARENTHESIS, CLOSE_PARENTHESIS, OPEN_BRACKET, CLOSE_BRACKET,
  COMMA,
  LAST_COMMA,     // a comma before a closing bracket
  COLON, DOT, ASSIGN,
  ELLIPSIS        // the ... of f64[...] and A[..., 0]
}

@members {
TreeBuilder tree;
ScriptBuilder statements;
}

script
  : statement? (END statement?)* EOF
  ;

statement
  : INPUTS input (COMMA input)*
  | OUTPUTS output (COMMA output)*
  | expression
    ( ASSIGN expression {statements.define(tree.pop(), tree.pop());}
    | {statements.expression($start, tree.pop());}
    )
  ;

input
  : name (COLON primary | {tree.absent();}) (ASSIGN expression | {tree.absent();})
    {statements.input(tree.pop(), tree.pop(), tree.pop());}
  ;

output
  : name (ASSIGN expression | {tree.absent();}) {statements.output(tree.pop(), tree.pop());}
  ;

expression
  @init {int mark = tree.deferredCount();}
  : disjunction
    ( IF disjunction ELSE {tree.defer($IF);} disjunction
    | QUESTION expression QUESTION_COLON {tree.defer($QUESTION);} disjunction
    )*
    {tree.applyDeferred(mark);}
  ;

disjunction
  : conjunction (OR conjunction {tree.link($OR);})*
  ;

conjunction
  : negation (AND negation {tree.link($AND);})*
  ;

negation
  @init {int mark = tree.deferredCount();}
  : (NOT {tree.defer($NOT);})* comparison {tree.applyDeferred(mark);}
  ;

comparison
  : union (COMPARISON union {tree.compare($COMPARISON);})*
  ;

union
  : intersection (BAR intersection {tree.link($BAR);})*
  ;

intersection
  : shift (AMPERSAND shift {tree.link($AMPERSAND);})*
  ;

shift
  : sum (SHIFT sum {tree.link($SHIFT);})*
  ;

sum
  : product (SIGN product {tree.link($SIGN);})*
  ;

product
  : factor
    ( MULTIPLICATIVE factor {tree.link($MULTIPLICATIVE);}
    | ADJACENT factor {tree.multiplyAdjacent($ADJACENT);}
    )*
    {tree.endProduct();}
  ;

// Applied from the right, so -a ** -b ** c is -(a ** -(b ** c)).
factor
  @init {int mark = tree.deferredCount();}
  : prefix* primary (POWER {tree.defer($POWER);} prefix* primary)* {tree.applyDeferred(mark);}
  ;

prefix
  : operator=(SIGN | TILDE) {tree.defer($operator);}
  ;

primary
  @init {int mark = tree.size();}
  : atom
    ( OPEN_BRACKET subscript (COMMA subscript)* LAST_COMMA? CLOSE_BRACKET
      {tree.subscripted(mark, $OPEN_BRACKET, $CLOSE_BRACKET);}
    | DOT NAME (arguments {tree.method(mark, $NAME, $arguments.stop);} | {tree.attribute($NAME);})
    | SUPERSCRIPT {tree.superscript($SUPERSCRIPT);}
    )*
  ;

atom
  @init {int mark = tree.size();}
  : NUMBER {tree.number($NUMBER);}
  | STRING {tree.leaf($STRING);}
  | (name | LIBRARY_NAME {tree.leaf($LIBRARY_NAME);}) (arguments {tree.call(mark, $arguments.stop);})?
  | OPEN_PARENTHESIS (expression (COMMA expression)* LAST_COMMA?)? CLOSE_PARENTHESIS
    {tree.parenthesized(mark, $OPEN_PARENTHESIS, $LAST_COMMA != null, $CLOSE_PARENTHESIS);}
  | OPEN_BRACKET (expression (COMMA expression)* LAST_COMMA?)? CLOSE_BRACKET
    {tree.list(mark, $OPEN_BRACKET, $CLOSE_BRACKET);}
  ;

name
  : word=(NAME | QUOTED_NAME) {tree.leaf($word);}
  ;

arguments
  : OPEN_PARENTHESIS (argument (COMMA argument)* LAST_COMMA?)? CLOSE_PARENTHESIS
  ;

argument
  : expression (ASSIGN expression {tree.keyword($ASSIGN);})?
  ;

subscript
  : expression slice?
  | {tree.absent();} slice
  | ELLIPSIS {tree.leaf($ELLIPSIS);}
  ;

slice
  : COLON bound (COLON bound | {tree.absent();}) {tree.slice($start);}
  ;

bound
  : expression
  | {tree.absent();}
  ;
