package toy;

import static toy.ToyException.expect;
import static toy.ToyException.known;

import java.util.HashMap;
import java.util.Map;

/** A statement. */
interface Statement {
  ProgramState execute(ProgramState state);

  Map<String, Type> typeCheck(Map<String, Type> types);

  record NoOperation() implements Statement {
    public ProgramState execute(ProgramState state) {
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      return types;
    }
  }

  record Print(Expression value) implements Statement {
    public ProgramState execute(ProgramState state) {
      state.out().add(value.evaluate(state));
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      value.typeCheck(types);
      return types;
    }
  }

  record Compound(Statement first, Statement second) implements Statement {
    public ProgramState execute(ProgramState state) {
      state.stack().push(second);
      state.stack().push(first);
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      return second.typeCheck(first.typeCheck(types));
    }
  }

  record Declaration(Type type, String name) implements Statement {
    public ProgramState execute(ProgramState state) {
      expect(state.symbols().containsKey(name), false);
      state.symbols().put(name, type.initial());
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      types.put(name, type);
      return types;
    }
  }

  record Assignment(Expression value, String name) implements Statement {
    public ProgramState execute(ProgramState state) {
      state.assign(name, value.evaluate(state));
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(value.typeCheck(types), known(types.get(name), name));
      return types;
    }
  }

  record If(Expression test, Statement then, Statement otherwise) implements Statement {
    public ProgramState execute(ProgramState state) {
      state.stack().push(state.holds(test) ? then : otherwise);
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(test.typeCheck(types), Type.Simple.BOOLEAN);
      then.typeCheck(new HashMap<>(types));
      otherwise.typeCheck(new HashMap<>(types));
      return types;
    }
  }

  record While(Expression test, Statement body) implements Statement {
    public ProgramState execute(ProgramState state) {
      if (state.holds(test)) {
        state.stack().push(new Compound(body, this));
      }
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(test.typeCheck(types), Type.Simple.BOOLEAN);
      body.typeCheck(new HashMap<>(types));
      return types;
    }
  }

  record OpenFile(Expression file) implements Statement {
    public ProgramState execute(ProgramState state) {
      state.open(file.evaluate(state).as(Value.StringValue.class));
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(file.typeCheck(types), Type.Simple.STRING);
      return types;
    }
  }

  record ReadFile(Expression file, String name) implements Statement {
    public ProgramState execute(ProgramState state) {
      String line = known(state.files().get(file.evaluate(state)), file).poll();
      state.assign(name, new Value.IntegerValue(line == null ? 0 : Integer.parseInt(line)));
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(file.typeCheck(types), Type.Simple.STRING);
      expect(types.get(name), Type.Simple.INTEGER);
      return types;
    }
  }

  record CloseFile(Expression file) implements Statement {
    public ProgramState execute(ProgramState state) {
      known(state.files().remove(file.evaluate(state)), file);
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(file.typeCheck(types), Type.Simple.STRING);
      return types;
    }
  }

  record Allocation(String name, Expression value) implements Statement {
    public ProgramState execute(ProgramState state) {
      state.assign(name, state.allocate(value.evaluate(state)));
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(types.get(name), new Type.ReferenceType(value.typeCheck(types)));
      return types;
    }
  }

  record WriteHeap(Expression reference, Expression value) implements Statement {
    public ProgramState execute(ProgramState state) {
      state.store(reference.evaluate(state), value.evaluate(state));
      return null;
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      expect(reference.typeCheck(types), new Type.ReferenceType(value.typeCheck(types)));
      return types;
    }
  }

  record Fork(Statement thread) implements Statement {
    public ProgramState execute(ProgramState state) {
      return state.fork(thread);
    }

    public Map<String, Type> typeCheck(Map<String, Type> types) {
      thread.typeCheck(new HashMap<>(types));
      return types;
    }
  }
}
