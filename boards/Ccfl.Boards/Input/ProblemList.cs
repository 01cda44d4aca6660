namespace Ccfl.Boards.Input;

/// <summary>Gathers problems, so that a user sees them all at once.</summary>
internal sealed class ProblemList
{
    private const int MostShown = 20;

    private readonly List<InputProblem> _problems = [];

    public bool IsEmpty => _problems.Count == 0;

    public void Add(Place place, string? key, string message) => _problems.Add(new(place, key, message));

    /// <summary>Runs <paramref name="read"/>, and keeps its problems instead of letting them through.</summary>
    public void Collect(Action read)
    {
        try
        {
            read();
        }
        catch (InputException exception)
        {
            _problems.AddRange(exception.Problems);
        }
    }

    public void ThrowIfAny()
    {
        if (!IsEmpty)
            throw new InputException([.. _problems.Distinct().Take(MostShown)]);
    }
}
