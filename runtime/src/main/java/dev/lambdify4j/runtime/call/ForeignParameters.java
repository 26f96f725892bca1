package dev.lambdify4j.runtime.call;

import dev.lambdify4j.runtime.ForeignArray;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Lets a method take {@linkplain ForeignArray foreign arrays} where its formula has arrays. */
final class ForeignParameters {
  private ForeignParameters() {}

  static boolean areIn(MethodType type) {
    for (Class<?> parameter : type.parameterList()) {
      if (ForeignArray.typeOf(parameter) != null) {
        return true;
      }
    }
    return false;
  }

  /** Hands the array runtime the elements where they lie. */
  static Target viewing(MethodType type, GeneralCall call) {
    return new Target.Boxed(
        type,
        arguments -> {
          Object[] viewed = arguments.clone();
          for (int i = 0; i < viewed.length; i++) {
            if (ForeignArray.typeOf(type.parameterType(i)) != null) {
              viewed[i] = ForeignArray.viewOf(viewed[i]).array();
            }
          }
          return call.call(viewed);
        });
  }

  /** Hands copies to code for one element, which has few enough inputs to name each. */
  static Target copying(MethodType type, Target target) {
    MethodHandle copy;
    try {
      copy =
          MethodHandles.lookup()
              .findStatic(ForeignParameters.class, "copy", MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(missing);
    }
    MethodHandle handle = target.handle();
    for (int i = 0; i < type.parameterCount(); i++) {
      if (ForeignArray.typeOf(type.parameterType(i)) != null) {
        MethodType filter =
            MethodType.methodType(handle.type().parameterType(i), type.parameterType(i));
        handle = MethodHandles.filterArguments(handle, i, copy.asType(filter));
      }
    }
    return new Target.Compiled(handle);
  }

  static Object copy(Object holder) {
    View view = ForeignArray.viewOf(holder);
    int length = view.shape()[0];
    Object copy = Storage.allocate(view.type(), length);
    Storage.copy(view.array(), 0, 1, copy, 0, 1, length);
    return copy;
  }
}
