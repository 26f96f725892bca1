package dev.lambdify4j.ir.function;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One name in the function table of the manual. */
record DocumentedFunction(String name, String domain, String accuracy) {
  static List<DocumentedFunction> all() {
    List<DocumentedFunction> functions = new ArrayList<>();
    for (String line : lines().stream().takeWhile(line -> !line.equals("## Types")).toList()) {
      if (line.startsWith("| `")) {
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

  private static List<String> lines() {
    try {
      return Files.readAllLines(Path.of("../docs/functions.md"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
