package dev.lambdify4j.ir.library;

/** The constants of Lambert's function. Written by {@code ir/tools/special_coefficients.py}. */
final class LambertCoefficients {
  /** What the double nearest to e lacks. */
  static final double E_LOW = 1.4456468917292502e-16;

  /** W = p - 1 + p^2 R(p), with p = sqrt(2 (e x + 1)) up to 0.73. */
  static final RationalFunction UPPER_NEAR =
      new RationalFunction(
          new Polynomial(
              -0.3333333333333143,
              -0.4489282913774383,
              -0.19604245675405446,
              -0.03071026764251553,
              -0.0012724553736515136),
          new Polynomial(
              1.0,
              1.8051182074626562,
              1.1765843265221245,
              0.33368288011051556,
              0.03872410678410689,
              0.0013080245062502746));

  /** The same for the branch -1, where p is negative. */
  static final RationalFunction LOWER_NEAR =
      new RationalFunction(
          new Polynomial(
              -0.33333333333331605,
              -0.6757446909861249,
              -0.5080606175742793,
              -0.1722958157938953,
              -0.025115916838829466,
              -0.001138555298759618),
          new Polynomial(
              1.0,
              2.485567406293991,
              2.424511358425161,
              1.1678543288611505,
              0.28531186048898616,
              0.03203190612913084,
              0.0011790073417131531));

  /** W is about L R(L), with L = log(1 + x), for x from -0.27. */
  static final RationalFunction UPPER_GUESS =
      new RationalFunction(
          new Polynomial(
              1.000012306762528,
              2.5045268057287804,
              1.5436622738218457,
              0.33458268723286316,
              0.06719034106619869,
              0.004226006902012723,
              2.0789369061350234e-05),
          new Polynomial(
              1.0,
              3.0044576081123053,
              2.3798674743551107,
              0.48063964663332026,
              0.08488610895059152,
              0.004366810020407957,
              2.0806139196972196e-05));

  /** On the branch -1, it is about -L R(L), with L = -log(-x). */
  static final RationalFunction LOWER_GUESS =
      new RationalFunction(
          new Polynomial(
              3.4558975833044716,
              -5.59920548306441,
              -0.0430199050506395,
              1.834555515472418,
              0.2220135865396267,
              0.00441956533849289,
              1.1490125337608939e-05),
          new Polynomial(
              1.0,
              -1.2826605024700088,
              -1.2552035368293497,
              1.2345418940954138,
              0.20107561319269462,
              0.0043364977972204155,
              1.1483703155506297e-05));

  private LambertCoefficients() {}
}
