package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.api.provider.Names;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.structure.Doubles;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;

/** The data part's integer and real parameters, and the cards that compute them. */
final class Parameters {
  private static final Map<String, Op> FUNCTIONS =
      Map.ofEntries(
          Map.entry("ABS", Op.ABS),
          Map.entry("SQRT", Op.SQRT),
          Map.entry("EXP", Op.EXP),
          Map.entry("LOG", Op.LOG),
          Map.entry("LOG10", Op.LOG10),
          Map.entry("SIN", Op.SIN),
          Map.entry("COS", Op.COS),
          Map.entry("TAN", Op.TAN),
          Map.entry("ARCSIN", Op.ASIN),
          Map.entry("ARCCOS", Op.ACOS),
          Map.entry("ARCTAN", Op.ATAN),
          Map.entry("HYPSIN", Op.SINH),
          Map.entry("HYPCOS", Op.COSH),
          Map.entry("HYPTAN", Op.TANH));

  private final NameTable integerNames = new NameTable();
  private final NameTable realNames = new NameTable();

  /** NaN until set. */
  private final Doubles integers = new Doubles();

  private final Doubles reals = new Doubles();

  /** The action of a card that has no bearing on the problem. */
  static void ignore() {}

  static boolean computes(String code) {
    return code.length() == 2
        && (code.charAt(0) == 'I'
                    ? "ERASMD=+-*/"
                    : "RA".indexOf(code.charAt(0)) >= 0 ? "EIASMDF=+-*/(" : "")
                .indexOf(code.charAt(1))
            >= 0;
  }

  int integerSlot(String name) {
    int slot = integerNames.number(name, true);
    if (slot == integers.size()) {
      integers.add(Double.NaN);
    }
    return slot;
  }

  int integer(int slot) {
    double value = integers.get(slot);
    if (Double.isNaN(value)) {
      throw new InputException(
          "the integer parameter '" + integerNames.name(slot) + "' is not defined");
    }
    return (int) value;
  }

  void setInteger(int slot, double value) {
    if (!(Math.abs(value) <= Integer.MAX_VALUE)) {
      throw new InputException(
          "the integer parameter '"
              + integerNames.name(slot)
              + "' would be "
              + value
              + ": an overflow, or a division by zero");
    }
    integers.set(slot, (int) value);
  }

  /** Returns the name in a field. On X, Z and A cards it may have indices. */
  Name name(Card card, int field) {
    return new Name(
        card.name(field),
        !card.code().isEmpty() && "XZA".indexOf(card.code().charAt(0)) >= 0,
        this);
  }

  /** Returns the reader of the real parameter named in a field. */
  DoubleSupplier real(Card card, int field) {
    Name name = name(card, field);
    return () -> reals.get(name.require(realNames, "real parameter"));
  }

  /** Does something with each name and number of a card: fields 3 and 4, and 5 and 6. */
  Runnable forPairs(Card card, double blank, BiFunction<Integer, DoubleSupplier, Runnable> action) {
    if (card.code().startsWith("Z")) {
      return card.field(3).isEmpty() ? Parameters::ignore : action.apply(3, real(card, 5));
    }
    Runnable[] both = {Parameters::ignore, Parameters::ignore};
    for (int field = 3; field <= 5; field += 2) {
      if (!card.field(field).isEmpty()) {
        double number = card.field(field + 1).isEmpty() ? blank : card.number(field + 1);
        both[field / 4] = action.apply(field, () -> number);
      }
    }
    return card.field(5).isEmpty()
        ? both[0]
        : () -> {
          both[0].run();
          both[1].run();
        };
  }

  /**
   * Returns the action of a card that {@link #computes}, with a user's value in place of its own.
   */
  Runnable compile(Card card, OptionalDouble override) {
    boolean isInteger = card.code().charAt(0) == 'I';
    DoubleSupplier value = override.isPresent() ? override::getAsDouble : value(card, isInteger);
    if (isInteger) {
      int slot = integerSlot(card.field(2));
      return () -> setInteger(slot, value.getAsDouble());
    }
    Name target = name(card, 2);
    return () -> {
      double result = value.getAsDouble();
      if (Double.isNaN(result)) {
        throw new InputException("the real parameter '" + target + "' would be NaN");
      }
      int slot = target.declare(realNames);
      if (slot == reals.size()) {
        SifLimits.check(slot, SifLimits.NAMES, "real parameters");
        reals.add(0);
      }
      reals.set(slot, result);
    };
  }

  private DoubleSupplier value(Card card, boolean isInteger) {
    char kind = card.code().charAt(1);
    double number = "EASMDF".indexOf(kind) >= 0 ? card.number(4) : 0;
    DoubleSupplier literal = () -> number;
    return switch (kind) {
      case 'E' -> literal;
      case 'R', 'I', '=' -> operand(card, 3, kind == '=' ? isInteger : !isInteger);
      case 'F', '(' ->
          combine(function(card.field(3)), kind == 'F' ? literal : real(card, 5), literal);
      case 'A', 'S', 'M', 'D' ->
          combine(arithmetic("ASMD".indexOf(kind)), literal, operand(card, 3, isInteger));
      default ->
          combine(
              arithmetic("+-*/".indexOf(kind)),
              operand(card, 3, isInteger),
              operand(card, 5, isInteger));
    };
  }

  private DoubleSupplier operand(Card card, int field, boolean isInteger) {
    if (!isInteger) {
      return real(card, field);
    }
    int slot = integerSlot(card.field(field));
    return () -> integer(slot);
  }

  private static Op arithmetic(int index) {
    return List.of(Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE).get(index);
  }

  private static Op function(String name) {
    Op op = FUNCTIONS.get(name.toUpperCase(Locale.ROOT));
    if (op == null) {
      throw Names.unknown("function", name, new TreeSet<>(FUNCTIONS.keySet()));
    }
    return op;
  }

  private static DoubleSupplier combine(Op op, DoubleSupplier left, DoubleSupplier right) {
    return () -> op.apply(left.getAsDouble(), right.getAsDouble(), 0);
  }
}
