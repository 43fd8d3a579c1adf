// A timsort adapter for Java 11 and later. See spec/protocol.md.
//
//     timsort check -- java -cp CLASSPATH Adapter.java [CLASS METHOD [ranges]]
//
// With no arguments it serves builtinSort: put a call to your port there.

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

final class Adapter implements Comparator<Object> {
  /** Returns a sorted copy, or anything else if it sorts in place. */
  private static Object builtinSort(Object[] a, int n, int lo, int hi, Comparator<Object> cmp) {
    Arrays.sort(a, lo, hi, cmp); // your call
    return a;
  }

  private static final boolean HAS_BOUNDS = false; // has bounds

  /** What is checked. Lambdas would be shorter, but the first one costs Java 50 ms. */
  static class Port {
    /** Returns a sorted copy, or anything else if it sorts in place. */
    Object sort(Object[] items, Comparator<Object> order, int lo, int hi) throws Throwable {
      return builtinSort(items, items.length, lo, hi, order);
    }

    Object[] newArray(int length) {
      return new Object[length];
    }

    /** If so, it is given Integers, which are the keys themselves. */
    boolean takesNumbers() {
      return false;
    }

    /** What it adds to the greeting. */
    String features() {
      return "";
    }

    /** If not, it must use the comparator, and compareTo throws. */
    boolean usesCompareTo() {
      return false;
    }
  }

  /** Its key is in the request, or is its place in a request for runs. */
  static final class Element implements Comparable<Element> {
    private final int place;

    Element(int place) {
      this.place = place;
    }

    /** It rises through the result of the element's sort. */
    double key() {
      if (current.keys == null) {
        return place;
      }
      return place < current.keys.length ? current.keyAt(place) : -current.keyAt(place);
    }

    @Override
    public int compareTo(Element other) {
      Adapter job = current;
      if (!job.port.usesCompareTo()) {
        throw new UnsupportedOperationException(
            "the port compared two elements by its own operators, and not by its comparator");
      }
      boolean isNested = job.keys != null && place >= job.keys.length;
      return isNested ? job.descending(this, other) : job.compare(this, other);
    }
  }

