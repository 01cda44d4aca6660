using System.Text.RegularExpressions;

namespace Ccfl.Cli.Reports;

/// <summary>The files of the Web folder, which ship inside the command.</summary>
internal static partial class WebResources
{
    /// <summary>A page with each <c>{{file.ext}}</c> replaced by that file, so that it needs nothing else.</summary>
    public static string Page(string name) => Include().Replace(Read(name), match => Read(match.Groups[1].Value));

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(WebResources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{([a-z-]+\.[a-z]+)\}\}")]
    private static partial Regex Include();
}
