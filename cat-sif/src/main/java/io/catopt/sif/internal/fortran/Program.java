package io.catopt.sif.internal.fortran;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** A file's routines, and the one array of numbers in which they all work. */
public final class Program {
  private static final int MAX_CELLS = 50_000_000;
  private static final int MAX_DATA_WORK = 3_000_000;

  private record Common(int start, long size) {}

  final Graph graph = new Graph();

  /** The names that some routine declares EXTERNAL, and so may pass as arguments. */
  final Set<String> externals = new TreeSet<>();

  private final Map<String, Unit> units = new LinkedHashMap<>();
  private final Map<String, Common> commons = new HashMap<>();
  private final List<Procedure> procedures = new ArrayList<>();
  private double[] firstMemory = new double[0];
  private int cells;
  private int dataWork;

  /** Reads the routines in the given raw lines. */
  public Program(List<Statement> lines) {
    Iterator<Statement> statements = Statement.join(lines).iterator();
    while (statements.hasNext()) {
      Statement header = statements.next();
      header.line().blame(() -> readBody(readHeader(new Parser(header.text())), statements));
    }
    for (Unit unit : units.values()) {
      procedures.get(unit.number).fixBounds();
      new ControlFlow(procedures.get(unit.number)).translate(unit.executable);
    }
  }

  private Unit readHeader(Parser parser) {
    Optional<ValueType> type = Declarations.type(parser);
    boolean isFunction = parser.accept("FUNCTION");
    boolean isData = parser.accept("BLOCKDATA");
    if (!isFunction && !isData && !parser.accept("SUBROUTINE")) {
      throw parser.unexpected("FUNCTION or SUBROUTINE");
    }
    Unit unit =
        new Unit(
            this,
            isData ? "BLOCK DATA " + units.size() : parser.name(),
            isFunction,
            procedures.size());
    if (units.put(unit.name, unit) != null) {
      throw new InputException(unit.name + " is defined twice");
    }
    procedure(unit);
    unit.symbol(unit.name).declaredType = type.orElse(null);
    for (String name : parser.sees("(") ? parser.parenthesised(parser::name) : List.<String>of()) {
      Symbol dummy = unit.symbol(name);
      dummy.dummy = true;
      dummy.cell = unit.allocate(1);
      unit.dummies.add(dummy);
    }
    return unit;
  }

  private static void readBody(Unit unit, Iterator<Statement> statements) {
    List<Runnable> data = new ArrayList<>();
    while (statements.hasNext()) {
      Statement statement = statements.next();
      try {
        Parser parser = new Parser(statement.text());
        boolean assigns = parser.seesAssignment();
        if (!assigns
            && (parser.rest().equals("END")
                || parser.sees("ENDFUNCTION")
                || parser.sees("ENDSUBROUTINE"))) {
          unit.executable.add(new Statement(statement.line(), statement.label(), "RETURN"));
          // Storage is laid out only when every declaration is known.
          data.forEach(Runnable::run);
          return;
        } else if (!assigns && parser.accept("DATA")) {
          data.add(() -> statement.line().blame(new DataStatement(unit, parser)::read));
        } else if (assigns || !new Declarations(unit, parser).read()) {
          unit.executable.add(statement);
        }
      } catch (InputException e) {
        throw statement.line().locate(e);
      }
    }
    throw new InputException(unit.name + " has no END");
  }

  /** Starts a procedure of the caller's own, in which every variable must be declared. */
  public Procedure newProcedure(String name) {
    Unit unit = new Unit(this, name, false, procedures.size());
    Arrays.fill(unit.implicit, null);
    return procedure(unit);
  }

  Procedure procedure(Unit unit) {
    procedures.add(new Procedure(unit, procedures.size()));
    return procedures.get(procedures.size() - 1);
  }

  Optional<Unit> unit(String name) {
    return Optional.ofNullable(units.get(name));
  }

  /** Reserves cells, and returns the first. */
  public int allocate(long size) {
    if (cells + size > MAX_CELLS) {
      throw new InputException("the arrays need more than the limit of " + MAX_CELLS + " numbers");
    }
    int start = cells;
    cells += (int) size;
    return start;
  }

  int commonBlock(String name, String part, long size) {
    Common block =
        commons.computeIfAbsent(name + " " + part, unused -> new Common(allocate(size), size));
    if (size > block.size()) {
      throw new InputException("COMMON /" + name + "/ is longer here than where it is first used");
    }
    return block.start();
  }

  void initialise(int cell, double value) {
    countDataWork();
    if (cell >= firstMemory.length) {
      firstMemory = Arrays.copyOf(firstMemory, cells + Math.min(cells, 1 << 20));
    }
    firstMemory[cell] = value;
  }

  void countDataWork() {
    if (++dataWork > MAX_DATA_WORK) {
      throw new InputException("DATA sets more than the limit of " + MAX_DATA_WORK + " numbers");
    }
  }

  /** Compiles everything written so far. Each machine from the result has its own memory. */
  public Supplier<Machine> compile(String file) {
    List<CompiledRoutine> routines =
        procedures.stream()
            .map(procedure -> new CompiledRoutine(procedure.unit, procedure.instructions))
            .toList();
    double[] first = firstMemory;
    int size = cells;
    return () -> new Machine(file, routines, Arrays.copyOf(first, size));
  }
}
