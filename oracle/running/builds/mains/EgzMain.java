import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Calls a function in Java or Kotlin on each case of the input. The answers go to the file that
 * EGZ_RETURNED names, apart from whatever the function prints.
 *
 * <p>The arguments are the function's name, the classes to look in, whether a case has a count and
 * a target, and the a and b of the an + b values that it has otherwise. With one more, it only
 * prints the range of the function's type of value.
 */
public final class EgzMain {
    private static final InputStream INPUT = new BufferedInputStream(System.in);

    public static void main(String[] words) throws Throwable {
        boolean hasCount = Boolean.parseBoolean(words[2]);
        boolean hasTarget = Boolean.parseBoolean(words[3]);
        long valuesPerN = Long.parseLong(words[4]), moreValues = Long.parseLong(words[5]);
        Method function = find(words[0], words[1].split(","), hasCount, hasTarget);
        Type values = function.getGenericParameterTypes()[formOf(function).indexOf('V')];
        if (words.length > 6) {
            long most = holdsLongs(values) ? Long.MAX_VALUE : Integer.MAX_VALUE;
            System.out.println("egz-range " + (-most - 1) + " " + most);
            return;
        }
        try (PrintStream returned = new PrintStream(System.getenv("EGZ_RETURNED"))) {
            for (long n = read(); n != 0; n = read()) {
                long count = hasCount ? read() : valuesPerN * n + moreValues;
                Object[] arguments = readArguments(function, n, (int) count, hasTarget);
                try {
                    returned.println(asText(function.invoke(ownerOf(function), arguments)));
                } catch (InvocationTargetException thrown) {
                    throw thrown.getCause();
                }
                returned.flush();
            }
        }
    }

    private static Method find(String name, String[] classes, boolean hasCount, boolean hasTarget)
            throws ClassNotFoundException {
        String target = hasTarget ? "N" : "";
        List<String> forms = new ArrayList<>(Arrays.asList("NV" + target, "VN" + target));
        // With spare values, their number does not tell n.
        if (!hasCount) forms.add("V" + target);
        List<Method> named = new ArrayList<>();
        for (String each : classes) {
            Class<?> owner = Class.forName(each, false, EgzMain.class.getClassLoader());
            for (Method method : owner.getDeclaredMethods()) {
                if (method.getName().equals(name) && !method.isBridge()) named.add(method);
            }
        }
        // Reflection has no order of its own, and every run must choose the same.
        named.sort(Comparator.comparing(Method::toString));
        for (String form : forms) {
            for (Method method : named) {
                if (Modifier.isAbstract(method.getModifiers())) continue;
                if (!formOf(method).equals(form)) continue;
                method.setAccessible(true);
                return method;
            }
        }
        String wanted = hasTarget ? "(p, values, target)" : "(n, values)";
        System.err.println(named.isEmpty() ? "there is no function " + name
            : name + " must take " + wanted + ", with an array or a List of int or of long");
        System.exit(2);
        return null;
    }

    /** Has a letter for each parameter: N for a number, V for the values, and ? for any other. */
    private static String formOf(Method method) {
        StringBuilder form = new StringBuilder();
        for (Class<?> type : method.getParameterTypes()) {
            boolean isList = type != Object.class && type.isAssignableFrom(ArrayList.class);
            boolean isRow = isList || (type.isArray() && isNumber(type.getComponentType()));
            form.append(isNumber(type) ? 'N' : isRow ? 'V' : '?');
        }
        return form.toString();
    }

    private static boolean isNumber(Class<?> type) {
        return type == int.class || type == long.class
            || type == Integer.class || type == Long.class;
    }

    private static boolean holdsLongs(Type type) {
        return type.getTypeName().toLowerCase().contains("long");
    }

    private static Object boxed(long number, boolean isLong) {
        if (isLong) return number;
        return (int) number;
    }

    private static Object[] readArguments(Method function, long n, int count, boolean hasTarget)
            throws IOException {
        long target = hasTarget ? read() : 0;
        String form = formOf(function);
        Object[] arguments = new Object[form.length()];
        for (int k = 0; k < arguments.length; k++) {
            Class<?> type = function.getParameterTypes()[k];
            boolean isLong = holdsLongs(function.getGenericParameterTypes()[k]);
            if (form.charAt(k) == 'N') {
                arguments[k] = boxed(hasTarget && k == arguments.length - 1 ? target : n, isLong);
            } else if (type.isArray()) {
                arguments[k] = Array.newInstance(type.getComponentType(), count);
                for (int place = 0; place < count; place++) {
                    Array.set(arguments[k], place, boxed(read(), isLong));
                }
            } else {
                List<Object> values = new ArrayList<>(count);
                while (values.size() < count) values.add(boxed(read(), isLong));
                arguments[k] = values;
            }
        }
        return arguments;
    }

    /** Gives null for a static function, Kotlin's one instance of an object, or else a new one. */
    private static Object ownerOf(Method function) throws ReflectiveOperationException {
        if (Modifier.isStatic(function.getModifiers())) return null;
        Class<?> owner = function.getDeclaringClass();
        for (Class<?> holder : new Class<?>[] {owner, owner.getEnclosingClass()}) {
            String name = holder == owner ? "INSTANCE" : owner.getSimpleName();
            for (Field field : holder == null ? new Field[0] : holder.getDeclaredFields()) {
                if (!field.getName().equals(name) || field.getType() != owner) continue;
                field.setAccessible(true);
                return field.get(null);
            }
        }
        Constructor<?> constructor = owner.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    /** An answer is one line, whatever a string in it holds. */
    private static String asText(Object answer) {
        if (answer instanceof Optional) return asText(((Optional<?>) answer).orElse(null));
        if (answer == null) return "None";
        if (answer instanceof Boolean) return (Boolean) answer ? "1" : "0";
        StringBuilder text = new StringBuilder();
        if (answer.getClass().isArray()) {
            for (int k = 0; k < Array.getLength(answer); k++) {
                text.append(asText(Array.get(answer, k))).append(' ');
            }
        } else if (answer instanceof Iterable) {
            for (Object item : (Iterable<?>) answer) text.append(asText(item)).append(' ');
        } else {
            text.append(answer.toString().replace('\n', ' '));
        }
        return text.toString();
    }

    /** Reads the next integer. At the end of the input it gives 0. */
    private static long read() throws IOException {
        int letter = INPUT.read();
        while (letter == ' ' || letter == '\n') letter = INPUT.read();
        long sign = letter == '-' ? -1 : 1, number = 0;
        if (letter == '-') letter = INPUT.read();
        for (; letter >= '0'; letter = INPUT.read()) number = 10 * number + sign * (letter - '0');
        return number;
    }
}
