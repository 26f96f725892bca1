package dev.lambdify4j.parser.translate;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Spelling;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the type of a declaration. */
final class Declarations {
  private static final List<String> TYPES = List.of("f64", "f32", "i64", "bool", "c128", "Matrix");

  private Declarations() {}

  static Type typeOf(Source source, Syntax written) {
    boolean hasShape = written.is(Kind.OPERATION, "index");
    Syntax name = hasShape ? written.child(0) : written;
    if (name.kind() != Kind.NAME || !TYPES.contains(name.text())) {
      String typed = source.excerpt(name);
      throw source.error(
          ErrorKind.TYPE,
          name.start(),
          "unknown type '%s': the types are f64, f32, i64, bool, c128 and Matrix[m, n]%s"
              .formatted(typed, Spelling.suggestion(typed, TYPES)));
    }
    if (hasShape
        && written.children().size() == 2
        && written.child(1).kind() == Kind.ELLIPSIS
        && !name.text().equals("Matrix")) {
      return Type.unranked(ElementType.valueOf(name.text().toUpperCase(Locale.ROOT)), false);
    }
    List<Dimension> shape = new ArrayList<>();
    long elements = 1;
    for (int axis = 1; hasShape && axis < written.children().size(); axis++) {
      Dimension dimension = dimensionOf(source, written.child(axis));
      if (dimension instanceof Dimension.Fixed fixed) {
        elements = (long) ((double) elements * Math.max(1, fixed.size()));
        source.require(Limit.ELEMENTS, elements, written.child(axis).start());
      }
      shape.add(dimension);
    }
    if (!name.text().equals("Matrix")) {
      return Type.array(ElementType.valueOf(name.text().toUpperCase(Locale.ROOT)), shape);
    }
    if (shape.size() != 2) {
      throw source.error(ErrorKind.SHAPE, name.start(), "a Matrix has two sizes: Matrix[m, n]");
    }
    return new Type(ElementType.F64, shape, Type.Form.MATRIX, false);
  }

  private static Dimension dimensionOf(Source source, Syntax size) {
    if (size.isName()) {
      return new Dimension.Named(size.text());
    }
    if (size.value() instanceof Long count && count >= 0) {
      source.require(Limit.ELEMENTS, count, size.start());
      if (count <= Integer.MAX_VALUE) {
        return new Dimension.Fixed(count.intValue());
      }
    }
    throw source.error(
        ErrorKind.SHAPE, size.start(), "a size is a name, or a whole number from 0 to 2^31 - 1");
  }
}
