package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a DATA statement into the program's first memory. */
final class DataStatement {
  /** A variable, array or entry, or a loop over more of them. */
  private record Item(List<Item> body, Expression target, List<Expression> range) {}

  private final Unit unit;
  private final Parser parser;
  private int repeats;
  private @Nullable Value value;

  DataStatement(Unit unit, Parser parser) {
    this.unit = unit;
    this.parser = parser;
  }

  void read() {
    do {
      List<Item> items = parser.list(this::item);
      parser.expect("/");
      items.forEach(item -> fill(item, new HashMap<>()));
      if (repeats > 0 || !parser.accept("/")) {
        throw new InputException("DATA has more values than places, or lacks its closing /");
      }
      parser.accept(",");
    } while (!parser.atEnd());
  }

  private Item item() {
    if (!parser.accept("(")) {
      return new Item(List.of(), parser.primary(), List.of());
    }
    List<Item> body = parser.nested(() -> parser.list(this::item));
    parser.expect("=");
    List<Expression> range = parser.list(parser::expression);
    parser.expect(")");
    if (body.size() < 2 || range.size() < 2) {
      throw new InputException("a loop in DATA has the form (A(I), I = 1, N)");
    }
    return new Item(body.subList(0, body.size() - 1), body.get(body.size() - 1).target(), range);
  }

  private void fill(Item item, Map<String, Value> indices) {
    Scope scope = unit.constants(indices);
    if (item.body().isEmpty()) {
      Node address = unit.address(item.target(), scope);
      if (!address.isConstant()) {
        throw new InputException("DATA names an argument, or an entry outside its array");
      }
      Symbol symbol =
          unit.symbol(
              item.target() instanceof Expression.Call call
                  ? call.name()
                  : ((Expression.Variable) item.target()).name());
      int count = item.target() instanceof Expression.Call ? 1 : unit.size(symbol);
      for (int k = 0; k < count; k++) {
        unit.program.initialise(
            (int) address.value() + k, next().as(unit.type(symbol), scope.graph()).value());
      }
    } else if (item.target() instanceof Expression.Variable index) {
      double[] range =
          item.range().stream()
              .mapToDouble(end -> scope.evaluate(end, ValueType.INTEGER).value())
              .toArray();
      double step = range.length > 2 ? range[2] : 1;
      for (double i = range[0]; (range[1] - i) * step >= 0; i += step) {
        unit.program.countDataWork();
        indices.put(index.name(), new Value(scope.graph().constant(i), ValueType.INTEGER));
        item.body().forEach(inner -> fill(inner, indices));
      }
    } else {
      throw new InputException("a loop in DATA needs a variable as its index");
    }
  }

  private Value next() {
    if (repeats == 0 || value == null) {
      if (parser.sees("/")) {
        throw new InputException("DATA has fewer values than places");
      }
      Scope scope = unit.constants(Map.of());
      value = scope.evaluate(parser.signed(parser::primary));
      repeats = 1;
      if (parser.accept("*")) {
        repeats = Math.max(1, (int) value.node().value());
        value = scope.evaluate(parser.signed(parser::primary));
      }
      parser.accept(",");
    }
    repeats--;
    return value;
  }
}
