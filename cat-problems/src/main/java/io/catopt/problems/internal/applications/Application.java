package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Settings;
import java.util.List;
import java.util.function.Function;

/** A problem of the suite {@code applications}. A plug-in of the same name takes its place. */
public abstract class Application extends Declared<Problem> implements ProblemProvider {
  Application(
      String name,
      String description,
      List<Parameter<?>> parameters,
      Function<Settings, Problem> maker) {
    super(name, description, parameters, maker);
  }

  @Override
  public final boolean givesWay() {
    return true;
  }
}
