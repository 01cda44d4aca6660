namespace System.Runtime;

/// <summary>Gives a method a name for the linker.</summary>
public sealed class RuntimeExportAttribute(string symbol) : Attribute
{
    public string Symbol { get; } = symbol;
}

/// <summary>Has the linker supply a method by its name.</summary>
public sealed class RuntimeImportAttribute(string library, string symbol) : Attribute
{
    public string Library { get; } = library;

    public string Symbol { get; } = symbol;
}
