package io.catopt.experiments.internal.run;

import io.catopt.api.Options;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/**
 * Tells from a plug-in's classes whether it may read {@link Options#tolerance}, so that its steps
 * may depend on that. The built-in methods declare it instead.
 */
final class ToleranceReaders {
  private static final Pattern DECLARING =
      Pattern.compile("(\\[|java/|io/catopt/(api|core|baselines|subproblem)/).*");
  private static final int CLASS_TAG = 7;
  private static final int METHOD_TAG = 10;

  private static final ClassValue<Boolean> KNOWN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> provider) {
          return search(provider);
        }
      };

  private ToleranceReaders() {}

  /** Returns whether any class that a provider can reach reads it. */
  static boolean include(Class<?> provider) {
    return KNOWN.get(provider);
  }

  private static boolean search(Class<?> provider) {
    Deque<String> waiting = new ArrayDeque<>(List.of(Type.getInternalName(provider)));
    Set<String> seen = new HashSet<>();
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      if (seen.add(name) && !DECLARING.matcher(name).matches()) {
        try (InputStream in = provider.getClassLoader().getResourceAsStream(name + ".class")) {
          if (in != null && reads(new ClassReader(in), waiting)) {
            return true;
          }
        } catch (IOException | IllegalArgumentException unreadable) {
          return true;
        }
      }
    }
    return false;
  }

  /** Looks through a class's constants, and notes the classes that they name. */
  private static boolean reads(ClassReader reader, Deque<String> named) {
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      int tag = offset == 0 ? 0 : reader.readByte(offset - 1);
      if (tag == CLASS_TAG) {
        named.add(reader.readUTF8(offset, buffer));
      } else if (tag == METHOD_TAG
          && reader.readClass(offset, buffer).equals(Type.getInternalName(Options.class))
          && reader
              .readUTF8(reader.getItem(reader.readUnsignedShort(offset + 2)), buffer)
              .equals("tolerance")) {
        return true;
      }
    }
    return false;
  }
}
