package toy;

/** A value, and its type. */
abstract class Value {
  final Object content;
  final Type type;

  Value(Object content, Type type) {
    this.content = content;
    this.type = type;
  }

  int number() throws Failure {
    type.mustBe(new Type.IntType());
    return (Integer) content;
  }

  boolean truth() throws Failure {
    type.mustBe(new Type.BoolType());
    return (Boolean) content;
  }

  int address() throws Failure {
    Failure.unless(type instanceof Type.RefType, "not a reference");
    return (Integer) content;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Value value && content.equals(value.content);
  }

  @Override
  public int hashCode() {
    return content.hashCode();
  }

  static final class IntValue extends Value {
    IntValue(int number) {
      super(number, new Type.IntType());
    }
  }

  static final class BoolValue extends Value {
    BoolValue(boolean truth) {
      super(truth, new Type.BoolType());
    }
  }

  static final class StringValue extends Value {
    StringValue(String text) {
      super(text, new Type.StringType());
    }
  }

  static final class RefValue extends Value {
    RefValue(int address, Type inner) {
      super(address, new Type.RefType(inner));
    }
  }
}
