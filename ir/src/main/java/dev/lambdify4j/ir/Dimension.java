package dev.lambdify4j.ir;

/** The size of one core axis. */
public sealed interface Dimension {
  /** A size that the text states. */
  record Fixed(int size) implements Dimension {
    @Override
    public String toString() {
      return Integer.toString(size);
    }
  }

  /** A size that each call binds. */
  record Named(String name) implements Dimension {
    @Override
    public String toString() {
      return name;
    }
  }
}
