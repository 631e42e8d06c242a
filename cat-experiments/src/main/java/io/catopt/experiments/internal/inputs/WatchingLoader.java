package io.catopt.experiments.internal.inputs;

import io.catopt.experiments.internal.library.Plugins;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.slf4j.LoggerFactory;

/**
 * Loads plug-ins so that they tell {@link Sightings} which files they open, and which classes they
 * ask for by name. Following references cannot know either.
 */
final class WatchingLoader extends URLClassLoader {
  /** Each method of {@link Sightings}, with the calls before which it gets their first argument. */
  private static final Map<String, Pattern> WATCHED =
      Map.of(
          "reads",
          Pattern.compile(
              "(java/io/(FileInputStream|FileReader|RandomAccessFile)\\.<init>"
                  + "|java/util/(zip/ZipFile|jar/JarFile)\\.<init>"
                  + "|java/nio/file/Files\\.(read\\w+|lines|copy|new(InputStream|BufferedReader|ByteChannel))"
                  + "|java/nio/channels/FileChannel\\.open)\\(L.*"
                  + "|(java/util/Scanner\\.<init>|(?!java/).*)\\(Ljava/(io/File|nio/file/Path);.*"),
          "lists",
          Pattern.compile(
              "java/nio/file/Files\\.(list|walk|find|newDirectoryStream)\\(.*|java/io/File\\.list(Files)?\\(\\).*"),
          "writes",
          Pattern.compile(
              "java/io/(FileOutputStream|FileWriter|PrintWriter|PrintStream)\\.<init>\\(L.*"
                  + "|.*\\.(write\\w*|createFile|new(OutputStream|BufferedWriter))\\(Ljava/(io/File|nio/file/Path);.*"),
          "loads",
          Pattern.compile(
              "(java/lang/Class\\.forName|.*\\.(loadClass|findClass))\\(Ljava/lang/String;.*"));

  /** The instructions that copy the first of 1, 2 or 3 operands to the top of the stack. */
  private static final int[][] COPY_FIRST = {
    {Opcodes.DUP}, {Opcodes.DUP2, Opcodes.POP}, {Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2}
  };

  WatchingLoader(Plugins plugins) {
    super(plugins.urls(), WatchingLoader.class.getClassLoader());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String member = name.replace('.', '/') + ".class";
    URL url = findResource(member);
    if (url == null) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = url.openStream()) {
      ClassReader reader = new ClassReader(in);
      ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
      Watcher watcher = new Watcher(writer, reader);
      reader.accept(watcher, 0);
      if (watcher.changed) {
        byte[] bytes = writer.toByteArray();
        return define(name, bytes, url, member);
      }
    } catch (IOException | IllegalArgumentException tooNew) {
      LoggerFactory.getLogger(WatchingLoader.class)
          .warn("the files that {} opens are not recorded: {}", name, tooNew.toString());
    }
    return super.findClass(name);
  }

  /** The other classes of a package must find the seal and the signers that their jar gives it. */
  private Class<?> define(String name, byte[] bytes, URL url, String member) throws IOException {
    URL place = CodeChecksums.placeOf(url, member).toUri().toURL();
    CodeSigner[] signers = null;
    if (url.openConnection() instanceof JarURLConnection jar) {
      place = jar.getJarFileURL();
      signers = jar.getJarEntry().getCodeSigners();
      String own = name.substring(0, Math.max(0, name.lastIndexOf('.')));
      if (!own.isEmpty() && jar.getManifest() != null && getDefinedPackage(own) == null) {
        definePackage(own, jar.getManifest(), place);
      }
    }
    return defineClass(name, bytes, 0, bytes.length, new CodeSource(place, signers));
  }

  private static final class Watcher extends ClassVisitor {
    private static final String FILE = "java/io/File";

    private final String caller;
    private final boolean extendsFile;
    private boolean changed;

    Watcher(ClassVisitor next, ClassReader reader) {
      super(Opcodes.ASM9, next);
      this.caller = reader.getClassName();
      this.extendsFile = FILE.equals(reader.getSuperName());
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String method, String type, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, method, type, signature, exceptions);
      return new MethodVisitor(Opcodes.ASM9, next) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String name, String descriptor, boolean isInterface) {
          WATCHED.forEach(
              (sighting, calls) -> {
                if (calls.matcher(owner + "." + name + descriptor).matches()) {
                  tell(next, sighting, descriptor);
                }
              });
          super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
          boolean makesFile = name.equals("<init>") && owner.equals(FILE) && !extendsFile;
          if (makesFile
              || descriptor.endsWith(")L" + FILE + ";")
              || descriptor.endsWith(")Ljava/nio/file/Path;")) {
            tell(next, "reads", "()V");
          }
        }
      };
    }

    /** With no arguments, it tells what is on top of the stack: a receiver, or a result. */
    private void tell(MethodVisitor code, String sighting, String descriptor) {
      Type[] arguments = Type.getArgumentTypes(descriptor);
      if (arguments.length <= COPY_FIRST.length
          && Stream.of(arguments).allMatch(argument -> argument.getSize() == 1)) {
        IntStream.of(COPY_FIRST[Math.max(0, arguments.length - 1)]).forEach(code::visitInsn);
        code.visitLdcInsn(caller);
        code.visitMethodInsn(
            Opcodes.INVOKESTATIC,
            Type.getInternalName(Sightings.class),
            sighting,
            "(Ljava/lang/Object;Ljava/lang/String;)V",
            false);
        changed = true;
      }
    }
  }
}
