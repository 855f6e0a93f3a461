package toy;

/** A value, whose text has its type around it. */
interface Value {
  Type type();

  Object content();

  default Object of(Type wanted) {
    if (type() != wanted) {
      throw new IllegalStateException("not " + wanted);
    }
    return content();
  }

  record IntValue(Integer content) implements Value {
    public Type type() {
      return Type.INT;
    }
  }

  record BoolValue(Boolean content) implements Value {
    public Type type() {
      return Type.BOOL;
    }
  }

  record StringValue(String content) implements Value {
    public Type type() {
      return Type.STRING;
    }
  }
}
