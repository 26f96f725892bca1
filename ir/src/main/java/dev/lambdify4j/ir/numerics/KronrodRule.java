package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.max;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.size;
import static dev.lambdify4j.ir.numerics.Reals.zip;

import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A Gauss-Kronrod rule on the interval from -1 to 1. Beside the Gauss rule, its error is judged by
 * the function's values at the ends, against the polynomial through the nodes. Without those, a
 * step or a steep tail between an end and its nearest node would go unseen.
 */
final class KronrodRule {
  // From tools/kronrod.py. A row serves a node and its mirror image.
  static final KronrodRule OF_21 =
      new KronrodRule(
          new double[][] {
            {0.0, 0.07472277700145845, 0.07472277700145845, 0.04028850294742523, 0.0},
            {
              0.14887433898163122,
              0.14773910490133849,
              -0.14778511981341438,
              -0.08148780520922526,
              -0.012131443135587335
            },
            {
              0.2943928627014602,
              0.14277593857706009,
              0.14277593857706009,
              0.08428573444858299,
              0.024813118649213428
            },
            {
              0.4333953941292472,
              0.13470921731147334,
              -0.13455750199852304,
              -0.08932847857735647,
              -0.038714551179999425
            },
            {
              0.5627571346686047,
              0.12349197626206584,
              0.12349197626206584,
              0.09744344850694858,
              0.05483699587399811
            },
            {
              0.6794095682990244,
              0.10938715880229764,
              -0.1096992037136844,
              -0.10985616194553263,
              -0.07463732756240204
            },
            {
              0.7808177265864169,
              0.0931254545836976,
              0.0931254545836976,
              0.12863869771721625,
              0.1004433755025941
            },
            {
              0.8650633666889845,
              0.07503967481091996,
              -0.07441167433966064,
              -0.1594210778327901,
              -0.13790933431122007
            },
            {
              0.9301574913557082,
              0.054755896574351995,
              0.054755896574351995,
              0.2190011744738089,
              0.20370558305251185
            },
            {
              0.9739065285171717,
              0.032558162307964725,
              -0.03411318200072341,
              -0.3571016958591158,
              -0.3477836729417463
            },
            {
              0.9956571630258081,
              0.011694638867371874,
              0.011694638867371874,
              0.7275376613300383,
              0.724378083874297
            }
          });

  static final KronrodRule OF_41 =
      new KronrodRule(
          new double[][] {
            {0.0, 0.038300355958999825, 0.038300355958999825, 0.020657030148052424, 0.0},
            {
              0.07652652113349734,
              0.07637786767208074,
              -0.07637551945864511,
              -0.041435261986418885,
              -0.0031708964520756836
            },
            {
              0.15260546524092267,
              0.07570449768455667,
              0.07570449768455667,
              0.041804248628389426,
              0.006379556810982572
            },
            {
              0.22778585114164507,
              0.07458287540049918,
              -0.07459011107210456,
              -0.042431261910278795,
              -0.00966524110924692
            },
            {
              0.301627868114913,
              0.07303069033278667,
              0.07303069033278667,
              0.04333080324275147,
              0.013069777805817886
            },
            {
              0.37370608871541955,
              0.07105442355344407,
              -0.07104168576493798,
              -0.044535498581699404,
              -0.016643186983958
            },
            {
              0.4435931752387251,
              0.06864867292852161,
              0.06864867292852161,
              0.04609565077696156,
              0.020447716092847783
            },
            {
              0.5108670019508271,
              0.06583459713361842,
              -0.0658540413155582,
              -0.04806116639197891,
              -0.024552863984930114
            },
            {
              0.5751404468197103,
              0.06265323755478117,
              0.06265323755478117,
              0.0504944817540311,
              0.02904141879794316
            },
            {
              0.636053680726515,
              0.05911140088063957,
              -0.05908313108087884,
              -0.053517238387331516,
              -0.03403983645858055
            },
            {
              0.6932376563347514,
              0.05519510534828599,
              0.05519510534828599,
              0.05731201452863043,
              0.03973084663165098
            },
            {
              0.7463319064601508,
              0.05094457392372869,
              -0.050985545893511744,
              -0.062075398013289686,
              -0.04632885014353115
            },
            {
              0.7950414288375512,
              0.04643482186749767,
              0.04643482186749767,
              0.06807196631921651,
              0.05412003336621155
            },
            {
              0.8391169718222188,
              0.041668873327973685,
              -0.04160786824873106,
              -0.07584395195016896,
              -0.06364194729145564
            },
            {
              0.878276811252282,
              0.036600169758200796,
              0.036600169758200796,
              0.08634063831152497,
              0.07583098049773275
            },
            {
              0.912234428251326,
              0.0312873067770328,
              -0.03138474155707627,
              -0.10085984824334523,
              -0.09200782599578353
            },
            {
              0.9408226338317548,
              0.02588213360495116,
              0.02588213360495116,
              0.12154124133135713,
              0.11434875078854835
            },
            {
              0.9639719272779138,
              0.020388373461266523,
              -0.02021305633912042,
              -0.15407094740899432,
              -0.14852006811138235
            },
            {
              0.9815078774502503,
              0.014626169256971253,
              0.014626169256971253,
              0.21528466810098132,
              0.21130359763537576
            },
            {
              0.9931285991850949,
              0.008600269855642943,
              -0.009013737283509175,
              -0.35496813276479444,
              -0.35252900444804913
            },
            {
              0.9988590315882777,
              0.0030735837185205317,
              0.0030735837185205317,
              0.7268659624964038,
              0.7260366313936393
            }
          });

