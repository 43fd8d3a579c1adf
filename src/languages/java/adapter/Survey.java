// Lists a class's methods, in the form of src/finder/survey.hpp.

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
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.Vector;

final class Survey {
  private static final List<Type> NUMBERS =
      List.of(int.class, long.class, double.class, Integer.class, Long.class, Double.class,
          Number.class, float.class, short.class, byte.class, char.class, Float.class, Short.class,
          Byte.class, Character.class);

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
    if (methods.size() != 1 || methods.get(0).getParameterCount() != 2) {
      return null;
    }
    List<Class<?>> answers = List.of(int.class, long.class, boolean.class, Object.class);
    return answers.contains(methods.get(0).getReturnType()) ? methods.get(0) : null;
  }

  private static String typeOf(Parameter parameter) {
    Class<?> type = parameter.getType();
    Class<?> element = elementOf(parameter);
    if (element != null) {
      return "array";
    } else if (type == int.class || type == long.class || type == Integer.class) {
      return "integer";
    } else if (type == Comparator.class || comparingMethod(type) != null) {
      return "comparator";
    }
    return type == boolean.class ? "boolean" : "other";
  }

  /** What tells this overload's array from another's: int[], List or List<Long>. */
  static String holderOf(Parameter parameter) {
    Class<?> element = elementOf(parameter);
    boolean isPlain = parameter.getType().isArray() || element == Object.class;
    String name = parameter.getType().getSimpleName();
    return name + (isPlain ? "" : "<" + element.getSimpleName() + ">");
  }

  private static String parametersOf(Executable code) {
    StringJoiner list = new StringJoiner(",", "[", "]");
    for (Parameter parameter : code.getParameters()) {
      Class<?> element = elementOf(parameter);
      String name = parameter.isNamePresent() ? parameter.getName() : "";
      String holds =
          element == null
              ? ""
              : "'type':'" + holderOf(parameter) + "','holds_numbers':" + (element != Object.class);
      // `cmp` is made to fit any interface, boolean or not.
      list.add("{'name':'" + name + "','type':'" + typeOf(parameter)
          + "','orders':['cmp'],'holds':{" + holds + "}}");
    }
    return list.toString();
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

  /** As JSON. `uses` has the names in each method's body, if the source is known. */
  static String of(List<Class<?>> classes, Map<String, Set<String>> uses) {
    StringJoiner all = new StringJoiner(",", "[", "]");
    for (Class<?> type : classes) {
      list(type, uses, all);
    }
    return all.toString().replace('\'', '"'); // No name has a quote.
  }

  private static void list(Class<?> type, Map<String, Set<String>> uses, StringJoiner all) {
    String name = nameOf(type);
    String making = "'maker':'new " + name + "','maker_parameters':";
    List<String> makers = new ArrayList<>();
    for (Constructor<?> maker : constructorsOf(type)) {
      makers.add(making + parametersOf(maker));
      all.add(entry(name, maker, makers.get(makers.size() - 1), uses.get("<init>")));
    }
    if (makers.isEmpty()) {
      makers.add(making + "[{'name':'subclass','type':'other'}]");
    }
    for (Method method : methodsOf(type)) {
      String path = name + "." + method.getName();
      boolean isStatic = Modifier.isStatic(method.getModifiers());
      String callee =
          "'callee':'" + (isStatic ? path : method.getName()) + "','parameters':"
              + parametersOf(method);
      for (String maker : isStatic ? List.of("'maker':''") : makers) {
        all.add(entry(path, method, maker + "," + callee, uses.get(method.getName())));
      }
    }
    for (Class<?> inner : type.getDeclaredClasses()) {
      if (Modifier.isStatic(inner.getModifiers())) {
        list(inner, uses, all);
      }
    }
  }

  private static String entry(String name, Executable code, String fields, Set<String> uses) {
    String used = uses == null ? "" : String.join("','", uses);
    return "{'name':'" + name + "','is_private':" + Modifier.isPrivate(code.getModifiers()) + ","
        + fields + ",'uses':['" + used + "']}";
  }
}
