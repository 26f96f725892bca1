/**
 * What an extension implements: a {@link dev.lambdify4j.spi.Backend}, a {@link
 * dev.lambdify4j.spi.Pass} or a {@link dev.lambdify4j.spi.FunctionLibrary}. Each is found by {@link
 * java.util.ServiceLoader}, bound in Guice, or given to the engine's builder.
 *
 * <p>Interfaces that extensions implement grow only by default methods.
 */
@NullMarked
package dev.lambdify4j.spi;

import org.jspecify.annotations.NullMarked;
