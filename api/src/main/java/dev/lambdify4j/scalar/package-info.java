/**
 * A formula as a Java method: {@code applyAsDouble}, {@code methodHandle}, {@code as} and {@code
 * export}. A {@code Binding} matches a method's type with the formula. A backend that can then
 * compiles that very method; any other is reached through {@code GeneralCall}.
 */
package dev.lambdify4j.scalar;
