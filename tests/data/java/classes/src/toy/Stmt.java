package toy;

/** A statement. `Store` is `wH`, which only its behaviour can tell. */
interface Stmt {
  PrgState execute(PrgState state) throws Failure;

  void typecheck(Table<String, Type> types) throws Failure;

  final class NopStmt implements Stmt {
    public PrgState execute(PrgState state) throws Failure {
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {}
  }

  final class PrintStmt implements Stmt {
    private final Exp exp;

    PrintStmt(Exp exp) {
      this.exp = exp;
    }

    public PrgState execute(PrgState state) throws Failure {
      state.out.add(exp.eval(state));
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      exp.typecheck(types);
    }
  }

  final class CompStmt implements Stmt {
    private final Stmt first;
    private final Stmt second;

    CompStmt(Stmt first, Stmt second) {
      this.first = first;
      this.second = second;
    }

    public PrgState execute(PrgState state) throws Failure {
      state.exeStack.push(second);
      state.exeStack.push(first);
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      first.typecheck(types);
      second.typecheck(types);
    }
  }

  final class VarDeclStmt implements Stmt {
    private final String id;
    private final Type type;

    VarDeclStmt(String id, Type type) {
      this.id = id;
      this.type = type;
    }

    public PrgState execute(PrgState state) throws Failure {
      Failure.unless(!state.symTable.content().containsKey(id), "variable is already declared");
      state.symTable.content().put(id, type.defaultValue());
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      types.content().put(id, type);
    }
  }

  final class AssignStmt implements Stmt {
    private final String id;
    private final Exp exp;

    AssignStmt(String id, Exp exp) {
      this.id = id;
      this.exp = exp;
    }

    public PrgState execute(PrgState state) throws Failure {
      Value value = exp.eval(state);
      value.type.mustBe(state.symTable.lookup(id).type);
      state.symTable.content().put(id, value);
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      exp.typecheck(types).mustBe(types.lookup(id));
    }
  }

  final class IfStmt implements Stmt {
    private final Exp test;
    private final Stmt then;
    private final Stmt otherwise;

    IfStmt(Exp test, Stmt then, Stmt otherwise) {
      this.test = test;
      this.then = then;
      this.otherwise = otherwise;
    }

    public PrgState execute(PrgState state) throws Failure {
      state.exeStack.push(test.eval(state).truth() ? then : otherwise);
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      test.typecheck(types).mustBe(new Type.BoolType());
      then.typecheck(types.copy());
      otherwise.typecheck(types.copy());
    }
  }

  final class WhileStmt implements Stmt {
    private final Exp test;
    private final Stmt body;

    WhileStmt(Exp test, Stmt body) {
      this.test = test;
      this.body = body;
    }

    public PrgState execute(PrgState state) throws Failure {
      if (test.eval(state).truth()) {
        state.exeStack.push(this);
        state.exeStack.push(body);
      }
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      test.typecheck(types).mustBe(new Type.BoolType());
      body.typecheck(types.copy());
    }
  }

  final class OpenFileStmt implements Stmt {
    private final Exp name;

    OpenFileStmt(Exp name) {
      this.name = name;
    }

    public PrgState execute(PrgState state) throws Failure {
      state.open(name.eval(state));
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      name.typecheck(types).mustBe(new Type.StringType());
    }
  }

  final class ReadFileStmt implements Stmt {
    private final String id;
    private final Exp name;

    ReadFileStmt(String id, Exp name) {
      this.id = id;
      this.name = name;
    }

    public PrgState execute(PrgState state) throws Failure {
      state.symTable.lookup(id).number();
      String line = state.fileTable.lookup(name.eval(state)).poll();
      int number = line == null ? 0 : Integer.parseInt(line);
      state.symTable.content().put(id, new Value.IntValue(number));
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      name.typecheck(types).mustBe(new Type.StringType());
      types.lookup(id).mustBe(new Type.IntType());
    }
  }

  final class CloseFileStmt implements Stmt {
    private final Exp name;

    CloseFileStmt(Exp name) {
      this.name = name;
    }

    public PrgState execute(PrgState state) throws Failure {
      state.fileTable.lookup(name.eval(state));
      state.fileTable.content().remove(name.eval(state));
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      name.typecheck(types).mustBe(new Type.StringType());
    }
  }

  final class NewStmt implements Stmt {
    private final String id;
    private final Exp exp;

    NewStmt(String id, Exp exp) {
      this.id = id;
      this.exp = exp;
    }

    public PrgState execute(PrgState state) throws Failure {
      Value value = exp.eval(state);
      state.symTable.lookup(id).type.mustBe(new Type.RefType(value.type));
      int address = ((Table.Heap) state.heap).allocate(value);
      state.symTable.content().put(id, new Value.RefValue(address, value.type));
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      types.lookup(id).mustBe(new Type.RefType(exp.typecheck(types)));
    }
  }

  final class Store implements Stmt {
    private final String id;
    private final Exp exp;

    Store(String id, Exp exp) {
      this.id = id;
      this.exp = exp;
    }

    public PrgState execute(PrgState state) throws Failure {
      int address = state.symTable.lookup(id).address();
      Value value = exp.eval(state);
      state.heap.lookup(address).type.mustBe(value.type);
      state.heap.content().put(address, value);
      return null;
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      new Type.RefType(exp.typecheck(types)).mustBe(types.lookup(id));
    }
  }

  final class ForkStmt implements Stmt {
    private final Stmt thread;

    ForkStmt(Stmt thread) {
      this.thread = thread;
    }

    public PrgState execute(PrgState state) throws Failure {
      return new PrgState(state.symTable.copy(), state.out, state.fileTable, state.heap, thread);
    }

    public void typecheck(Table<String, Type> types) throws Failure {
      thread.typecheck(types.copy());
    }
  }
}
