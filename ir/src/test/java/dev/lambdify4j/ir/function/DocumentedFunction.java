package dev.lambdify4j.ir.function;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One name in a function table of the manual. */
record DocumentedFunction(String name, String domain, String accuracy) {
  /** Returns the functions of every page that lists some. */
  static List<DocumentedFunction> all() {
    return Stream.of(new File("../docs").list())
        .filter(page -> page.endsWith("functions.md"))
        .flatMap(page -> of(page).stream())
        .toList();
  }

  static List<DocumentedFunction> of(String page) {
    List<DocumentedFunction> functions = new ArrayList<>();
    boolean inTable = false;
    for (String line : lines(page)) {
      inTable = line.startsWith("| Name | Meaning | Domain |") || (inTable && line.startsWith("|"));
      if (inTable && line.startsWith("| `")) {
        String[] cells = line.split("(?<!\\\\)\\|", -1);
        for (String name : cells[1].strip().split(" ")) {
          String plain = name.replace("`", "").replace("\\", "");
          functions.add(new DocumentedFunction(plain, cells[3].strip(), cells[4].strip()));
        }
      }
    }
    return functions;
  }

  boolean takesComplex() {
    return domain.toLowerCase(Locale.ROOT).contains("complex");
  }

  int ulps() {
    Matcher bound = Pattern.compile("^(\\d+) ulp").matcher(accuracy);
    return bound.find() ? Integer.parseInt(bound.group(1)) : 0;
  }

  private static List<String> lines(String page) {
    try {
      return Files.readAllLines(Path.of("../docs", page));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
