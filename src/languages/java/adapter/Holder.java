// The items of one sort, as the array or the list that a method takes.

import java.lang.reflect.Array;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.Vector;

final class Holder {
  private final Object array;
  private final int lowest;

  /** The item that each integer stands for, from the lowest on. Null if none is needed. */
  private final Object[] coded;

  /** The kind is objects, numbers, ranks or places, as in src/finder/host.hpp. */
  Holder(Object[] items, Parameter taker, String kind) {
    Class<?> type = taker.getType();
    Class<?> element = Survey.elementOf(taker);
    boolean isNumbers = kind.equals("numbers");
    boolean isCoded = isNumbers ? countOf(element) != 0 : !kind.equals("objects");
    lowest = is(element, "byte") || is(element, "short") ? -countOf(element) / 2 : 0;
    coded = isCoded ? new Object[items.length] : null;
    if (kind.equals("objects") && type.isInstance(items)) {
      array = items;
      return;
    }
    Object[] values = items.clone();
    if (isCoded) {
      encode(values, !kind.equals("places"));
    }
    Object copy =
        Array.newInstance(type.isArray() ? type.getComponentType() : Object.class, items.length);
    for (int i = 0; i < values.length; i++) {
      if (copy instanceof int[]) {
        ((int[]) copy)[i] = (Integer) values[i]; // Array.set is many times slower.
      } else {
        Array.set(copy, i, element == Object.class ? values[i] : as(element, (Integer) values[i]));
      }
    }
    array = type.isArray() ? copy : listOf(type, Arrays.asList((Object[]) copy));
  }

  /** What the method is given. */
  Object array() {
    return array;
  }

  private static boolean is(Class<?> element, String primitive) {
    return element.getSimpleName().regionMatches(true, 0, primitive, 0, primitive.length());
  }

  /** How many integers the type holds, or 0 if it holds every key. */
  static int countOf(Class<?> element) {
    if (is(element, "short") || is(element, "char")) {
      return 1 << 16;
    }
    return is(element, "byte") ? 1 << 8 : is(element, "float") ? 1 << 24 : 0;
  }

  private static Object as(Class<?> element, int value) {
    String[] names = {"long", "double", "float", "short", "byte", "char"};
    Object[] values = {
      (long) value, (double) value, (float) value, (short) value, (byte) value, (char) value
    };
    for (int i = 0; i < names.length; i++) {
      if (is(element, names[i])) {
        return values[i];
      }
    }
    return value;
  }

  private static Object listOf(Class<?> type, List<Object> list) {
    if (type == LinkedList.class) {
      return new LinkedList<>(list);
    }
    return type == Vector.class ? new Vector<>(list) : new ArrayList<>(list);
  }

  /** Puts an integer in place of each item. Equal numbers get the same one. */
  private void encode(Object[] values, boolean inOrder) {
    Integer[] places = new Integer[values.length];
    Arrays.setAll(places, place -> place);
    if (inOrder) {
      Arrays.sort(places, Comparator.comparingDouble(place -> valueOf(values[place])));
    }
    for (int rank = 0, code = 0; rank < places.length; rank++) {
      coded[rank] = values[places[rank]];
      code = coded[rank].equals(coded[code]) ? code : rank;
      values[places[rank]] = lowest + code;
    }
  }

  private static double valueOf(Object item) {
    if (item instanceof Adapter.Element) {
      return ((Adapter.Element) item).key() + 0.0; // There is no -0.0 then.
    }
    return item instanceof Character ? (Character) item : ((Number) item).doubleValue();
  }

  /** Null for an integer that stands for no item. */
  private Object decoded(Object value) {
    double code = value == null ? -1 : valueOf(value) - lowest;
    return code >= 0 && code < coded.length ? coded[(int) code] : null;
  }

  /** An integer that stands for no item may be a port's sentinel, so it is compared as it is. */
  Comparator<Object> order(Comparator<Object> logged, boolean isNumbers) {
    if (coded == null && !isNumbers) {
      return logged;
    }
    return (x, y) ->
        isNumbers || decoded(x) == null || decoded(y) == null
            ? Double.compare(valueOf(x), valueOf(y))
            : logged.compare(decoded(x), decoded(y));
  }

  /** The items that an array or a collection of the method's stands for. Null for anything else. */
  Object[] itemsIn(Object holder) {
    Object[] items = contentsOf(holder);
    if (coded == null || items == null) {
      return items;
    }
    return Arrays.stream(items).map(this::decoded).toArray();
  }

  static Object[] contentsOf(Object holder) {
    if (holder instanceof Collection) {
      return ((Collection<?>) holder).toArray();
    } else if (holder instanceof Object[] || holder == null || !holder.getClass().isArray()) {
      return holder instanceof Object[] ? (Object[]) holder : null;
    }
    Object[] items = new Object[Array.getLength(holder)];
    for (int i = 0; i < items.length; i++) {
      items[i] = holder instanceof int[] ? (Object) ((int[]) holder)[i] : Array.get(holder, i);
    }
    return items;
  }
}
