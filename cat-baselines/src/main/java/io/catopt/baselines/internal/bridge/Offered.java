package io.catopt.baselines.internal.bridge;

import static java.util.stream.Collectors.toMap;

import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.part.Acceptance;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.RatioRule;
import io.catopt.api.provider.AcceptanceProvider;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.RadiusProvider;
import io.catopt.api.provider.RatioProvider;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.provider.SubproblemProvider;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The provider of something that a {@link Peer} offers. */
public abstract class Offered<T> extends Declared<T> {
  private final Peer peer;

  private Offered(Peer peer, Greeting.Offer offer, Function<Map<String, String>, T> factory) {
    super(
        offer.name(),
        offer.description(),
        offer.parameters(),
        settings -> factory.apply(values(settings, any -> true)));
    this.peer = peer;
  }

  /** Returns the providers of all that it offers. */
  public static List<Provider<?>> by(Peer peer) {
    return peer.greeting().offers().stream()
        .<Provider<?>>map(
            offer ->
                switch (offer.kind()) {
                  case "solver" -> new OfSolver(peer, offer);
                  case "problem" -> new OfProblem(peer, offer);
                  case "subproblem" -> new OfSubproblem(peer, offer);
                  case "ratio" -> new OfRatio(peer, offer);
                  case "radius" -> new OfRadius(peer, offer);
                  default -> new OfAcceptance(peer, offer);
                })
        .toList();
  }

  /** Returns the program behind a provider, if there is one. */
  public static Optional<Program> programOf(Provider<?> provider) {
    return provider instanceof Offered<?> offered ? offered.peer.program() : Optional.empty();
  }

  /** Returns the values of some parameters, as they are sent. */
  public static Map<String, String> values(Settings settings, Predicate<Parameter<?>> sent) {
    return settings.provider().parameters().stream()
        .filter(sent)
        .collect(toMap(Parameter::name, parameter -> Parameter.format(settings.get(parameter))));
  }

  /** Starts the process now, so that no run is timed with that. */
  private static Supplier<Remote> remotes(
      Peer peer, Greeting.Offer offer, Map<String, String> values) {
    peer.resident();
    return () -> new Remote(peer, offer, values);
  }

  private static final class OfSolver extends Offered<Solver> implements SolverProvider {
    OfSolver(Peer peer, Greeting.Offer offer) {
      super(peer, offer, values -> ChildSolver.of(peer, offer, values));
    }
  }

  private static final class OfProblem extends Offered<Problem> implements ProblemProvider {
    OfProblem(Peer peer, Greeting.Offer offer) {
      super(
          peer,
          offer,
          values -> {
            Remote remote = new Remote(peer, offer, values);
            return RemoteProblem.of(remote.make(), remote);
          });
    }
  }

  private static final class OfSubproblem extends Offered<SubproblemSolver>
      implements SubproblemProvider {
    OfSubproblem(Peer peer, Greeting.Offer offer) {
      super(
          peer,
          offer,
          values ->
              new RemoteSubproblemSolver(
                  remotes(peer, offer, values), offer.trait().equals("certified")));
    }
  }

  private static final class OfRatio extends Offered<RatioRule> implements RatioProvider {
    OfRatio(Peer peer, Greeting.Offer offer) {
      super(peer, offer, values -> new RemoteRule(remotes(peer, offer, values)));
    }
  }

  private static final class OfRadius extends Offered<RadiusRule> implements RadiusProvider {
    OfRadius(Peer peer, Greeting.Offer offer) {
      super(peer, offer, values -> new RemoteRule(remotes(peer, offer, values)));
    }
  }

  private static final class OfAcceptance extends Offered<Acceptance>
      implements AcceptanceProvider {
    OfAcceptance(Peer peer, Greeting.Offer offer) {
      super(peer, offer, values -> new RemoteRule(remotes(peer, offer, values)));
    }
  }
}
