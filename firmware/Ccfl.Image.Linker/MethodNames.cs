using System.Globalization;
using System.Text;

namespace Ccfl.Image.Linker;

/// <summary>The list of methods that an image carries, so that a profile or an error can name them.</summary>
internal static class MethodNames
{
    /// <summary>
    /// The compiler joins assembly, namespace and type by underscores, and puts two before the method.
    /// A stub that only jumps to a routine has that routine's symbol and <c>$thunk</c>.
    /// </summary>
    public static string Of(string symbol)
    {
        string target = symbol.Replace("$thunk", "", StringComparison.Ordinal);
        if (MachineCode.Routines.FirstOrDefault(routine => routine.Symbol == target) is { } routine)
            return routine.Name;
        return target.Split("__", 2) is [{ Length: > 0 } type, var method] ? $"{type.Split('_')[^1]}.{method}" : target;
    }

    /// <summary>A line for each, in order: its address in hexadecimal, a space and its name.</summary>
    public static byte[] List(IEnumerable<(int Address, string Symbol)> methods)
    {
        // An exported method has two symbols, and the longer is the one with its type.
        IEnumerable<string> lines = methods
            .GroupBy(method => method.Address & ~1, method => method.Symbol)
            .OrderBy(same => same.Key)
            .Select(same =>
                string.Create(
                    CultureInfo.InvariantCulture, $"{same.Key:x8} {Of(same.MaxBy(symbol => symbol.Length)!)}\n"));
        return Encoding.ASCII.GetBytes(string.Concat(lines));
    }
}
