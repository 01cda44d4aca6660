namespace Ccfl.Firmware.Tests;

/// <summary>One small offence for each of <see cref="NanoRules"/>.</summary>
internal static class BadSamples
{
    public interface IDefaultMethod
    {
        int One() => 1;
    }

    public enum Colour
    {
        Red,
    }

    public struct Pair
    {
        public int First;
    }

    public static class GenericMethod
    {
        public static T Same<T>(T value) => value;
    }

    public static class UsesFunc
    {
        public static int Call(Func<int> source) => source();
    }

    public static class Grid
    {
        public static int Corner(int[,] grid) => grid[0, 0];
    }

    public static class Stack
    {
        public static int First(int count)
        {
            Span<int> values = stackalloc int[count];
            return values[0];
        }
    }

    public static class UnsignedCast
    {
        public static int Halve(uint value) => ((int)value - 7) >> 1;
    }

    public static class Checked
    {
        public static int Add(int first, int second) => checked(first + second);
    }

    public static class Floats
    {
        public static int Divide(int first, int second) => (int)((double)first / second);
    }

    public static class EagerStatic
    {
        public static readonly int[] Table = new int[4];
    }

    public static class SharedCounter
    {
        private static int _count;

        public static int Next() => ++_count;
    }

    public static class EnumText
    {
        public static string Name(Colour colour) => colour.ToString();
    }

    public class Parent
    {
        public virtual int Work(int value) => value;
    }

    public sealed class Hider(int offset) : Parent
    {
        public new int Work(int value) => value + offset;
    }

    public sealed class StructRef
    {
        private Pair _pair = new() { First = 1 };

        public ref Pair Place() => ref _pair;
    }

    public sealed class AllocatingChild : Parent
    {
        public override int Work(int value) => new int[value].Length;
    }

    public static class Ticks
    {
        public static int ThroughOverride(Parent parent) => parent.Work(1);

        public static object Boxing(int value) => value;

        public static int CopyingAStruct(Pair pair) => pair.First;

        public static string Joining(string text) => text + text;

        public static Parent Creating() => new();
    }
}
