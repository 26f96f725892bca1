package dev.lambdify4j.ir.function;

import static dev.lambdify4j.ir.function.SpecialRows.binary;
import static dev.lambdify4j.ir.function.SpecialRows.host;
import static dev.lambdify4j.ir.function.SpecialRows.noSlope;
import static dev.lambdify4j.ir.function.SpecialRows.slopes;
import static dev.lambdify4j.ir.function.SpecialRows.unary;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.library.AiryFunctions;
import dev.lambdify4j.ir.library.BesselFunctions;
import dev.lambdify4j.ir.math.Bessel;
import java.util.List;
import java.util.function.Function;

/** The table's entries for the Bessel and Airy functions. */
final class BesselRows {
  /** From here, a scaled function's slope is below 1e-4 of the terms whose difference it is. */
  private static final double FAR = 5000;

  private BesselRows() {}

  static List<Entry> entries() {
    return List.of(
        binary("besselj", BesselFunctions::j)
            .aliases("jv", "jve", "special.jn")
            .latex("J_{#1}(#2)")
            .derivative(inArgument(use -> neighbours(use, 1, -1))),
        binary("bessely", BesselFunctions::y)
            .aliases("yv", "yve", "special.yn")
            .latex("Y_{#1}(#2)")
            .derivative(inArgument(use -> neighbours(use, 1, -1))),
        binary("besseli", (order, x) -> BesselFunctions.i(order, x, false))
            .aliases("iv")
            .latex("I_{#1}(#2)")
            .derivative(inArgument(use -> neighbours(use, 1, 1))),
        binary("besselk", (order, x) -> BesselFunctions.k(order, x, false))
            .aliases("kv", "kn")
            .latex("K_{#1}(#2)")
            .derivative(inArgument(use -> neighbours(use, -1, -1))),
        binary("ive", (order, x) -> BesselFunctions.i(order, x, true))
            .latex("\\tilde{I}_{#1}(#2)")
            .derivative(inArgument(use -> scaledSlope(use, 1))),
        binary("kve", (order, x) -> BesselFunctions.k(order, x, true))
            .latex("\\tilde{K}_{#1}(#2)")
            .derivative(inArgument(use -> scaledSlope(use, -1))),
        binary("jn", BesselFunctions::sphericalJ)
            .aliases("spherical_jn")
            .latex("j_{#1}(#2)")
            .derivative(inArgument(use -> sphericalSlope(use, 1, -1))),
        binary("yn", BesselFunctions::sphericalY)
            .aliases("spherical_yn")
            .latex("y_{#1}(#2)")
            .derivative(inArgument(use -> sphericalSlope(use, 1, -1))),
        host("spherical_in", 2, Bessel.class, "sphericalI")
            .latex("i_{#1}(#2)")
            .derivative(inArgument(use -> sphericalSlope(use, 1, 1))),
        host("spherical_kn", 2, Bessel.class, "sphericalK")
            .latex("k_{#1}(#2)")
            .derivative(inArgument(use -> sphericalSlope(use, -1, -1))),
        hankel("hankel1", "besselj", "bessely", 1)
            .latex("H^{(1)}_{#1}(#2)")
            .derivative(inArgument(use -> neighbours(use, 1, -1))),
        hankel("hankel2", "besselj", "bessely", -1)
            .latex("H^{(2)}_{#1}(#2)")
            .derivative(inArgument(use -> neighbours(use, 1, -1))),
        hankel("hn1", "jn", "yn", 1)
            .latex("h^{(1)}_{#1}(#2)")
            .derivative(inArgument(use -> sphericalSlope(use, 1, -1))),
        hankel("hn2", "jn", "yn", -1)
            .latex("h^{(2)}_{#1}(#2)")
            .derivative(inArgument(use -> sphericalSlope(use, 1, -1))),
        unary("airyai", x -> AiryFunctions.ai(x, false))
            .latex("\\operatorname{Ai}")
            .slope(use -> use.x().call("airyaiprime")),
        unary("airybi", x -> AiryFunctions.bi(x, false))
            .latex("\\operatorname{Bi}")
            .slope(use -> use.x().call("airybiprime")),
        unary("airyaiprime", x -> AiryFunctions.ai(x, true))
            .latex("\\operatorname{Ai}'")
            .slope(use -> use.x().times(use.x().call("airyai"))),
        unary("airybiprime", x -> AiryFunctions.bi(x, true))
            .latex("\\operatorname{Bi}'")
            .slope(use -> use.x().times(use.x().call("airybi"))));
  }

