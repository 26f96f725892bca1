package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Matches a method's type with a formula, or says what differs. */
final class MethodMatcher {
  private final List<Member> parameters;
  private final List<Member> outputs;
  private final String subject;

  /** How many leading parameters a call must have; the others all have defaults. */
  private final int required;

  /** Takes what to call the method in an error. */
  MethodMatcher(Executable executable, String subject) {
    this.subject = subject;
    parameters = Member.parametersOf(executable.program());
    outputs = Member.outputsOf(executable.program());
    for (List<Member> members : List.of(parameters, outputs)) {
      executable
          .context()
          .limits()
          .require(Limit.ELEMENTS, (long) members.stream().mapToDouble(Member::leastSize).sum());
    }
    int count = parameters.size();
    while (count > 0 && executable.defaultOf(count - 1) != null) {
      count--;
    }
    required = count;
  }

  /**
   * Binds the formula's own type: one Java parameter for each of its own, if they are few enough.
   */
  MethodMatch bindExactly() {
    List<Class<?>> types =
        parameters.stream().<Class<?>>map(member -> member.javaType().toClass()).toList();
    if (!MethodMatch.fitsAMethod(types)) {
      ElementType element = parameters.get(0).javaType().element();
      if (parameters.stream().anyMatch(member -> member.javaType().element() != element)) {
        throw mismatch(
            "its "
                + parameters.size()
                + " parameters are too many for a Java method, and their types are too mixed for one array");
      }
      types = List.of(new JavaType(element, 1).toClass());
    }
    return bind(MethodType.methodType(resultType().toClass(), types));
  }

  private JavaType resultType() {
    if (outputs.size() == 1) {
      return outputs.get(0).javaType();
    }
    List<ElementType> elements =
        outputs.stream().map(member -> member.javaType().element()).distinct().toList();
    boolean integral = elements.stream().noneMatch(ElementType::isFloating);
    return new JavaType(
        elements.size() == 1 ? elements.get(0) : integral ? ElementType.I64 : ElementType.F64, 1);
  }

  MethodMatch bind(MethodType type) {
    List<JavaType> given = new ArrayList<>();
    for (Class<?> parameter : type.parameterList()) {
      given.add(javaType(parameter, argument(given.size())));
    }
    int inputCount = given.size();
    List<Group> results = new ArrayList<>();
    if (type.returnType() != void.class) {
      results.add(output("the result", javaType(type.returnType(), "the result"), outputs));
    } else if (endsWithEachOutput(given)) {
      inputCount -= outputs.size();
      for (int i = 0; i < outputs.size(); i++) {
        results.add(
            output(argument(inputCount + i), given.get(inputCount + i), outputs.subList(i, i + 1)));
      }
    } else if (!given.isEmpty() && given.get(given.size() - 1).rank() > 0) {
      inputCount--;
      results.add(output(argument(inputCount), given.get(inputCount), outputs));
    } else {
      throw mismatch(
          "it returns nothing, and its last parameter is no array to write "
              + Member.list(outputs)
              + " into");
    }
    return new MethodMatch(type, inputs(given.subList(0, inputCount)), results);
  }

  private static String argument(int index) {
    return "argument " + (index + 1);
  }

  private JavaType javaType(Class<?> type, String place) {
    return JavaType.of(type)
        .orElseThrow(
            () ->
                mismatch(
                    place
                        + " has the type "
                        + type.getSimpleName()
                        + ", which is not double, float, long, boolean or an array of these"));
  }

  private boolean endsWithEachOutput(List<JavaType> given) {
    int first = given.size() - outputs.size();
    return first >= Math.min(1, required)
        && IntStream.range(0, outputs.size())
            .allMatch(
                i ->
                    given.get(first + i).rank() > 0
                        && given.get(first + i).rank() == outputs.get(i).javaType().rank());
  }

  private Group output(String place, JavaType type, List<Member> members) {
    Group group = new Group(place, type, members);
    if (group.isPacked() && type.rank() != 1) {
      throw mismatch(
          members.size() == 1
              ? difference(place, type, "output", members.get(0))
              : place
                  + " is a "
                  + type
                  + ", but the formula has "
                  + members.size()
                  + " outputs ("
                  + Member.list(members)
                  + "), which need a "
                  + resultType()
                  + "; or select one");
    }
    for (Member member : members) {
      ElementType element = member.javaType().element();
      boolean flagAmongNumbers = element == ElementType.BOOL && members.size() > 1;
      if (!flagAmongNumbers && !JavaType.widens(element, type.element())) {
        throw mismatch(difference(place, type, "output", member));
      }
    }
    return group;
  }

  private List<Group> inputs(List<JavaType> given) {
    int count = given.size();
    if (count >= required && count <= parameters.size() && fit(given, 0, count, 0)) {
      return groups(given, -1, 0);
    }
    int surplus = parameters.size() - count;
    for (int packed = 0; packed < count && surplus >= 0; packed++) {
      if (given.get(packed).rank() == 1
          && fit(given, 0, packed, 0)
          && fit(given, packed + 1, count, surplus)) {
        return groups(given, packed, surplus);
      }
    }
    if (count < required || surplus < 0) {
      throw mismatch(
          "it takes "
              + count
              + (count == 1 ? " argument" : " arguments")
              + ", but the formula has "
              + parameters.size()
              + (parameters.size() == 1 ? " parameter" : " parameters")
              + (parameters.isEmpty() ? "" : " (" + Member.list(parameters) + ")"));
    }
    int wrong = 0;
    while (fit(given, wrong, wrong + 1, 0)) {
      wrong++;
    }
    throw mismatch(
        difference(argument(wrong), given.get(wrong), "parameter", parameters.get(wrong)));
  }

  /** Tells whether each of these Java parameters has the rank for one of the formula's. */
  private boolean fit(List<JavaType> given, int from, int to, int shift) {
    for (int i = from; i < to; i++) {
      int rank = parameters.get(i + shift).javaType().rank();
      if (given.get(i).rank() != rank && !(given.get(i).rank() == 1 && rank > 1)) {
        return false;
      }
    }
    return true;
  }

  private List<Group> groups(List<JavaType> given, int packed, int surplus) {
    List<Group> groups = new ArrayList<>();
    int next = 0;
    for (JavaType type : given) {
      int count = groups.size() == packed ? 1 + surplus : 1;
      Group group =
          new Group(argument(groups.size()), type, parameters.subList(next, next + count));
      for (Member member : group.members()) {
        if (!JavaType.widens(type.element(), member.javaType().element())) {
          throw mismatch(difference(group.place(), type, "parameter", member));
        }
        if (group.isPacked() && !member.isFixed()) {
          throw mismatch(
              "the parameter "
                  + member
                  + " has a named size, so it needs a "
                  + member.javaType()
                  + " of its own");
        }
      }
      groups.add(group);
      next += count;
    }
    return groups;
  }

  private static String difference(String place, JavaType type, String noun, Member member) {
    return place
        + " is a "
        + type
        + ", but the "
        + noun
        + " "
        + member
        + " is a "
        + member.javaType();
  }

  private FormulaException mismatch(String difference) {
    return new FormulaException(
        ErrorKind.ARGUMENT, subject + " does not fit the formula: " + difference);
  }
}
