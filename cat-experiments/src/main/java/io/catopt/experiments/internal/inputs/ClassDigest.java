package io.catopt.experiments.internal.inputs;

import io.catopt.experiments.internal.io.Checksums;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * A class file's checksum, and the classes that it names. Line numbers and the lists of nested
 * classes are left out, so a comment changes nothing, and siblings do not depend on each other.
 */
record ClassDigest(String checksum, Set<String> names) {
  private static final int CLASS_TAG = 7;

  static ClassDigest of(byte[] file) {
    ClassWriter bare = new ClassWriter(0);
    try {
      new ClassReader(file)
          .accept(new WithoutNesting(bare), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (IllegalArgumentException tooNew) {
      return new ClassDigest(Checksums.of(file), Set.of(CodeChecksums.LOOKUP));
    }
    byte[] bytes = bare.toByteArray();
    ClassReader reader = new ClassReader(bytes);
    char[] buffer = new char[reader.getMaxStringLength()];
    Set<String> names = new HashSet<>();
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (offset > 0 && reader.readByte(offset - 1) == CLASS_TAG) {
        String name = reader.readUTF8(offset, buffer);
        names.add(
            name.endsWith(";") ? name.substring(name.indexOf('L') + 1, name.length() - 1) : name);
      }
    }
    names.removeIf(name -> name.startsWith("["));
    return new ClassDigest(Checksums.of(bytes), names);
  }

  private static final class WithoutNesting extends ClassVisitor {
    WithoutNesting(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitNestHost(String host) {}

    @Override
    public void visitNestMember(String member) {}

    @Override
    public void visitInnerClass(String name, String outer, String inner, int access) {}
  }
}
