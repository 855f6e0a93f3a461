package toy;

/** A value. */
interface Value {
  Type type();

  default <T> T as(Class<T> kind) {
    ToyException.expect(getClass(), kind);
    return kind.cast(this);
  }

  record IntegerValue(int number) implements Value {
    public Type type() {
      return Type.Simple.INTEGER;
    }
  }

  record BooleanValue(boolean truth) implements Value {
    public Type type() {
      return Type.Simple.BOOLEAN;
    }
  }

  record StringValue(String text) implements Value {
    public Type type() {
      return Type.Simple.STRING;
    }
  }

  record Reference(int address, Type type) implements Value {}
}
