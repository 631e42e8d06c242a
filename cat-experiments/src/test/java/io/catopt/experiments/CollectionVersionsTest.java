package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Suites on collections that differ from the one that they were made with. */
class CollectionVersionsTest {
  @TempDir Path temp;

  private static String sif(String size, double start) {
    return """
    NAME          T
    %s
     IE 1                   1
    VARIABLES
     DO I         1                        N
     X  X(I)
     ND
    BOUNDS
     FR B         'DEFAULT'
    START POINT
        S         'DEFAULT' %s
    QUADRATIC
     DO I         1                        N
     X  X(I)      X(I)      2.0
     ND
    ENDATA
    """
        .formatted(" IE N                   " + size, start);
  }

  @Test
  void eachEntryGetsItsSizeOrIsNamedAndLeftOut() throws IOException {
    Path files = Files.createDirectory(temp.resolve("sif"));
    String marked = "              $-PARAMETER";
    Files.writeString(files.resolve("SAME.SIF"), sif("3" + marked, 1));
    Files.writeString(files.resolve("SMALLER.SIF"), sif("2" + marked, 1));
    Files.writeString(files.resolve("UNMARKED.SIF"), sif("3", 1));
    Files.writeString(files.resolve("OTHER.SIF"), sif("3" + marked, 2));
    Files.writeString(files.resolve("BROKEN.SIF"), "NAME\nNONSENSE\n");
    try (OutputStream out =
        new BZip2CompressorOutputStream(
            Files.newOutputStream(files.resolve("DIXMAANA1.SIF.bz2")))) {
      out.write(sif("3" + marked, 1).getBytes(StandardCharsets.UTF_8));
    }
    Path suite =
        Files.write(
            temp.resolve("suite.txt"),
            Stream.of("SAME", "SMALLER", "UNMARKED:N=3", "OTHER", "BROKEN", "ABSENT", "DIXMAANA")
                .map(name -> name + " 3 3 N=3")
                .toList());
    Folder folder = new Folder(temp.resolve("results"));
    Object[] more = {"--suite", suite, "--sif-dir", files};
    assertThat(folder.bench("--no-report", more).assertDone().err())
        .contains("Skipping OTHER", "f(x0) is 12 and not 3", "Skipping BROKEN", "Skipping ABSENT");
    assertThat(folder.column("problem"))
        .containsExactly("SAME", "SMALLER:N=3", "UNMARKED", "DIXMAANA");
    assertThat(folder.bench("--no-report --any-version", more).assertDone().err())
        .contains("1 runs to do");
    assertThat(folder.column("n")).hasSize(5).containsOnly("3");
  }
}
