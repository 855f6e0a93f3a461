package driver;

import java.lang.reflect.InvocationTargetException;
import java.util.EmptyStackException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** How a call of the student's code ended: in what way, with what said, and where in the source. */
record Attempt(Result result, String detail, String place) {
  /** The ways to end, which the grader knows by these names. */
  enum Result {
    RETURNED,
    /** It threw an exception of its own. */
    OWN_ERROR,
    /** Java threw one for it. */
    JAVA_EXCEPTION,
    /** It took step after step. */
    ENDLESS,
    /** A step never came back, so its thread is still running. */
    HANG,
    MISSING_ROLE,
    CANNOT_CHECK
  }

  /** The time for a tiny program while the roles are being found, in milliseconds. */
  private static final long ROLE_TEST_TIME = 2_000;
  /** Enough for the nested compounds of a long program. */
  private static final long STACK_BYTES = 16 << 20;

  private static final List<Class<?>> CRASHES = List.of(NullPointerException.class,
      ClassCastException.class, IndexOutOfBoundsException.class, NoSuchElementException.class,
      EmptyStackException.class, VirtualMachineError.class, LinkageError.class);

  /** Does some work on a thread of its own, and waits for at most so many milliseconds. */
  static Attempt of(Callable<?> work, long time) {
    FutureTask<?> task = new FutureTask<>(work);
    Thread thread = new Thread(null, task, "attempt", STACK_BYTES);
    thread.start();
    try {
      task.get(time, TimeUnit.MILLISECONDS);
      return new Attempt(Result.RETURNED, "", "");
    } catch (ExecutionException failed) {
      return ofThrown(failed.getCause());
    } catch (TimeoutException | InterruptedException late) {
      return new Attempt(Result.HANG, "", placeIn(thread.getStackTrace()).orElse(""));
    }
  }

  /** Makes a quick test. It has `RETURNED` only if it holds. */
  static Result ofTest(Callable<Boolean> test) {
    Callable<Object> work = () -> {
      if (!test.call()) {
        throw new CannotCheck("it does not behave");
      }
      return null;
    };
    return of(work, ROLE_TEST_TIME).result;
  }

  /** Sorts out what was thrown. Only what came through a call of their code is the student's. */
  private static Attempt ofThrown(Throwable thrown) {
    if (thrown instanceof InvocationTargetException theirs) {
      return ofTheirs(theirs.getCause());
    }
    if (thrown instanceof State.Endless) {
      return new Attempt(Result.ENDLESS, "", "");
    }
    if (thrown instanceof Roles.Missing) {
      return new Attempt(Result.MISSING_ROLE, thrown.getMessage(), "");
    }
    String why = thrown instanceof CannotCheck ? thrown.getMessage() : "our driver met " + thrown;
    return new Attempt(Result.CANNOT_CHECK, why, "");
  }

  /** Describes an exception from the student's code. Its place is that of its first cause. */
  private static Attempt ofTheirs(Throwable thrown) {
    boolean isCrash = CRASHES.stream().anyMatch(kind -> kind.isInstance(thrown))
        || "/ by zero".equals(thrown.getMessage());
    String detail = thrown.getClass().getSimpleName();
    if (thrown.getClass().getName().equals("simplsupplied.Stubs")) {
      detail = thrown.getMessage();
    } else if (thrown.getMessage() != null && !isCrash) {
      detail += ": " + thrown.getMessage().strip();
    }
    String place = "";
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      // A helper in the exception's own class says nothing of the place.
      String own = cause.getClass().getName();
      StackTraceElement[] frames = Stream.of(cause.getStackTrace())
          .filter(frame -> !frame.getClassName().equals(own)).toArray(StackTraceElement[]::new);
      place = placeIn(frames).orElse(place);
    }
    return new Attempt(isCrash ? Result.JAVA_EXCEPTION : Result.OWN_ERROR, detail, place);
  }

  /** The innermost frame that is the student's own. */
  static Optional<StackTraceElement> ownFrame(StackTraceElement[] frames) {
    return Stream.of(frames)
        .filter(frame -> Project.LOADER.equals(frame.getClassLoaderName()))
        .findFirst();
  }

  /** That frame's file and line. */
  private static Optional<String> placeIn(StackTraceElement[] frames) {
    return ownFrame(frames).map(frame -> frame.getFileName() + ":" + frame.getLineNumber());
  }
}