  private static Entry hankel(String name, String first, String second, double sign) {
    return new Entry(name, 2, new ComplexOfReals())
        .realDefinition(
            use -> {
              Term order = use.x().to(ElementType.F64);
              return order
                  .call(first, use.y())
                  .plus(order.imaginary(sign).times(order.call(second, use.y())));
            });
  }

  private static Function<Use, Differential> inArgument(Function<Use, Term> slope) {
    return slopes(noSlope("order"), slope);
  }

  /** Returns the same function of another order, which is never rounded to an {@code f32}. */
  private static Term shifted(Use use, double step) {
    return plusWhole(use.x(), step).call(use.result().node().name(), use.y());
  }

  /**
   * Returns an order plus a step, as one node by whatever steps it is reached. Otherwise each
   * further derivative would double the calls.
   */
  static Term plusWhole(Term order, double step) {
    Node node = order.node();

    if (node.applies("+")
        && node.element() == ElementType.F64
        && isWholeConstant(node.operand(1))) {
      return plusWhole(
          new Term(order.graph(), node.operand(0)), node.operand(1).doubleValue() + step);
    }
    return step == 0 ? order.to(ElementType.F64) : order.to(ElementType.F64).plus(step);
  }

  /** DLMF 10.6.1 and 10.29.1, which hold at 0 too. */
  private static Term neighbours(Use use, double below, double above) {
    Term mean = shifted(use, -1).times(below / 2).plus(shifted(use, 1).times(above / 2));
    return hasExactPredecessor(use).select(mean, fromNext(use, above));
  }

  /** DLMF 10.51.2 and 10.51.5. At the orders 0 and -1, one neighbour has no weight and a pole. */
  private static Term sphericalSlope(Use use, double below, double above) {
    Term n = use.x();
    Term previous = shifted(use, -1).times(below);
    Term next = shifted(use, 1).times(above);
    Term mean = n.times(previous).plus(n.plus(1).times(next)).over(n.times(2).plus(1));
    Term ofWhole = n.equalTo(0).select(next, n.equalTo(-1).select(previous, mean));
    return n.call("==", n.call("floor")).select(ofWhole, fromNext(use, above));
  }

  private static boolean isWholeConstant(Node node) {
    return node.isConstant() && node.doubleValue() % 1 == 0;
  }

  /** Just beside a negative whole order, the functions depend on the order's last digit. */
  private static Term hasExactPredecessor(Use use) {
    Term order = use.x().to(ElementType.F64);
    return order.minus(1).plus(1).call("==", order);
  }

  /** DLMF 10.6.2 and 10.29.2. */
  private static Term fromNext(Use use, double sign) {
    return use.x().times(shifted(use, 0)).over(use.y()).plus(shifted(use, 1).times(sign));
  }

  /** Far out, differentiates the logarithm of Debye's expansion (DLMF 10.41.3), to {@code w^-3}. */
  private static Term scaledSlope(Use use, double sign) {
    Term order = use.x().to(ElementType.F64);
    Term x = use.y().to(ElementType.F64);
    Term direction = sign > 0 ? x.call("sign") : x.number(-1);
    Term near = neighbours(use, sign, sign).minus(direction.times(shifted(use, 0)));
    Term size = x.call("Abs");
    Term w = x.call("hypot", order);
    Term p = order.over(w).squared();
    Term third = p.times(-15).plus(12).times(p).minus(1).over(w);
    Term second = p.times(5).minus(1).times(sign).plus(third).over(w.times(8));
    Term ofExponent = order.over(size).times(order.over(w.plus(size))).times(direction);
    Term rate = ofExponent.plus(second.minus(0.5).times(x.over(w)).over(w));
    return size.call(">", x.number(FAR)).select(rate.times(shifted(use, 0)), near);
  }
}
