package toy;

/** An expression. Operators are numbers. */
interface Exp {
  Value eval(PrgState state) throws Failure;

  Type typecheck(Table<String, Type> types) throws Failure;

  final class ValueExp implements Exp {
    private final Value value;

    ValueExp(Value value) {
      this.value = value;
    }

    public Value eval(PrgState state) {
      return value;
    }

    public Type typecheck(Table<String, Type> types) {
      return value.type;
    }
  }

  final class VarExp implements Exp {
    private final String id;

    VarExp(String id) {
      this.id = id;
    }

    public Value eval(PrgState state) throws Failure {
      return state.symTable.lookup(id);
    }

    public Type typecheck(Table<String, Type> types) throws Failure {
      return types.lookup(id);
    }
  }

  final class HeapReadExp implements Exp {
    private final Exp reference;

    HeapReadExp(Exp reference) {
      this.reference = reference;
    }

    public Value eval(PrgState state) throws Failure {
      return state.heap.lookup(reference.eval(state).address());
    }

    public Type typecheck(Table<String, Type> types) throws Failure {
      Type type = reference.typecheck(types);
      Failure.unless(type instanceof Type.RefType, "the rH argument is not a Ref Type");
      return ((Type.RefType) type).inner;
    }
  }

  abstract class Operation implements Exp {
    final int op;
    final Exp left;
    final Exp right;

    Operation(int op, Exp left, Exp right) {
      this.op = op;
      this.left = left;
      this.right = right;
    }

    Type from(Type operand, Type result, Table<String, Type> types) throws Failure {
      left.typecheck(types).mustBe(operand);
      right.typecheck(types).mustBe(operand);
      return result;
    }
  }

  final class ArithExp extends Operation {
    ArithExp(int op, Exp left, Exp right) {
      super(op, left, right);
    }

    public Value eval(PrgState state) throws Failure {
      int first = left.eval(state).number();
      int second = right.eval(state).number();
      Failure.unless(op != 4 || second != 0, "Division by 0");
      return switch (op) {
        case 1 -> new Value.IntValue(first + second);
        case 2 -> new Value.IntValue(first - second);
        case 3 -> new Value.IntValue(first * second);
        default -> new Value.IntValue(first / second);
      };
    }

    public Type typecheck(Table<String, Type> types) throws Failure {
      return from(new Type.IntType(), new Type.IntType(), types);
    }
  }

  final class LogicExp extends Operation {
    LogicExp(Exp left, Exp right, int op) {
      super(op, left, right);
    }

    public Value eval(PrgState state) throws Failure {
      boolean first = left.eval(state).truth();
      boolean second = right.eval(state).truth();
      return new Value.BoolValue(op == 1 ? first && second : first || second);
    }

    public Type typecheck(Table<String, Type> types) throws Failure {
      return from(new Type.BoolType(), new Type.BoolType(), types);
    }
  }

  final class RelExp extends Operation {
    RelExp(Exp left, int op, Exp right) {
      super(op, left, right);
    }

    public Value eval(PrgState state) throws Failure {
      int first = left.eval(state).number();
      int second = right.eval(state).number();
      return switch (op) {
        case 1 -> new Value.BoolValue(first == second);
        case 2 -> new Value.BoolValue(first != second);
        case 3 -> new Value.BoolValue(first > second);
        case 4 -> new Value.BoolValue(first >= second);
        case 5 -> new Value.BoolValue(first < second);
        case 6 -> new Value.BoolValue(first <= second);
        default -> throw new Failure("unknown operator");
      };
    }

    public Type typecheck(Table<String, Type> types) throws Failure {
      return from(new Type.IntType(), new Type.BoolType(), types);
    }
  }
}
