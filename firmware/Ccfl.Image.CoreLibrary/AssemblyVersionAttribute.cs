namespace System.Reflection;

public sealed class AssemblyVersionAttribute(string version) : Attribute
{
    public string Version { get; } = version;
}
