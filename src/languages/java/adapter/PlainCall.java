// Makes a call such as `Sorts.sort(a, lo, hi - 1)` or `new TimSort<>(a, cmp).run()` by reflection.
// That needs no compiler, reaches private methods, and gives `a` the type that the method takes.

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class PlainCall extends Adapter.Port {
  private static final Pattern FORM =
      Pattern.compile(
          "(?<held>held\\()?(?:new:(?<maker>[\\w.$]+)(?:<[^()]*>)?\\((?<made>[^()]*)\\)\\.?)?"
              + "(?:(?<callee>[\\w.$]+)\\((?<given>[^()]*)\\))?\\)?;?");
  private static final Pattern INTEGER = Pattern.compile("n|lo|hi|hi-lo|(n|hi)-1|\\d{1,9}");

  private final String kind;
  private final boolean numbers; // The method takes them, whatever they stand for.
  private final boolean comparable;
  private final String holderType; // Empty for any.
  private boolean held;
  private Constructor<?> maker;
  private Method method;
  private String[] made;
  private String[] given;
  private Parameter array; // The one that takes `a`.

  private PlainCall(String flags, String holderType) {
    kind = flags.split(",")[0];
    numbers = !kind.equals("objects");
    comparable = flags.contains("comparable");
    this.holderType = holderType;
  }

  /** Null if the expression is not of this form, or nothing takes its arguments. */
  static PlainCall of(String expression, List<Class<?>> classes, String flags, String holderType)
      throws ClassNotFoundException {
    Matcher parts = FORM.matcher(expression.replaceAll("\\bnew\\s", "new:").replaceAll("\\s", ""));
    if (!parts.matches()) {
      return null;
    }
    String callee = parts.group("callee") == null ? "" : parts.group("callee");
    int dot = callee.lastIndexOf('.');
    boolean isStatic = parts.group("maker") == null;
    String owner = isStatic ? callee.substring(0, Math.max(dot, 0)) : parts.group("maker");
    for (Class<?> type : owner.isEmpty() ? classes : classesNamed(owner, classes)) {
      PlainCall call = new PlainCall(flags, holderType);
      call.held = parts.group("held") != null;
      call.made = argumentsOf(parts.group("made"));
      call.given = argumentsOf(parts.group("given"));
      List<Method> methods = new ArrayList<>();
      for (Method method : Survey.methodsOf(type)) {
        if (method.getName().equals(callee.substring(dot + 1))
            && (!isStatic || Modifier.isStatic(method.getModifiers()))) {
          methods.add(method);
        }
      }
      call.maker = isStatic ? null : call.overload(Survey.constructorsOf(type), call.made);
      call.method = call.overload(methods, call.given);
      if ((isStatic || call.maker != null) && (callee.isEmpty() || call.method != null)
          && call.array != null) {
        Class.forName(type.getName(), true, type.getClassLoader());
        return call;
      }
    }
    return null;
  }

  private static List<Class<?>> classesNamed(String name, List<Class<?>> classes) {
    for (String prefix : List.of(classes.get(0).getPackageName() + ".", "")) {
      try {
        return List.of(Adapter.loadClass(prefix.equals(".") ? name : prefix + name));
      } catch (ClassNotFoundException absent) {
        continue;
      }
    }
    return List.of();
  }

  private static String[] argumentsOf(String list) {
    return list == null || list.isEmpty() ? new String[0] : list.split(",");
  }

  /** With numbers, an overload for them comes before one for any type. */
  private <T extends Executable> T overload(List<T> overloads, String[] arguments) {
    for (boolean anyType : numbers ? List.of(false, true) : List.of(true)) {
      for (T code : overloads) {
        Parameter[] parameters = code.getParameters();
        boolean fits = parameters.length == arguments.length;
        for (int i = 0; fits && i < parameters.length; i++) {
          fits = takes(parameters[i], arguments[i], anyType);
        }
        if (fits && code.trySetAccessible()) {
          int at = Arrays.asList(arguments).indexOf("a");
          array = at < 0 || array != null ? array : parameters[at];
          return code;
        }
      }
    }
    return null;
  }

  private boolean takes(Parameter parameter, String argument, boolean anyType) {
    Class<?> type = parameter.getType();
    switch (argument) {
      case "a":
        Class<?> element = Survey.elementOf(parameter);
        boolean isMeant =
            holderType.isEmpty() || array != null || holderType.equals(Survey.holderOf(parameter));
        return element != null && (element == Object.class) == anyType && isMeant;
      case "cmp":
      case "less":
        return Survey.comparingMethod(type) != null;
      case "null":
        return !type.isPrimitive();
      case "true":
      case "false":
        return type == boolean.class;
      default:
        boolean isInteger = type == int.class || type == long.class || type == Integer.class;
        return isInteger && INTEGER.matcher(argument).matches();
    }
  }

  @Override
  boolean takesNumbers() {
    return kind.equals("numbers");
  }

  @Override
  String features() {
    int count = Holder.countOf(Survey.elementOf(array));
    return count == 0 ? "" : " longest=" + count;
  }

  @Override
  boolean usesCompareTo() {
    return comparable;
  }

  @Override
  Object[] newArray(int length) {
    boolean isComparable = !numbers && array.getType() == Comparable[].class;
    return isComparable ? new Comparable<?>[length] : new Object[length];
  }

  /** The first field that has the type of `a`, or else holds elements. */
  private Object heldBy(Object holder) throws IllegalAccessException {
    for (Field field : holder.getClass().getDeclaredFields()) {
      Object[] items = field.trySetAccessible() ? Holder.contentsOf(field.get(holder)) : null;
      if (items != null && items.length > 0
          && (numbers ? field.getType() == array.getType() : items[0] instanceof Adapter.Element)) {
        return field.get(holder);
      }
    }
    return null;
  }

  /** The comparator, as any interface of the port's: three-way, or boolean if that is asked. */
  private static Object comparatorAs(Class<?> type, Comparator<Object> order, boolean isLess) {
    if (type == Comparator.class) {
      return order;
    }
    boolean isBoolean = isLess || Survey.comparingMethod(type).getReturnType() == boolean.class;
    InvocationHandler handler =
        (proxy, called, pair) -> {
          int answer = order.compare(pair[0], pair[1]);
          return isBoolean ? (Object) (answer < 0) : (Object) answer;
        };
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  private static Object[] values(
      Executable code, String[] arguments, Object a, Comparator<Object> order, int n, int lo,
      int hi) {
    List<String> names =
        List.of("a", "n", "n-1", "lo", "hi", "hi-1", "hi-lo", "true", "false", "null");
    Object[] meanings = {a, n, n - 1, lo, hi, hi - 1, hi - lo, true, false, null};
    Object[] values = new Object[arguments.length];
    for (int i = 0; i < values.length; i++) {
      String argument = arguments[i];
      if (argument.equals("cmp") || argument.equals("less")) {
        values[i] = comparatorAs(code.getParameterTypes()[i], order, argument.equals("less"));
      } else {
        int at = names.indexOf(argument);
        values[i] = at < 0 ? Integer.valueOf(argument) : meanings[at];
      }
    }
    return values;
  }

  @Override
  Object sort(Object[] items, Comparator<Object> logged, int lo, int hi) throws Throwable {
    Holder holder = new Holder(items, array, kind);
    Comparator<Object> order = holder.order(logged, takesNumbers());
    Object a = holder.array();
    int n = items.length;
    try {
      Object object =
          maker == null ? null : maker.newInstance(values(maker, made, a, order, n, lo, hi));
      Object result =
          method == null ? null : method.invoke(object, values(method, given, a, order, n, lo, hi));
      if (held && (result != null || object != null)) {
        result = heldBy(result == null ? object : result);
      }
      Object[] copy = holder.itemsIn(result);
      // An array of counts, say, is not the sorted elements.
      boolean isResult =
          copy != null && (numbers || result instanceof Object[] || result instanceof Collection);
      return isResult ? copy : holder.itemsIn(a);
    } catch (Throwable thrown) {
      Object[] left = holder.itemsIn(a);
      System.arraycopy(Arrays.copyOf(left, n), 0, items, 0, n); // The judge sees what was left.
      throw thrown;
    }
  }
}
