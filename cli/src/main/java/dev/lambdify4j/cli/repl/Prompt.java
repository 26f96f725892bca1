package dev.lambdify4j.cli.repl;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Line editing, history and completion on a terminal. */
final class Prompt implements Repl.Lines, Closeable {
  private final Terminal terminal;
  private final LineReader reader;

  Prompt(List<String> commands, List<String> functions, Supplier<List<String>> defined)
      throws IOException {
    terminal = TerminalBuilder.builder().system(true).dumb(true).build();
    // Ctrl-C during an evaluation stops that, and not the session with its definitions.
    Thread evaluator = Thread.currentThread();
    terminal.handle(Terminal.Signal.INT, signal -> evaluator.interrupt());
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new NameParser())
            .completer(
                (ignored, line, candidates) -> {
                  (line.line().startsWith(":") && line.wordIndex() == 0 ? commands : defined.get())
                      .forEach(name -> candidates.add(candidate(name, name)));
                  if (!line.line().startsWith(":")) {
                    functions.forEach(name -> candidates.add(candidate(name + "(", name)));
                  }
                })
            .variable(LineReader.HISTORY_FILE, Path.of(home, ".lambdify_history"))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .build();
  }

  private static Candidate candidate(String inserted, String shown) {
    return new Candidate(inserted, shown, null, null, null, null, false);
  }

  @Override
  public @Nullable String next(boolean continuing) {
    // An interrupt that was meant for the last evaluation must not drop this line.
    Thread.interrupted();
    try {
      return reader.readLine(continuing ? ". " : "> ");
    } catch (UserInterruptException interrupt) {
      throw new Repl.Cancelled();
    } catch (EndOfFileException end) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }

  /** Ends a word at any operator or bracket, and knows no shell quotes: a prime is a letter. */
  private static final class NameParser extends DefaultParser {
    NameParser() {
      setQuoteChars(new char[0]);
      setEscapeChars(new char[0]);
    }

    @Override
    public boolean isDelimiterChar(CharSequence line, int at) {
      char character = line.charAt(at);
      return !Character.isLetterOrDigit(character) && "_':".indexOf(character) < 0;
    }
  }
}
