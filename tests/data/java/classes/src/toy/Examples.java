package toy;

import java.util.ArrayList;
import java.util.List;
import toy.Exp.ArithExp;
import toy.Exp.HeapReadExp;
import toy.Exp.ValueExp;
import toy.Exp.VarExp;
import toy.Stmt.AssignStmt;
import toy.Stmt.CompStmt;
import toy.Stmt.ForkStmt;
import toy.Stmt.NewStmt;
import toy.Stmt.PrintStmt;
import toy.Stmt.VarDeclStmt;
import toy.Type.IntType;
import toy.Type.RefType;
import toy.Value.IntValue;

/** Prints the Out of each example. */
final class Examples {
  public static void main(String[] arguments) throws Failure {
    Exp difference = new ArithExp(2, new ValueExp(new IntValue(9)),
        new ArithExp(2, new ValueExp(new IntValue(5)), new ValueExp(new IntValue(1))));
    Stmt first = new CompStmt(new VarDeclStmt("v", new IntType()),
        new CompStmt(new AssignStmt("v", new ArithExp(3, difference, difference)),
        new PrintStmt(new VarExp("v"))));
    Stmt thread = new ForkStmt(new PrintStmt(new HeapReadExp(new VarExp("p"))));
    Stmt second = new CompStmt(new VarDeclStmt("p", new RefType(new IntType())),
        new CompStmt(new NewStmt("p", new ValueExp(new IntValue(-4))), thread));
    for (Stmt program : List.of(first, second)) {
      List<Value> out = new ArrayList<>();
      Controller controller = new Controller();
      controller.addProgram(new PrgState(new Table.MyTable<>(), out, new Table.MyTable<>(),
          new Table.Heap(), program));
      controller.allStep();
      out.forEach(value -> System.out.println(value.content));
    }
  }
}
