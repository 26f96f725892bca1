package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenFactory;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenFactory;
import org.antlr.v4.runtime.TokenSource;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into the grammar's tokens, one at a time. It decides where statements end, matches
 * brackets, and gives each operator its canonical spelling.
 */
final class Scanner implements TokenSource {
  /** The text nests deeper than the current thread is trusted to recurse. */
  static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  private static final int TAB_WIDTH = 8;
  private static final String STARTS_BINARY_OPERATOR = "+*/%@^<>=?&|×·⋅∙∗÷⁄∕≤≥≠";
  private static final Set<String> BINARY_WORDS = Set.of("and", "or", "if", "else");

  private final Source source;
  private final String text;
  private final long deepest;
  private final @Nullable ListedNames listed;
  private final Map<String, String> sharedNames = new HashMap<>();
  private int[] openBrackets = new int[8];
  private int depth;
  private int position;
  private int operators;
  private int previousType = FormulaParser.END;
  private int previousEnd;
  private int lineIndent;
  private int statementIndent;

  Scanner(Source source, Collection<String> listedNames, long deepest) {
    this.source = source;
    this.deepest = deepest;
    text = source.text();
    listed = text.contains("{") || text.contains("\\") ? new ListedNames(listedNames) : null;
    lineIndent = indentOfLineAt(0);
  }

  @Override
  public Token nextToken() {
    if (isAdjacentFactor()) {
      return token(FormulaParser.ADJACENT, "*", 0);
    }
    int lineBreak = skipBlanks();
    if (lineBreak >= 0 && depth == 0 && endsOperand(previousType) && !continuesStatement()) {
      return token(FormulaParser.END, "\n", lineBreak, lineBreak);
    }
    if (previousType == FormulaParser.END) {
      statementIndent = lineIndent;
    }
    if (position == text.length()) {
      if (depth > 0) {
        throw unclosed(openBrackets[depth - 1]);
      }
      return token(Token.EOF, "", previousEnd, previousEnd);
    }
    String name = listedName();
    if (!name.isEmpty()) {
      return token(FormulaParser.QUOTED_NAME, name, name.length());
    }
    char c = text.charAt(position);
    if (Characters.isDigit(c) || (c == '.' && Characters.isDigit(source.at(position + 1)))) {
      int end = Numbers.end(source, position);
      return token(FormulaParser.NUMBER, text.substring(position, end), end - position);
    }
    return Characters.startsName(text.codePointAt(position)) ? word() : symbol(c);
  }

  private String listedName() {
    return listed == null ? "" : listed.at(text, position);
  }

  private FormulaException unclosed(int open) {
    char c = text.charAt(open);
    return source.syntaxError(
        open,
        c == '?' ? "this '?' has no ':'; write c ? a : b" : "this '" + c + "' is never closed");
  }

  private boolean isAdjacentFactor() {
    if (previousType == FormulaParser.CLOSE_PARENTHESIS) {
      return source.at(position) == '(';
    }
    return previousType == FormulaParser.NUMBER
        && (source.at(position) == '(' || startsOperandName());
  }

  private boolean startsOperandName() {
    return source.at(position) == '`'
        || !listedName().isEmpty()
        || (Characters.startsName(source.codePointAt(position))
            && !BINARY_WORDS.contains(wordAt(position)));
  }

  static boolean endsOperand(int type) {
    return switch (type) {
      case FormulaParser.NAME,
          FormulaParser.QUOTED_NAME,
          FormulaParser.LIBRARY_NAME,
          FormulaParser.NUMBER,
          FormulaParser.STRING,
          FormulaParser.SUPERSCRIPT,
          FormulaParser.CLOSE_PARENTHESIS,
          FormulaParser.CLOSE_BRACKET ->
          true;
      default -> false;
    };
  }

  /** Skips spaces, comments and line breaks, and returns the first break's offset or -1. */
  private int skipBlanks() {
    int firstBreak = -1;
    while (position < text.length()) {
      char c = text.charAt(position);
      if (Characters.isSpace(c)) {
        position++;
      } else if (Characters.isLineBreak(c)) {
        firstBreak = firstBreak < 0 ? position : firstBreak;
        lineIndent = indentOfLineAt(++position);
      } else if (c == '#') {
        skipComment();
      } else if (c == '\\' && listedName().isEmpty()) {
        skipEscapedLineBreak();
      } else {
        break;
      }
    }
    return firstBreak;
  }

