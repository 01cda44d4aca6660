using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

namespace Ccfl.Firmware.Tests;

/// <summary>The native side and nanoFramework's project files against the managed sources.</summary>
public class InteropTests
{
    private static readonly string Native =
        File.ReadAllText(Repository.PathOf("hardware-abstraction/Ccfl.Hal.Native/native/ccfl_interop.cpp"));
    private static readonly ModuleDefinition Module = ModuleDefinition.ReadModule(
        Path.Combine(AppContext.BaseDirectory, "Ccfl.Hal.Native.dll"), new ReaderParameters { InMemory = true });
    private static readonly MethodDefinition[] Methods = [.. Module.Types.SelectMany(type => type.Methods)];

    [Fact]
    public void The_native_side_carries_the_assemblys_checksum() =>
        Assert.Contains(
            $"{{\"{Module.Assembly.Name.Name}\", 0x{Checksum(Methods):X8}, methods, {{3, 0, 0, 0}}}}", Native, StringComparison.Ordinal);

    [Fact]
    public void The_checksum_notices_a_method_that_goes_or_moves() =>
        Assert.Equal(3, new[] { Methods, Methods[1..], [.. Methods.Reverse()] }.Select(Checksum).Distinct().Count());

    [Fact]
    public void The_native_table_has_the_assemblys_methods_in_order()
    {
        Assert.All(Methods, method => Assert.True(method is { IsInternalCall: true, IsStatic: true }));
        string table = Regex.Match(Native, @"methods\[\] = \{\n(.*?)\};", RegexOptions.Singleline).Groups[1].Value;
        Assert.Equal(
            Methods.Select(method => method.Name),
            Regex.Matches(table, @"(\w+),?\r?$", RegexOptions.Multiline).Select(match => match.Groups[1].Value));
    }

    [Fact]
    public void NanoFrameworks_projects_take_in_every_firmware_project_and_the_same_core_library()
    {
        string[] projects = Directory.GetFiles(Repository.PathOf("firmware/nanoFramework"), "*.nfproj", SearchOption.AllDirectories);
        IEnumerable<string> shared = projects.SelectMany(project => XDocument.Load(project)
            .Descendants()
            .Where(element => element.Name.LocalName == "Compile")
            .Select(compile =>
                Path.GetFullPath(
                    compile.Attribute("Include")!.Value.Replace(@"\**\*.cs", "", StringComparison.Ordinal).Replace('\\', '/'),
                    Path.GetDirectoryName(project)!)));
        IEnumerable<string?> built = ((string[])["firmware", "hardware-abstraction"])
            .SelectMany(layer => Directory.GetFiles(Repository.PathOf(layer), "*.csproj", SearchOption.AllDirectories))
            .Where(project => File.ReadAllText(project).Contains("NanoFramework.props", StringComparison.Ordinal))
            .Select(Path.GetDirectoryName);

        Assert.Equal(built.Order(), shared.Order());
        Assert.All(
            projects,
            project =>
                Assert.Contains(
                    $"CoreLibrary.{Module.AssemblyReferences[0].Version.ToString(3)}",
                    File.ReadAllText(project),
                    StringComparison.Ordinal));
    }

    // As the metadata processor has it: a CRC-32, highest bit first and from zero, of each method's assembly, class and mangled name.
    // Of the first method it counts only the name.
    private static uint Checksum(MethodDefinition[] methods)
    {
        uint crc = 0;
        foreach (byte letter in methods.SelectMany((method, index) =>
            Encoding.ASCII.GetBytes((index > 0 ? Owner(method) : "") + Mangle(method))))
        {
            crc ^= (uint)letter << 24;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc << 1) ^ (crc >> 31 == 0 ? 0 : 0x04C11DB7u);
        }

        return crc;
    }

    private static string Owner(MethodDefinition method) => Module.Assembly.Name.Name + method.DeclaringType.FullName.Replace('.', '_');

    private static string Mangle(MethodDefinition method) => $"{method.Name}___STATIC__"
        + string.Join("__", method.Parameters.Select(parameter => parameter.ParameterType).Prepend(
            method.ReturnType).Select(type => type.Name switch
        {
            "Void" => "VOID",
            "Int32" => "I4",
            "Int32[]" => "SZARRAY_I4",
            "Byte[]" => "SZARRAY_U1",
            _ => throw new NotSupportedException(type.Name),
        }));
}
