package toy;

import static toy.ToyException.expect;
import static toy.ToyException.known;

import java.util.Map;

/** An expression. */
interface Expression {
  Value evaluate(ProgramState state);

  Type typeCheck(Map<String, Type> types);

  record Constant(Value value) implements Expression {
    public Value evaluate(ProgramState state) {
      return value;
    }

    public Type typeCheck(Map<String, Type> types) {
      return value.type();
    }
  }

  record Variable(String name) implements Expression {
    public Value evaluate(ProgramState state) {
      return state.valueOf(name);
    }

    public Type typeCheck(Map<String, Type> types) {
      return known(types.get(name), name);
    }
  }

  record BinaryExpression(Expression left, Operator operator, Expression right)
      implements Expression {
    public Value evaluate(ProgramState state) {
      return operator.apply(left.evaluate(state), right.evaluate(state));
    }

    public Type typeCheck(Map<String, Type> types) {
      expect(left.typeCheck(types), operator.takes());
      expect(right.typeCheck(types), operator.takes());
      return operator.gives();
    }
  }

  record ReadHeap(Expression reference) implements Expression {
    public Value evaluate(ProgramState state) {
      return state.cellAt(reference.evaluate(state));
    }

    public Type typeCheck(Map<String, Type> types) {
      Type type = reference.typeCheck(types);
      expect(type.getClass(), Type.ReferenceType.class);
      return ((Type.ReferenceType) type).inner();
    }
  }
}
