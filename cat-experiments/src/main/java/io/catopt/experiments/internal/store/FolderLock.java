package io.catopt.experiments.internal.store;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.io.OutputFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a second writer out of a result folder.
 *
 * <p>The operating system's lock is best, since it goes with its process however that ends. But
 * Lustre and NFS may have none, or one for each node. So the writer also holds a lease: a file that
 * only one can create, and that it touches every few seconds. A lease lapses when its process is
 * known to be gone, or when it has not been touched for two minutes.
 */
final class FolderLock implements AutoCloseable {
  static final Duration TERM = Duration.ofMinutes(2);
  private static final long RENEWAL_SECONDS = 10;
  private static final Logger LOG = LoggerFactory.getLogger(FolderLock.class);

  /** Takes the operating system's lock, or throws if the file system has none. */
  @FunctionalInterface
  interface SystemLock {
    boolean tryLock(FileChannel channel) throws IOException;
  }

  private final Path folder;
  private final Path lease;
  private final String holder =
      host() + "\n" + ProcessHandle.current().pid() + "\n" + UUID.randomUUID() + "\n";
  private final FileChannel channel;
  private final ScheduledExecutorService renewals;

  FolderLock(Path folder) {
    this(folder, channel -> channel.tryLock() != null);
  }

  FolderLock(Path folder, SystemLock system) {
    this.folder = folder;
    this.lease = folder.resolve(".lease");
    try {
      channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        takeLease(lock(system));
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw OutputFiles.failure(folder, e);
    }
    renewals =
        Executors.newSingleThreadScheduledExecutor(
            work -> {
              Thread thread = new Thread(work, "catopt-lease");
              thread.setDaemon(true);
              return thread;
            });
    var unused =
        renewals.scheduleWithFixedDelay(
            this::renew, RENEWAL_SECONDS, RENEWAL_SECONDS, TimeUnit.SECONDS);
  }

  /** Returns whether the system has locks. */
  private boolean lock(SystemLock system) {
    try {
      if (system.tryLock(channel)) {
        return true;
      }
    } catch (OverlappingFileLockException e) {
      throw inUse("");
    } catch (IOException | UnsupportedOperationException e) {
      LOG.debug("{} cannot be locked, so only the lease guards it", folder, e);
      return false;
    }
    throw inUse("");
  }

  private void takeLease(boolean locked) throws IOException {
    if (create()) {
      return;
    }
    String other = read();
    List<String> lines = other.lines().toList();
    boolean local =
        lines.size() == 3 && lines.get(0).equals(host()) && lines.get(1).matches("\\d{1,18}");
    boolean gone = local && (locked || ProcessHandle.of(Long.parseLong(lines.get(1))).isEmpty());
    if (gone || age().compareTo(TERM) > 0) {
      // Of several that find it lapsed, one may remove the next one's lease. That one learns so
      // before it writes.
      Files.deleteIfExists(lease);
      if (create()) {
        return;
      }
    }
    throw inUse(
        lines.isEmpty()
            ? ""
            : " on " + lines.get(0) + " (if that has died, the folder is free within 2 minutes)");
  }

  private boolean create() throws IOException {
    try {
      Files.writeString(lease, holder, StandardOpenOption.CREATE_NEW);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  private String read() throws IOException {
    try {
      return new String(Files.readAllBytes(lease), StandardCharsets.UTF_8);
    } catch (NoSuchFileException e) {
      return "";
    }
  }

  /** Both times are the file server's, so the nodes' clocks need not agree. */
  private Duration age() throws IOException {
    Path probe = Files.createTempFile(folder, ".clock", "");
    try {
      return Duration.between(
          Files.getLastModifiedTime(lease).toInstant(),
          Files.getLastModifiedTime(probe).toInstant());
    } catch (NoSuchFileException released) {
      return TERM.plus(TERM);
    } finally {
      Files.delete(probe);
    }
  }

  private synchronized void renew() {
    try {
      if (isHeld()) {
        Files.writeString(lease, holder, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      }
    } catch (IOException e) {
      LOG.debug("the lease on {} was not renewed", folder, e);
    }
  }

  private boolean isHeld() throws IOException {
    return read().equals(holder);
  }

  /** Refuses to go on if the lease lapsed, as in a suspended job, and another writer took it. */
  void requireHeld() throws IOException {
    if (!isHeld()) {
      throw new IOException("another catopt has taken the folder over");
    }
  }

  private InputException inUse(String where) {
    return new InputException(
        folder + " is in use by another catopt" + where + "; wait for it, or choose another --out");
  }

  private static String host() {
    try {
      Path name = Path.of("/proc/sys/kernel/hostname");
      return Files.isReadable(name)
          ? Files.readString(name).strip()
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "a machine without a name, " + UUID.randomUUID();
    }
  }

  @Override
  public synchronized void close() {
    renewals.shutdown();
    try (channel) {
      if (isHeld()) {
        Files.delete(lease);
      }
    } catch (IOException e) {
      throw OutputFiles.failure(folder, e);
    }
  }
}
