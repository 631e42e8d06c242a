package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.sif.internal.fortran.Expression;
import io.catopt.sif.internal.fortran.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The element part or the group part of a file, read. */
final class FunctionPart {
  final Map<Card, ValueType> temporaries = new LinkedHashMap<>();
  final List<Definition> globals = new ArrayList<>();
  private final Map<String, TypeBody> bodies = new HashMap<>();
  private final List<Signature> signatures;
  private String section = "NAME";
  private @Nullable TypeBody current;

  FunctionPart(List<Card> cards, List<Signature> signatures) {
    this.signatures = signatures;
    for (int first = 0, next; first < cards.size(); first = next) {
      Card card = cards.get(first);
      StringBuilder expression = new StringBuilder(card.expression());
      for (next = first + 1;
          next < cards.size()
              && !cards.get(next).isIndicator()
              && cards.get(next).code().equals(card.code() + "+");
          next++) {
        expression.append(cards.get(next).expression());
      }
      card.line().blame(() -> read(card, expression.toString()));
    }
  }

  private void read(Card card, String expression) {
    if (card.isIndicator()) {
      section = card.keyword();
      return;
    }
    switch (section + " " + card.code()) {
      case "TEMPORARIES R" -> temporaries.put(card, ValueType.REAL);
      case "TEMPORARIES I" -> temporaries.put(card, ValueType.INTEGER);
      case "TEMPORARIES L" -> temporaries.put(card, ValueType.LOGICAL);
      // Whether a function is intrinsic or the file's own is plain without these.
      case "TEMPORARIES M", "TEMPORARIES F" -> {}
      case "GLOBALS A", "GLOBALS I", "GLOBALS E" ->
          globals.add(new Definition(card, Expression.parse(expression)));
      case "INDIVIDUALS T" -> begin(card);
      case "INDIVIDUALS R" -> body().ranges().add(card);
      case "INDIVIDUALS A",
          "INDIVIDUALS I",
          "INDIVIDUALS E",
          "INDIVIDUALS F",
          "INDIVIDUALS G",
          "INDIVIDUALS H" ->
          body().definitions().add(new Definition(card, Expression.parse(expression)));
      default -> throw card.unknownCode(section);
    }
  }

  private void begin(Card card) {
    String name = card.field(2);
    Signature signature =
        signatures.stream()
            .filter(type -> type.name.equals(name))
            .findFirst()
            .orElseGet(() -> new Signature(name, card.line()));
    current = new TypeBody(signature, card.line(), new ArrayList<>(), new ArrayList<>());
    if (bodies.put(name, current) != null) {
      throw new InputException("the type '" + name + "' is defined twice");
    }
  }

  private TypeBody body() {
    if (current == null) {
      throw new InputException("a T card must name the type first");
    }
    return current;
  }

  /** Returns the definition of a type that the data part uses. */
  TypeBody body(Signature signature) {
    TypeBody body = bodies.get(signature.name);
    if (body == null || !body.has('F')) {
      throw signature.line.error(
          "the type '" + signature.name + "' is used, but no F card defines its value");
    }
    return body;
  }
}
