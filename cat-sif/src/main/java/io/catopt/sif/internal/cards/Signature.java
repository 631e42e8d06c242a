package io.catopt.sif.internal.cards;

import io.catopt.api.internal.text.SourceLine;

/** What the data part says of an element or group type: the names of its inputs. */
final class Signature {
  final String name;
  final SourceLine line;
  final NameTable variables = new NameTable();
  final NameTable internals = new NameTable();
  final NameTable parameters = new NameTable();
  boolean used;

  Signature(String name, SourceLine line) {
    this.name = name;
    this.line = line;
  }
}
