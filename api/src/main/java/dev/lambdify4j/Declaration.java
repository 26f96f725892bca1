package dev.lambdify4j;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.runtime.View;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A parameter or an output of a {@link Formula}.
 *
 * <pre>{@code
 * Declaration p = Lambdify.compile("inputs p: f64[n, 3]; sum(p)").parameters().get(0);
 * List<String> axes = p.coreShape();   // "n" and "3"
 * }</pre>
 */
public final class Declaration {
  private final String name;
  private final Type type;
  private final @Nullable View defaultValue;

  Declaration(String name, Type type, @Nullable View defaultValue) {
    this.name = name;
    this.type = type;
    this.defaultValue = defaultValue;
  }

  /** Returns the name, without backquotes. */
  public String name() {
    return name;
  }

  /** Returns the type of its elements. */
  public ElementType type() {
    return type.element();
  }

  /**
   * Returns the core axes, none for a scalar. A fixed size is in digits, such as {@code "3"}; any
   * other is bound at each call, such as {@code "n"}. A {@linkplain #isWholeArray whole array} has
   * just {@code "..."}.
   */
  public List<String> coreShape() {
    return type.shape().stream().map(Dimension::toString).toList();
  }

  /**
   * Tells whether this parameter takes its entire shape from its argument, as {@code x} does in
   * {@code x/sum(x)}; or whether this output's number of axes depends on such a parameter.
   */
  public boolean isWholeArray() {
    return type.isUnranked();
  }

  /** Returns a copy of a parameter's default, if it has one. */
  public Optional<NdArray> defaultValue() {
    return Optional.ofNullable(defaultValue).map(view -> new NdArray(view.copy()));
  }

  @Override
  public String toString() {
    return name + ": " + type + defaultValue().map(value -> " = " + value).orElse("");
  }
}
