// A timsort adapter for Java 11 and later. See spec/protocol.md.
//
//     timsort check -- java -cp CLASSPATH Adapter.java [CLASS METHOD [ranges]]
//
// With no arguments it serves builtinSort: put a call to your port there.

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringTokenizer;

final class Adapter implements Comparator<Object> {
  /** Returns a sorted copy, or anything else if it sorts in place. */
  private interface Sort {
    Object sort(Object[] items, Comparator<Object> order, int lo, int hi);
  }

  private static Object builtinSort(Object[] items, Comparator<Object> order, int lo, int hi) {
    Arrays.sort(items, lo, hi, order);
    return items;
  }

  /** Comparable only so that it fits a port whose T extends Comparable. */
  private static final class Element implements Comparable<Element> {
    private final int place;
    private final double key;

    Element(int place, double key) {
      this.place = place;
      this.key = key;
    }

    @Override
    public int compareTo(Element other) {
      throw new UnsupportedOperationException("the port called compareTo, not the comparator");
    }
  }

  private static final PrintStream OUT = System.out;
  private static Class<?> arrayType = Object[].class;

  private final Sort port;
  private final int lo;
  private final int hi;
  private final long limit;
  private final long keep;
  private final int[] answers = new int[3];
  private final String script;
  private final double[] keys;
  private final StringBuilder calls = new StringBuilder();
  private Object[] nested = {};
  private long count;

  private Adapter(Sort port, StringTokenizer request) {
    this.port = port;
    request.nextToken();
    keys = new double[Integer.parseInt(request.nextToken())];
    lo = Integer.parseInt(request.nextToken());
    hi = Integer.parseInt(request.nextToken());
    limit = Long.parseLong(request.nextToken());
    keep = Long.parseLong(request.nextToken());
    Arrays.setAll(answers, i -> Integer.parseInt(request.nextToken()));
    script = request.nextToken();
    Arrays.setAll(keys, i -> Double.parseDouble(request.nextToken()));
  }

  @Override
  public int compare(Object first, Object second) {
    if (!(first instanceof Element && second instanceof Element)) {
      throw new ClassCastException("the comparator was given something that is not an element");
    }
    Element x = (Element) first;
    Element y = (Element) second;
    if (++count <= keep) {
      calls.append(' ').append(x.place).append(' ').append(y.place);
    }
    if (count % 1024 == 0 && count <= limit) {
      say("alive");
    }
    char step = script.charAt((int) ((count - 1) % script.length()));
    if (count > limit || step == '!') {
      throw new IllegalStateException("the comparator failed on purpose");
    } else if (step == 'n') {
      Comparator<Object> descending = (a, b) -> Double.compare(keyOf(b), keyOf(a));
      nested = sorted(elements(keys.length), descending, 0, keys.length);
    } else if (step != '.') {
      return "<=>".indexOf(step) - 1;
    }
    return answers[x.key < y.key ? 0 : x.key > y.key ? 2 : 1];
  }

  private static double keyOf(Object element) {
    return ((Element) element).key;
  }

  private Object[] elements(int firstPlace) {
    int n = keys.length;
    Object[] items = arrayType == Object[].class ? new Object[n] : new Comparable<?>[n];
    Arrays.setAll(items, i -> new Element(firstPlace + i, keys[i]));
    return items;
  }

  private Object[] sorted(Object[] items, Comparator<Object> order, int from, int to) {
    Object result = port.sort(items, order, from, to);
    if (result instanceof List) {
      return ((List<?>) result).toArray();
    }
    return result instanceof Object[] ? (Object[]) result : items;
  }

  private void serve() {
    Object[] items = elements(0);
    String ending = "ok";
    say("begin");
    try {
      items = sorted(items, this, lo, hi);
    } catch (Throwable thrown) {
      ending = "error " + describe(thrown);
    }
    say("order" + places(items));
    say("nested" + places(nested));
    say("calls " + count + calls);
    say("end " + ending);
  }

