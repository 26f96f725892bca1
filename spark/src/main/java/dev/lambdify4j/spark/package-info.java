/** Formulas on Apache Spark. Start at {@link dev.lambdify4j.spark.SparkFormula}. */
@NullMarked
package dev.lambdify4j.spark;

import org.jspecify.annotations.NullMarked;
