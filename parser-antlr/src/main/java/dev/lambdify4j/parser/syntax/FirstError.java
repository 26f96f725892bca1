package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.core.FormulaException;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Stops at the first token that does not fit, and says what was probably meant. */
final class FirstError extends BailErrorStrategy {
  private final Source source;

  FirstError(Source source) {
    this.source = source;
  }

  @Override
  public void reportError(Parser parser, RecognitionException failure) {
    throw explain(parser);
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw explain(parser);
  }

  private FormulaException explain(Parser parser) {
    Token found = parser.getCurrentToken();
    Token before = parser.getTokenStream().LT(-1);
    IntervalSet expected = parser.getExpectedTokens();
    String reason;
    if (before != null && Scanner.endsOperand(before.getType()) && startsOperand(found)) {
      reason =
          LooseCalls.advice(source, found.getStartIndex())
              .orElse(
                  "an operator or a comma is missing between %s and %s; '*' multiplies"
                      .formatted(describe(before), describe(found)));
    } else if (expected.contains(FormulaParser.QUESTION_COLON)) {
      reason = "expected the ':' of c ? a : b, found " + describe(found);
    } else if (expected.contains(FormulaParser.ELSE)) {
      reason = "expected 'else', found " + describe(found);
    } else if (expected.contains(FormulaParser.NUMBER) && !expected.contains(Token.EOF)) {
      reason = "expected a value, found " + describe(found) + hint(found);
    } else if (expected.contains(FormulaParser.NAME) && !expected.contains(FormulaParser.NUMBER)) {
      reason = "expected a name, found " + describe(found);
    } else {
      reason = "unexpected " + describe(found) + hint(found);
    }
    return source.syntaxError(found.getStartIndex(), reason);
  }

  private static boolean startsOperand(Token token) {
    return switch (token.getType()) {
      case FormulaParser.NAME,
          FormulaParser.QUOTED_NAME,
          FormulaParser.LIBRARY_NAME,
          FormulaParser.NUMBER,
          FormulaParser.OPEN_PARENTHESIS ->
          true;
      default -> false;
    };
  }

  private String describe(Token token) {
    if (token.getType() == Token.EOF) {
      return "the end of the text";
    }
    return token.getType() == FormulaParser.END && token.getText().equals("\n")
        ? "the end of the line"
        : "'" + source.excerpt(token.getStartIndex(), token.getStopIndex() + 1) + "'";
  }

  private String hint(Token found) {
    return switch (found.getType()) {
      case FormulaParser.COMMA -> "; a decimal number has a point, as in 1.5, and a list is [a, b]";
      case FormulaParser.ASSIGN -> "; '==' compares";
      case FormulaParser.BAR -> "; write Abs(x) for |x|";
      case FormulaParser.OR ->
          source.at(found.getStartIndex()) == '|' ? "; write norm(x) for ||x||" : "";
      case FormulaParser.NOT -> "; put 'not' and its operand in parentheses";
      case FormulaParser.COLON -> "; types are declared as in 'inputs n: i64'";
      default -> "";
    };
  }
}