  private void skipComment() {
    while (position < text.length() && !Characters.isLineBreak(text.charAt(position))) {
      position++;
    }
  }

  private void skipEscapedLineBreak() {
    int backslash = position;
    position = afterSpaces(position + 1);
    if (source.at(position) == '#') {
      skipComment();
    }
    if (position < text.length() && !Characters.isLineBreak(text.charAt(position))) {
      throw source.syntaxError(
          backslash,
          "a '\\' may only end a line; '/' divides, and a name in LaTeX must be listed as a parameter or be in `backquotes`");
    }
    position = Math.min(text.length(), position + (text.startsWith("\r\n", position) ? 2 : 1));
  }

  private int afterSpaces(int offset) {
    int end = offset;
    while (Characters.isSpace(source.at(end))) {
      end++;
    }
    return end;
  }

  private int indentOfLineAt(int lineStart) {
    int indent = 0;
    for (int i = lineStart; Characters.isSpace(source.at(i)); i++) {
      if (text.charAt(i) == '\t') {
        indent += TAB_WIDTH - indent % TAB_WIDTH;
      } else if (!Characters.isInvisible(text.charAt(i))) {
        indent++;
      }
    }
    return indent;
  }

  private boolean continuesStatement() {
    char c = source.at(position);
    if (Characters.isMinus(c)) {
      return lineIndent > statementIndent;
    }
    String word = wordAt(position);
    return STARTS_BINARY_OPERATOR.indexOf(c) >= 0
        || text.startsWith("!=", position)
        || (BINARY_WORDS.contains(word) && !hasArguments(position + word.length()));
  }

