package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.List;

/**
 * For each entry, the product of all the others: that of those before it times that of those after.
 * Nothing is divided, so zeros need no care, and an exponent of its own keeps each product in
 * range.
 */
final class OtherProducts {
  private static final double RANGE = 0x1p400;
  private static final int BETWEEN_CHECKPOINTS = 1 << 16;

  private final boolean complex;
  private double re;
  private double im;
  private double exponent;

  private OtherProducts(boolean complex) {
    this.complex = complex;
  }

  static Tensor of(Tensor factors, List<Label> along, Workspace space) {
    List<Label> order = Tensor.joined(Tensor.without(factors.labels(), along), along);
    View source = space.packed(factors, order);
    Tensor result = space.uninitialised(factors.type(), order);
    int length = (int) Tensor.volume(along);
    int width = Storage.width(factors.type());
    double[] beforeRe = (double[]) space.scratch(ElementType.F64, length).array();
    double[] beforeIm = (double[]) space.scratch(ElementType.F64, length).array();
    double[] beforeExponent = (double[]) space.scratch(ElementType.F64, length).array();
    OtherProducts running = new OtherProducts(width == 2);
    OtherProducts others = new OtherProducts(width == 2);
    for (int start = 0; start < source.size(); start += length) {
      if (factors.type() == ElementType.F64
          && plainly(
              (double[]) source.array(),
              source.offset() + start,
              (double[]) result.array(),
              start,
              length)) {
        continue;
      }
      running.set(1, 0, 0);
      for (int i = 0; i < length; i++) {
        beforeRe[i] = running.re;
        beforeIm[i] = running.im;
        beforeExponent[i] = running.exponent;
        running.multiply(source, (start + i) * width);
      }
      running.set(1, 0, 0);
      for (int i = length - 1; i >= 0; i--) {
        if ((start + i) % BETWEEN_CHECKPOINTS == 0) {
          space.control().checkpoint();
        }
        others.set(beforeRe[i], beforeIm[i], beforeExponent[i] + running.exponent);
        others.multiply(running.re, running.im);
        for (int part = 0; part < width; part++) {
          double value = Math.scalb(part == 0 ? others.re : others.im, (int) others.exponent);
          Storage.write(result.array(), (start + i) * width + part, Semantics.bits(value));
        }
        running.multiply(source, (start + i) * width);
      }
    }
    return result;
  }

  /** Multiplies without exponents of its own, and tells whether all stayed far within range. */
  private static boolean plainly(double[] factors, int from, double[] others, int to, int length) {
    double before = 1;
    int i = 0;
    for (; i < length && isModerate(before); i++) {
      others[to + i] = before;
      before *= factors[from + i];
    }
    if (i < length) {
      return false;
    }
    for (double after = 1; i > 0 && isModerate(after); after *= factors[from + i]) {
      others[to + --i] *= after;
    }
    return i == 0;
  }

  private static boolean isModerate(double product) {
    return Math.abs(product) < RANGE && Math.abs(product) > 1 / RANGE;
  }

  private void set(double real, double imaginary, double power) {
    re = real;
    im = imaginary;
    exponent = power;
  }

  private void multiply(View source, int slot) {
    int at = source.offset() + slot;
    multiply(Storage.real(source.array(), at), complex ? Storage.real(source.array(), at + 1) : 0);
  }

  private void multiply(double real, double imaginary) {
    int scale = excess(real, imaginary);
    double a = scale == 0 ? real : Math.scalb(real, -scale);
    double b = scale == 0 ? imaginary : Math.scalb(imaginary, -scale);
    set(complex ? re * a - im * b : re * a, complex ? re * b + im * a : 0, exponent + scale);
    int drift = excess(re, im);
    if (drift != 0) {
      set(Math.scalb(re, -drift), Math.scalb(im, -drift), exponent + drift);
    }
  }

  /** Returns the exponent of a number that is far from 1, or else 0. */
  private static int excess(double real, double imaginary) {
    double size = Math.max(Math.abs(real), Math.abs(imaginary));
    return (size > RANGE || size < 1 / RANGE) && size > 0 && Double.isFinite(size)
        ? Math.getExponent(size)
        : 0;
  }
}
