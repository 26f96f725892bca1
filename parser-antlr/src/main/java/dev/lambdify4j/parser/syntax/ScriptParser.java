package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.ir.Limit;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.antlr.v4.runtime.UnbufferedTokenStream;

/** Runs the generated parser, on a stack that is deep enough for the text. */
public final class ScriptParser {
  /** A level takes 16 frames, so these need about as much stack as any library call. */
  private static final int LEVELS_ON_CALLERS_STACK = 20;

  private static final long STACK_BYTES_PER_LEVEL = 4096;
  private static final long SPARE_STACK_BYTES = 512 * 1024;

  private ScriptParser() {}

  /** Parses a text, in which the listed names need no backquotes if they are LaTeX. */
  public static Script parse(Source source, Collection<String> listed) {
    source.limits().require(Limit.TEXT, source.text().length());
    try {
      return parse(source, listed, LEVELS_ON_CALLERS_STACK);
    } catch (Scanner.TooDeep | StackOverflowError tooDeep) {
      return parseOnOwnStack(source, listed);
    }
  }

  private static Script parseOnOwnStack(Source source, Collection<String> listed) {
    long brackets = source.text().chars().filter(c -> c == '(' || c == '[' || c == '?').count();
    long levels = Math.min(brackets, source.limits().get(Limit.NESTING));
    long stackBytes = SPARE_STACK_BYTES + levels * STACK_BYTES_PER_LEVEL;
    try {
      return CompletableFuture.supplyAsync(
              () -> parse(source, listed, levels),
              task -> {
                Thread thread = new Thread(null, task, "lambdify-parser", stackBytes, false);
                thread.setDaemon(true);
                thread.start();
              })
          .join();
    } catch (CompletionException wrapper) {
      if (wrapper.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapper.getCause() instanceof RuntimeException failure ? failure : wrapper;
    }
  }

  private static Script parse(Source source, Collection<String> listed, long deepest) {
    FormulaParser parser =
        new FormulaParser(new UnbufferedTokenStream<>(new Scanner(source, listed, deepest), 2));
    parser.setBuildParseTree(false);
    parser.setErrorHandler(new FirstError(source));
    parser.tree = new TreeBuilder(source);
    parser.statements = new ScriptBuilder(source);
    parser.script();
    return parser.statements.build(parser.tree.indexNames());
  }
}
