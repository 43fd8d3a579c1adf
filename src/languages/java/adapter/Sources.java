// Compiles a port's file, and a call to it that is not a plain one.

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

final class Sources {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\w.]+)\\s*;");

  /** Text under a name. Its public class may have any name, as when `java` runs a file. */
  private static final class Source extends SimpleJavaFileObject {
    private final Path path;
    private final String text;

    Source(Path path, String text) {
      super(path.toUri(), Kind.SOURCE);
      this.path = path;
      // A copy of the JDK's own sort may still name a package that is closed to all but the JDK.
      this.text =
          text.replaceFirst("^\uFEFF", "")
              .replaceFirst("(?m)^package (java\\.[\\w.]+);", "package copy.$1; import $1.*;");
    }

    /** A comment in another encoding does no harm. */
    Source(Path path) throws IOException {
      this(path, new String(Files.readAllBytes(path), StandardCharsets.UTF_8));
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    @Override
    public String getName() {
      return path.toString();
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }

    String packageName() {
      Matcher found = PACKAGE.matcher(text);
      return found.find() ? found.group(1) : "";
    }
  }

  /** Notes the names in each method's body. */
  private static final class Uses extends TreeScanner<Void, Set<String>> {
    private final Map<String, Set<String>> byMethod;

    Uses(Map<String, Set<String>> byMethod) {
      this.byMethod = byMethod;
    }

    @Override
    public Void visitMethod(MethodTree method, Set<String> outer) {
      byMethod.putIfAbsent(method.getName().toString(), new HashSet<>());
      return scan(method.getBody(), byMethod.get(method.getName().toString()));
    }

    @Override
    public Void visitIdentifier(IdentifierTree name, Set<String> names) {
      names.add(name.getName().toString());
      return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree member, Set<String> names) {
      names.add(member.getIdentifier().toString());
      return super.visitMemberSelect(member, names);
    }
  }

  private Sources() {}

  /** Returns the top classes of the first source. Throws the compiler's words. */
  private static List<String> compile(
      List<Source> sources, Path sourceRoot, Path folder, Map<String, Set<String>> uses)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IOException("this Java has no compiler; install a JDK");
    }
    List<String> classes = new ArrayList<>();
    JavaFileManager files =
        new ForwardingJavaFileManager<JavaFileManager>(
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
          /** The port is compiled as plain classes, even if its project is a module. */
          @Override
          public JavaFileObject getJavaFileForInput(
              Location location, String name, JavaFileObject.Kind kind) throws IOException {
            return name.equals("module-info") && !location.toString().contains("[")
                ? null
                : super.getJavaFileForInput(location, name, kind);
          }

          @Override
          public JavaFileObject getJavaFileForOutput(
              Location location, String name, JavaFileObject.Kind kind, FileObject source)
              throws IOException {
            if (source == sources.get(0) && !name.contains("$")) {
              classes.add(name);
            }
            return super.getJavaFileForOutput(location, name, kind, source);
          }
        };
    List<String> options =
        List.of("-g", "-parameters", "-nowarn", "-proc:none", "-Xprefer:source", "-d",
            folder.toString(), "-sourcepath", sourceRoot.toString());
    StringWriter words = new StringWriter();
    DiagnosticListener<JavaFileObject> errors =
        said -> words.append(said.getKind() == Diagnostic.Kind.ERROR ? said + "\n" : "");
    JavacTask task = (JavacTask) compiler.getTask(null, files, errors, options, null, sources);
    new Uses(uses).scan(task.parse(), new HashSet<>());
    task.generate();
    if (words.getBuffer().length() > 0) {
      throw new IOException(words.toString());
    }
    return classes;
  }

  /** The folder in which the file's package begins, or null if the folders are not named for it. */
  private static Path rootOf(Source source) {
    Path root = source.path.toAbsolutePath().normalize().getParent();
    String name = source.packageName();
    if (!name.isEmpty() && !root.endsWith(name.replace('.', '/'))) {
      return null;
    }
    for (int i = name.isEmpty() ? 0 : name.split("\\.").length; i > 0; i--) {
      root = root.getParent();
    }
    return root;
  }

  static List<String> compileFile(Path file, Path folder, Map<String, Set<String>> uses)
      throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("there is no file " + file);
    }
    List<Source> sources = new ArrayList<>(List.of(new Source(file)));
    Path root = rootOf(sources.get(0));
    if (root == null) {
      addNeighbours(sources);
    }
    List<String> classes;
    try {
      classes = compile(sources, root == null ? folder : root, folder, uses);
    } catch (IOException error) {
      throw new IOException(
          "If it needs the rest of its project, give that project's classes and jars with"
              + " --classpath.\n" + error.getMessage());
    }
    if (classes.isEmpty()) {
      throw new IOException(file + " has no class");
    }
    return classes;
  }

  /** Adds the files beside the first that are mentioned, which the compiler would not find. */
  private static void addNeighbours(List<Source> sources) throws IOException {
    Path first = sources.get(0).path.toAbsolutePath();
    List<Path> others = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(first.getParent(), "*.java")) {
      all.forEach(others::add);
    }
    others.remove(first);
    for (int i = 0; i < sources.size(); i++) {
      for (Path other : List.copyOf(others)) {
        String name = Pattern.quote(other.getFileName().toString().replace(".java", ""));
        String text = sources.get(i).text;
        if (Pattern.compile("\\b" + name + "\\b").matcher(text).find()
            && !Pattern.compile("(class|interface)\\s+" + name + "\\b").matcher(text).find()) {
          sources.add(new Source(other));
          others.remove(other);
        }
      }
    }
  }

  /** Gives `a` the first type with which the call compiles, and returns a plain call to that. */
  static String compileCall(String call, List<Class<?>> classes, boolean numbers, Path folder)
      throws IOException {
    String home = classes.get(0).getPackageName();
    StringBuilder head = new StringBuilder();
    if (home.startsWith("java.")) {
      home = "";
    } else if (!home.isEmpty()) {
      head.append(
          "package " + home + "; import static " + classes.get(0).getCanonicalName() + ".*;");
    }
    String name = numbers ? "TimsortCallOnNumbers" : "TimsortCall";
    head.append("import java.util.*; import java.util.function.*; class " + name + " { static ");
    String[][] types =
        numbers
            ? new String[][] {
              {"int[]", "Integer"}, {"Integer[]", "Integer"}, {"ArrayList<Integer>", "Integer"},
              {"long[]", "Long"}, {"double[]", "Double"}
            }
            : new String[][] {{"T[]", "T"}, {"ArrayList<T>", "T"}};
    IOException first = null;
    for (String[] type : types) {
      String method =
          String.format(
              "<T extends Comparable<T>> Object call(%s a, int n, int lo, int hi, "
                  + "Comparator<%s> cmp, BiPredicate<%2$s, %2$s> less) throws Throwable {",
              type[0], type[1]);
      for (String body : List.of("return\n%s\n;", "if (true) {\n%s\n;} return null;")) {
        try {
          String text = head + method + String.format(body, call) + "}}";
          compile(List.of(new Source(Path.of("--call"), text)), folder, folder, new HashMap<>());
          return (home.isEmpty() ? "" : home + ".") + name + ".call(a, n, lo, hi, cmp, less)";
        } catch (IOException error) {
          first = first == null && !body.startsWith("return") ? error : first;
        }
      }
    }
    throw first;
  }
}
