package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.runtime.View;
import java.util.Arrays;

/**
 * A real or complex matrix, with the row operations of elimination. Each row is an array of its
 * own: the JIT vectorises loops over equal indices.
 */
final class DenseMatrix {
  private final boolean complex;
  private final int width;
  private final double[][] re;
  private final double[][] im;

  DenseMatrix(int height, int width, boolean complex) {
    this.complex = complex;
    this.width = width;
    re = new double[height][];
    im = new double[complex ? height : 0][];
    Arrays.setAll(re, i -> (double[]) View.allocate(ElementType.F64, width).array());
    Arrays.setAll(im, i -> (double[]) View.allocate(ElementType.F64, width).array());
  }

  /** Returns zeros of the same shape and type. */
  DenseMatrix blank() {
    return new DenseMatrix(re.length, width, complex);
  }

  int parts() {
    return complex ? 2 : 1;
  }

  /** Returns the real (0) or imaginary (1) parts of a row. */
  double[] row(int part, int index) {
    return part == 0 ? re[index] : im[index];
  }

  Complex get(int i, int j) {
    return new Complex(re[i][j], complex ? im[i][j] : 0);
  }

  void set(int i, int j, Complex value) {
    re[i][j] = value.re();
    if (complex) {
      im[i][j] = value.im();
    }
  }

  double magnitude(int i, int j) {
    return Math.abs(re[i][j]) + (complex ? Math.abs(im[i][j]) : 0);
  }

  /** Tells whether a row has an entry beyond some magnitude, from a column on. */
  boolean exceeds(int i, int from, double bound) {
    double[] real = re[i];
    for (int j = from; j < real.length; j++) {
      if ((complex ? magnitude(i, j) : Math.abs(real[j])) > bound) {
        return true;
      }
    }
    return false;
  }

  void swapRows(int first, int second) {
    for (int part = 0; part < parts(); part++) {
      double[][] rows = part == 0 ? re : im;
      double[] held = rows[first];
      rows[first] = rows[second];
      rows[second] = held;
    }
  }

  void swapColumns(int first, int second) {
    for (int i = 0; i < re.length; i++) {
      swap(i, first, i, second);
    }
  }

  /** Transposes a square matrix in place. */
  void transpose() {
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < i; j++) {
        swap(i, j, j, i);
      }
    }
  }

  private void swap(int i, int j, int otherI, int otherJ) {
    for (int part = 0; part < parts(); part++) {
      double held = row(part, i)[j];
      row(part, i)[j] = row(part, otherI)[otherJ];
      row(part, otherI)[otherJ] = held;
    }
  }

  /** Divides an entry by one on the diagonal. */
  void divide(int i, int j, int pivot) {
    if (complex) {
      set(i, j, quotient(get(i, j), get(pivot, pivot)));
    } else {
      re[i][j] /= re[pivot][pivot];
    }
  }

  /** Subtracts entry (i, k) times row k from row i, within some columns. */
  void subtractRow(int i, int k, int from, int to) {
    subtractRow(i, re[i][k], complex ? im[i][k] : 0, this, k, from, to);
  }

  /** Subtracts a multiple of a row of any matrix from row i. */
  void subtractRow(int i, Complex factor, DenseMatrix source, int k) {
    if (factor.re() != 0 || factor.im() != 0) {
      subtractRow(i, factor.re(), factor.im(), source, k, 0, width);
    }
  }

  private void subtractRow(
      int i, double real, double imaginary, DenseMatrix source, int k, int from, int to) {
    subtract(re[i], real, source.re[k], from, to);
    if (complex) {
      subtract(re[i], -imaginary, source.im[k], from, to);
      subtract(im[i], real, source.im[k], from, to);
      subtract(im[i], imaginary, source.re[k], from, to);
    }
  }

  private static void subtract(double[] target, double factor, double[] source, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] -= factor * source[j];
    }
  }

  /** The number {@code mantissa * 2**exponent}, whose range has no practical end. */
  record Scaled(Complex mantissa, long exponent) {
    Complex value() {
      return scalb(mantissa, exponent);
    }
  }

  /** Multiplies the first entries of the diagonal and a sign. */
  Scaled diagonalProduct(int count, boolean negated) {
    Scaled total = new Scaled(new Complex(negated ? -1 : 1, 0), 0);
    for (int k = 0; k < count; k++) {
      total = withPivot(total, k, 1);
    }
    return total;
  }

  /** Multiplies a number by an entry of the diagonal to the power 1 or -1. */
  Scaled withPivot(Scaled number, int k, int power) {
    int scale = Math.getExponent(magnitude(k, k));
    Complex pivot = scalb(get(k, k), -scale);
    Complex next =
        power > 0 ? product(number.mantissa(), pivot) : quotient(number.mantissa(), pivot);
    int drift = Math.getExponent(Math.abs(next.re()) + Math.abs(next.im()));
    return new Scaled(scalb(next, -drift), number.exponent() + (long) power * scale + drift);
  }

  Complex product(Complex a, Complex b) {
    return new Complex(
        a.re() * b.re() - a.im() * b.im(), complex ? a.re() * b.im() + a.im() * b.re() : 0);
  }

  /** Scales complex numbers first, so that no square overflows. */
  Complex quotient(Complex dividend, Complex divisor) {
    if (!complex) {
      return new Complex(dividend.re() / divisor.re(), 0);
    }
    double scale = Math.max(Math.abs(divisor.re()), Math.abs(divisor.im()));
    double c = divisor.re() / scale;
    double d = divisor.im() / scale;
    double a = dividend.re() / scale;
    double b = dividend.im() / scale;
    return new Complex((a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d));
  }

  static Complex sum(Complex a, Complex b) {
    return new Complex(a.re() + b.re(), a.im() + b.im());
  }

  static Complex negated(Complex z) {
    return new Complex(-z.re(), -z.im());
  }

  static Complex scalb(Complex z, long exponent) {
    int power = (int) Math.max(Integer.MIN_VALUE, Math.min(exponent, Integer.MAX_VALUE));
    return new Complex(Math.scalb(z.re(), power), Math.scalb(z.im(), power));
  }
}
