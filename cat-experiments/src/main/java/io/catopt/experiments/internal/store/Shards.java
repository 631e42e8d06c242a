package io.catopt.experiments.internal.store;

import static java.util.stream.Collectors.joining;

import io.catopt.api.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins the folders that {@code bench --shard} wrote. */
public final class Shards {
  private Shards() {}

  /** Merges all the shards of one experiment into a folder, and returns what it then holds. */
  public static Results merge(List<Path> folders, Path out) {
    List<Results> shards = folders.stream().map(Results::read).toList();
    Manifest first = shards.get(0).manifest();
    Manifest whole = first.withShard(Manifest.Shard.WHOLE);
    Set<Integer> missing =
        IntStream.rangeClosed(1, first.shard().count())
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    for (int k = 0; k < shards.size(); k++) {
      Manifest shard = shards.get(k).manifest();
      Manifest other = shard.withShard(Manifest.Shard.WHOLE);
      Optional<String> conflict = whole.differenceFrom(other);
      if (conflict.isPresent()
          || shard.shard().count() != first.shard().count()
          || !whole.keys().equals(other.keys())) {
        throw new InputException(
            folders.get(0)
                + " and "
                + folders.get(k)
                + " are shards of different experiments: "
                + conflict.orElse("their problems, solvers or numbers of shards differ"));
      }
      int unfinished = shard.keys().size() - shards.get(k).all().size();
      if (unfinished > 0) {
        throw new InputException(
            "shard "
                + shard.shard()
                + " in "
                + folders.get(k)
                + " lacks "
                + unfinished
                + " runs; repeat its command to finish it");
      }
      missing.remove(shard.shard().index());
      whole = whole.revisedBy(other);
    }
    if (!missing.isEmpty()) {
      throw new InputException(
          "missing shards: "
              + missing.stream()
                  .map(index -> index + "/" + first.shard().count())
                  .collect(joining(", ")));
    }
    Store.peek(out, whole)
        .manifest()
        .differenceFrom(whole)
        .ifPresent(
            reason -> {
              throw new InputException(
                  out
                      + " holds results under other settings ("
                      + reason
                      + "); choose another --out");
            });
    try (Store store = new Store(out, whole)) {
      shards.forEach(shard -> store.add(shard.all()));
      return store.results();
    }
  }
}
