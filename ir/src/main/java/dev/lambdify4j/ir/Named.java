package dev.lambdify4j.ir;

/** A node under the name that the text gave it. */
public record Named(String name, Node node) {}
