package toy;

/** A type. Two are the same if they are written alike. */
abstract class Type {
  abstract Value defaultValue();

  void mustBe(Type other) throws Failure {
    Failure.unless(toString().equals(other.toString()), this + " is not " + other);
  }

  @Override
  public String toString() {
    return getClass().getSimpleName();
  }

  static final class IntType extends Type {
    @Override
    Value defaultValue() {
      return new Value.IntValue(0);
    }
  }

  static final class BoolType extends Type {
    @Override
    Value defaultValue() {
      return new Value.BoolValue(false);
    }
  }

  static final class StringType extends Type {
    @Override
    Value defaultValue() {
      return new Value.StringValue("");
    }
  }

  static final class RefType extends Type {
    final Type inner;

    RefType(Type inner) {
      this.inner = inner;
    }

    @Override
    Value defaultValue() {
      return new Value.RefValue(0, inner);
    }

    @Override
    public String toString() {
      return "Ref " + inner;
    }
  }
}
