namespace Ccfl.Boards.Input;

/// <summary>Where something was written: a file and a line in it, or an option such as <c>--set</c>.</summary>
public sealed record Place(string Source, int? Line = null)
{
    public override string ToString() => Line is null ? Source : $"{Source}:{Line}";
}

/// <summary>One thing wrong with a user's input. The message gives the cause and a likely fix.</summary>
public sealed record InputProblem(Place Place, string? Key, string Message)
{
    public override string ToString() =>
        string.IsNullOrEmpty(Key) ? $"{Place}: {Message}" : $"{Place}: {Key}: {Message}";
}

/// <summary>A file or a value that cannot be used, with all that was found wrong in it.</summary>
public sealed class InputException(IReadOnlyList<InputProblem> problems) : Exception(string.Join('\n', problems))
{
    public InputException(Place place, string? key, string message)
        : this([new InputProblem(place, key, message)])
    {
    }

    public IReadOnlyList<InputProblem> Problems { get; } = problems;
}
