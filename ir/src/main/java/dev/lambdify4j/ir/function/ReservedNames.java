package dev.lambdify4j.ir.function;

import java.util.Set;

/**
 * The names that no user's function may take, and under which saved files of version 1 know the
 * built-in operators. The list never grows: a program may already have a function of any other
 * name.
 */
final class ReservedNames {
  static final Set<String> ALL =
      Set.of(
          """
          != % & (bool) (c128) (f32) (f64) (i64) * ** + - / // < << <= == > >= >> @ [] | ~
          Abs And Determinant E Eq EulerGamma Ge GoldenRatio Gt Heaviside ITE KroneckerDelta LambertW
          Le Lt Matrix Max Min Mod Ne Not Or Pow Product Rational Sum Trace Xor
          abs acos acosh acot acsc and arccos arccosh arcsin arcsinh arctan arctan2 arctanh arg array
          asec asin asinh atan atan2 atanh beta binomial cbrt ceil ceiling clip conj conjugate cos cosh
          cot coth cross csc csch det diff digamma dot einsum erf erfc erfinv exp exp2 expm1 factorial
          floor frac gamma grad hessian hypot im index inv isfinite isinf isnan jacobian lgamma ln log
          log10 log1p log2 loggamma mark matmul max maximum mean min minimum mod multiply neg norm not
          np.sinc or outer pi polygamma pos pow power prod re round sec sech sign sin sinc sinh slice
          solve sqrt sum tan tanh trace transpose trunc where"""
              .split("\\s"));

  private ReservedNames() {}
}
