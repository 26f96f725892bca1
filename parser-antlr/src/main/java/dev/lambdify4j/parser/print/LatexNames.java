package dev.lambdify4j.parser.print;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes names in LaTeX. No name can bring in a command of its own. */
final class LatexNames {
  /** The commands by letter and by spelled name. */
  private static final Map<String, String> SYMBOLS = symbols();

  /** The commands by the combining character that shows them. */
  private static final Map<Integer, String> ACCENTS =
      Map.of(
          0x307, "dot", 0x308, "ddot", 0x302, "hat", 0x304, "bar", 0x303, "tilde", 0x20D7, "vec");

  private static final String ACCENT = "ddot|dot|hat|bar|tilde|vec";
  private static final String WORD = "[A-Za-z0-9]++|\\p{L}";
  private static final Pattern CONVENTIONAL =
      Pattern.compile("([A-Za-z]++|\\p{L})(\\p{Mn}?)([0-9]*+)((?:_(?:" + WORD + "))*+)('*+)");
  private static final Pattern ACCENTED = Pattern.compile("(.+?)_?(" + ACCENT + ")([\\d_'].*)?");
  private static final Pattern CALL = Pattern.compile("([^(), ]++)\\(([^()]++)\\)");
  private static final Pattern RATE =
      Pattern.compile("Derivative\\((\\w+)\\(t\\), ?(t|\\(t, ?2\\))\\)");

  /** A name that is LaTeX already, once its {@link #SYMBOLS} are replaced by letters. */
  private static final Pattern TYPESET =
      Pattern.compile(
          "(?:[A-Za-z]++|\\\\(?:%s|mathrm|mathbf|mathcal)\\{[A-Za-z]++})(?:_%s)?(?:\\^%2$s)?"
              .formatted(ACCENT, "(?:[A-Za-z0-9]|\\{[-+*(),A-Za-z0-9 ]++})"));

  private static final Pattern COMMAND = Pattern.compile("\\\\([A-Za-z]++)");

  /** Longer names are plain text, which bounds the work of the patterns. */
  private static final int LONGEST = 100;

  private LatexNames() {}

  private static Map<String, String> symbols() {
    String letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩħℓϑϖϱς";
    String[] names =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
                + " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi"
                + " Omega hbar ell vartheta varpi varrho varsigma varepsilon varphi")
            .split(" ", -1);
    Map<String, String> commands =
        new HashMap<>(
            Map.of(
                "lamda", "\\lambda", "ℏ", "\\hbar", "µ", "\\mu", "ϕ", "\\phi", "ϵ", "\\epsilon"));
    for (int i = 0; i < names.length; i++) {
      commands.put(names[i], "\\" + names[i]);
      if (i < letters.length()) {
        commands.put(letters.substring(i, i + 1), "\\" + names[i]);
      }
    }
    return Map.copyOf(commands);
  }

  static String of(String name) {
    if (name.length() > LONGEST) {
      return text(name);
    }
    Matcher rate = RATE.matcher(name);
    if (rate.matches()) {
      String accent = rate.group(2).equals("t") ? "dot" : "ddot";
      return symbol(rate.group(1), accent).map(dotted -> dotted + "(t)").orElse(text(name));
    }
    Matcher call = CALL.matcher(name);
    if (call.matches()) {
      List<Optional<String>> parts =
          Stream.concat(Stream.of(call.group(1)), Stream.of(call.group(2).split(", ?", -1)))
              .map(LatexNames::symbol)
              .toList();
      List<String> known = parts.stream().flatMap(Optional::stream).toList();
      return known.size() < parts.size()
          ? text(name)
          : known.get(0) + "(" + String.join(", ", known.subList(1, known.size())) + ")";
    }
    return symbol(name).orElse(text(name));
  }

  /** Reads {@code xdot} and {@code theta_hat} as accents, as SymPy does. */
  private static Optional<String> symbol(String name) {
    Matcher accented = ACCENTED.matcher(name);
    if (accented.matches() && isLetter(accented.group(1)) && !name.startsWith("hbar")) {
      String rest = accented.group(3) == null ? "" : accented.group(3);
      return symbol(accented.group(1) + rest, accented.group(2));
    }
    return symbol(name, "").or(() -> typeset(name));
  }

  private static Optional<String> symbol(String name, String spelledAccent) {
    StringBuilder plain = new StringBuilder();
    Normalizer.normalize(name, Normalizer.Form.NFD)
        .chars()
        .forEach(c -> plain.append((char) (c >= '₀' && c <= '₉' ? c - '₀' + '0' : c)));
    Matcher parts = CONVENTIONAL.matcher(plain.toString().replace("′", "'").replace("″", "''"));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String accent =
        parts.group(2).isEmpty() ? spelledAccent : ACCENTS.get(parts.group(2).codePointAt(0));
    if (accent == null
        || (!parts.group(2).isEmpty() && !(spelledAccent.isEmpty() && isLetter(parts.group(1))))) {
      return Optional.empty();
    }
    String subscripts =
        Stream.of((parts.group(3) + parts.group(4)).split("_", -1))
            .filter(subscript -> !subscript.isEmpty())
            .map(LatexNames::word)
            .collect(Collectors.joining(","));
    String base = word(parts.group(1));
    return Optional.of(
        (accent.isEmpty() ? base : "\\" + accent + "{" + base + "}")
            + (subscripts.isEmpty() ? "" : "_{" + subscripts + "}")
            + parts.group(5));
  }

  private static Optional<String> typeset(String name) {
    String lettersOnly =
        COMMAND
            .matcher(name)
            .replaceAll(
                command ->
                    command.group().equals(SYMBOLS.get(command.group(1)))
                        ? "x"
                        : Matcher.quoteReplacement(command.group()));
    return TYPESET.matcher(lettersOnly).matches()
        ? Optional.of(name.contains("^") ? "{" + name + "}" : name)
        : Optional.empty();
  }

  static String function(String name) {
    return name.matches("\\w++") ? "\\operatorname{" + name.replace("_", "\\_") + "}" : text(name);
  }

  private static boolean isLetter(String word) {
    return word.length() == 1 || SYMBOLS.containsKey(word);
  }

  private static String word(String word) {
    if (SYMBOLS.containsKey(word) || word.matches("[A-Za-z]|[0-9]++")) {
      return SYMBOLS.getOrDefault(word, word);
    }
    return word.matches("\\w++") ? "\\mathrm{" + word + "}" : text(word);
  }

  static String text(String content) {
    StringBuilder text = new StringBuilder("\\text{");
    content.codePoints().forEach(character -> text.append(escape(character)));
    return text.append('}').toString();
  }

  private static String escape(int character) {
    String plain = Character.toString(character);
    return switch (character) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + plain;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      default -> {
        String command = SYMBOLS.get(plain);
        if (command != null) {
          yield "$" + command + "$";
        }
        yield Character.isISOControl(character) ? " " : plain;
      }
    };
  }
}
