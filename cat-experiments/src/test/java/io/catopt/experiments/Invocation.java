package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catopt.experiments.internal.io.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One run of the program in this JVM, with what it printed. */
public record Invocation(int exit, String out, String err) {
  public static Invocation of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.execute(
            new Terminal(new PrintWriter(out, true), new PrintWriter(err, true), false),
            Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Invocation(exit, out.toString(), err.toString());
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }

  public Invocation assertDone() {
    assertThat(exit).as(err).isZero();
    return this;
  }

  public void assertRefused(String... fragments) {
    assertThat(exit).as(err).isEqualTo(2);
    assertThat(err).contains(fragments).doesNotContain("\tat ");
  }
}
