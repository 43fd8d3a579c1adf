// Runs a Java port for `timsort check --java`. WHERE is a .java file, compiled into FOLDER, or a
// class.
//
//     Host survey WHERE FOLDER                   lists the port's methods
//     Host compile WHERE FOLDER FLAGS TYPE CALL  prints a plain call that does what CALL does
//     Host serve WHERE FOLDER FLAGS TYPE CALL    is an adapter that makes that plain call

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
      Map<String, Set<String>> uses = new HashMap<>();
      if (where.endsWith(".java")) {
        Files.write(folder.resolve("classes"), Sources.compileFile(Path.of(where), folder, uses));
      }
      String list = Survey.of(classesOf(where, folder), uses);
      out.write(("\n@survey " + list + "\n").getBytes(StandardCharsets.UTF_8));
      out.flush();
      return;
    }
    List<Class<?>> classes = classesOf(where, folder);
    String flags = arguments[3];
    String given = arguments[5];
    PlainCall call = PlainCall.of(given, classes, flags, arguments[4]);
    if (arguments[0].equals("compile")) {
      boolean numbers = !flags.startsWith("objects");
      String plain = call != null ? given : Sources.compileCall(given, classes, numbers, folder);
      Adapter.say("call " + plain.replace('\n', ' '));
    } else if (call == null) {
      throw new NoSuchMethodException("error: no method takes these arguments: " + given);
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
        System.err.println("\n@failed");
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
