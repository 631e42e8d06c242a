package io.catopt.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a file system whose locks fail, as Lustre's do with {@code noflock}. */
class FolderLockTest {
  @TempDir Path folder;

  private FolderLock withoutLocks() {
    return new FolderLock(
        folder,
        channel -> {
          throw new IOException("No locks available");
        });
  }

  @Test
  void oneWriterGetsInAndASecondDoesNot() throws IOException {
    try (FolderLock first = withoutLocks()) {
      assertThatThrownBy(this::withoutLocks).hasMessageContaining("in use");
      first.requireHeld();
    }
    try (FolderLock next = withoutLocks()) {
      next.requireHeld();
    }
    assertThat(folder.resolve(".lease")).doesNotExist();
  }

  @Test
  void anotherNodesLeaseStandsUntilItLapsesEvenIfThisNodeGetsItsOwnLock() throws IOException {
    Path lease = Files.writeString(folder.resolve(".lease"), "node7\n99999999\nx\n");
    assertThatThrownBy(() -> new FolderLock(folder)).hasMessageContaining("on node7");
    lapse(lease);
    try (FolderLock lock = withoutLocks()) {
      lock.requireHeld();
    }
  }

  @Test
  void theLeaseOfAKilledProcessHereIsTakenAtOnce() throws IOException {
    String host;
    try (FolderLock first = withoutLocks()) {
      first.requireHeld();
      host = Files.readAllLines(folder.resolve(".lease")).get(0);
    }
    Files.writeString(folder.resolve(".lease"), host + "\n99999999\nx\n");
    try (FolderLock lock = withoutLocks()) {
      lock.requireHeld();
    }
  }

  @Test
  void aSuspendedWriterLearnsThatItWasReplaced() throws IOException {
    try (FolderLock suspended = withoutLocks()) {
      lapse(folder.resolve(".lease"));
      try (FolderLock second = withoutLocks()) {
        assertThatThrownBy(suspended::requireHeld).hasMessageContaining("taken the folder over");
        second.requireHeld();
      }
    }
  }

  private static void lapse(Path lease) throws IOException {
    Files.setLastModifiedTime(
        lease, FileTime.from(Instant.now().minus(FolderLock.TERM).minusSeconds(5)));
  }
}