  private static final int CALLS_PER_HEARTBEAT = 1024;
  private static final long NANOSECONDS_PER_HEARTBEAT = 5_000_000; // Each one wakes the judge.
  private static final int BUFFER_BYTES = 1 << 16;
  private static final InputStream REQUESTS =
      new BufferedInputStream(new FileInputStream(FileDescriptor.in), BUFFER_BYTES);
  private static final OutputStream REPLIES =
      new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), BUFFER_BYTES);

  private static Adapter current;
  private static boolean binary;
  private static long lastHeartbeat = System.nanoTime();
  private static int[] log = new int[BUFFER_BYTES];

  private final Port port;
  private final long limit;
  private final int[] answers = {-1, 0, 1};
  private long keep;
  private String script = ".";
  private double[] keys;
  private Object[] items = {};
  private Object[] nested = {};
  private long count;
  private long nextDuty = 1; // Calls before this one only compare.
  private volatile Thread soleThread;
  private volatile boolean inThreads;

  private Adapter(Port port, long limit) {
    this.port = port;
    this.limit = limit;
  }

  @Override
  public int compare(Object first, Object second) {
    if (!(first instanceof Element && second instanceof Element)) {
      throw new ClassCastException("the comparator was given something that is not an element");
    }
    int x = ((Element) first).place;
    int y = ((Element) second).place;
    if (inThreads || (Thread.currentThread() != soleThread && !isAlone())) {
      return answer(x, y);
    }
    if (count++ < keep) {
      int at = 2 * (int) (count - 1);
      if (at == log.length) {
        log = Arrays.copyOf(log, 2 * at);
      }
      log[at] = x;
      log[at + 1] = y;
    }
    if (count >= nextDuty) {
      int lie = "<=>".indexOf(duties());
      if (lie >= 0) {
        return lie - 1;
      }
    }
    return answer(x, y);
  }

  /** Whether this is the first thread to compare, and no other has. */
  private synchronized boolean isAlone() {
    inThreads = soleThread != null;
    soleThread = Thread.currentThread();
    return !inThreads;
  }

  private int answer(int x, int y) {
    if (keys == null) {
      return Integer.compare(x, y);
    }
    double firstKey = keyAt(x);
    double secondKey = keyAt(y);
    return answers[firstKey < secondKey ? 0 : firstKey > secondKey ? 2 : 1];
  }

  private int descending(Element x, Element y) {
    return Double.compare(keyAt(y.place), keyAt(x.place));
  }

  private double keyAt(int place) {
    return keys[place < keys.length ? place : place % keys.length];
  }

  /** Returns the script's step for this call. */
  private char duties() {
    char step = script.charAt((int) ((count - 1) % script.length()));
    if (count > limit || step == '!') {
      throw new IllegalStateException("the comparator failed on purpose");
    }
    if (count % CALLS_PER_HEARTBEAT == 0
        && System.nanoTime() - lastHeartbeat > NANOSECONDS_PER_HEARTBEAT) {
      lastHeartbeat = System.nanoTime();
      say("alive");
    }
    if (script.equals(".")) {
      nextDuty = Math.min(count - count % CALLS_PER_HEARTBEAT + CALLS_PER_HEARTBEAT, limit + 1);
    }
    if (step == 'n') {
      Comparator<Object> descending =
          new Comparator<>() {
            @Override
            public int compare(Object x, Object y) {
              return descending((Element) x, (Element) y);
            }
          };
      nested = sorted(elements(keys.length), descending, 0, keys.length);
    }
    return step;
  }

  private Object element(int place, int key) {
    return port.takesNumbers() ? Integer.valueOf(key) : new Element(place);
  }

  private Object[] elements(int firstPlace) {
    Object[] made = port.newArray(keys.length);
    for (int i = 0; i < made.length; i++) {
      made[i] = element(firstPlace + i, (int) keys[i]);
    }
    return made;
  }

  /** The copy that the port returned, or else the array itself. */
  private Object[] sorted(Object[] given, Comparator<Object> order, int lo, int hi) {
    try {
      Object result = port.sort(given, order, lo, hi);
      if (result instanceof List) {
        return ((List<?>) result).toArray();
      }
      return result instanceof Object[] ? (Object[]) result : given;
    } catch (Throwable thrown) {
      throw Adapter.<RuntimeException>unchecked(thrown);
    }
  }

  /** Throws what the port threw, be it a checked exception or not. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> T unchecked(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Lets the port sort the items, and returns how that ended. */
  private String run(int lo, int hi) {
    current = this;
    say("begin");
    try {
      items = sorted(items, this, lo, hi);
      return "ok";
    } catch (Throwable thrown) {
      return endingOf(thrown);
    }
  }

  private static String endingOf(Throwable thrown) {
    Throwable error = thrown;
    while (error instanceof InvocationTargetException) {
      error = error.getCause();
    }
    String where = "";
    for (StackTraceElement frame : error.getStackTrace()) {
      if (!frame.isNativeMethod() && !frame.getClassName().startsWith(Adapter.class.getName())) {
        where = " at " + frame;
        break;
      }
    }
    String word = error instanceof OutOfMemoryError ? "memory " : "error ";
    return word + (error + where).replace('\n', ' ').replace('\r', ' ');
  }

  private int placeOf(Object item) {
    if (!port.takesNumbers()) {
      return item instanceof Element ? ((Element) item).place : -1;
    }
    boolean isKey =
        item instanceof Number && ((Number) item).intValue() == ((Number) item).doubleValue();
    return isKey ? ((Number) item).intValue() : Integer.MIN_VALUE;
  }

  private void listPlaces(String word, Object[] list) throws IOException {
    int[] places = new int[list.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = placeOf(list[i]);
    }
    list(word, places, places.length);
  }

  private static void serveSort(Port port, String[] words) throws IOException {
    Adapter job = new Adapter(port, Long.parseLong(words[4]));
    job.keep = Long.parseLong(words[5]);
    for (int i = 0; i < job.answers.length; i++) {
      job.answers[i] = Integer.parseInt(words[6 + i]);
    }
    job.script = words[9];
    job.keys = readKeys(words);
    job.items = job.elements(0);
    String ending = job.run(Integer.parseInt(words[2]), Integer.parseInt(words[3]));
    boolean hasLog = !job.inThreads;
    job.inThreads = true; // A thread that outlives the sort must log no more.
    job.listPlaces("order", job.items);
    job.listPlaces("nested", job.nested);
    long calls = job.count;
    if (hasLog) {
      list("calls " + calls, log, 2 * (int) Math.min(calls, job.keep));
    } else {
      write("calls " + calls + " threads");
    }
    say("end " + ending);
  }

  private static double[] readKeys(String[] words) throws IOException {
    double[] keys = new double[Integer.parseInt(words[1])];
    if (words.length > 10 && words[10].startsWith("#")) {
      int[] whole = new int[keys.length];
      ByteBuffer bytes = ByteBuffer.wrap(REQUESTS.readNBytes(Integer.BYTES * keys.length));
      bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(whole);
      for (int i = 0; i < keys.length; i++) {
        keys[i] = whole[i];
      }
    } else {
      for (int i = 0; i < keys.length; i++) {
        keys[i] = words[10 + i].equals("NaN") ? Double.NaN : Integer.parseInt(words[10 + i]);
      }
    }
    return keys;
  }

  private Object[] elementsOfRuns(String[] words) {
    int top = 0;
    for (int i = 2; i < words.length; i++) {
      top += Integer.parseInt(words[i]);
    }
    Object[] made = port.newArray(top);
    for (int i = 2, at = 0; i < words.length; i++) {
      int bottom = top - Integer.parseInt(words[i]);
      for (int key = bottom; key < top; key++) {
        made[at++] = element(key, key);
      }
      top = bottom;
    }
    return made;
  }

  private static void serveRuns(Port port, String[] words) {
    Adapter job = new Adapter(port, Long.parseLong(words[1]));
    String ending;
    try {
      job.items = job.elementsOfRuns(words);
      ending = job.run(0, job.items.length);
    } catch (OutOfMemoryError error) {
      say("begin");
      ending = endingOf(error);
    }
    int right = 0;
    while (right < job.items.length && job.placeOf(job.items[right]) == right) {
      right++;
    }
    say("sorted " + job.items.length + " " + right);
    say("end " + ending);
  }

  private static void write(String line) throws IOException {
    REPLIES.write(("@timsort " + line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  static void say(String line) {
    try {
      write(line);
      REPLIES.flush();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  private static void list(String words, int[] places, int length) throws IOException {
    if (binary) {
      write(words + " #" + length);
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * length);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(places, 0, length);
      REPLIES.write(bytes.array());
      return;
    }
    StringBuilder line = new StringBuilder(words);
    for (int i = 0; i < length; i++) {
      line.append(' ').append(places[i]);
    }
    write(line.toString());
  }

  /** The words of the next line, or null at the end of the input. */
  private static String[] readWords() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int letter = REQUESTS.read(); letter != '\n'; letter = REQUESTS.read()) {
      if (letter < 0) {
        return null;
      }
      line.append((char) letter);
    }
    return line.toString().split(" ");
  }

  /** Gives the port standard error in place of standard output, and no input. */
  static void giveOtherStreams() {
    System.setOut(System.err);
    System.setIn(new ByteArrayInputStream(new byte[0]));
  }

  static void serve(Port port, boolean ranges) throws IOException {
    String features = port.takesNumbers() ? "numbers" : "throws";
    say("hello 1 binary runs " + features + port.features() + (ranges ? " ranges" : ""));
    for (String[] words = readWords(); words != null; words = readWords()) {
      if (words[0].equals("binary")) {
        binary = true;
      } else if (words[0].equals("runs")) {
        serveRuns(port, words);
      } else {
        serveSort(port, words);
      }
    }
    System.exit(0);
  }

  /** Takes a nested class as Outer.Inner or as Outer$Inner. */
  static Class<?> loadClass(String name) throws ClassNotFoundException {
    for (StringBuilder binaryName = new StringBuilder(name); ; ) {
      try {
        return Class.forName(binaryName.toString(), false, ClassLoader.getSystemClassLoader());
      } catch (ClassNotFoundException error) {
        int dot = binaryName.lastIndexOf(".");
        if (dot < 0) {
          throw new ClassNotFoundException(name + " is not on the class path, as a .class file");
        }
        binaryName.setCharAt(dot, '$');
      }
    }
  }

  private static final class StaticMethod extends Port {
    private final Method method;

    StaticMethod(Method method) {
      this.method = method;
      method.setAccessible(true);
    }

    @Override
    Object sort(Object[] items, Comparator<Object> order, int lo, int hi) throws Throwable {
      if (method.getParameterCount() == 2) {
        return method.invoke(null, items, order);
      }
      return method.getParameterTypes()[1] == int.class
          ? method.invoke(null, items, lo, hi, order)
          : method.invoke(null, items, order, lo, hi);
    }

    @Override
    Object[] newArray(int length) {
      boolean isPlain = method.getParameterTypes()[0] == Object[].class;
      return isPlain ? new Object[length] : new Comparable<?>[length];
    }
  }

  private static Port loadPort(String className, String name, boolean ranges)
      throws ReflectiveOperationException {
    for (Class<?> type = loadClass(className); type != null; type = type.getSuperclass()) {
      for (Class<?> array : List.of(Object[].class, Comparable[].class)) {
        Class<?>[][] whole = {{array, Comparator.class}};
        Class<?>[][] ranged = {
          {array, Comparator.class, int.class, int.class},
          {array, int.class, int.class, Comparator.class}
        };
        for (Class<?>[] parameters : ranges ? ranged : whole) {
          for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals(name)
                && Arrays.equals(method.getParameterTypes(), parameters)
                && Modifier.isStatic(method.getModifiers())) {
              return new StaticMethod(method);
            }
          }
        }
      }
    }
    String parameters = ranges ? "(T[], Comparator, int, int)" : "(T[], Comparator)";
    throw new NoSuchMethodException(className + " has no static method " + name + parameters);
  }

  public static void main(String[] arguments) throws IOException {
    giveOtherStreams();
    boolean ranges = arguments.length == 0 ? HAS_BOUNDS : arguments.length > 2;
    try {
      Port port = arguments.length > 0 ? loadPort(arguments[0], arguments[1], ranges) : new Port();
      serve(port, ranges);
    } catch (ReflectiveOperationException error) {
      System.err.println(error.getMessage());
      System.exit(1);
    }
  }
}
