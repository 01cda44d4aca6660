using System.Reflection;
using System.Text.RegularExpressions;

namespace Ccfl.Reports;

/// <summary>The files of the Web folders, which ship inside the assemblies.</summary>
internal static partial class WebResources
{
    /// <summary>A page with each <c>{{file.ext}}</c> replaced by that file, so that it needs nothing else.</summary>
    /// <param name="owner">The assembly with the page. Files that it lacks are taken from this one.</param>
    public static string Page(Assembly owner, string name) =>
        Include().Replace(Read(owner, name), match => Read(owner, match.Groups[1].Value));

    private static string Read(Assembly owner, string name)
    {
        Stream? file =
            owner.GetManifestResourceStream(name) ?? typeof(WebResources).Assembly.GetManifestResourceStream(name);
        using var reader = new StreamReader(file ?? throw new FileNotFoundException(name));
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{([a-z-]+\.[a-z]+)\}\}")]
    private static partial Regex Include();
}
