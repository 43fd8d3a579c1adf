// Runs a Java port for `timsort check --java`. WHERE is a .java file, compiled into FOLDER, or a
// class.
//
//     Host survey WHERE FOLDER              lists the port's methods
//     Host compile WHERE FOLDER FLAGS CALL  prints a plain call that does what CALL does
//     Host serve WHERE FOLDER FLAGS CALL    is an adapter that makes that plain call

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

final class Host {
  private Host() {}

  /** The classes of the port's file, or the class that was named, and those inside them. */
  private static List<Class<?>> classesOf(String where, Path folder)
      throws IOException, ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    boolean isFile = where.endsWith(".java");
    for (String name : isFile ? Files.readAllLines(folder.resolve("classes")) : List.of(where)) {
      classes.add(Adapter.loadClass(name));
    }
    return classes;
  }

  private static void run(String[] arguments, PrintStream out) throws Exception {
    String where = arguments[1];
    Path folder = Path.of(arguments[2]);
    if (arguments[0].equals("survey")) {
      if (where.endsWith(".java")) {
        Files.write(folder.resolve("classes"), Sources.compileFile(Path.of(where), folder));
      }
      for (Class<?> type : classesOf(where, folder)) {
        Survey.list(type, out);
      }
      out.println("@survey done");
      return;
    }
    List<Class<?>> classes = classesOf(where, folder);
    String flags = arguments[3];
    boolean numbers = flags.contains("numbers");
    PlainCall call = PlainCall.of(arguments[4], classes, numbers, flags.contains("comparable"));
    if (arguments[0].equals("compile")) {
      String plain =
          call != null ? arguments[4] : Sources.compileCall(arguments[4], classes, numbers, folder);
      Adapter.say("call " + plain.replace('\n', ' '));
    } else if (call == null) {
      throw new NoSuchMethodException("error: no method takes these arguments: " + arguments[4]);
    } else {
      Adapter.serve(call, flags.contains("ranges"));
    }
  }

  public static void main(String[] arguments) {
    PrintStream out = System.out;
    Adapter.giveOtherStreams();
    try {
      run(arguments, out);
    } catch (Exception | LinkageError error) {
      if (arguments[0].equals("survey")) {
        System.err.println("\n@survey failed");
      }
      boolean isOurs =
          error instanceof IOException || error instanceof ReflectiveOperationException;
      Throwable cause = error.getCause() == null ? error : error.getCause();
      System.err.println(isOurs ? error.getMessage() : cause + " at " + cause.getStackTrace()[0]);
      System.exit(1);
    }
    System.exit(0);
  }
}
