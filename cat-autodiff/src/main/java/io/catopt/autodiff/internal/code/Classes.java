package io.catopt.autodiff.internal.code;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Loads generated classes, and keeps the recent ones. A function that is built again, as for new
 * data, then gets code that the JIT has already compiled.
 */
final class Classes {
  /** A class has at most about 10 kB of bytecode, so these hold a few megabytes. */
  private static final int MOST_KEPT = 512;

  /** In the order of their last use. The instances have no state. */
  private static final Map<ByteBuffer, Object> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private Classes() {}

  /** Returns an instance of the class with this bytecode. */
  static synchronized Object instanceOf(byte[] bytecode) {
    Object instance = RECENT.computeIfAbsent(ByteBuffer.wrap(bytecode), key -> load(bytecode));
    if (RECENT.size() > MOST_KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return instance;
  }

  private static Object load(byte[] bytecode) {
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(bytecode, true)
          .lookupClass()
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("generated code did not load", e);
    }
  }
}
