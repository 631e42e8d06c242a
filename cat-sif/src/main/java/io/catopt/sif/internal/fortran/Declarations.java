package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Reads the statements that describe a routine's names. */
final class Declarations {
  private static final Expression ONE = new Expression.Literal(1, ValueType.INTEGER);

  private final Unit unit;
  private final Parser parser;

  Declarations(Unit unit, Parser parser) {
    this.unit = unit;
    this.parser = parser;
  }

  static Optional<ValueType> type(Parser parser) {
    ValueType type =
        parser.accept("INTEGER")
            ? ValueType.INTEGER
            : parser.accept("LOGICAL")
                ? ValueType.LOGICAL
                : parser.accept("REAL") || parser.accept("DOUBLEPRECISION") ? ValueType.REAL : null;
    if (type != null && parser.accept("*")) {
      parser.label();
    }
    return Optional.ofNullable(type);
  }

  /** Reads the statement if it is a declaration, and returns whether it was. */
  boolean read() {
    Optional<ValueType> type = type(parser);
    if (type.isPresent()) {
      parser.accept("::");
      parser.list(this::entity).forEach(symbol -> symbol.declaredType = type.get());
    } else if (parser.accept("CHARACTER")) {
      skipLength();
      parser.list(this::text);
    } else if (parser.accept("DIMENSION")) {
      parser.list(this::entity);
    } else if (parser.accept("PARAMETER")) {
      parser.parenthesised(this::parameter);
    } else if (parser.accept("COMMON")) {
      common();
    } else if (parser.accept("EXTERNAL")) {
      for (String name : parser.list(parser::name)) {
        unit.symbol(name).external = true;
        unit.program.externals.add(name);
      }
    } else if (parser.accept("IMPLICITNONE")) {
      Arrays.fill(unit.implicit, null);
    } else if (parser.accept("IMPLICIT")) {
      parser.list(this::implicit);
    } else {
      return parser.sees("SAVE") || parser.sees("INTRINSIC") || parser.sees("FORMAT(");
    }
    parser.expectEnd();
    return true;
  }

  /** Reads a name, with its dimensions if it has them. */
  Symbol entity() {
    Symbol symbol = unit.symbol(parser.name());
    if (parser.sees("(")) {
      if (symbol.isArray() || (symbol.cell >= 0 && !symbol.dummy)) {
        throw new InputException(
            symbol.name + " is given dimensions twice, or after its first use");
      }
      symbol.dimensions = parser.parenthesised(this::bounds);
    }
    return symbol;
  }

  private Symbol text() {
    Symbol symbol = entity();
    symbol.isText = true;
    skipLength();
    return symbol;
  }

  private void skipLength() {
    if (parser.accept("*") && !parser.accept("(*)")) {
      parser.primary();
    }
  }

  private Symbol.Bounds bounds() {
    Expression first = parser.accept("*") ? null : parser.expression();
    if (first == null || !parser.accept(":")) {
      return new Symbol.Bounds(ONE, first);
    }
    return new Symbol.Bounds(first, parser.accept("*") ? null : parser.expression());
  }

  private Symbol parameter() {
    Symbol symbol = unit.symbol(parser.name());
    parser.expect("=");
    symbol.constant =
        new Value(
            unit.constants(Map.of()).evaluate(parser.expression(), unit.type(symbol)),
            unit.type(symbol));
    return symbol;
  }

  private void common() {
    String block = "";
    while (!parser.atEnd()) {
      if (parser.accept("/")) {
        block = parser.seesName() ? parser.name() : "";
        parser.expect("/");
      }
      Symbol member = entity();
      if (member.dummy) {
        throw new InputException("the argument " + member.name + " cannot be in COMMON");
      }
      member.commonBlock = block;
      unit.commons.computeIfAbsent(block, name -> new ArrayList<>()).add(member);
      parser.accept(",");
    }
  }

  private ValueType implicit() {
    ValueType type = type(parser).orElseThrow(() -> parser.unexpected("a type"));
    parser.parenthesised(
        () -> {
          int first = parser.name().charAt(0) - 'A';
          int last = parser.accept("-") ? parser.name().charAt(0) - 'A' : first;
          Arrays.fill(unit.implicit, Math.min(first, last), last + 1, type);
          return type;
        });
    return type;
  }
}
