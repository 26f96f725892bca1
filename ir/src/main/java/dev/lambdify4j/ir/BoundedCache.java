package dev.lambdify4j.ir;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A thread-safe cache of the most recently used values. Asking for the last key takes no lock. */
public final class BoundedCache<K, V> {
  private final int capacity;
  private final Map<K, V> entries = new LinkedHashMap<>(4, 0.75f, true);
  private volatile Map.@Nullable Entry<K, V> latest;

  public BoundedCache(int capacity) {
    this.capacity = capacity;
  }

  /** Returns a key's value. Other threads wait while a missing one is made. */
  public V get(K key, Function<K, V> maker) {
    Map.Entry<K, V> known = latest;
    return known != null && known.getKey().equals(key) ? known.getValue() : find(key, maker);
  }

  private synchronized V find(K key, Function<K, V> maker) {
    V value = entries.computeIfAbsent(key, maker);
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
    }
    latest = Map.entry(key, value);
    return value;
  }
}