  private static String describe(Throwable thrown) {
    Throwable error = thrown;
    while (error instanceof PortFailure) {
      error = error.getCause();
    }
    String where =
        Arrays.stream(error.getStackTrace())
            .filter(frame -> !frame.isNativeMethod() && !frame.getClassName().equals("Adapter"))
            .findFirst()
            .map(frame -> " at " + frame)
            .orElse("");
    return (error + where).replaceAll("\\s+", " ");
  }

  private static String places(Object[] items) {
    StringBuilder text = new StringBuilder();
    for (Object item : items) {
      text.append(' ').append(item instanceof Element ? ((Element) item).place : -1);
    }
    return text.toString();
  }

  private static void say(String line) {
    byte[] bytes = ("@timsort " + line + "\n").getBytes(StandardCharsets.UTF_8);
    OUT.write(bytes, 0, bytes.length);
    OUT.flush();
  }

  /** Carries what a reflected method threw. */
  private static final class PortFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    PortFailure(Throwable cause) {
      super(cause);
    }
  }

  private static Object invoke(Method method, Object... arguments) {
    try {
      return method.invoke(null, arguments);
    } catch (InvocationTargetException | IllegalAccessException error) {
      throw new PortFailure(error.getCause() == null ? error : error.getCause());
    }
  }

  /** Takes a nested class as Outer.Inner or as Outer$Inner. */
  private static Class<?> loadClass(String name) throws ClassNotFoundException {
    for (String binary = name; ; binary = binary.replaceFirst("\\.(?=[^.]*$)", "\\$")) {
      try {
        return Class.forName(binary, true, ClassLoader.getSystemClassLoader());
      } catch (ClassNotFoundException error) {
        if (!binary.contains(".")) {
          throw new ClassNotFoundException(name + " is not on the class path, as a .class file");
        }
      }
    }
  }

  private static Sort loadSort(String className, String name, boolean ranges)
      throws ReflectiveOperationException {
    for (Class<?> type = loadClass(className); type != null; type = type.getSuperclass()) {
      for (Class<?> array : List.of(Object[].class, Comparable[].class)) {
        arrayType = array;
        Method whole = find(type, name, array, Comparator.class);
        Method rangeLast = find(type, name, array, Comparator.class, int.class, int.class);
        Method rangeFirst = find(type, name, array, int.class, int.class, Comparator.class);
        if (!ranges && whole != null) {
          return (items, order, from, to) -> invoke(whole, items, order);
        } else if (ranges && rangeLast != null) {
          return (items, order, from, to) -> invoke(rangeLast, items, order, from, to);
        } else if (ranges && rangeFirst != null) {
          return (items, order, from, to) -> invoke(rangeFirst, items, from, to, order);
        }
      }
    }
    String parameters = ranges ? "(T[], Comparator, int, int)" : "(T[], Comparator)";
    throw new NoSuchMethodException(className + " has no static method " + name + parameters);
  }

  private static Method find(Class<?> type, String name, Class<?>... parameters) {
    try {
      Method method = type.getDeclaredMethod(name, parameters);
      method.setAccessible(true);
      return Modifier.isStatic(method.getModifiers()) ? method : null;
    } catch (NoSuchMethodException absent) {
      return null;
    }
  }

  public static void main(String[] arguments) throws IOException {
    // The port gets standard error in place of standard output, and no input.
    BufferedReader requests =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    System.setOut(System.err);
    System.setIn(new ByteArrayInputStream(new byte[0]));
    boolean ranges = arguments.length > 2;
    Sort port = Adapter::builtinSort;
    try {
      port = arguments.length > 0 ? loadSort(arguments[0], arguments[1], ranges) : port;
    } catch (ReflectiveOperationException error) {
      System.err.println(error.getMessage());
      System.exit(1);
    }
    say(ranges ? "hello 1 throws ranges" : "hello 1 throws");
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      new Adapter(port, new StringTokenizer(line)).serve();
    }
    System.exit(0);
  }
}
