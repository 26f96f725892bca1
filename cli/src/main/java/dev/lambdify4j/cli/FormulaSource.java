package dev.lambdify4j.cli;

import dev.lambdify4j.Declaration;
import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.InputFile;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.cli.io.TextInput;
import dev.lambdify4j.cli.value.Words;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula before it is known which names will have values: its text, or a saved one. */
final class FormulaSource {
  private static final byte[] SAVED_MAGIC = {(byte) 0x89, 'L', 'M', 'B'};
  private static final Set<String> WEAK_CONSTANTS =
      Set.of("Catalan", "TribonacciConstant", "true", "false", "TRUE", "FALSE");

  private final Engine engine;
  private final String origin;
  private final String text;
  private final @Nullable Formula saved;

  private FormulaSource(Engine engine, String origin, String text, @Nullable Formula saved) {
    this.engine = engine;
    this.origin = origin;
    this.text = text;
    this.saved = saved;
  }

  static FormulaSource ofText(Engine engine, String text) {
    return new FormulaSource(engine, "", text, null);
  }

  /** Reads a file of text or a saved formula, whichever its first bytes show. */
  static FormulaSource ofFile(
      Engine engine, String name, @Nullable Charset encoding, Streams streams) throws IOException {
    try (InputFile file = InputFile.open(name, streams)) {
      InputStream in = new BufferedInputStream(file);
      in.mark(SAVED_MAGIC.length);
      byte[] start = in.readNBytes(SAVED_MAGIC.length);
      in.reset();
      if (Arrays.equals(start, SAVED_MAGIC) || name.endsWith(".lmb")) {
        byte[] bytes = in.readAllBytes();
        return new FormulaSource(
            engine, file.label(), "", within(file.label(), Exit.DATA, () -> engine.load(bytes)));
      }
      StringWriter text = new StringWriter();
      new TextInput(in, file.label(), encoding, streams::note).transferTo(text);
      return new FormulaSource(engine, file.label(), text.toString(), null);
    }
  }

  /** Returns the file's name, or else the text. */
  String title() {
    return origin.isEmpty() ? text : origin;
  }

  /** Returns every word that may be a parameter's name. */
  Set<String> words() {
    return saved == null
        ? Words.of(text)
        : saved.parameters().stream().map(Declaration::name).collect(Collectors.toSet());
  }

  /** Compiles it with its free names as parameters, and the offered names that it reads. */
  Formula compile(Collection<String> offered) {
    return saved != null ? saved : compileText(() -> engine.freeNames(text, offered));
  }

  /** The same, where every parameter is to get one of the offered values. */
  Formula compileAmong(Collection<String> offered) {
    return saved != null ? saved : compileText(() -> freeNames(offered));
  }

  /** Returns those of some words that it reads as constants, unless they are offered as names. */
  List<String> constantsAmong(List<String> words, Collection<String> offered) {
    if (saved != null || words.isEmpty()) {
      return List.of();
    }
    List<String> constants = new ArrayList<>();
    List<String> free = within(origin, Exit.FORMULA, () -> freeNames(offered));
    for (String word : words) {
      if (!free.contains(word)
          && freeNames(Stream.concat(offered.stream(), Stream.of(word)).toList()).contains(word)) {
        constants.add(word);
      }
    }
    return constants;
  }

  /** Compiles it for these values. One that it does not read still adds its axes to the results. */
  Formula compileFor(Collection<String> given) {
    return saved != null
        ? saved
        : compileText(
            () -> Stream.concat(freeNames(given).stream(), given.stream()).distinct().toList());
  }

  private Formula compileText(Supplier<List<String>> parameters) {
    try {
      return within(origin, Exit.FORMULA, () -> engine.compile(text, parameters.get()));
    } catch (Refusal refusal) {
      if (origin.isEmpty()
          && (text.matches("\\S+\\.(txt|lmb|formula)") || new File(text).isFile())) {
        throw new Refusal(
            refusal.exit(),
            "'" + text + "' is no formula; to read a file, write --file " + text,
            refusal);
      }
      throw refusal;
    }
  }

  /** Leaves out a name such as {@code Catalan}, which is a constant unless it is given a value. */
  private List<String> freeNames(Collection<String> offered) {
    List<String> names = new ArrayList<>(engine.freeNames(text, offered));
    names.removeIf(name -> WEAK_CONSTANTS.contains(name) && !offered.contains(name));
    return names;
  }

  private static <T> T within(String origin, Exit blame, Supplier<T> work) {
    try {
      return work.get();
    } catch (FormulaException fault) {
      boolean wrongName = blame == Exit.FORMULA && fault.kind() == ErrorKind.ARGUMENT;
      Refusal refusal = Refusal.of(fault, wrongName ? Exit.USAGE : blame);
      throw origin.isEmpty()
          ? refusal
          : new Refusal(refusal.exit(), origin + ": " + refusal.reason(), fault);
    }
  }
}