  private static final int NODE = 0;
  private static final int WEIGHT = 1;

  /** The weight less that of the Gauss rule. */
  private static final int EXCESS = 2;

  /** What a pair's sum and its difference add to the polynomial at the right end. */
  private static final int EVEN = 3;

  private static final int ODD = 4;

  private final double[][] rows;

  private KronrodRule(double[][] rows) {
    this.rows = rows;
  }

  /** Returns the number of pairs of nodes. The centre counts as one. */
  int pairs() {
    return rows.length;
  }

  Value node(Value pair) {
    return entry(NODE, pair, 0, rows.length);
  }

  Value weight(Value pair) {
    return entry(WEIGHT, pair, 0, rows.length);
  }

  /** Gives a loop the rule's sums, to which each round adds the values at one pair of nodes. */
  Sums add(Repetition loop, Value pair, List<Value> left, List<Value> right) {
    BiFunction<Integer, List<Value>, List<Value>> weighted =
        (column, terms) -> total(loop, each(terms, entry(column, pair, 0, rows.length)::times));
    List<Value> both = zip(left, right, Value::plus);
    return new Sums(
        loop,
        weighted.apply(WEIGHT, both),
        weighted.apply(EXCESS, both),
        weighted.apply(EVEN, both),
        weighted.apply(ODD, zip(right, left, Value::minus)));
  }

  /** Returns variables that add up the terms of all rounds. */
  static List<Value> total(Repetition loop, List<Value> terms) {
    List<Value> totals = carry(loop, "total", terms.size(), terms.get(0).number(0));
    set(loop, totals, zip(totals, terms, Value::plus));
    return totals;
  }

  /**
   * Returns an entry of the table, or the nearest that there is. A kernel has no tables of
   * constants.
   */
  private Value entry(int column, Value row, int from, int to) {
    int middle = (from + to) / 2;
    return middle == from
        ? row.wrap(row.folder().graph().f64(rows[from][column]))
        : row.below(middle)
            .select(entry(column, row, from, middle), entry(column, row, middle, to));
  }

  /** The variables of a loop, which are read once it is closed. */
  record Sums(
      Repetition loop, List<Value> sum, List<Value> excess, List<Value> even, List<Value> odd) {
    List<Value> integral() {
      return each(sum, loop::last);
    }

    /** Returns how far the polynomial misses the function's value at the end -1 or 1. */
    Value miss(int end, List<Value> value) {
      List<Value> polynomial = zip(even, odd, (e, o) -> loop.last(e).plus(loop.last(o).times(end)));
      return size(zip(value, polynomial, Value::minus));
    }

    /** Returns the estimate of the error. An end where the function is not finite is left out. */
    Value error(Value leftMiss, Value rightMiss) {
      UnaryOperator<Value> finite = miss -> miss.isFinite().select(miss, miss.number(0));
      return max(
          size(each(excess, loop::last)),
          max(finite.apply(leftMiss), finite.apply(rightMiss)).times(0.5));
    }
  }
}
