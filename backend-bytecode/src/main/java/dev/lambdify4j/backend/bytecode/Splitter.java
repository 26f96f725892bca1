package dev.lambdify4j.backend.bytecode;

import java.util.ArrayList;
import java.util.List;

/**
 * Moves runs of statements into methods of their own, until every method is short enough to
 * compile.
 */
final class Splitter {
  private static final int ROOM = Code.LONGEST_METHOD - JvmStatement.CONTROL_SIZE;

  private Splitter() {}

  /** Returns the method that runs all the statements, by way of others. */
  static MethodBody split(List<JvmStatement> statements) {
    return new MethodBody(fit(statements, ROOM));
  }

  private static List<JvmStatement> fit(List<JvmStatement> statements, int room) {
    List<JvmStatement> fitted = new ArrayList<>(statements.size());
    for (JvmStatement statement : statements) {
      fitted.add(withFittedBody(statement));
    }
    while (JvmStatement.sizeOf(fitted) > room) {
      fitted = outline(fitted);
    }
    return fitted;
  }

  private static JvmStatement withFittedBody(JvmStatement statement) {
    int room = ROOM - JvmStatement.CONTROL_SIZE;
    if (statement instanceof JvmStatement.Guarded guarded) {
      return new JvmStatement.Guarded(
          guarded.guard(), fit(guarded.body(), room), guarded.escaping());
    }
    if (statement instanceof JvmStatement.CountedLoop repeat) {
      return new JvmStatement.CountedLoop(
          repeat.index(), repeat.last(), repeat.exit(), fit(repeat.body(), room), repeat.cost());
    }
    return statement;
  }

  private static List<JvmStatement> outline(List<JvmStatement> statements) {
    List<JvmStatement> calls = new ArrayList<>();
    List<JvmStatement> run = new ArrayList<>();
    long size = 0;
    for (JvmStatement statement : statements) {
      long added = statement.size();
      if (size + added > ROOM) {
        calls.add(new JvmStatement.Invoke(new MethodBody(run)));
        run = new ArrayList<>();
        size = 0;
      }
      run.add(statement);
      size += added;
    }
    calls.add(new JvmStatement.Invoke(new MethodBody(run)));
    return calls;
  }
}
