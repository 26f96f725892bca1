package dev.lambdify4j.parser.print;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes names in LaTeX. No name can bring in a command of its own. */
final class LatexNames {
  private static final Pattern CONVENTIONAL =
      Pattern.compile("([A-Za-z]++|[Α-ω])(?:([0-9]++)|_([A-Za-z0-9]++|[Α-ω]))?('*+)");

  /** The commands by letter and by spelled name. */
  private static final Map<String, String> GREEK = greek();

  private LatexNames() {}

  private static Map<String, String> greek() {
    String letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    String[] names =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau"
                + " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi"
                + " Omega")
            .split(" ", -1);
    Map<String, String> commands = new HashMap<>();
    for (int i = 0; i < names.length; i++) {
      commands.put(names[i], "\\" + names[i]);
      commands.put(letters.substring(i, i + 1), "\\" + names[i]);
    }
    return Map.copyOf(commands);
  }

  static String of(String name) {
    Matcher parts = CONVENTIONAL.matcher(name);
    if (!parts.matches()) {
      return text(name);
    }
    String subscript = parts.group(2) != null ? parts.group(2) : parts.group(3);
    return word(parts.group(1))
        + (subscript == null ? "" : "_{" + word(subscript) + "}")
        + parts.group(4);
  }

  static String function(String name) {
    return name.matches("[A-Za-z0-9]++") ? "\\operatorname{" + name + "}" : text(name);
  }

  private static String word(String word) {
    String command = GREEK.get(word);
    if (command != null) {
      return command;
    }
    return word.length() == 1 || word.matches("[0-9]++") ? word : "\\mathrm{" + word + "}";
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
        String command = GREEK.get(plain);
        if (command != null) {
          yield "$" + command + "$";
        }
        yield Character.isISOControl(character) ? " " : plain;
      }
    };
  }
}
