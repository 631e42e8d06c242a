package io.catopt.sif.internal.cards;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.structure.Terms;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compiles the cards that declare element and group types and put them to use. */
final class NonlinearSections {
  private final Parameters parameters;
  private final ProblemData problem;
  private final Terms terms;
  private final NameTable elementTypeNames = new NameTable();
  private final NameTable groupTypeNames = new NameTable();
  private int defaultElementType = -1;

  NonlinearSections(Parameters parameters, ProblemData problem) {
    this.parameters = parameters;
    this.problem = problem;
    this.terms = problem.terms;
    // No card can name the built-in product, but it holds the number 0.
    elementTypeNames.number("", true);
  }

  Runnable elementType(Card card) {
    return switch (card.code()) {
      case "EV" -> declare(card, elementTypeNames, problem.elementTypes, type -> type.variables);
      case "IV" -> declare(card, elementTypeNames, problem.elementTypes, type -> type.internals);
      case "EP" -> declare(card, elementTypeNames, problem.elementTypes, type -> type.parameters);
      default -> throw card.unknownCode("ELEMENT TYPE");
    };
  }

  Runnable groupType(Card card) {
    return switch (card.code()) {
      case "GV" -> declare(card, groupTypeNames, problem.groupTypes, type -> type.variables);
      case "GP" -> declare(card, groupTypeNames, problem.groupTypes, type -> type.parameters);
      default -> throw card.unknownCode("GROUP TYPE");
    };
  }

  private Runnable declare(
      Card card, NameTable typeNames, List<Signature> types, Function<Signature, NameTable> list) {
    return () -> {
      int number = parameters.name(card, 2).declare(typeNames);
      if (number == types.size()) {
        types.add(new Signature(card.field(2), card.line()));
      }
      if (types.get(number).used) {
        throw new InputException(
            "the type '" + card.field(2) + "' cannot change after its first use");
      }
      NameTable names = list.apply(types.get(number));
      Stream.of(card.field(3), card.field(5))
          .filter(name -> !name.isEmpty())
          .forEach(name -> names.number(name.toUpperCase(Locale.ROOT), true));
      SifLimits.check(
          names.size(), SifLimits.TYPE_VARIABLES, "variables or parameters of one type");
    };
  }

  /**
   * Returns the name of one of a type's inputs, in which, as in Fortran, letter case means nothing.
   */
  private Name input(Card card, int field) {
    return card.field(field).contains("(")
        ? parameters.name(card, field)
        : new Name(card.field(field).toUpperCase(Locale.ROOT), false, parameters);
  }

  Runnable elementUse(Card card) {
    Name name = parameters.name(card, 2);
    return switch (LinearSections.kind(card)) {
      case "T" -> {
        Name type = parameters.name(card, 3);
        yield card.field(2).equals(ProblemData.DEFAULT)
            ? () -> defaultElementType = type.require(elementTypeNames, "element type")
            : () -> typeElement(card, name, type.require(elementTypeNames, "element type"));
      }
      case "V" -> {
        Name place = input(card, 3);
        Name variable = parameters.name(card, 5);
        yield () -> {
          int element = element(card, name, defaultElementType);
          terms.setElementVariable(
              element,
              place.require(typeOf(element).variables, "elemental variable"),
              nonlinearVariable(variable));
        };
      }
      case "P" ->
          parameters.forPairs(
              card,
              0,
              (field, value) -> {
                Name place = input(card, field);
                return () -> {
                  int element = element(card, name, defaultElementType);
                  terms.setElementParameter(
                      element,
                      place.require(typeOf(element).parameters, "element parameter"),
                      value.getAsDouble());
                };
              });
      default -> throw card.unknownCode("ELEMENT USES");
    };
  }

  /** As in CUTEst, a variable that is first named here starts at 0, whatever the default. */
  private int nonlinearVariable(Name name) {
    int known = problem.variables.size();
    int variable = problem.declareVariable(name);
    if (variable == known) {
      problem.start.set(variable, 0);
    }
    return variable;
  }

  private Signature typeOf(int element) {
    return problem.elementTypes.get(terms.elementType(element));
  }

  private void typeElement(Card card, Name name, int type) {
    if (terms.elementType(element(card, name, type)) != type) {
      throw new InputException("the element '" + name + "' already has another type");
    }
  }

  /** Returns an element, making it with the given type if it is new. */
  private int element(Card card, Name name, int type) {
    int named = name.declare(problem.elements);
    if (named == problem.elementNumbers.size()) {
      if (type < 0) {
        throw new InputException("the element '" + name + "' has no type");
      }
      SifLimits.check(named, SifLimits.NAMES, "elements");
      Signature signature = problem.elementTypes.get(type);
      signature.used = true;
      problem.elementNumbers.add(
          terms.addElement(type, signature.variables.size(), signature.parameters.size()));
      problem.elementLines.add(card.line().number());
    }
    return problem.elementNumbers.get(named);
  }

  Runnable groupUse(Card card) {
    Name name = parameters.name(card, 2);
    return switch (LinearSections.kind(card)) {
      case "T", "" -> {
        Name type = parameters.name(card, 3);
        yield card.field(2).equals(ProblemData.DEFAULT)
            ? () -> problem.defaultGroupType = type.require(groupTypeNames, "group type")
            : () ->
                typeGroup(
                    name.require(problem.groups, "group"),
                    type.require(groupTypeNames, "group type"));
      }
      case "E" ->
          parameters.forPairs(
              card,
              1,
              (field, weight) -> {
                Name element = parameters.name(card, field);
                return () ->
                    terms.addUse(
                        name.require(problem.groups, "group"),
                        problem.elementNumbers.get(element.require(problem.elements, "element")),
                        weight.getAsDouble());
              });
      case "P" ->
          parameters.forPairs(
              card,
              0,
              (field, value) -> {
                Name place = input(card, field);
                return () ->
                    setGroupParameter(
                        name.require(problem.groups, "group"), place, value.getAsDouble());
              });
      default -> throw card.unknownCode("GROUP USES");
    };
  }

  private void typeGroup(int group, int type) {
    if (terms.groupType(group) != type) {
      problem.setGroupType(group, type);
    }
  }

  private void setGroupParameter(int group, Name place, double value) {
    if (terms.groupType(group) == Terms.TRIVIAL) {
      typeGroup(group, problem.defaultGroupType);
    }
    if (terms.groupType(group) == Terms.TRIVIAL) {
      throw new InputException(
          "the group '" + problem.groups.name(group) + "' has no type, and so no parameters");
    }
    terms.setGroupParameter(
        group,
        place.require(problem.groupTypes.get(terms.groupType(group)).parameters, "group parameter"),
        value);
  }
}
