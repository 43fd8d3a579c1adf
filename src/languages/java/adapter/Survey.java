// Lists a class's methods, in the form that src/languages/callable.hpp reads.

import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.Vector;

final class Survey {
  /** The types that hold every key, which is a 32-bit integer. */
  private static final List<Type> NUMBERS =
      List.of(int.class, long.class, double.class, Integer.class, Long.class, Double.class,
          Number.class);

  private Survey() {}

  /** The type of a parameter's elements: a number's, or Object for any. Null if it has none. */
  static Class<?> elementOf(Parameter parameter) {
    Class<?> type = parameter.getType();
    Type element = type.getComponentType();
    boolean isList =
        Iterable.class.isAssignableFrom(type)
            && (type.isAssignableFrom(ArrayList.class)
                || type == LinkedList.class
                || type == Vector.class);
    if (isList) {
      Type generic = parameter.getParameterizedType();
      element =
          generic instanceof ParameterizedType
              ? ((ParameterizedType) generic).getActualTypeArguments()[0]
              : Object.class;
    }
    if (element == null) {
      return null;
    }
    if (NUMBERS.contains(element)) {
      return (Class<?>) element;
    }
    boolean takesAny =
        !(element instanceof Class) || ((Class<?>) element).isAssignableFrom(Comparable.class);
    return takesAny ? Object.class : null;
  }

  /** The one method of an interface that compares two things, or null. */
  static Method comparingMethod(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    for (Method method : type.isInterface() ? type.getMethods() : new Method[0]) {
      if (Modifier.isAbstract(method.getModifiers()) && !method.getName().equals("equals")) {
        methods.add(method);
      }
    }
    return methods.size() == 1 && methods.get(0).getParameterCount() == 2 ? methods.get(0) : null;
  }

  private static String typeOf(Parameter parameter) {
    Class<?> type = parameter.getType();
    Class<?> element = elementOf(parameter);
    if (element != null) {
      return element == Object.class ? "array" : "numbers";
    } else if (type == int.class || type == long.class || type == Integer.class) {
      return "integer";
    } else if (type == Comparator.class || comparingMethod(type) != null) {
      return "comparator";
    }
    return type == boolean.class ? "boolean" : "other";
  }

  private static String parametersOf(Executable code) {
    StringJoiner fields = new StringJoiner(",");
    for (Parameter parameter : code.getParameters()) {
      fields.add((parameter.isNamePresent() ? parameter.getName() : "") + ":" + typeOf(parameter));
    }
    return fields.toString();
  }

  /** Its methods and those that it inherits, in an order that is the same in every run. */
  static List<Method> methodsOf(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      TreeMap<String, Method> own = new TreeMap<>();
      for (Method method : at.getDeclaredMethods()) {
        if (!method.isSynthetic()) {
          // An Object[] comes before a Comparable[], and either before a List.
          String text = method.toString().replace("java.lang.Object[]", " ");
          own.put(text.substring(text.indexOf('(')) + method.getName(), method);
        }
      }
      methods.addAll(own.values());
    }
    return methods;
  }

  static List<Constructor<?>> constructorsOf(Class<?> type) {
    TreeMap<String, Constructor<?>> own = new TreeMap<>();
    for (Constructor<?> maker : type.getDeclaredConstructors()) {
      if (!maker.isSynthetic() && !Modifier.isAbstract(type.getModifiers())) {
        own.put(maker.toString(), maker);
      }
    }
    return new ArrayList<>(own.values());
  }

  /** As the class's own package writes it. */
  static String nameOf(Class<?> type) {
    Class<?> outer = type.getDeclaringClass();
    return (outer == null ? "" : nameOf(outer) + ".") + type.getSimpleName();
  }

  static void list(Class<?> type, PrintStream out) {
    String name = nameOf(type);
    List<Constructor<?>> makers = constructorsOf(type);
    for (Constructor<?> maker : makers) {
      print(out, maker, name, "new " + name, parametersOf(maker), "", "");
    }
    for (Method method : methodsOf(type)) {
      String path = name + "." + method.getName();
      if (Modifier.isStatic(method.getModifiers())) {
        print(out, method, path, "", "", path, parametersOf(method));
        continue;
      }
      for (Constructor<?> maker : makers) {
        String made = parametersOf(maker);
        print(out, method, path, "new " + name, made, method.getName(), parametersOf(method));
      }
    }
    for (Class<?> inner : type.getDeclaredClasses()) {
      if (Modifier.isStatic(inner.getModifiers())) {
        list(inner, out);
      }
    }
  }

  private static void print(PrintStream out, Executable code, String... fields) {
    String flags = Modifier.isPrivate(code.getModifiers()) ? "private" : "";
    out.println("@survey\t" + String.join("\t", fields) + "\t" + flags);
  }
}
