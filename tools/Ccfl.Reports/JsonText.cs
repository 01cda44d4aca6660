using System.Text.Json.Nodes;

namespace Ccfl.Reports;

internal static class JsonText
{
    public static JsonArray Strings(IEnumerable<string> words) => [.. words.Select(word => JsonValue.Create(word))];
}
