// The compilers want these to exist, and know all else about them.
namespace System;

public struct Void;
public struct Boolean;
public struct Char;
public struct SByte;
public struct Byte;
public struct Int16;
public struct UInt16;
public struct Int32;
public struct UInt32;
public struct Int64;
public struct UInt64;
public struct IntPtr;
public struct UIntPtr;
public struct Single;
public struct Double;
public struct Nullable<T> where T : struct;
public struct RuntimeTypeHandle;
public struct RuntimeMethodHandle;
public struct RuntimeFieldHandle;

public abstract class ValueType;
public abstract class Enum : ValueType;
public abstract class Delegate;
public abstract class MulticastDelegate : Delegate;
public class Type;
public class RuntimeType : Type;
public class Exception;
public class Attribute;
public sealed class FlagsAttribute : Attribute;

public enum AttributeTargets;

public sealed class AttributeUsageAttribute(AttributeTargets targets) : Attribute
{
    public AttributeTargets ValidOn { get; } = targets;

    public bool AllowMultiple { get; set; }

    public bool Inherited { get; set; }
}