  /** Tells {@code if(c, a, b)} from the {@code if (c)} of a conditional, by a comma. */
  private boolean hasArguments(int afterWord) {
    int open = afterSpaces(afterWord);
    int level = source.at(open) == '(' ? 1 : 0;
    for (int i = open + 1; level > 0 && i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '(', '[' -> level++;
        case ')', ']' -> level--;
        case '`' -> i = Math.max(i, text.indexOf('`', i + 1));
        case '#' -> i = Math.max(i, text.indexOf('\n', i));
        case ',' -> {
          if (level == 1) {
            return true;
          }
        }
        default -> {}
      }
    }
    return false;
  }

  private String wordAt(int offset) {
    return text.substring(offset, Characters.endOfName(text, offset));
  }

  private Token word() {
    String word = wordAt(position);
    int end = position + word.length();
    boolean isCalled = !endsOperand(previousType) && source.at(afterSpaces(end)) == '(';
    int type =
        switch (word) {
          case "if" -> isCalled ? FormulaParser.NAME : FormulaParser.IF;
          case "else" -> FormulaParser.ELSE;
          case "and" -> isCalled ? FormulaParser.NAME : FormulaParser.AND;
          case "or" -> isCalled ? FormulaParser.NAME : FormulaParser.OR;
          case "not" -> FormulaParser.NOT;
          case "inputs" -> startsDeclaration(end) ? FormulaParser.INPUTS : FormulaParser.NAME;
          case "outputs" -> startsDeclaration(end) ? FormulaParser.OUTPUTS : FormulaParser.NAME;
          default -> FormulaParser.NAME;
        };
    while (source.at(end) == '.' && isMemberOf(word, end + 1)) {
      type = FormulaParser.LIBRARY_NAME;
      end = Characters.endOfName(text, end + 1);
      word = text.substring(position, end);
    }
    String shared = sharedNames.putIfAbsent(word, word);
    return token(type, shared == null ? word : shared, word.length());
  }

  private boolean isMemberOf(String prefix, int offset) {
    return Characters.startsName(source.codePointAt(offset)) && Library.has(prefix, wordAt(offset));
  }

  private boolean startsDeclaration(int afterWord) {
    int next = afterSpaces(afterWord);
    return previousType == FormulaParser.END
        && (source.at(next) == '`'
            || source.at(next) == '\\'
            || (Characters.startsName(source.codePointAt(next))
                && !BINARY_WORDS.contains(wordAt(next))));
  }

  private Token symbol(char c) {
    char next = source.at(position + 1);
    return switch (c) {
      case '+' -> token(FormulaParser.SIGN, "+", 1);
      case '-', '−', '–' -> token(FormulaParser.SIGN, "-", 1);
      case '*' -> next == '*' ? token(FormulaParser.POWER, "**", 2) : multiplicative("*", 1);
      case '^' -> token(FormulaParser.POWER, "**", 1);
      case '×', '·', '⋅', '∙', '∗' -> multiplicative("*", 1);
      case '/' -> next == '/' ? multiplicative("//", 2) : multiplicative("/", 1);
      case '÷', '⁄', '∕' -> multiplicative("/", 1);
      case '%' -> remainder(next);
      case '@' -> multiplicative("@", 1);
      case '<' -> next == '<' ? token(FormulaParser.SHIFT, "<<", 2) : ordering("<", "<=", next);
      case '>' -> next == '>' ? token(FormulaParser.SHIFT, ">>", 2) : ordering(">", ">=", next);
      case '≤' -> token(FormulaParser.COMPARISON, "<=", 1);
      case '≥' -> token(FormulaParser.COMPARISON, ">=", 1);
      case '≠' -> token(FormulaParser.COMPARISON, "!=", 1);
      case '=' ->
          next == '='
              ? token(FormulaParser.COMPARISON, "==", 2)
              : token(FormulaParser.ASSIGN, "=", 1);
      case '!' -> next == '=' ? token(FormulaParser.COMPARISON, "!=", 2) : negation();
      case '&' ->
          next == '&' ? token(FormulaParser.AND, "and", 2) : token(FormulaParser.AMPERSAND, "&", 1);
      case '|' -> next == '|' ? token(FormulaParser.OR, "or", 2) : token(FormulaParser.BAR, "|", 1);
      case '?' -> open(FormulaParser.QUESTION, "?");
      case '~' -> token(FormulaParser.TILDE, "~", 1);
      case '(' -> open(FormulaParser.OPEN_PARENTHESIS, "(");
      case '[' -> open(FormulaParser.OPEN_BRACKET, "[");
      case ')' -> close(FormulaParser.CLOSE_PARENTHESIS, "(", ")");
      case ']' -> close(FormulaParser.CLOSE_BRACKET, "[", "]");
      case ',' -> comma();
      case ':' ->
          depth > 0 && text.charAt(openBrackets[depth - 1]) == '?'
              ? close(FormulaParser.QUESTION_COLON, "?", ":")
              : token(FormulaParser.COLON, ":", 1);
      case ';' -> token(FormulaParser.END, ";", 1);
      case '.' ->
          text.startsWith("...", position)
              ? token(FormulaParser.ELLIPSIS, "...", 3)
              : token(FormulaParser.DOT, ".", 1);
      case '∞' -> token(FormulaParser.LIBRARY_NAME, "sp.oo", 1);
      case '`' -> quotedName();
      case '\'', '"' -> string(c);
      default -> superscript();
    };
  }

  private Token negation() {
    return endsOperand(previousType) ? unexpected() : token(FormulaParser.TILDE, "not", 1);
  }

  private Token multiplicative(String operator, int length) {
    return token(FormulaParser.MULTIPLICATIVE, operator, length);
  }

  /**
   * Refuses {@code 15% + 7} and {@code 15% - 7}, which are no remainders to those who type them.
   */
  private Token remainder(char next) {
    char following = source.at(afterSpaces(position + 1));
    if (previousType == FormulaParser.NUMBER
        && previousEnd == position
        && (following == '+' || (following != next && Characters.isMinus(following)))) {
      throw source.syntaxError(
          position,
          "this '%' is ambiguous; write 15/100 for a percentage, or 15 % (-7) for a remainder");
    }
    return multiplicative("%", 1);
  }

  private Token ordering(String strict, String orEqual, char next) {
    if (strict.equals("<") && next == '>') {
      return token(FormulaParser.COMPARISON, "!=", 2);
    }
    String operator = next == '=' ? orEqual : strict;
    return token(FormulaParser.COMPARISON, operator, operator.length());
  }

  private Token open(int type, String bracket) {
    source.require(Limit.NESTING, depth + 1L, position);
    if (depth >= deepest) {
      throw new TooDeep();
    }
    if (depth == openBrackets.length) {
      openBrackets = Arrays.copyOf(openBrackets, depth * 2);
    }
    openBrackets[depth++] = position;
    return token(type, bracket, 1);
  }

  private Token close(int type, String opening, String bracket) {
    if (depth == 0) {
      throw source.syntaxError(position, "this '" + bracket + "' closes nothing");
    }
    int open = openBrackets[--depth];
    if (!text.startsWith(opening, open)) {
      if (text.charAt(open) == '?') {
        throw unclosed(open);
      }
      throw source.syntaxError(
          position, "this '" + bracket + "' does not match the open '" + text.charAt(open) + "'");
    }
    return token(type, bracket, 1);
  }

  private Token comma() {
    int start = position++;
    skipBlanks();
    boolean last = source.at(position) == ')' || source.at(position) == ']';
    return token(last ? FormulaParser.LAST_COMMA : FormulaParser.COMMA, ",", start, start + 1);
  }

  private Token quotedName() {
    if (source.at(position + 1) == '`' && source.at(position + 2) != '`') {
      throw source.syntaxError(position, "a name cannot be empty");
    }
    return quoted(FormulaParser.QUOTED_NAME, '`');
  }

  private Token string(char quote) {
    if (quote == '\'' && previousEnd == position && endsOperand(previousType)) {
      throw source.syntaxError(position, "a prime may only end a name; see diff(f, x) and A.T");
    }
    return quoted(FormulaParser.STRING, quote);
  }

  /** Reads up to the closing quotation mark. One that is written twice is content. */
  private Token quoted(int type, char quote) {
    int close = text.indexOf(quote, position + 1);
    while (close >= 0 && source.at(close + 1) == quote) {
      close = text.indexOf(quote, close + 2);
    }
    if (close < 0) {
      throw source.syntaxError(position, "this " + quote + " is never closed");
    }
    String mark = String.valueOf(quote);
    String content = text.substring(position + 1, close).replace(mark + mark, mark);
    return token(type, content, close + 1 - position);
  }

  private Token superscript() {
    char first = source.at(position);
    StringBuilder digits = new StringBuilder(first == '⁻' ? "-" : "");
    int start = first == '⁻' || first == '⁺' ? position + 1 : position;
    int end = start;
    while (Characters.SUPERSCRIPT_DIGITS.indexOf(source.at(end)) >= 0) {
      digits.append(Characters.SUPERSCRIPT_DIGITS.indexOf(source.at(end++)));
    }
    source.require(Limit.LITERAL_DIGITS, end - start, position);
    return end == start
        ? unexpected()
        : token(FormulaParser.SUPERSCRIPT, digits.toString(), end - position);
  }

  private Token unexpected() {
    int c = text.codePointAt(position);
    String hint =
        switch (c) {
          case '!' -> "; write factorial(n) for n!";
          case '{', '}' ->
              "; parentheses group, a set or a dict is written as a list, and a name such as"
                  + " x_{1} must be listed as a parameter or be in `backquotes`";
          case '√' -> "; write sqrt(x)";
          default -> "";
        };
    String code = String.format(Locale.ROOT, "U+%04X", c);
    int type = Character.getType(c);
    boolean visible =
        type != Character.CONTROL && type != Character.FORMAT && type != Character.SURROGATE;
    String shown = visible ? "'" + Character.toString(c) + "' (" + code + ")" : code;
    throw source.syntaxError(position, "unexpected character " + shown + hint);
  }

  private Token token(int type, String content, int length) {
    position += length;
    return token(type, content, position - length, position);
  }

  private Token token(int type, String content, int start, int end) {
    CommonToken token = new CommonToken(type, content);
    token.setStartIndex(start);
    token.setStopIndex(end - 1);
    if (!endsOperand(type)) {
      // The tree must be refused before it fills the heap, and so before it is interned.
      source.require(Limit.OPERATIONS, operators++, start);
    }
    previousType = type;
    previousEnd = end;
    return token;
  }

  // Tokens are placed by offset. The rest serves ANTLR's error recovery, which is off.

  @Override
  public int getLine() {
    return 0;
  }

  @Override
  public int getCharPositionInLine() {
    return -1;
  }

  @Override
  public @Nullable CharStream getInputStream() {
    return null;
  }

  @Override
  public String getSourceName() {
    return "formula";
  }

  @Override
  public void setTokenFactory(TokenFactory<?> factory) {
    throw new UnsupportedOperationException();
  }

  @Override
  public TokenFactory<?> getTokenFactory() {
    return CommonTokenFactory.DEFAULT;
  }
}
