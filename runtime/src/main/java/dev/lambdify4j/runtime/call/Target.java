package dev.lambdify4j.runtime.call;

import dev.lambdify4j.runtime.Faults;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a call runs. Either form gives the other on demand, as adapting a handle defines classes.
 */
sealed interface Target {
  MethodHandle handle();

  /** Returns it with boxes in place of primitives, as a proxy wants it. */
  Function<Object[], @Nullable Object> boxed();

  /** Fixes the parameters from a position on. */
  Target insert(int position, List<Object> values);

  record Compiled(MethodHandle handle) implements Target {
    @Override
    public Function<Object[], @Nullable Object> boxed() {
      MethodHandle spread =
          handle
              .asType(handle.type().generic())
              .asSpreader(Object[].class, handle.type().parameterCount());
      return arguments -> {
        try {
          return (Object) spread.invokeExact(arguments);
        } catch (RuntimeException | Error unchecked) {
          throw unchecked;
        } catch (Throwable checked) {
          throw Faults.reported(checked);
        }
      };
    }

    @Override
    public Target insert(int position, List<Object> values) {
      return new Compiled(MethodHandles.insertArguments(handle, position, values.toArray()));
    }
  }

  record Boxed(MethodType type, Function<Object[], @Nullable Object> boxed) implements Target {
    @Override
    public MethodHandle handle() {
      try {
        return MethodHandles.publicLookup()
            .findVirtual(Function.class, "apply", MethodType.genericMethodType(1))
            .bindTo(boxed)
            .asCollector(Object[].class, type.parameterCount())
            .asType(type);
      } catch (ReflectiveOperationException missing) {
        throw new IllegalStateException(missing);
      }
    }

    @Override
    public Target insert(int position, List<Object> values) {
      return values.isEmpty()
          ? this
          : new Boxed(
              type.dropParameterTypes(position, position + values.size()),
              arguments -> {
                List<Object> all = new ArrayList<>(Arrays.asList(arguments));
                all.addAll(position, values);
                return boxed.apply(all.toArray());
              });
    }
  }
}
