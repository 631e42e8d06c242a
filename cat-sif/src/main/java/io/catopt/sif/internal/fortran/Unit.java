package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Graph;
import io.catopt.autodiff.internal.code.Node;
import io.catopt.autodiff.internal.code.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A routine's names and storage. As Fortran 77 allows, all its variables are static. */
final class Unit {
  final Program program;
  final String name;
  final boolean isFunction;
  final List<Symbol> dummies = new ArrayList<>();
  final Map<String, List<Symbol>> commons = new HashMap<>();
  final List<Statement> executable = new ArrayList<>();
  final int number;

  /** The cells that it can reach without going through an argument. */
  final BitSet cells = new BitSet();

  /** The type for each initial letter; null under IMPLICIT NONE. */
  final @Nullable ValueType[] implicit = new ValueType[26];

  private final Map<String, Symbol> symbols = new HashMap<>();

  Unit(Program program, String name, boolean isFunction, int number) {
    this.program = program;
    this.name = name;
    this.isFunction = isFunction;
    this.number = number;
    Arrays.fill(implicit, ValueType.REAL);
    Arrays.fill(implicit, 'I' - 'A', 'O' - 'A', ValueType.INTEGER);
  }

  /** Reserves cells for this routine, and returns the first. */
  int allocate(int size) {
    return claim(program.allocate(size), size);
  }

  private int claim(int start, int size) {
    cells.set(start, start + size);
    return start;
  }

  Symbol symbol(String symbolName) {
    return symbols.computeIfAbsent(symbolName, Symbol::new);
  }

  ValueType type(Symbol symbol) {
    if (symbol.isText) {
      throw new InputException(
          symbol.name + " is CHARACTER, which can only be passed on or printed");
    }
    ValueType type =
        symbol.declaredType != null ? symbol.declaredType : implicit[symbol.name.charAt(0) - 'A'];
    if (type == null) {
      throw new InputException(symbol.name + " is not declared");
    }
    return type;
  }

  /** Returns the scope of constant expressions, which may use the routine's PARAMETERs. */
  Scope constants(Map<String, Value> more) {
    return new Scope() {
      @Override
      public Graph graph() {
        return program.graph;
      }

      @Override
      public Value variable(String variable) {
        Value value = more.getOrDefault(variable, symbol(variable).constant);
        if (value == null) {
          throw new InputException(variable + " is not a constant, and one is needed here");
        }
        return value;
      }

      @Override
      public Optional<Value> entryOrFunction(Expression.Call call) {
        return Optional.empty();
      }
    };
  }

  /** Returns the number of cells of a variable that is not a dummy argument. */
  int size(Symbol symbol) {
    Scope scope = constants(Map.of());
    double size = 1;
    for (Symbol.Bounds bounds : symbol.dimensions) {
      if (bounds.high() == null) {
        throw new InputException(
            "only a dummy argument may have the size *, and " + symbol.name + " is not one");
      }
      size *=
          Math.max(
              0,
              scope.evaluate(bounds.high(), ValueType.INTEGER).value()
                  - scope.evaluate(bounds.low(), ValueType.INTEGER).value()
                  + 1);
    }
    return (int) size;
  }

  /** Returns the address of a variable, of an array's start, or of an array's entry. */
  Node address(Expression target, Scope scope) {
    if (target instanceof Expression.Variable variable) {
      return start(symbol(variable.name()));
    }
    if (!(target instanceof Expression.Call call)
        || symbol(call.name()).dimensions.size() != call.arguments().size()
        || call.arguments().isEmpty()) {
      throw new InputException(
          target instanceof Expression.Call call
              ? call.name() + " is not an array with " + call.arguments().size() + " dimensions"
              : "expected a variable or an array's entry");
    }
    Graph graph = program.graph;
    Symbol array = symbol(call.name());
    Node one = graph.constant(1);
    Node offset = graph.constant(0);
    Node origin = graph.constant(0);
    Node stride = one;
    for (int k = 0; k < array.dimensions.size(); k++) {
      Symbol.Bounds bounds = array.dimensions.get(k);
      Node low = bound(bounds.low(), scope);
      offset =
          graph.add(
              offset,
              graph.multiply(stride, scope.evaluate(call.arguments().get(k), ValueType.INTEGER)));
      origin = graph.add(origin, graph.multiply(stride, low));
      stride =
          bounds.high() == null
              ? stride
              : graph.multiply(
                  stride, graph.add(graph.subtract(bound(bounds.high(), scope), low), one));
    }
    offset = graph.subtract(offset, origin);
    // A dummy's declared size is often nominal, as in A(1).
    return graph.add(start(array), array.dummy ? offset : graph.of(Op.CHECK, offset, stride));
  }

  private static Node bound(Expression bound, Scope scope) {
    if (bound.needsMemory()) {
      throw new InputException("an array's bound may not use an array or a function");
    }
    return scope.evaluate(bound, ValueType.INTEGER);
  }

  private Node start(Symbol symbol) {
    if (symbol.constant != null) {
      throw new InputException(symbol.name + " is a PARAMETER, and cannot change");
    }
    if (symbol.cell < 0 && symbol.commonBlock != null) {
      layOut(symbol.commonBlock);
    } else if (symbol.cell < 0) {
      symbol.cell = allocate(size(symbol));
    }
    Node cell = program.graph.constant(symbol.cell);
    return symbol.dummy ? program.graph.of(Op.LOAD, cell) : cell;
  }

  /**
   * Routines may divide a block differently, so members are placed by their offsets in words of
   * four bytes, of which a real number takes two. Reals lie apart from the rest, since no file
   * reads one type's bits as another's.
   */
  private void layOut(String block) {
    List<Symbol> members = commons.getOrDefault(block, List.of());
    long[] offsets = new long[members.size()];
    long words = 0;
    for (int k = 0; k < offsets.length; k++) {
      int width = type(members.get(k)) == ValueType.REAL ? 2 : 1;
      offsets[k] = words + words % width;
      words = offsets[k] + (long) width * size(members.get(k));
    }
    int reals = program.commonBlock(block, "reals", (words + 1) / 2);
    for (int k = 0; k < offsets.length; k++) {
      Symbol member = members.get(k);
      long start =
          type(member) == ValueType.REAL
              ? reals + offsets[k] / 2
              : program.commonBlock(block, "words", words + words % 2) + offsets[k];
      member.cell = claim((int) start, size(member));
    }
  }
}
