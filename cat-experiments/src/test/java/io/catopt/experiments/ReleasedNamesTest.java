package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.Registry;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A released plug-in may have any name that was free then, so every newer name must give way. */
class ReleasedNamesTest {
  private static final Map<String, String> RELEASED =
      Map.of(
          "solver",
          "arc arcqk arncg arp cat cat-2024 cat2 crn gradient-descent lbfgs newton-tr scipy"
              + " tr-newton-cg trace utr",
          "problem",
          "completion hard lds mgh rosenbrock scaled",
          "subproblem",
          "auto bisection dogleg eigen extended-krylov hamad-hinder lanczos more-sorensen steihaug",
          "hessian",
          "bfgs exact lbfgs sr1",
          "ratio",
          "cat cat-2024 cat2 classical",
          "radius",
          "cat cat-2024 cat2 classical",
          "accept",
          "cat-2024 classical decrease paper",
          "scaling",
          "auto curvature off typical",
          "improve",
          "extend none");

  @Test
  void onlyReleasedNamesAreReserved() {
    Catalog catalog = Catalog.load();
    Map<String, String> reserved = new TreeMap<>();
    reserved.put("solver", reserved(catalog.solvers()));
    reserved.put("problem", reserved(catalog.problems()));
    for (Kind<?> kind : Kind.all()) {
      reserved.put(kind.key(), reserved(catalog.registry(kind)));
    }
    assertThat(reserved).containsExactlyInAnyOrderEntriesOf(RELEASED);
  }

  private static String reserved(Registry<?> registry) {
    return registry.providers().stream()
        .filter(provider -> !provider.givesWay())
        .map(Provider::name)
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
