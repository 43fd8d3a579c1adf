// A timsort adapter for C# 7 or later. See spec/protocol.md.
//
//     mcs -debug -main:TimsortAdapter Adapter.cs TimSort.cs && timsort check -- mono Adapter.exe
using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Threading;
using T = TimsortAdapter.Element;

public static class TimsortAdapter
{
    // Whether the call sorts only positions lo to hi - 1.
    static readonly bool HasBounds = false; // has bounds

    // Whether the call passes `cmp`, `comparer` or `less`. If so, CompareTo is of no use.
    static readonly bool HasComparator = false; // has comparator

    // Call your port here. If it returns a copy, assign that to `a`.
    static T[] CallPort(T[] a, int n, int lo, int hi, Comparison<T> cmp,
        Comparer<T> comparer, Func<T, T, bool> less)
    {
        a = a.OrderBy(x => x).ToArray(); // your call
        return a ?? throw new InvalidOperationException("the port returned null");
    }

    public sealed class Element : IComparable<T>, IComparable
    {
        internal int Id = -1; // Its place; or its key, in a `runs` request.
        internal static Comparison<T> Order;

        public int CompareTo(T other) => !HasComparator ? Order(this, other)
            : throw new Exception("an element was compared by its own operators");
        public int CompareTo(object other) => CompareTo(other as T);
    }

    static T[] Sorted(T[] a, int lo, int hi, Func<int, int, int> compareIds)
    {
        Comparison<T> outer = T.Order;
        Comparison<T> cmp = T.Order = (x, y) => IdOf(x) >= 0 && IdOf(y) >= 0 ? compareIds(x.Id, y.Id)
            : throw new ArgumentException("the comparator was given what is not an element");
        Func<T, T, bool> less = (x, y) => cmp(x, y) < 0;
        try { return CallPort(a, a.Length, lo, hi, cmp, Comparer<T>.Create(cmp), less); }
        finally { T.Order = outer; }
    }

    static int IdOf(T item) => item?.Id ?? -1;
    static T[] Elements(int first, int n) =>
        Enumerable.Range(first, n).Select(id => new T { Id = id }).ToArray();
    static void Say(string line) => Console.Out.Write("@timsort " + line + "\n");

    static void Count(long calls, long limit)
    {
        if (calls > limit) throw new InvalidOperationException("too many calls");
        if (calls % 1024 == 0) Say("alive");
    }

    // Says `begin`, does the work, and returns the reply's last line.
    static string Attempt(Action work)
    {
        Say("begin");
        try { work(); return "end ok"; }
        catch (OutOfMemoryException) { return "end memory OutOfMemoryException"; }
        catch (Exception error)
        {
            error = error.GetBaseException();
            string where = error.StackTrace?.Split('\n')[0].Trim();
            string text = $"{error.GetType().Name}: {error.Message} {where}";
            return "end error " + text.Replace('\r', ' ').Replace('\n', ' ');
        }
    }

    static void ServeSort(string[] words)
    {
        int n = int.Parse(words[1]), lo = int.Parse(words[2]), hi = int.Parse(words[3]);
        long limit = long.Parse(words[4]), keep = long.Parse(words[5]), calls = 0;
        int[] answers = words.Skip(6).Take(3).Select(int.Parse).ToArray();
        string script = words[9];
        double[] keys = words.Skip(10).Select(double.Parse).ToArray();
        T[] a = Elements(0, n), nested = { };
        var log = new List<int>();
        Thread caller = null;
        bool threads = false;

        Func<int, int, int> byKey = (x, y) =>
            keys[x % n] < keys[y % n] ? -1 : keys[x % n] > keys[y % n] ? 1 : 0;
        Func<int, int, int> compare = (x, y) =>
        {
            char step = '.';
            lock (log)
            {
                threads |= (caller = caller ?? Thread.CurrentThread) != Thread.CurrentThread;
                if (!threads)
                {
                    step = script[(int)(calls++ % script.Length)];
                    if (calls <= keep) { log.Add(x); log.Add(y); }
                    Count(calls, limit);
                }
            }
            if (step == '!') throw new Exception("the comparator failed on purpose");
            if (step == 'n') nested = Sorted(Elements(n, n), 0, n, (p, q) => byKey(q, p));
            return step == '.' || step == 'n' ? answers[byKey(x, y) + 1] : step - '=';
        };

        string end = Attempt(() => a = Sorted(a, lo, hi, compare));
        Say("order " + string.Join(" ", a.Select(IdOf)));
        Say("nested " + string.Join(" ", nested.Select(IdOf)));
        Say($"calls {calls} " + (threads ? "threads" : string.Join(" ", log)));
        Say(end);
    }

    static void ServeRuns(string[] words)
    {
        long limit = long.Parse(words[1]), calls = 0;
        int[] lengths = words.Skip(2).Select(int.Parse).ToArray();
        T[] a = { };
        string end = Attempt(() =>
        {
            int n = lengths.Sum(), at = 0;
            var input = new T[n];
            foreach (int length in lengths)
            {
                int least = n - at - length;
                for (int k = 0; k < length; k++) input[at++] = new T { Id = least + k };
            }
            a = input;
            a = Sorted(a, 0, n, (x, y) =>
            {
                Count(Interlocked.Increment(ref calls), limit);
                return x.CompareTo(y);
            });
        });
        Say($"sorted {a.Length} {a.TakeWhile((item, at) => IdOf(item) == at).Count()}");
        Say(end);
    }

    static void Main()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Say("hello 1 throws runs" + (HasBounds ? " ranges" : ""));
        for (string line; (line = Console.In.ReadLine()) != null;)
        {
            string[] words = line.Trim().Split(' ');
            if (words[0] == "runs") ServeRuns(words); else ServeSort(words);
        }
    }
}
