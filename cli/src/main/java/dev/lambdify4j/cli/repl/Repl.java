package dev.lambdify4j.cli.repl;

import dev.lambdify4j.Engine;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.io.TextInput;
import dev.lambdify4j.cli.value.Brackets;
import dev.lambdify4j.cli.value.ValueReader;
import dev.lambdify4j.cli.value.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads statements from a terminal or a pipe, and prints the value of each expression. */
public final class Repl {
  private static final List<String> COMMANDS = List.of(":help", ":list", ":forget", ":quit");
  private static final String HELP =
      """
      r = 2                 defines a name, or defines it anew
      area = pi*r**2        is remembered as a formula, so it follows r
      f(u, v) = u*v + 1     defines a function
      x = 0..1:5            a range; also a list, x = 1,2,3, or a file, x = @a.npy
      f(area, x)            an expression is evaluated
      _ + 1                 _ is the last value
      :list                 shows the definitions
      :forget NAME          removes one
      :quit                 ends, as Ctrl-D does""";

  private final Engine engine;
  private final Streams streams;
  private final Workspace workspace;
  private boolean quitting;

  /** A source of lines. */
  interface Lines {
    /** Returns the next line, or null at the end. */
    @Nullable String next(boolean continuing) throws IOException;
  }

  /** The user dropped what they were typing. */
  static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public Repl(Engine engine, Streams streams) {
    this.engine = engine;
    this.streams = streams;
    workspace = new Workspace(engine, new ValueReader(engine, streams));
  }

  /** Runs until the input ends. From a pipe it fails if the last line did, as a shell does. */
  public void run() throws IOException {
    if (streams.inIsTerminal() && streams.outIsTerminal()) {
      streams.println("Type a definition or an expression, or :help. Tab completes a name.");
      try (Prompt prompt =
          new Prompt(
              COMMANDS,
              engine.functions(),
              () -> workspace.definitions().stream().map(Definition::name).toList())) {
        serve(prompt);
      }
      return;
    }
    BufferedReader text =
        new BufferedReader(new TextInput(streams.in(), "standard input", null, streams::note));
    Exit last = serve(continuing -> text.readLine());
    if (last != Exit.SUCCESS) {
      throw new Refusal(last, "the last line failed", null);
    }
  }

  private Exit serve(Lines lines) throws IOException {
    Exit last = Exit.SUCCESS;
    while (!quitting) {
      Optional<String> entry = read(lines);
      if (entry.isEmpty()) {
        break;
      } else if (entry.get().isEmpty()) {
        continue;
      }
      List<String> printed = List.of();
      try {
        printed = run(entry.get());
        last = Exit.SUCCESS;
      } catch (IOException | RuntimeException | OutOfMemoryError thrown) {
        Refusal refusal = Refusal.of(thrown);
        streams.err().println("error: " + refusal.reason());
        last = refusal.exit();
      }
      for (String line : printed) {
        streams.println(line);
      }
    }
    return last;
  }

  /** Reads a line, and more while a bracket is open or an operator waits, up to a blank one. */
  private static Optional<String> read(Lines lines) throws IOException {
    String entry = "";
    do {
      String line;
      try {
        line = lines.next(!entry.isEmpty());
      } catch (Cancelled cancelled) {
        return Optional.of("");
      }
      if (line == null || line.isBlank()) {
        return line == null && entry.isEmpty() ? Optional.empty() : Optional.of(entry);
      }
      entry = (entry + "\n" + Words.withoutComments(line)).strip();
    } while (Brackets.isOpen(entry) || entry.matches("(?s).*[-+*/^%@&|<>=\\\\]"));
    return Optional.of(entry);
  }

  private List<String> run(String entry) throws IOException {
    boolean undefined =
        workspace.definitions().stream().noneMatch(definition -> definition.name().equals(entry));
    if ((undefined && entry.matches("(exit|quit)(\\(\\))?")) || entry.equals(":quit")) {
      quitting = true;
      return List.of();
    } else if ((undefined && entry.matches("help(\\(\\))?|\\?")) || entry.equals(":help")) {
      return List.of(HELP);
    } else if (entry.equals(":list")) {
      return workspace.definitions().stream().map(Definition::statement).toList();
    } else if (entry.startsWith(":forget ")) {
      workspace.forget(entry.substring(":forget ".length()).strip());
      return List.of();
    } else if (entry.startsWith(":")) {
      throw Refusal.usage("the commands are :help, :list, :forget NAME and :quit");
    }
    return workspace.run(entry);
  }
}
