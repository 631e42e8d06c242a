package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A user's values for the parameters that a file marks with {@code $-PARAMETER}. */
final class Overrides {
  private final Map<Integer, Double> byLine = new HashMap<>();

  Overrides(Deck deck, Map<String, String> given) {
    Map<String, List<Card>> settable = settable(deck);
    given.forEach(
        (key, text) -> {
          List<Card> cards =
              settable.get(
                  settable.containsKey(key)
                      ? key
                      : settable.keySet().stream()
                          .filter(key::equalsIgnoreCase)
                          .findFirst()
                          .orElse(key));
          if (cards == null) {
            throw new InputException(
                deck.file + ": " + Names.unknown("parameter", key, settable.keySet()).getMessage());
          }
          for (Card card : cards) {
            boolean whole = card.code().equals("IE");
            double value = Card.parseNumber(text).orElse(Double.NaN);
            if (!Double.isFinite(value) || (whole && value != Math.rint(value))) {
              throw card.line()
                  .error(
                      key
                          + " must be a "
                          + (whole ? "whole " : "")
                          + "number, but is '"
                          + text
                          + "'");
            }
            if (byLine.put(card.line().number(), value) != null) {
              throw card.line().error(card.field(2) + " is given twice");
            }
          }
        });
  }

  OptionalDouble of(Card card) {
    Double value = byLine.get(card.line().number());
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  static Map<String, List<Card>> settable(Deck deck) {
    Map<String, List<Card>> settable = new LinkedHashMap<>();
    for (Card card : deck.data) {
      if (card.text().contains("$-PARAMETER") && List.of("IE", "RE").contains(card.code())) {
        settable.computeIfAbsent(card.field(2), name -> new ArrayList<>()).add(card);
      }
    }
    return settable;
  }
}
